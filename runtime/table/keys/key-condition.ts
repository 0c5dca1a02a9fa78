// From the fields that a query names to its `KeyConditionExpression`.
import { put } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { allOf, equals, type Predicate } from "../../dynamodb/expressions/predicate.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import type { KeyField } from "./key-field.js";
import { type KeyRange, keyRange } from "./key-range.js";
import { expectFields, fieldsOfKey, type KeySchema, partitionOf, renderKey, writeKeyFields } from "./key-schema.js";
import { type SortTest, sortTestOf } from "./sort-test.js";

const equalities = (schema: KeySchema, fields: Item): Predicate[] =>
  Object.entries(renderKey(schema, fields)).map(([name, value]) => equals([name], value));

export interface KeyCondition extends KeyRange {
  /** What was asked, as plain data. Two conditions may have one range and differ in their checks. */
  readonly tests: readonly [exact: Item, last?: SortTest];
}

/** The sort key's fields are taken from the left. The first that has no exact value is the last that can be tested. */
export function keyCondition(schema: KeySchema, values: unknown): KeyCondition {
  expectFields(values);
  const usedFields = fieldsOfKey(partitionOf(schema));
  const exact = writeKeyFields(partitionOf(schema), values);
  const sortFields = fieldsOfKey(schema).filter((field) => !usedFields.includes(field));

  for (const field of sortFields) {
    const test = sortTestOf(field, values[field.name]);
    usedFields.push(field);
    if (test.kind !== "eq") {
      refuseUnused(schema, values, usedFields);
      return { ...rangeOf(schema, exact, field, test), tests: [exact, test] };
    }
    put(exact, field.attribute, test.value);
  }
  refuseUnused(schema, values, usedFields);
  return { predicate: allOf(equalities(schema, exact)), tests: [exact] };
}

/** The attributes before the one that holds `field` are compared whole. */
function rangeOf(schema: KeySchema, exact: Item, field: KeyField, test: Exclude<SortTest, { kind: "eq" }>): KeyRange {
  const at = schema.findIndex((attribute) => fieldsOfKey([attribute]).includes(field));
  const position = schema[at].template.placeholders.findIndex((placeholder) => placeholder.field === field);
  const { predicate, accepts } = keyRange(schema[at], exact, position, test);
  return { predicate: predicate && allOf([...equalities(schema.slice(0, at), exact), predicate]), accepts };
}

/** A field that the condition cannot use would look like a filter, and filter nothing. */
function refuseUnused(schema: KeySchema, values: Readonly<Record<string, unknown>>, used: readonly KeyField[]): void {
  const unused = Object.keys(values).find(
    (name) => values[name] !== undefined && !used.some((field) => field.name === name),
  );
  if (unused === undefined) return;
  const message = fieldsOfKey(schema).some(({ name }) => name === unused)
    ? `comes after ${JSON.stringify(used.at(-1)?.name)} in the sort key: give that one an exact value, or test this one in where`
    : "is not part of this key: test it in where";
  throw refusal("unknownKey", message, atAttr(unused));
}
