// A guard's function for a union. It goes by the same switches as the validator.
import { allOf, anyOf, type Code, joined, js } from "../../code/code.js";
import { reachable } from "../../layout/graph.js";
import type { Layout, LayoutOf, Trial } from "../../layout/layout.js";
import { checkedTagOf, chooseMember, type Found } from "../choices.js";
import { DEPTH, INPUT } from "../locals.js";
import { hasNeededKeys } from "../trials.js";
import { isProvenByKind } from "../unions.js";
import type { Guards } from "./guards.js";

type Union = LayoutOf<"union">;

export function guardUnion(guards: Guards, union: Union): Code {
  const { walk } = guards;
  return chooseMember(walk, union, {
    member(member, found) {
      if (isProvenByKind(member, found)) return js`return true;`;
      return js`return ${guards.test(member, INPUT, DEPTH, checkedTagOf(walk, member, found))};`;
    },
    trial: (trial, found) => guardTrial(guards, union, trial, found),
    noMember: () => js`return false;`,
  });
}

/** Without keys no member is a near miss of another, and without recursion, trying each in turn takes linear time. */
function isPlainAlternative({ walk }: Guards, member: Layout): boolean {
  const hasKeys = [...reachable([member])].some(({ kind }) => kind === "object" || kind === "map");
  return !hasKeys && !walk.facts.unbounded.has(member);
}

/**
 * That some member fits is not enough: `{ id: 1, name: 2 }` is a near miss of `{ id: number; name: string }`, though it
 * fits `{ id: number }`. So where the input has the keys of several members, the validator's trial decides.
 */
function guardTrial(guards: Guards, union: Union, { members, ruledOut }: Trial, found: Found): Code {
  const testOf = (member: Layout): Code => guards.test(member, INPUT, DEPTH);
  if (members.every((member) => isPlainAlternative(guards, member))) return js`return ${anyOf(members.map(testOf))};`;
  const byValidator = js`return ${guards.askValidator(union, INPUT)};`;
  if (found.kind !== "object" || ruledOut) return byValidator;

  const quickTests = members.map((member) => hasNeededKeys(guards.walk, union, member));
  if (quickTests.filter((test) => !test).length > 1) return byValidator;
  const candidateCount = joined(
    quickTests.map((test) => (test ? js`(${test} ? 1 : 0)` : 1)),
    " + ",
  );
  return js`if (${candidateCount} > 1) ${byValidator}
    return ${anyOf(members.map((member, at) => allOf([quickTests[at], testOf(member)])))};`;
}
