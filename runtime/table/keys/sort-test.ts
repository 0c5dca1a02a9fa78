// Reads what a query asks of one field of its sort key.
import { kindOf } from "../../core/mismatch.js";
import { isPlain } from "../../core/values.js";
import type { AttributeValue } from "../../dynamodb/attribute-value.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import { boundsOf } from "../../dynamodb/requests/operators.js";
import type { KeyField } from "./key-field.js";

export interface Bound<Value> {
  readonly value: Value;
  readonly isIncluded: boolean;
}

export interface Interval<Value> {
  readonly lower?: Bound<Value> | undefined;
  readonly upper?: Bound<Value> | undefined;
}

export type SortTest =
  | { readonly kind: "any" }
  | { readonly kind: "eq"; readonly value: AttributeValue }
  | { readonly kind: "beginsWith"; readonly prefix: string }
  | ({ readonly kind: "interval" } & Interval<AttributeValue>);

/** An operator whose operand is `undefined` asks nothing, so that optional parameters can be passed on as they are. */
export function sortTestOf(field: KeyField, test: unknown): SortTest {
  if (test === undefined) return { kind: "any" };
  if (!isPlain(test)) return { kind: "eq", value: field.write(test) };

  const stack = atAttr(field.name);
  const operators = Object.keys(test).filter((operator) => test[operator] !== undefined);
  const bound = (value: unknown, isIncluded: boolean) => ({ value: field.writeBound(value), isIncluded });
  const combination = operators.sort().join();
  if (combination === "") return { kind: "any" };
  if (combination === "eq") return { kind: "eq", value: field.write(test.eq) };
  if (combination === "beginsWith") return { kind: "beginsWith", prefix: prefixOf(field, test.beginsWith) };
  if (combination === "between") {
    const [lower, upper] = boundsOf(test.between, stack).map((value) => bound(value, true));
    return { kind: "interval", lower, upper };
  }
  if (!/^(gte?|lte?|gte?,lte?)$/.test(combination)) {
    throw refusal("unknownKey", "expected one of eq, between and beginsWith, or gt or gte with lt or lte", stack);
  }
  const { gt, gte, lt, lte } = test;
  return {
    kind: "interval",
    lower: combination.includes("gt") ? bound(gt ?? gte, gt === undefined) : undefined,
    upper: combination.includes("lt") ? bound(lt ?? lte, lt === undefined) : undefined,
  };
}

function prefixOf({ name, kind }: KeyField, prefix: unknown): string {
  if (typeof prefix !== "string")
    throw refusal("type", `expected a string in beginsWith, found ${kindOf(prefix)}`, atAttr(name));
  if (kind === "string" || kind === "date" || kind === "other") return prefix;
  throw refusal("type", "is not text, so it takes no beginsWith", atAttr(name));
}
