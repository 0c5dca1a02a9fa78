import type { Description, Literal, Notes } from "../core/description.js";
import type { Dialect } from "./dialects.js";

export type JsonSchema = Record<string, unknown>;

/** A schema while it is being built. Keywords that hold `undefined` are dropped at the end. */
// biome-ignore lint/suspicious/noExplicitAny: each keyword has a type of its own, and users' schemas may hold any keyword
export type Draft = Record<string, any>;

/** What the renderers of single forms need from the document around them. */
export interface Renderer {
  readonly dialect: Dialect;
  readonly discriminator: boolean;
  /** `step`, such as `.price`, is added to the path in an error message. */
  readonly render: (type: Description, step?: string) => Draft;
  /** The schema of a type itself, which does not become a definition. */
  readonly renderForm: (type: Description) => Draft;
  /** Makes a shared definition, and refers to it. */
  readonly define: (name: string, schema: Draft) => Draft;
  /** Renders `source` once. It becomes a definition if it has a name, or is met within itself. */
  readonly once: (source: object, name: string | undefined, make: () => Draft) => Draft;
}

/** A rare form brings its own renderer, which keeps that out of the bundles that have no such form. */
export interface Renders {
  readonly toSchema?: (type: never, renderer: Renderer) => Draft;
}

export const nameOf = (type: Description & Renders): string | undefined =>
  type.name && (type.fullName?.() ?? type.name);

export const unlessEmpty = <T>(list: readonly T[]): readonly T[] | undefined => (list.length ? list : undefined);

/** Whether a schema with a `$ref` has no other keyword. */
export const isBareRef = (schema: Draft): boolean =>
  Object.keys(schema).every((keyword) => keyword === "$ref" || schema[keyword] === undefined);

/** Adds what JSDoc says, over what the schema says already. */
export const annotate = (schema: Draft, notes: Notes): Draft => ({
  ...schema,
  // Left out where there is none, since the name of a definition is the title beneath.
  ...(notes.title && { title: notes.title }),
  description: notes.description ?? schema.description,
  examples: notes.examples ?? schema.examples,
  deprecated: notes.deprecated ?? schema.deprecated,
  default: notes.default === undefined ? schema.default : notes.default,
  // Strict validators refuse a format beside anything but these types.
  format: schema.format ?? (/string|number|integer/.test(schema.type) ? notes.format : undefined),
});

/** Exactly these values. With none, nothing fits. */
export function literals(values: readonly Literal[]): Draft {
  const [type, otherType] = new Set(values.map((value) => (value === null ? "null" : typeof value)));
  if (values.length > 1) return { type: otherType ? undefined : type, enum: values };
  return type ? { type, const: values[0] } : { not: {} };
}

/** Whatever fits one of `schemas`, in the shortest form. */
export function anyOf(schemas: readonly Draft[]): Draft {
  const distinct = [...new Set(schemas)];
  if (distinct.length < 2) return distinct[0] ?? { not: {} };
  // One type beside null is written `type: ["string", "null"]`, unless another keyword would then refuse null.
  const [only, another] = distinct.filter((schema) => schema.type !== "null");
  const takesNull =
    !another &&
    typeof only?.type === "string" &&
    ["const", "allOf", "anyOf", "oneOf", "not", "if", "$ref"].every((keyword) => only[keyword] === undefined);
  return takesNull
    ? { ...only, type: [only.type, "null"], enum: only.enum && [...only.enum, null] }
    : { anyOf: distinct };
}
