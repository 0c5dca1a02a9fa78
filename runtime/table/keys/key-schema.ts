// An entity's templates for one index, with the attributes that they fill.
import { toIssues } from "../../core/failure.js";
import { kindOf } from "../../core/mismatch.js";
import { isObject } from "../../core/values.js";
import type { AttributeValue, Item } from "../../dynamodb/attribute-value.js";
import { atAttr, mapAll, refusal, refusalWithin } from "../../dynamodb/refusal.js";
import { keyProblem } from "../../dynamodb/steps/key-check.js";
import type { KeyField } from "./key-field.js";
import { render, type Template } from "./template.js";

export interface KeyAttribute {
  readonly name: string;
  readonly template: Template;
  readonly isSortKey: boolean;
}

/** The partition key's attributes, then the sort key's. */
export type KeySchema = readonly KeyAttribute[];

export const partitionOf = (schema: KeySchema): KeySchema => schema.filter(({ isSortKey }) => !isSortKey);

/** Each once, in the order of the templates. */
export const fieldsOfKey = (schema: KeySchema): KeyField[] => [
  ...new Set(schema.flatMap(({ template }) => template.placeholders.map(({ field }) => field))),
];

/** Whether the key's attribute is a field's own, which the codec writes and reads. */
export const isField = ({ name, template }: KeyAttribute): boolean => template.bare?.attribute === name;

/** Gives back a value that DynamoDB takes for this attribute, and refuses any other. */
export function validKey({ name, template, isSortKey }: KeyAttribute, value: AttributeValue): AttributeValue {
  const problem = keyProblem(value, isSortKey);
  if (problem) throw refusalWithin(atAttr(template.bare?.name ?? name), toIssues(problem));
  return value;
}

/** `item` has an attribute for each of the schema's fields. Throws `CodecError`. */
export const renderKey = (schema: KeySchema, item: Item): Item =>
  Object.fromEntries(
    mapAll(schema, (attribute) => [attribute.name, validKey(attribute, render(attribute.template, item))]),
  );

export function expectFields(values: unknown): asserts values is Readonly<Record<string, unknown>> {
  if (!isObject(values)) throw refusal("type", `expected an object with the key's fields, found ${kindOf(values)}`);
}

/** The attributes of a key's fields, from an object that may have other fields too. Throws `CodecError`. */
export function writeKeyFields(schema: KeySchema, values: unknown): Item {
  expectFields(values);
  const entries = mapAll(fieldsOfKey(schema), (field) => {
    const value = values[field.name];
    if (value == null) throw refusal("missing", "is needed for the key, but it is missing", atAttr(field.name));
    return [field.attribute, field.write(value)];
  });
  return Object.fromEntries(entries);
}
