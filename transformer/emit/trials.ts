// The tables that the runtime's `bestOf` takes, for the members that no switch tells apart.

import { allOf, anyOf, array, type Code, js, type Part, record } from "../code/code.js";
import type { Naming } from "../code/declarations.js";
import { declares, isRequired, nameOn } from "../layout/fields.js";
import { alternativesOf, isContainerKind, kindsOf } from "../layout/kinds.js";
import { idOf, type Layout, type LayoutOf, type Name, type Trial } from "../layout/layout.js";
import { rememberedBySide } from "../layout/remembered.js";
import { titleOf } from "../layout/titles.js";
import { listed } from "../messages.js";
import { type Found, tagValueOf } from "./choices.js";
import { INPUT } from "./locals.js";
import type { Walk } from "./walk.js";

/** How a member takes part in a trial: its step, and what an issue calls it. */
export interface Entrant {
  readonly step: Code;
  readonly name: string | undefined;
}

/** The keys without which a member refuses an input. */
const neededKeysOf = rememberedBySide((member: Layout, side): readonly Name[] => {
  const [object, ...others] = alternativesOf(member, side);
  if (object?.kind !== "object" || others.length > 0) return [];
  return object.fields
    .filter((field) => isRequired(field, side) && !(side === "wire" && field.aliases?.length))
    .flatMap((field) => nameOn(field, side) ?? []);
});

const MAX_QUICK_TESTS = 4;

/** For each member, the few keys that it needs and fewest others do. */
const rarestKeysOf = rememberedBySide((union: LayoutOf<"union">, side): ReadonlyMap<Layout, readonly Name[]> => {
  const counts = new Map<string, number>();
  const countOf = (key: Name) => counts.get(idOf(key)) ?? 0;
  for (const key of union.members.flatMap((member) => neededKeysOf(member, side)))
    counts.set(idOf(key), countOf(key) + 1);
  const rarestOf = (member: Layout): Name[] =>
    neededKeysOf(member, side)
      .filter((key) => countOf(key) < union.members.length)
      .sort((one, other) => countOf(one) - countOf(other))
      .slice(0, MAX_QUICK_TESTS);
  return new Map(union.members.map((member) => [member, rarestOf(member)]));
});

const hasKey = ({ unit, from }: Walk, key: Name): Code =>
  js`${unit.get(from.open("object", INPUT), key)} !== undefined`;

/** A test that `input` has the rarest keys that a member needs, which spares most trials. */
export function hasNeededKeys(walk: Walk, union: LayoutOf<"union">, member: Layout): Code | undefined {
  const rarest = rarestKeysOf(union, walk.side).get(member) ?? [];
  return rarest.length > 0 ? allOf(rarest.map((key) => hasKey(walk, key))) : undefined;
}

function quickTestOf(walk: Walk, union: LayoutOf<"union">, member: Layout): Code | undefined {
  const test = hasNeededKeys(walk, union, member);
  return test && js`(input${walk.environment(member)}) => ${test}`;
}

/** A test that the input has a tag which was switched on, and which this member passes over. */
function ignoredTagTestOf(walk: Walk, union: LayoutOf<"union">, member: Layout, { ruledOut }: Trial): Code | undefined {
  const ignored = ruledOut?.byTags.filter((key) => !declares(member, key, walk.side)) ?? [];
  if (ignored.length === 0) return undefined;
  return js`(input${walk.environment(union)}) => ${anyOf(ignored.map((key) => hasKey(walk, key)))}`;
}

/** Another codec's description may not show its values, as that of `imap` does not. Their fields are known here. */
function describerOf(walk: Walk, member: Layout): Code {
  if (walk.reads || member.kind !== "link" || member.structure || member.value.kind !== "object")
    return walk.parts.describe(member);
  const valueFields = array(member.value.fields.map(({ name }) => name));
  return js`(of, env) => (${record({ kind: "codec", codec: js`${walk.unit.slot(member.slot)}.codec`, valueFields })})`;
}

export interface ContestParts {
  readonly titles: Naming["titles"];
  readonly entrants: readonly Code[];
  /** What each entrant is, for the message that says that the input is none of them. */
  readonly nouns: readonly string[];
  /** A member may hold a trial again, or a codec that does not count for itself. */
  readonly isDeep: boolean;
  readonly others?: Readonly<Record<string, Part>>;
}

export function contestOf({ unit, reads }: Walk, { titles, entrants, nouns, isDeep, others }: ContestParts): Code {
  const what = listed(nouns.length > 6 ? [...nouns.slice(0, 5), `one of ${nouns.length - 5} more`] : nouns);
  const contest = record({
    members: array(entrants),
    mismatch: js`() => ${unit.use("expectedMember")}(${what})`,
    deep: isDeep || undefined,
    encodes: !reads || undefined,
    ...others,
  });
  return unit.constant(titles, contest);
}

const knownWholeTrials = new WeakMap<readonly Layout[], Code>();

/** The constant that `bestOf` takes for one trial of a union. */
export function trialOf(
  walk: Walk,
  union: LayoutOf<"union">,
  trial: Trial,
  found: Found,
  entrantOf: (member: Layout, found: Found) => Entrant,
): Code {
  const { unit, titles, side, facts } = walk;
  const { members, ruledOut } = trial;
  const { verb } = walk.parts.direction;
  const isContainer = (member: Layout) => kindsOf(member, side)?.some(isContainerKind) ?? true;
  const containers = (ruledOut?.allMembers ?? members).filter(isContainer);
  // Only where there are keys can one member declare more of them than another.
  const seeksNearMisses =
    union.reportsNearMisses && containers.length > 1 && (!found.kind || isContainerKind(found.kind));

  const entrants = members.map((member) => {
    const entrant = record({
      ...entrantOf(member, found),
      fits: found.kind === "object" ? quickTestOf(walk, union, member) : undefined,
      describe: seeksNearMisses && isContainer(member) ? describerOf(walk, member) : undefined,
      ignoresTag: ignoredTagTestOf(walk, union, member, trial),
    });
    return unit.constant(() => titles.of(member, `to ${verb}`), entrant);
  });

  const wholeTrialOf = (allMembers: readonly Layout[]): Code => {
    const whole =
      knownWholeTrials.get(allMembers) ??
      trialOf(walk, union, { by: "trial", members: allMembers }, { kind: found.kind }, entrantOf);
    knownWholeTrials.set(allMembers, whole);
    return whole;
  };
  const tag = members.map((member) => tagValueOf(walk, member, found)).find(Boolean) ?? "";
  const view = () => (walk.reads ? walk.wireFormat : unit.use("valueView"));
  return contestOf(walk, {
    titles: titles.of(union, `${tag} ${verb} trial`),
    entrants,
    nouns: members.map((member) => titleOf(member, 1)),
    isDeep: containers.some((member) => facts.deep.has(member)),
    others: { view: seeksNearMisses ? view() : undefined, whole: ruledOut && wholeTrialOf(ruledOut.allMembers) },
  });
}
