// Which member of a union a value or an input is: by its kind, then by its class, then by tags. Where several members
// are still left, generated code tries them, and `runtime/unions/trial.ts` takes the one that keeps most.

import { KINDS, type Kind } from "../kinds.js";
import { choicesIn } from "../layout/choices.js";
import { declares, nameOn, readsOtherTags, tagsOf } from "../layout/fields.js";
import { alternativesOf, kindsOf, writtenKindsOf } from "../layout/kinds.js";
import { type Choice, idOf, type Layout, type LayoutOf, type Name, type Side, type Tag } from "../layout/layout.js";
import { memo } from "../memo.js";
import type { Slot } from "../model/nodes.js";
import type { WireSettings } from "../model/settings.js";
import { sortedBy } from "../model/sorting.js";

const NO_MEMBER: Choice = { by: "kind", branches: [] };

/** A union whose choice is not settled yet. */
export const unionOf = ({ nearMiss }: WireSettings, members: readonly Layout[]): LayoutOf<"union"> => ({
  kind: "union",
  members,
  reportsNearMisses: nearMiss !== "drop",
  choice: { value: NO_MEMBER, wire: NO_MEMBER },
});

export function choiceOf(union: LayoutOf<"union">, side: Side): Choice {
  const members = union.members.map((member) => ({
    member,
    accepts: kindsOf(member, side),
    owns: side === "wire" ? writtenKindsOf(member) : undefined,
  }));
  const ofAnyKind = members.flatMap(({ member, accepts }) => (accepts ? [] : [member]));

  // A member that writes a kind goes before one that only tolerates it, as `bigint` does a JSON number.
  const membersOfKind = (kind: Kind): Layout[] => {
    const owners = members.filter(({ owns }) => owns?.includes(kind));
    return (owners.length ? owners : members.filter(({ accepts }) => accepts?.includes(kind))).map(
      ({ member }) => member,
    );
  };
  const branches = KINDS.flatMap((kind) => {
    const known = membersOfKind(kind);
    if (known.length === 0) return [];
    const candidates = kind === "null" || kind === "undefined" ? known : [...known, ...ofAnyKind];
    const choosing = { side, reportsNearMisses: union.reportsNearMisses };
    return [{ when: kind, next: kind === "object" ? byClass(candidates, choosing) : byTrial(candidates) }];
  });
  return { by: "kind", branches, otherwise: ofAnyKind.length ? byTrial(ofAnyKind) : undefined };
}

interface Choosing {
  readonly side: Side;
  readonly reportsNearMisses: boolean;
}

/** The class of each of a member's objects. A plain object has none. */
function classesOf(member: Layout): (Slot | undefined)[] {
  const objects = alternativesOf(member, "value").filter((each) => kindsOf(each, "value")?.includes("object") ?? true);
  return objects.map((each) => (each.kind === "object" ? each.class : undefined));
}

function byClass(members: readonly Layout[], choosing: Choosing): Choice {
  const among = (candidates: readonly Layout[]) =>
    byTags(candidates, { ...choosing, allMembers: inTieOrder(candidates), usedTags: [] });
  const byTagsAlone = among(members);
  const slots = choosing.side === "value" && members.length > 1 ? new Set(members.flatMap(classesOf)) : [];
  const subclassesFirst = [...slots]
    .filter((slot) => slot?.kind === "class")
    .sort((one, other) => other.rank - one.rank);
  if (subclassesFirst.length === 0) return byTagsAlone;

  const membersOf = (slot: Slot | undefined) => members.filter((member) => classesOf(member).includes(slot));
  const branches = subclassesFirst.map((slot) => ({ when: slot, next: among(membersOf(slot)) }));
  // A plain object may stand for an instance where its tag says which.
  if (choicesIn(byTagsAlone).every(({ by }) => by !== "trial"))
    return { by: "class", branches, otherwise: byTagsAlone };
  const plain = membersOf(undefined);
  return { by: "class", branches, otherwise: plain.length ? among(plain) : undefined };
}

interface Switching extends Choosing {
  /** The members before any switch on a tag. */
  readonly allMembers: readonly Layout[];
  readonly usedTags: readonly Name[];
}

/** Members without the tag are in every branch, so nested switches could multiply. */
const MAX_SWITCHES = 4;

