// Objects whose keys need more than a list. Their descriptions bring these renderers, as `toSchema`.
import type { Description, FieldDescription, ObjectForm } from "../core/description.js";
import { choicesOf } from "../layout/cases.js";
import { flatten, mayBeAbsent, resolve, wireNames } from "../layout/fields.js";
import { withFieldType } from "../layout/flattened.js";
import { anyOf, type Draft, type Renderer, unlessEmpty } from "./keywords.js";
import { fieldSchema } from "./objects.js";
import { alsoChecked } from "./rules.js";
import { otherKeysSchema } from "./signatures.js";
import { tupleSchema } from "./tuples.js";

export function mapSchema(map: Description & { readonly kind: "map" }, renderer: Renderer): Draft {
  if (!map.pairs) return keyedSchema({ kind: "object", fields: [], indexes: [map], closed: true }, renderer);
  const items = tupleSchema({ kind: "tuple", head: [map.key, map.value], required: 2, tail: [] }, renderer);
  return { type: "array", items, ...alsoChecked("distinct keys") };
}

/**
 * With a flattened union, the member decides which keys are the object's own. So there is a whole object for each member,
 * which also holds for a reader that closes every object, as the AI SDK does. OpenAPI's tools do better with `allOf`, so
 * there it is done only where a rule for the other keys needs it.
 */
function objectsByMember(object: ObjectForm, { dialect }: Renderer): ObjectForm[] | undefined {
  if (dialect.startsWith("openapi") && !object.closed && !object.indexes?.length) return undefined;
  for (const field of object.fields) {
    const members = field.flatten && choicesOf(field.type);
    if (members) return members.map((member) => withFieldType(object, field, member));
  }
  return undefined;
}

/** An object with aliases, flattened fields, or index signatures that take only some keys. */
export function keyedSchema(object: ObjectForm, renderer: Renderer): Draft {
  const members = objectsByMember(object, renderer);
  if (members) return anyOf(members.map((member) => keyedSchema(member, renderer)));

  const flat = flatten(object);
  const properties = flat.fields.flatMap((field) => {
    const schema = fieldSchema(field, renderer);
    return wireNames(field).map((name) => [name, name === field.wire ? schema : { ...schema, deprecated: true }]);
  });
  const isOnlyRecord = !properties.length && flat.indexes?.length;
  return {
    type: "object",
    properties: isOnlyRecord ? undefined : Object.fromEntries(properties),
    ...presenceSchema(object, renderer),
    ...otherKeysSchema(flat, renderer),
  };
}

const propertiesOf = (names: readonly string[], schema: Draft): Draft =>
  Object.fromEntries(names.map((name) => [name, schema]));

/** Strict validators want a required name among the properties of the same schema. */
const withRequiredDeclared = (schema: Draft): Draft => ({
  ...schema,
  properties: propertiesOf(schema.required ?? [], {}),
});

/** The keys that must be there, and the conditions that a list of keys cannot express. */
interface Presence {
  readonly required?: readonly string[] | undefined;
  readonly allOf?: readonly Draft[] | undefined;
}

function presenceSchema({ fields }: ObjectForm, renderer: Renderer): Presence {
  const all = fields.map((field) => (field.flatten ? flattenedPresence(field, renderer) : fieldPresence(field)));
  return {
    required: unlessEmpty(all.flatMap(({ required = [] }) => required)),
    allOf: unlessEmpty(all.flatMap(({ allOf = [] }) => allOf)),
  };
}

/** A required field must be there under one of its names. */
function fieldPresence(field: FieldDescription): Presence {
  if (mayBeAbsent(field)) return {};
  if (!field.aliases?.length) return { required: [field.wire] };
  return { allOf: [anyOf(wireNames(field).map((name) => withRequiredDeclared({ required: [name] })))] };
}

function flattenedPresence(field: FieldDescription, renderer: Renderer): Presence {
  const form = resolve(field.type);
  // A union has no keys among `properties`, so its whole schema applies.
  if (form.kind !== "object") return mayBeAbsent(field) ? {} : { allOf: [renderer.render(field.type)] };

  const presence = presenceSchema(form, renderer);
  if (!mayBeAbsent(field) || (!presence.required && !presence.allOf)) return presence;
  // An optional object is there as a whole, or none of its keys is.
  const noKeys = { properties: propertiesOf(flatten(form).fields.flatMap(wireNames), { not: {} }) };
  return { allOf: [anyOf([withRequiredDeclared(presence), noKeys])] };
}
