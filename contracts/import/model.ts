// The TypeScript types of the generated module, as data, before they are printed.
import type { Node } from "../document/node.js";

export type Type =
  | { readonly kind: "unknown" | "never" | "boolean" }
  /** On the wire it is decimal text, or with `isJsonNumber` a number that has all its digits. */
  | { readonly kind: "bigint"; readonly isJsonNumber?: true }
  | LiteralType
  | ScalarType
  | ArrayType
  | ObjectType
  | UnionType
  | { readonly kind: "named"; readonly declaration: Declaration }
  /** A type from another module, such as the user's own. Without `codec`, it has a companion. */
  | { readonly kind: "external"; readonly type: Export; readonly codec?: Export | undefined };

/** A type tag, such as `Min<0>`. */
export type Tag = readonly [name: string, argument?: string | number];

export interface LiteralType {
  readonly kind: "literal";
  readonly value: string | number | boolean | null;
}

export interface ScalarType {
  readonly kind: "string" | "number";
  /** What to write in place of `number`, such as `Int32` or `bigint`. `resolveAmbiguousUnions` may replace a `bigint`. */
  base?: Type | undefined;
  readonly tags: readonly Tag[];
  /** The constraints that have no type tag, as JSDoc, such as `@multipleOf 5`. */
  readonly rules: readonly string[];
  /** A format that is not checked. */
  readonly format?: string | undefined;
  /** What a string is decoded to. `resolveAmbiguousUnions` may clear it. */
  decodedAs?: "Date" | "Uint8Array" | "bigint" | undefined;
  /** It is written as `string & {}`, which does not swallow the literals beside it in a union. */
  readonly keepsLiterals?: true;
}

/** An array, or a tuple if it has a `prefix`. */
export interface ArrayType {
  readonly kind: "array";
  readonly prefix: readonly Type[];
  /** How many of `prefix` must be there. */
  readonly requiredCount: number;
  readonly rest: Type | undefined;
  readonly tags: readonly Tag[];
}

export interface ObjectType {
  readonly kind: "object";
  readonly fields: readonly Field[];
  /** The type of the values of all other keys, if those are kept. `resolveAmbiguousUnions` may widen it to `unknown`. */
  additional?: Type | undefined;
  /** Other keys are refused. */
  readonly closed?: boolean;
  /** The named schemas that were merged into this one. `fields` includes theirs. */
  readonly bases: readonly Declaration[];
}

export interface UnionType {
  readonly kind: "union";
  /** `resolveAmbiguousUnions` may remove some, and `keepLiteralsOfOpenEnums` replace some. */
  members: readonly Type[];
  readonly isAnyOf?: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly required: boolean;
  readonly readOnly?: boolean;
  /** The schemas or the parameter whose annotations become the field's JSDoc. */
  readonly sources: readonly Node[];
}

/** An `interface` or a `type` of the module. */
export interface Declaration {
  readonly name: string;
  /** The schema that it stands for. A type that only got a name on the way has none. */
  readonly sources: readonly Node[];
  /** Translated on first use, so that it may refer to itself. */
  readonly type: () => Type;
}

/** A name that a module exports or, without `from`, a global. */
export interface Export {
  readonly name: string;
  readonly from?: string | undefined;
}

export const unknownType: Type = { kind: "unknown" };
export const neverType: Type = { kind: "never" };
export const nullType: Type = { kind: "literal", value: null };
export const plainString: Type = { kind: "string", tags: [], rules: [] };

export const named = (declaration: Declaration): Type => ({ kind: "named", declaration });

/**
 * Whether an object keeps its additional keys in a field of their own. It must when they are typed, since TypeScript
 * would want the named fields to fit the index signature too.
 */
export const hasRestField = (type: Type): boolean =>
  type.kind === "object" &&
  type.fields.length > 0 &&
  type.additional !== undefined &&
  type.additional.kind !== "unknown";

export const isNull = (type: Type): boolean => type.kind === "literal" && type.value === null;

