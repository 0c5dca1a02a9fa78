// A union's choice as tests and switches. Converting and printing differ only in what they do at its ends.

import { array, type Code, ifThen, js } from "../code/code.js";
import { type Kind, kindsOfLiterals } from "../kinds.js";
import { fieldsOn, tagsOf } from "../layout/fields.js";
import { type Choice, idOf, type Layout, type LayoutOf, type Name, type Trial } from "../layout/layout.js";
import { listed } from "../messages.js";
import { mismatch } from "./failures.js";
import { MAX_COMPARISONS, notAmong, spelt, switchOn } from "./literals.js";
import { INPUT, TAG } from "./locals.js";
import { wordedForTag } from "./messages.js";
import type { Walk } from "./walk.js";

/** What the tests on the way to a member have found out. */
export interface Found {
  readonly kind?: Kind | undefined;
  /** The key of the first tag that was switched on. Its value is in the variable `tag`. */
  readonly tag?: Name | undefined;
  /** A class or a tag has chosen among several objects, so an issue should name the case. */
  readonly isCase?: boolean;
}

/** What becomes of the ends of a choice. */
export interface Ends {
  member(member: Layout, found: Found): Code;
  trial(trial: Trial, found: Found): Code;
  noMember(failure: Code): Code;
  /** For a table of members' functions: the function of one, and the statement that calls it once it is in `step`. */
  readonly table?: { stepOf(member: Layout, found: Found): Code; readonly call: Code };
}

interface Chooser {
  readonly walk: Walk;
  readonly union: LayoutOf<"union">;
  readonly ends: Ends;
}

type SwitchBy<By extends Choice["by"]> = Extract<Choice, { by: By }>;

/** Statements that find the member of `input`, and always return. */
export const chooseMember = (walk: Walk, union: LayoutOf<"union">, ends: Ends): Code =>
  follow({ walk, union, ends }, union.choice[walk.side], {});

function follow(chooser: Chooser, choice: Choice, found: Found): Code {
  switch (choice.by) {
    case "member":
      return chooser.ends.member(choice.member, found);
    case "trial":
      return chooser.ends.trial(choice, found);
    case "kind":
      return byKind(chooser, choice);
    case "class":
      return byClass(chooser, choice, { ...found, isCase: true });
    case "tag":
      return byTag(chooser, choice, { ...found, isCase: true });
  }
}

/** Such as `a string, an array or null`. No wire has `undefined`, though decoding lets it pass where the type does. */
function nounsOf({ from, reads }: Walk, kinds: readonly Kind[]): string {
  const real = kinds.filter((kind) => kind !== "null" && kind !== "undefined");
  const nullish = kinds.filter((kind) => kind === "null" || (kind === "undefined" && !reads));
  const nouns = [...real, ...nullish].map((kind) => from.noun(kind));
  return nouns.length ? listed(nouns) : "no value";
}

function byKind(chooser: Chooser, { branches, otherwise }: SwitchBy<"kind">): Code {
  const { walk, ends } = chooser;
  const tests = branches.map(({ when, next }) =>
    ifThen(walk.from.is(when, INPUT), follow(chooser, next, { kind: when })),
  );
  if (otherwise) return js`${[tests, follow(chooser, otherwise, {})]}`;
  return js`${[
    tests,
    ends.noMember(
      mismatch(
        walk,
        nounsOf(
          walk,
          branches.map(({ when }) => when),
        ),
        INPUT,
      ),
    ),
  ]}`;
}

function byClass(chooser: Chooser, { branches, otherwise }: SwitchBy<"class">, found: Found): Code {
  const { unit } = chooser.walk;
  const tests = branches.map(({ when, next }) =>
    ifThen(js`input instanceof ${unit.slot(when)}`, follow(chooser, next, found)),
  );
  if (otherwise) return js`${[tests, follow(chooser, otherwise, found)]}`;
  const what = `an instance of ${listed(branches.map(({ when }) => when.label))}`;
  return js`${[tests, chooser.ends.noMember(js`${unit.use("expectedMember")}(${what})`)]}`;
}

/** Where every tag of a wide switch means one object, a table of their functions is faster than the switch. */
function byTable({ walk, union, ends }: Chooser, { branches }: SwitchBy<"tag">, found: Found): Code | undefined {
  const { unit, titles } = walk;
  if (!ends.table || branches.flatMap(({ when }) => when).length <= MAX_COMPARISONS) return undefined;
  const rows: Code[] = [];
  for (const { when, next } of branches) {
    if (next.by !== "member" || next.member.kind !== "object" || when.includes(undefined)) return undefined;
    for (const tag of when) rows.push(js`${array([tag, ends.table.stepOf(next.member, found)])},`);
  }
  const table = js`/* @__PURE__ */ new ${unit.global("Map")}([\n${rows}\n])`;
  return js`const step = ${unit.constant(titles.of(union, `${walk.parts.direction.verb} steps`), table)}.get(tag);
    if (step !== undefined) ${ends.table.call}`;
}

function byTag(chooser: Chooser, choice: SwitchBy<"tag">, found: Found): Code {
  const { walk, union, ends } = chooser;
  const { unit, from, titles } = walk;
  const { key, branches, otherwise } = choice;
  const literals = branches.flatMap(({ when }) => when).filter((tag) => tag !== undefined);
  const field = unit.get(from.open("object", INPUT), key);
  const value = from.literalIn(field, kindsOfLiterals(literals));
  const switchOnTag = (tag: Code, inner: Found): Code => {
    const cases = branches.map(({ when, next }) => ({ tags: when, body: follow(chooser, next, inner) }));
    return switchOn(unit, tag, cases, titles.of(union, `${key.text} tags`));
  };
  const noMember = wordedForTag(walk, union.members, key, notAmong(walk, field, literals, spelt(literals), "union"));
  const failure = js`${unit.use("inAttr")}(undefined, ${unit.name(key)}, ${noMember})`;
  const rest = otherwise ? follow(chooser, otherwise, found) : ends.noMember(failure);
  if (found.tag) return js`${[switchOnTag(value, found), rest]}`;

  const withTag = { ...found, tag: key };
  return js`const tag = ${value};
    ${byTable(chooser, choice, withTag) ?? switchOnTag(TAG, withTag)}
    ${otherwise?.by === "tag" ? js`{\n${rest}\n}` : rest}`;
}

/** The one value that a member has in the tag that was switched on, as text. */
export function tagValueOf({ side }: Walk, member: Layout, { tag }: Found): string | undefined {
  const tags = tag && tagsOf(member, tag, side);
  return tags?.length === 1 && tags[0] !== undefined ? `${tags[0]}` : undefined;
}

/** The tag that the switch has checked, where a member need not check it again. */
export function checkedTagOf({ side }: Walk, member: Layout, { tag }: Found): Name | undefined {
  if (!tag || member.kind !== "object") return undefined;
  const field = fieldsOn(member, side).get(idOf(tag));
  return field && !field.fixed && tagsOf(member, tag, side)?.length === 1 ? tag : undefined;
}
