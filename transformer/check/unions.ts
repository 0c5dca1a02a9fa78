import { trialsOf } from "../layout/choices.js";
import { fieldsOn, nameOn, tagsOf } from "../layout/fields.js";
import { alternativesOf, kindsOf } from "../layout/kinds.js";
import type { Field, Layout, LayoutOf, Side } from "../layout/layout.js";
import { titleOf } from "../layout/titles.js";
import { faults } from "../messages.js";
import { decodes } from "../model/derivation.js";
import { overlapOf } from "./overlap/index.js";
import type { Rule } from "./rule.js";

/** The pairs of members that no switch tells apart from this side. */
function pairsOnTrial(union: LayoutOf<"union">, side: Side): [Layout, Layout][] {
  return trialsOf(union, side).flatMap(({ members }) =>
    members.flatMap((one, at) => members.slice(at + 1).map((other): [Layout, Layout] => [one, other])),
  );
}

/** Whether the values of two members have different literals in one field, be that field on the wire or not. */
function differInTag(one: Layout, other: Layout): boolean {
  const fields = alternativesOf(one, "value").flatMap((each) => (each.kind === "object" ? each.fields : []));
  return fields
    .flatMap((field) => nameOn(field, "value") ?? [])
    .some((key) => {
      const [ours, theirs] = [tagsOf(one, key, "value"), tagsOf(other, key, "value")];
      // A member that has no objects, such as a string, has no tags to differ in.
      return ours?.length && theirs?.length && !ours.some((tag) => theirs.includes(tag));
    });
}

/** Whether `reader` can take what `writer` writes, and make another value of it. */
function misreads(reader: Layout, writer: Layout): boolean {
  const overlap = overlapOf(writer, reader);
  if (overlap !== "same") return overlap === "differs";
  // The sketch of another codec's wire form does not show a tag that it keeps off the wire.
  return (writer.kind === "link" || reader.kind === "link") && differInTag(writer, reader);
}

const isTaggedCase = (member: Layout): boolean =>
  member.kind === "wrapper" ||
  member.kind === "fallback" ||
  (member.kind === "object" && member.fields.some(({ fixed, wire }) => fixed && wire));

const isAlwaysObject = (member: Layout): boolean => kindsOf(member, "value")?.join() === "object";

/** Members that only a trial tells apart must not be written alike and read differently, as `Date | string` would be. */
export const checkDistinctMembers: Rule = (layout, { direction }) => {
  if (layout.kind !== "union" || !decodes(direction) || layout.members.every(isTaggedCase)) return [];
  return pairsOnTrial(layout, "wire")
    .filter(([one, other]) => misreads(one, other) || misreads(other, one))
    .map(([one, other]) => ({
      fault: faults.ambiguous(titleOf(one), titleOf(other), isAlwaysObject(one) && isAlwaysObject(other)),
    }));
};

function haveSameFields(one: Layout, other: Layout): boolean {
  const [first] = alternativesOf(one, "value");
  const [second] = alternativesOf(other, "value");
  if (first?.kind !== "object" || second?.kind !== "object") return false;
  const [ours, theirs] = [fieldsOn(first, "value"), fieldsOn(second, "value")];
  const hasTwin = ([key, { type, optional }]: [string, Field]): boolean => {
    const twin = theirs.get(key);
    return twin?.type === type && Boolean(twin.optional) === Boolean(optional);
  };
  return ours.size === theirs.size && [...ours].every(hasTwin);
}

/** Encoding finds a case from its value alone, so two cases with the same fields would always get the same name. */
export const checkDistinctCases: Rule = (layout, { direction }) => {
  if (layout.kind !== "variants" || direction === "decoder") return [];
  const [{ selector, cases, union }] = layout.styles;
  if (selector.by === "shape") return [];
  const caseTitle = (form: Layout) => cases.find((each) => each.form === form)?.title ?? titleOf(form);
  return pairsOnTrial(union, "value")
    .filter(([one, other]) => haveSameFields(one, other))
    .map(([one, other]) => ({ fault: faults.sameCases(caseTitle(one), caseTitle(other)) }));
};