/** Whether nothing is known of a type's JSON. */
export const isOpaque = ({ kind }: Type): boolean => kind === "unknown" || kind === "external";

/** The same value for two types that a union would list twice. */
function identityOf(type: Type): unknown {
  if (type.kind === "literal") return JSON.stringify(type.value);
  return type.kind === "named" ? type.declaration : type;
}

export const directMembersOf = (type: Type): readonly Type[] => (type.kind === "union" ? type.members : [type]);

/** The union of the types, simplified as TypeScript would, with `null` last. */
export function unionOf(types: readonly Type[], isAnyOf = false): Type {
  const flat = types.flatMap(directMembersOf).filter(({ kind }) => kind !== "never");
  const members = [...new Map(flat.map((type) => [identityOf(type), type])).values()];
  if (members.some(({ kind }) => kind === "unknown")) return unknownType;
  if (members.length < 2) return members[0] ?? neverType;
  members.sort((a, b) => Number(isNull(a)) - Number(isNull(b)));
  return { kind: "union", members, isAnyOf };
}

/** The `T` of `T | null`. Any other type stays as it is. */
export function withoutNull(type: Type): Type {
  if (type.kind !== "union") return type;
  const members = type.members.filter((member) => !isNull(member));
  return members.length === 1 ? members[0] : type;
}

/** What a value of the type may be, with names resolved and unions flattened. Any other type is its own only member. */
export function membersOf(type: Type, visited = new Set<Type>()): Type[] {
  if (visited.has(type)) return [];
  visited.add(type);
  if (type.kind === "named") return membersOf(type.declaration.type(), visited);
  return type.kind === "union" ? type.members.flatMap((member) => membersOf(member, visited)) : [type];
}

/** Whether a value of the type may be an object or an array. */
export const isStructured = (type: Type): boolean =>
  membersOf(type).some(({ kind }) => kind === "object" || kind === "array");

/** The types that are written inside this one. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "union":
      return type.members;
    case "array":
      return type.rest ? [...type.prefix, type.rest] : type.prefix;
    case "object": {
      const ofFields = type.fields.map((field) => field.type);
      return type.additional ? [...ofFields, type.additional] : ofFields;
    }
    default:
      return [];
  }
}

/** The kind of JSON value that a type is written as. */
export function wireKindOf(type: Type): string {
  if (type.kind === "bigint") return type.isJsonNumber ? "number" : "string";
  if (type.kind !== "literal") return type.kind;
  return type.value === null ? "null" : typeof type.value;
}

/** The type of an object's value under a key, or `undefined` if the object does not keep that key. */
export const typeOfKey = (object: ObjectType, name: string): Type | undefined =>
  object.fields.find((field) => field.name === name)?.type ?? object.additional;

/** The type of an array's item, or `undefined` past the end of a tuple. */
export const typeOfItem = (array: ArrayType, index: number): Type | undefined => array.prefix[index] ?? array.rest;

/** The `bigint` that a type is, with or without constraints. */
export function bigIntOf(type: Type): Extract<Type, { kind: "bigint" }> | undefined {
  if (type.kind === "string" && type.decodedAs === "bigint") return { kind: "bigint" };
  const base = type.kind === "number" ? type.base : type;
  return base?.kind === "bigint" ? base : undefined;
}

/** The kinds of JSON value that a type reads. A bigint that is written as text reads a number too. */
export function readKindsOf(type: Type): string[] {
  const bigint = bigIntOf(type);
  if (!bigint) return [wireKindOf(type)];
  return bigint.isJsonNumber ? ["number"] : ["number", "string"];
}

/** These types, and all that they hold or name, however indirectly. */
export function reachableFrom(roots: readonly Type[]): Set<Type> {
  const reached = new Set(roots);
  for (const type of reached) {
    for (const part of partsOf(type)) reached.add(part);
    if (type.kind === "named") reached.add(type.declaration.type());
    if (type.kind === "number" && type.base) reached.add(type.base);
    for (const base of type.kind === "object" ? type.bases : []) reached.add(named(base));
  }
  return reached;
}
