// Questions about a JSON Schema's keywords. Most take a list of schemas, which a value must fit all together.
import { isRecord, type Node } from "./node.js";
import { contentOf, resolved, targetOf } from "./reference.js";

/** The kinds of JSON value. `integer` is not one: it is a number with a constraint. */
export const kinds = ["string", "number", "boolean", "array", "object", "null"] as const;
export type Kind = (typeof kinds)[number];

/** The keywords that constrain values, grouped by what each holds. All others only annotate. */
export const keywords = {
  /** A schema, or a list of schemas. */
  schema: [
    ...["items", "additionalItems", "unevaluatedItems", "contains", "not", "if", "then", "else"],
    ...["additionalProperties", "unevaluatedProperties", "propertyNames", "prefixItems", "allOf", "anyOf", "oneOf"],
  ],
  schemasByName: ["properties", "patternProperties", "dependentSchemas", "dependencies"],
  data: [
    ...["type", "nullable", "enum", "const", "format", "contentEncoding", "pattern", "minLength", "maxLength"],
    ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"],
    ...["minItems", "maxItems", "uniqueItems", "minContains", "maxContains"],
    ...["required", "dependentRequired", "minProperties", "maxProperties", "$dynamicRef", "$recursiveRef"],
  ],
};

const constraining = new Set([...Object.values(keywords).flat(), "$ref", "discriminator"]);

/** The keywords of a schema that constrain values. With none, the schema allows everything, unless it is `false`. */
export function constraintsOf(schema: Node): string[] {
  if (typeof schema.value === "boolean") return [];
  if (!isRecord(schema.value)) schema.expect(false, "a schema");
  return Object.keys(schema.value as object).filter((key) => constraining.has(key) && schema.has(key));
}

/** What each of the nodes holds under `key`, for those that have it. */
export const collect = (nodes: readonly Node[], key: string): Node[] => nodes.flatMap((node) => node.get(key) ?? []);

/** `collect`, for a keyword that holds a list or a map. */
export const collectContents = (schemas: readonly Node[], keyword: string): Node[] =>
  collect(schemas, keyword).map(contentOf);

/** Whether a schema is `false`, or its other spelling `{ not: {} }`. */
export function allowsNothing(schema: Node): boolean {
  if (!constraintsOf(schema).includes("not")) return schema.value === false;
  const negated = schema.need("not");
  return negated.value !== false && constraintsOf(negated).length === 0;
}

export function kindOfValue(value: unknown): Kind {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : (typeof value as Kind);
}

function typeNameOf(node: Node): string {
  // YAML reads an unquoted `null` as the value.
  const name = node.value === null ? "null" : node.text();
  if (name === "integer" || kinds.includes(name as Kind)) return name;
  return node.fail(`"${name}" is not a type. Use ${kinds.join(", ")} or integer`);
}

/** The names in a schema's `type`, which may include `integer`. */
export function typesOf(schema: Node): string[] | undefined {
  const type = schema.get("type");
  if (!type) return undefined;
  return Array.isArray(type.value) ? type.items().map(typeNameOf) : [typeNameOf(type)];
}

export function allowsKind(schema: Node, kind: Kind): boolean {
  const types = typesOf(schema);
  return !types || types.includes(kind) || (kind === "number" && types.includes("integer"));
}

