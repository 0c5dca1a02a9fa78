import type { Description, Literal, Rule } from "../core/description.js";
import { formatChecks } from "../core/rules.js";
import { hasOwn } from "../core/values.js";
import { followRef } from "./by-hand.js";
import type { Draft } from "./keywords.js";

const NUMBER_RULES = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"];

const isLiteral = (value: unknown): value is Literal => value === null || typeof value !== "object";

const rulesOf = (schema: Draft, keywords: readonly string[]): Rule[] =>
  keywords.filter((keyword) => schema[keyword] !== undefined).map((keyword) => [keyword, schema[keyword]] as Rule);

/** Both schemas in one, as far as keywords can be laid over each other. */
const overlay = (under: Draft, over: Draft): Draft => ({
  ...under,
  ...over,
  ...(under.properties && { properties: { ...under.properties, ...over.properties } }),
  ...(under.required && { required: [...under.required, ...(over.required ?? [])] }),
});

const unionOf = (members: Description[]): Description => ({ kind: "union", members });

/** Describes a schema within the one that is being described. An absent one allows anything. */
type Describe = (schema: Draft | boolean | undefined) => Description;

const described = /* @__PURE__ */ new WeakMap<object, Description>();

/**
 * A hand-written schema as a description, for the readers that need to know a value's shape. Keywords that a
 * description cannot hold, such as `not`, are passed over, so it may allow more than the schema does.
 */
export function describeSchema(root: Draft): Description {
  const describe: Describe = (schema = true) => {
    if (typeof schema === "boolean") return schema ? { kind: "unknown" } : unionOf([]);
    const known = described.get(schema);
    if (known) return known;
    // Entered before it is filled, since a schema may refer to itself.
    const type = {} as Description;
    described.set(schema, type);
    return Object.assign(type, formOf(schema, root, describe));
  };
  return describe(root);
}

const isLocalRef = (ref: string | undefined): boolean => !!ref?.startsWith("#");

/** Takes the keywords that combine schemas apart, until one type is left. */
function formOf({ $ref, allOf, anyOf, oneOf, ...schema }: Draft, root: Draft, describe: Describe): Description {
  const hasOwnShape = ["type", "properties", "required"].some((keyword) => keyword in schema);
  // The target may not be filled yet, so it is referred to rather than copied.
  if (isLocalRef($ref) && !hasOwnShape) return unionOf([describe(followRef(root, $ref))]);
  if (isLocalRef($ref) || allOf) {
    const parts: Draft[] = [...(isLocalRef($ref) ? [{ $ref }] : []), ...(allOf ?? [])];
    const targets = parts.map((part) => (isLocalRef(part.$ref) ? followRef(root, part.$ref) : part));
    return formOf([...targets, schema].reduce(overlay, { anyOf, oneOf }), root, describe);
  }
  const choices: Draft[] | undefined = anyOf ?? oneOf;
  if (choices) return unionOf(choices.map((choice) => describe(overlay(schema, choice))));

  const values: unknown[] | undefined = "const" in schema ? [schema.const] : schema.enum;
  if (values?.every(isLiteral)) return { kind: "enum", values };
  if (Array.isArray(schema.type)) return unionOf(schema.type.map((type) => describe({ ...schema, type })));
  return typedForm(schema, describe);
}

function typedForm(schema: Draft, describe: Describe): Description {
  switch (schema.type ?? (schema.properties ? "object" : schema.items && "array")) {
    case "string":
      return stringForm(schema);
    case "integer":
      return { kind: "number", rules: [["integer"], ...rulesOf(schema, NUMBER_RULES)] };
    case "number":
      return { kind: "number", rules: rulesOf(schema, NUMBER_RULES) };
    case "boolean":
    case "null":
      return { kind: schema.type };
    case "array":
      return arrayForm(schema, describe);
    case "object":
      return objectForm(schema, describe);
    default:
      return { kind: "unknown" };
  }
}

function stringForm(schema: Draft): Description {
  if (schema.contentEncoding === "base64") return { kind: "bytes" };
  const format = hasOwn(formatChecks, schema.format) ? ["format"] : [];
  return { kind: "string", rules: rulesOf(schema, ["minLength", "maxLength", "pattern", ...format]) };
}

function arrayForm(schema: Draft, describe: Describe): Description {
  const rules = rulesOf(schema, ["minItems", "maxItems"]);
  if (!schema.prefixItems) return { kind: schema.uniqueItems ? "set" : "array", item: describe(schema.items), rules };
  const head = schema.prefixItems.map(describe);
  const required = Math.min(head.length, schema.minItems ?? head.length);
  return { kind: "tuple", head, required, tail: [], ...(schema.items && { rest: describe(schema.items) }), rules };
}

function objectForm(schema: Draft, describe: Describe): Description {
  const required: string[] = schema.required ?? [];
  const properties = new Map<string, Draft>(Object.entries(schema.properties ?? {}));
  const fields = [...new Set([...properties.keys(), ...required])].map((wire) => ({
    wire,
    type: describe(properties.get(wire)),
    ...(!required.includes(wire) && { optional: true as const }),
  }));
  const key = describe({ ...schema.propertyNames, type: "string" });
  const others = schema.additionalProperties;
  return { kind: "object", fields, indexes: others ? [{ key, value: describe(others) }] : [] };
}
