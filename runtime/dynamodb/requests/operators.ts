// What each operator of a `where` tree asks of the attribute at one path.
import { CodecError, type Frame } from "../../core/issue.js";
import { kindOf } from "../../core/mismatch.js";
import { isRecord } from "../../core/values.js";
import type { AttributeValue } from "../attribute-value.js";
import { type DocumentPath, samePath } from "../expressions/document-path.js";
import { holds } from "../expressions/evaluate.js";
import {
  allOf,
  anyOf,
  beginsWith,
  type Comparator,
  compare,
  compareSize,
  contains,
  exists,
  holdsWithoutItem,
  isOneOf,
  NEVER,
  negation,
  type Predicate,
} from "../expressions/predicate.js";
import { formOf } from "../model/descriptions.js";
import type { ItemType } from "../model/item-type.js";
import { type Target, targetOf } from "../model/target.js";
import type { ValuePath } from "../model/value-path.js";
import { writeAt, writeUntyped } from "../model/write.js";
import { catchRefusal, mapAll, refusal } from "../refusal.js";
import { sameData } from "../same-data.js";
import { membersByTags } from "./choose-member.js";
import { clausePredicate } from "./clause-predicate.js";
import { MAX_PATHS } from "./clauses.js";
import { writtenDefault } from "./equals.js";
import { isNotStored, whereStored } from "./presence.js";

/** One operator at one path: `{ total: { gte: 500 } }`. */
export interface Test {
  readonly path: ValuePath;
  readonly stack: readonly Frame[];
  readonly operator: string;
  readonly operand: unknown;
}

type Types = readonly ItemType[];

const COMPARATORS: ReadonlyMap<string, Comparator> = /* @__PURE__ */ new Map([
  ["lt", "<"],
  ["lte", "<="],
  ["gt", ">"],
  ["gte", ">="],
]);

export function operatorPredicate(types: Types, test: Test): Predicate {
  const { path, stack, operator, operand } = test;
  if (operator === "eq") return equalTo(types, path, operand);
  if (operator === "ne") return negation(equalTo(types, path, operand));
  if (operator === "in") return equalToAny(types, test);
  if (operator !== "exists") return inMembers(types, types, (member) => valuePredicate(targetOf(member, path), test));
  if (typeof operand !== "boolean") throw refusal("type", `expected true or false in exists`, stack);
  const isStored = inMembers(types, types, (member) => clausePredicate(member, { verb: "exists", path }));
  return operand ? isStored : negation(isStored);
}

/** A test holds for the members that have its path and take its value. Where none does, the first one's refusal counts. */
function inMembers(all: Types, candidates: Types, build: (member: ItemType) => Predicate): Predicate {
  const results = candidates.map((member) => ({ member, result: catchRefusal(() => build(member)) }));
  const built = results.flatMap(({ member, result }) => (result.ok ? [{ member, predicate: result.value }] : []));
  if (built.length === 0) {
    const refusals = results.flatMap(({ result }) => (result.ok ? [] : [result.issues]));
    throw new CodecError(refusals.find(([{ code }]) => code !== "unknownKey") ?? refusals[0]);
  }
  const [{ predicate: first }] = built;
  const isShared = built.every(({ predicate }) => sameData(predicate, first));
  // An absent attribute stands for its default, but is also absent from the items of members that lack the field.
  if (isShared && (built.length === all.length || !holdsWithoutItem(first))) return first;
  return anyOf(built.map(({ member, predicate }) => allOf([member.identity, predicate])));
}

function equalTo(types: Types, path: ValuePath, value: unknown): Predicate {
  const clause = { verb: "equals", path, value } as const;
  return inMembers(types, membersByTags(types, [clause]), (member) => clausePredicate(member, clause));
}

function equalToAny(types: Types, { path, stack, operand }: Test): Predicate {
  if (!Array.isArray(operand) || operand.length > MAX_PATHS || operand.includes(undefined)) {
    throw refusal("type", `expected a list of at most ${MAX_PATHS} values in "in"`, stack);
  }
  const choices = mapAll(operand, (value) => equalTo(types, path, value));
  if (choices.length === 0) return NEVER;
  // `IN` is one operator for a hundred values, where a chain of `OR` would soon break the limit of 300.
  const equalities = choices.flatMap((choice) => (choice.kind === "value" ? [choice] : []));
  const isOneAttribute =
    equalities.length === choices.length && equalities.every((each) => samePath(each.path, equalities[0].path));
  return isOneAttribute
    ? isOneOf(
        equalities[0].path,
        equalities.map(({ value }) => value),
      )
    : anyOf(choices);
}