function byTags(members: readonly Layout[], switching: Switching): Choice {
  const { side, usedTags } = switching;
  const isUnused = (key: Name) => !usedTags.some((used) => idOf(used) === idOf(key));
  const keys = members.length === 1 || usedTags.length === MAX_SWITCHES ? [] : keysIn(members, side).filter(isUnused);
  const splits = keys.flatMap((key) => splitBy(key, members, side) ?? []);
  if (splits.length === 0) return afterTags(members, switching);

  const { key, groups, untagged } = splits.reduce((best, next) => (next.largest < best.largest ? next : best));
  const then = (left: readonly Layout[]) => byTags(left, { ...switching, usedTags: [...usedTags, key] });
  const open = members.filter((member) => untagged.includes(member) || readsOtherTags(member, key, side));
  return {
    by: "tag",
    key,
    branches: groups.map(({ tags, tagged }) => ({ when: tags, next: then([...tagged, ...untagged]) })),
    otherwise: open.length ? then(open) : undefined,
  };
}

/** The end of the switches. A member that lacks one of their tags must not hide a near miss that they ruled out. */
function afterTags(members: readonly Layout[], { side, reportsNearMisses, allMembers, usedTags }: Switching): Choice {
  const isLacking = (key: Name) => members.some((member) => !declares(member, key, side));
  const lackedTags = reportsNearMisses ? usedTags.filter(isLacking) : [];
  if (lackedTags.length === 0) return byTrial(members);
  return { by: "trial", members: inTieOrder(members), ruledOut: { byTags: lackedTags, allMembers } };
}

/** Every key that one of the members has. */
function keysIn(members: readonly Layout[], side: Side): Name[] {
  const keysOfOne = (layout: Layout): Name[] => {
    if (layout.kind === "variants")
      return layout.styles.flatMap(({ selector }) => (selector.by === "tag" ? [selector.key] : []));
    return layout.kind === "object" ? layout.fields.flatMap((field) => nameOn(field, side) ?? []) : [];
  };
  const keys = members.flatMap((member) => alternativesOf(member, side)).flatMap(keysOfOne);
  return [...new Map(keys.map((key) => [idOf(key), key])).values()];
}

/** How a switch on one key would divide the members. */
interface Split {
  readonly key: Name;
  /** The tags that lead to the same members are one branch. */
  readonly groups: readonly { readonly tags: Tag[]; readonly tagged: readonly Layout[] }[];
  /** The members that do not have a few literals under the key. */
  readonly untagged: readonly Layout[];
  /** The number of members in the largest branch. */
  readonly largest: number;
}

/** A switch is worth making where it has two branches, and at least half of the members have the tag. */
function splitBy(key: Name, members: readonly Layout[], side: Side): Split | undefined {
  const positionsByTag = new Map<Tag, number[]>();
  const untagged: Layout[] = [];
  for (const [position, member] of members.entries()) {
    const tags = tagsOf(member, key, side);
    if (!tags) untagged.push(member);
    if (untagged.length * 2 > members.length) return undefined;
    for (const tag of tags ?? []) positionsByTag.set(tag, [...(positionsByTag.get(tag) ?? []), position]);
  }
  const groups = new Map<string, Split["groups"][number]>();
  for (const [tag, positions] of positionsByTag) {
    const group = groups.get(positions.join()) ?? { tags: [], tagged: positions.map((position) => members[position]) };
    groups.set(positions.join(), group);
    group.tags.push(tag);
  }
  if (groups.size < 2) return undefined;
  const largest = Math.max(...[...groups.values()].map(({ tagged }) => tagged.length)) + untagged.length;
  return { key, groups: [...groups.values()], untagged, largest };
}

/** Literals go first and other codecs next, since `string` would take their inputs. */
const RANKS: Partial<Record<Layout["kind"], number>> = { enum: 0, link: 1 };
const knownTieBreakers = new WeakMap<Layout, string>();

/** A member's sorted wire names, so that the order in which members are written never matters. */
function findTieBreaker(member: Layout): string {
  const [body, name] = member.kind === "wrapper" ? [member.body, member.label.text] : [member, member.name];
  const keys = alternativesOf(body, "wire").flatMap((each) =>
    each.kind === "object" ? each.fields.flatMap(({ wire, fixed }) => (wire && !fixed ? [wire.text] : [])) : [],
  );
  return [...keys.sort(), "", RANKS[member.kind] ?? 2, name].join("\0");
}

const tieBreakerOf = (member: Layout): string => memo(knownTieBreakers, member, () => findTieBreaker(member));

const inTieOrder = (members: readonly Layout[]): Layout[] => sortedBy(members, tieBreakerOf);

function byTrial(members: readonly Layout[]): Choice {
  return members.length === 1 ? { by: "member", member: members[0] } : { by: "trial", members: inTieOrder(members) };
}
