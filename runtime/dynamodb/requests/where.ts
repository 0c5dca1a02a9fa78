// The tree of a condition or a filter, such as `{ total: { gte: 500 }, $or: [{ status: "open" }, { rush: true }] }`.
import { kindOf } from "../../core/mismatch.js";
import { isDate, isRecord } from "../../core/values.js";
import { allOf, anyOf, NEVER, negation, type Predicate } from "../expressions/predicate.js";
import { MAX_STORED_DEPTH } from "../limits.js";
import type { ItemType } from "../model/item-type.js";
import type { ValuePath } from "../model/value-path.js";
import { atAttr, mapAll, refusal } from "../refusal.js";
import { type Clause, isPair, MAX_PATHS } from "./clauses.js";
import { operatorPredicate } from "./operators.js";

/** All of a tree's entries must hold. `types` are the members of the codec's union, or its one type. */
export function wherePredicate(types: readonly ItemType[], tree: unknown, depth = 0): Predicate {
  if (depth > MAX_STORED_DEPTH)
    throw refusal("depth", `expected at most ${MAX_STORED_DEPTH} levels of $and, $or and $not`);
  if (isPair(tree)) return testPredicate(types, tree[0], tree[1]);
  if (!isRecord(tree)) throw refusal("type", `expected tests by path, found ${kindOf(tree)}`);

  const branchesOf = (name: string, list: unknown): Predicate[] => {
    if (Array.isArray(list) && list.length <= MAX_PATHS)
      return mapAll(list, (each) => wherePredicate(types, each, depth + 1));
    throw refusal("type", `expected a list of at most ${MAX_PATHS} conditions`, atAttr(name));
  };
  const parts = mapAll(Object.entries(tree), ([name, operand]) => {
    if (name === "$and") return allOf(branchesOf(name, operand));
    if (name === "$not") return negation(wherePredicate(types, operand, depth + 1));
    if (name !== "$or") return testPredicate(types, name, operand);
    const branches = branchesOf(name, operand);
    return branches.length ? anyOf(branches) : NEVER;
  });
  return allOf(parts);
}

/** A test as operators by name. A bare primitive or date means `eq`. */
export function operatorsOf(test: unknown): Readonly<Record<string, unknown>> | undefined {
  if (typeof test !== "object" || test === null || isDate(test)) return { eq: test };
  return isRecord(test) ? test : undefined;
}

function testPredicate(types: readonly ItemType[], path: ValuePath, test: unknown): Predicate {
  const stack = typeof path === "string" ? atAttr(path) : atAttr(...path.map(String));
  const operators = Object.entries(operatorsOf(test) ?? {});
  if (operators.length === 0)
    throw refusal("type", "expected a primitive, a date, or operators such as { eq: … }", stack);
  const parts = mapAll(operators, ([operator, operand]) => {
    // To skip it would let a write through, or widen a filter, because of a variable that happened to be unset.
    if (operand === undefined) {
      throw refusal(
        "missing",
        "expected a value, found undefined: leave the test out, or use { exists: false }",
        stack,
      );
    }
    return operatorPredicate(types, { path, stack, operator, operand });
  });
  return allOf(parts);
}

/** The values that a tree holds its paths to whatever else it asks. They tell an update what the item has. */
export function equalitiesIn(tree: unknown): Clause<"equals">[] {
  if (!isRecord(tree)) return [];
  return Object.entries(tree).flatMap(([path, test]): Clause<"equals">[] => {
    if (path === "$and") return Array.isArray(test) ? test.flatMap(equalitiesIn) : [];
    const value = path === "$or" || path === "$not" ? undefined : operatorsOf(test)?.eq;
    return value === undefined ? [] : [{ verb: "equals", path, value }];
  });
}