/** The test is put to the attribute that decoding reads, or to the default where there is none. */
function valuePredicate(target: Target, test: Test): Predicate {
  if (target.field?.flatten) {
    throw refusal("type", "is flattened, so it has no attribute: name one of its fields", target.stack);
  }
  const predicateAt = attributeTest(target, test);
  const stored = whereStored(target, predicateAt);
  const fallback = writtenDefault(target);
  const holdsForDefault = fallback && holds(predicateAt(["default"]), { default: fallback });
  return holdsForDefault ? anyOf([stored, isNotStored(target)]) : stored;
}

function attributeTest(target: Target, { operator, operand, stack }: Test): (path: DocumentPath) => Predicate {
  const comparator = COMPARATORS.get(operator);
  if (comparator) {
    const bound = writeBound(target, operand);
    return (path) => compare(path, comparator, bound);
  }
  switch (operator) {
    case "between": {
      // DynamoDB's own BETWEEN refuses bounds that are out of order, where these two simply hold for nothing.
      const [lower, upper] = boundsOf(operand, stack).map((bound) => writeBound(target, bound));
      return (path) => allOf([compare(path, ">=", lower), compare(path, "<=", upper)]);
    }
    case "beginsWith": {
      const prefix = textOperand(target, operand);
      return (path) => beginsWith(path, prefix);
    }
    case "contains": {
      const part = writePart(target, operand);
      return (path) => contains(path, part);
    }
    case "size":
      // An absent attribute has no size. DynamoDB takes that as a failed test, but moto as an error.
      return (path) => allOf([exists(path), sizePredicate(path, operand, stack)]);
    default:
      throw refusal(
        "unknownKey",
        "expected eq, ne, lt, lte, gt, gte, between, beginsWith, in, contains, exists or size. Compare an object with eq",
        stack,
      );
  }
}

export function boundsOf(operand: unknown, stack: readonly Frame[]): readonly unknown[] {
  if (Array.isArray(operand) && operand.length === 2) return operand;
  throw refusal("type", "expected [lower, upper] in between", stack);
}

/** A bound is no value of its field, so it need not keep the field's constraints: `{ gt: 0 }` suits a `Min<1>`. */
export function writeBound(target: Pick<Target, "type" | "depth" | "stack">, bound: unknown): AttributeValue {
  const written =
    formOf(target.type).kind === typeof bound ? writeUntyped(bound, target.stack) : writeAt(target, bound);
  if ((written.S ?? written.N ?? written.B) !== undefined) return written;
  throw refusal("type", "has no order: only strings, numbers, dates and bytes have one", target.stack);
}

function textOperand({ type, stack }: Target, operand: unknown): string {
  if (typeof operand !== "string") throw refusal("type", `expected a string, found ${kindOf(operand)}`, stack);
  const form = formOf(type);
  const isOtherKind = ["number", "bigint", "boolean", "bytes", "object", "map", "array", "set", "tuple"].includes(
    form.kind,
  );
  if (isOtherKind || (form.kind === "date" && form.unit.startsWith("epoch")))
    throw refusal("type", "is not stored as text", stack);
  return operand;
}

/** An element of an array, a member of a set, or a piece of a string. */
function writePart(target: Target, part: unknown): AttributeValue {
  const form = formOf(target.type);
  if (form.kind === "array" || form.kind === "set") return writeAt({ ...target, type: form.item }, part);
  return form.kind === "unknown" ? writeAt(target, part) : { S: textOperand(target, part) };
}

function sizePredicate(path: DocumentPath, operand: unknown, stack: readonly Frame[]): Predicate {
  const sizeIs = (comparator: Comparator | undefined, size: unknown): Predicate => {
    if (comparator && typeof size === "number" && Number.isSafeInteger(size))
      return compareSize(path, comparator, size);
    throw refusal("type", "expected a whole number in size, or eq, ne, lt, lte, gt, gte or between with one", stack);
  };
  const operators = Object.entries(isRecord(operand) ? operand : {});
  if (operators.length === 0) return sizeIs("=", operand);
  const parts = operators.map(([operator, size]) => {
    if (operator === "eq") return sizeIs("=", size);
    if (operator === "ne") return anyOf([sizeIs("<", size), sizeIs(">", size)]);
    if (operator !== "between") return sizeIs(COMPARATORS.get(operator), size);
    const [lower, upper] = boundsOf(size, stack);
    return allOf([sizeIs(">=", lower), sizeIs("<=", upper)]);
  });
  return allOf(parts);
}