const keywordsByKind: [Kind, string[]][] = [
  ["object", ["properties", "additionalProperties", "patternProperties", "required"]],
  ["array", ["items", "prefixItems", "minItems", "maxItems"]],
  ["string", ["pattern", "minLength", "maxLength"]],
  ["number", ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"]],
];

/** `required: true` on a property is a common leftover of older drafts. It is not the `required` of an object. */
export const hasLegacyRequired = (schema: Node): boolean => typeof schema.get("required")?.value === "boolean";

const usesKeyword = (schema: Node, keyword: string): boolean =>
  schema.has(keyword) && !(keyword === "required" && hasLegacyRequired(schema));

/** The kind that schemas without a `type` are written for: one that has `properties` is meant for objects. */
export function impliedKind(schemas: readonly Node[]): Kind | undefined {
  if (schemas.some((schema) => schema.has("type") || schema.has("enum") || schema.has("const"))) return undefined;
  const isUsed = (keyword: string): boolean => schemas.some((schema) => usesKeyword(schema, keyword));
  return keywordsByKind.find(([, typical]) => typical.some(isUsed))?.[0];
}

export function requiredNames(schemas: readonly Node[]): Set<string> {
  const lists = collectContents(schemas, "required").filter((list) => typeof list.value !== "boolean");
  return new Set(lists.flatMap((list) => list.items().map((name) => name.looseText())));
}

/** The names under `properties`. A name that several schemas declare is repeated. */
export const propertyNames = (schemas: readonly Node[]): string[] =>
  collectContents(schemas, "properties").flatMap((properties) => properties.names());

/** The schemas under `properties` for one name. */
export const propertySchemas = (schemas: readonly Node[], name: string): Node[] =>
  collect(collectContents(schemas, "properties"), name);

export const patternProperties = (schemas: readonly Node[]): [pattern: string, schema: Node][] =>
  collectContents(schemas, "patternProperties").flatMap((patterns) => patterns.entries());

/** Gives `undefined` for a pattern that JavaScript cannot compile with these flags. */
export function compilePattern(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

const withSortedKeys = (record: object): object =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));

/** JSON text that is the same for equal values, whatever the order of their keys. */
export const canonicalJson = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (isRecord(part) ? withSortedKeys(part) : part));

/** The values that every `enum` and `const` of the schemas allows, or `undefined` if they have neither keyword. */
export function enumValues(schemas: readonly Node[]): unknown[] | undefined {
  const enums = collectContents(schemas, "enum").map((list) => list.items());
  const constants = collect(schemas, "const").map((constant) => [constant]);
  const byText = (list: Node[]) => new Map(list.map(({ value }) => [canonicalJson(value), value]));
  const [first, ...others] = [...enums, ...constants].map(byText);
  if (!first) return undefined;
  return [...first].filter(([text]) => others.every((other) => other.has(text))).map(([, value]) => value);
}

/** The schemas that `$ref` and `allOf` add to this one. */
export function includedBy(schema: Node): Node[] {
  const reference = schema.get("$ref");
  const parts = collectContents([schema], "allOf").flatMap((list) => list.items());
  if (!reference) return parts;
  // Following the chain to its end throws if it is a circle.
  resolved(schema);
  return [targetOf(reference), ...parts];
}

/** The schemas, and all that they include, directly or not. Each comes after those that it includes. */
export function withIncluded(schemas: readonly Node[]): Node[] {
  const seen = new Set<Node>();
  const ordered: Node[] = [];
  const visit = (schema: Node): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    includedBy(schema).forEach(visit);
    ordered.push(schema);
  };
  schemas.forEach(visit);
  return ordered;
}

/** OpenAPI's marks for a property that is only in responses (`readOnly`), or only in requests (`writeOnly`). */
export type AccessMark = "readOnly" | "writeOnly";

export const isMarked = (schemas: readonly Node[], mark: AccessMark): boolean =>
  withIncluded(schemas).some((schema) => schema.flag(mark));

/** The schemas of an array's first items, and that of the rest. Older drafts spell `prefixItems` as a list in `items`. */
function itemsOf(schema: Node): { readonly prefix: Node[]; readonly rest: Node | undefined } {
  const items = schema.get("items");
  if (Array.isArray(items?.value)) return { prefix: items.items(), rest: schema.get("additionalItems") };
  return { prefix: schema.get("prefixItems")?.items() ?? [], rest: items };
}

/** The schemas that an array's item at `index` must fit. */
export const itemSchemas = (schemas: readonly Node[], index: number): Node[] =>
  schemas.map(itemsOf).flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []);

/** How many of an array's first items have a schema of their own. */
export const prefixLength = (schemas: readonly Node[]): number =>
  Math.max(0, ...schemas.map((schema) => itemsOf(schema).prefix.length));
