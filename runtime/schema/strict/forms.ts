// The forms whose usual schema structured outputs refuse. Each gets a narrower one, which the codec still reads.
import type { Description, ObjectForm, TupleForm } from "../../core/description.js";
import { casesOf, formsOf } from "../../layout/cases.js";
import { descriptionOf, type FlatField, flatten } from "../../layout/fields.js";
import { spreadFlattened } from "../../layout/flattened.js";
import { type FormWriter, ownSchema } from "../document.js";
import { anyOf, type Draft, literals, type Renderer } from "../keywords.js";
import { fieldSchema } from "../objects.js";
import { constrain } from "../rules.js";
import { cannotBeStrict } from "./refusal.js";

const isNull = (form: Description): boolean =>
  form.kind === "null" || form.kind === "undefined" || (form.kind === "enum" && form.values.includes(null));

/** Every key must be there, so null is a model's only way to leave an optional field out. */
function expectNullForAbsent(field: FlatField, path: string): void {
  if (field.holders?.some(({ optional }) => optional)) {
    throw cannotBeStrict(
      path,
      "lies in a flattened field that is optional",
      "Make that required, or do not flatten it",
    );
  }
  // A field of a flattened object counts as optional also where only that object's default stands in for it.
  const isOptional = field.optional && !field.holders?.some(({ fill }) => fill);
  if (isOptional && !field.nullIsAbsent && !formsOf(field.type).some(isNull)) {
    throw cannotBeStrict(
      path,
      "is optional, so a model would send null, which the codec refuses",
      'Derive its codec with absent: "either", or add null to its type',
    );
  }
}

const hasNoValue = (type: Description): boolean =>
  formsOf(type).every((form) => form.kind === "enum" && form.values.length === 0);

/** A closed object, all of whose properties are required. Aliases and other keys are not offered. */
function closedObject(object: ObjectForm, renderer: Renderer, path: string): Draft {
  if (object.fields.some((field) => field.flatten && formsOf(field.type)[0].kind !== "object")) {
    throw cannotBeStrict(path, "flattens a field whose keys are not known", "Do not flatten it");
  }
  const flat = flatten(object);
  const fields = flat.fields.filter((field) => !field.readOnly && !(field.optional && hasNoValue(field.type)));
  if (!flat.fields.length && flat.indexes?.length) throw hasFreeKeys(path);
  for (const field of fields) expectNullForAbsent(field, `${path}.${field.wire}`);
  return {
    type: "object",
    properties: Object.fromEntries(fields.map((field) => [field.wire, fieldSchema(field, renderer)])),
    required: fields.map(({ wire }) => wire),
    additionalProperties: false,
  };
}

const hasFreeKeys = (path: string): Error =>
  cannotBeStrict(path, "is a record or a map, whose keys cannot be listed", "Use an array of { key, value } objects");

const holdsAnything = (path: string): Error =>
  cannotBeStrict(path, "may hold any value", "Give it a type, such as string");

const SAYS_TYPE = ["type", "enum", "anyOf", "oneOf", "allOf", "$ref"];

/** Positions cannot be told apart, so all elements must have one schema. */
function uniformTuple({ head, required, rest, tail, rules }: TupleForm, renderer: Renderer, path: string): Draft {
  const types = [...head, ...(rest ? [rest] : []), ...tail];
  const [items, ...others] = types.map((type) => renderer.render(type, "[]"));
  if (!items || others.some((other) => JSON.stringify(other) !== JSON.stringify(items) || other.$ref !== items.$ref)) {
    throw cannotBeStrict(path, "is a tuple whose elements do not have one type", "Use an object or an array");
  }
  const lengths = { minItems: required + tail.length, maxItems: rest ? undefined : head.length };
  return constrain({ type: "array", items, ...lengths }, rules, renderer);
}

export const narrowSchema: FormWriter = (type, renderer, path) => {
  switch (type.kind) {
    case "object":
      return anyOf(spreadFlattened(type, formsOf).map((object) => closedObject(object, renderer, path)));
    case "map":
      throw hasFreeKeys(path);
    case "tuple":
      return uniformTuple(type, renderer, path);
    case "unknown":
      throw holdsAnything(path);
    case "enum":
      // Other values are read too, but only as one that is unknown.
      return literals(type.values);
    case "custom":
      if (type.schema && !SAYS_TYPE.some((keyword) => type.schema?.[keyword])) throw holdsAnything(path);
      return ownSchema(type, renderer, path);
    case "variants":
      // Only the style that is written, and only the cases that are known.
      return ownSchema({ ...type, styles: [casesOf(type)], fallback: undefined }, renderer, path);
    case "alternatives":
      return renderer.render(descriptionOf(type.codecs[0]));
    case "bigint": {
      // Keywords can bound a number, and not decimal text.
      const schema = ownSchema(type, renderer, path);
      return type.rules?.length ? (schema?.anyOf?.[1] ?? schema) : schema;
    }
    default:
      return ownSchema(type, renderer, path);
  }
};
