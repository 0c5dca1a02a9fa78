import type { AmountsByPath, ElementsByPath, MembersByPath, Path, RemovablePath, ValuesByPath } from "./path-types.js";
import type { Where } from "./where-types.js";

/**
 * The fields that a request names. Generic code has no paths, since `T` is not known, and `{ id }` is no `Partial<T>`
 * there; so each request infers its `Names`. The `&` keeps a path, which is no key, from getting an unknown type.
 */
export type Fields<T, Names extends keyof T, Only = unknown> = {
  readonly [Name in Names]?: T[Name & keyof T] & Only;
};

export type FieldsOfMember<T> = T extends unknown ? Fields<T, keyof T> : never;

/** Arrays and sets are known by their methods, since `unknown` elements would become those of `new Set()`. */
type AnySet = { readonly has: unknown; readonly get?: undefined };
type Additive = number | bigint | { readonly join: unknown } | AnySet;

/** A list of paths, or one as text. */
export type Paths<Each> = (Each & string) | readonly Each[];

/** TypeScript 4.9 crashes on a union of literals and a bare `Uppercase<string>`. */
type Capitals = Uppercase<string> & { readonly length: number };

/** The types do not know a codec's computed attributes, so the usual names for keys are let through. */
type KeyName = Capitals | "pk" | "sk" | `${"gsi" | "lsi"}${string}`;

/** All of its parts must hold. */
export interface Condition<T, Equals extends keyof T = keyof T> {
  /** Values by path, or a list of `[path, value]`. `undefined` asks that there be no value. */
  readonly equals?: Fields<T, Equals> | ValuesByPath<T> | undefined;
  readonly exists?: Paths<Path<T> | KeyName> | undefined;
  readonly notExists?: Paths<Path<T> | KeyName> | undefined;
  readonly where?: Where<T> | undefined;
}

export interface Update<
  T,
  Sets extends keyof T = keyof T,
  SetsIfAbsent extends keyof T = keyof T,
  Adds extends keyof T = keyof T,
  Equals extends keyof T = keyof T,
  Deletes extends keyof T = keyof T,
> {
  /** Values by path, or a list of `[path, value]`. A value that the codec would not write removes its attribute. */
  readonly set?: Fields<T, Sets> | ValuesByPath<T> | undefined;
  readonly setIfAbsent?: Fields<T, SetsIfAbsent> | ValuesByPath<T> | undefined;
  readonly remove?: Paths<RemovablePath<T>> | undefined;
  /** Adds to a number, adds members to a native set, or appends to an array. */
  readonly add?: Fields<T, Adds, Additive> | AmountsByPath<T> | undefined;
  /** Puts elements before those of an array. */
  readonly prepend?: ElementsByPath<T> | undefined;
  /** Deletes members from a native set. */
  readonly delete?: Fields<T, Deletes, AnySet> | MembersByPath<T> | undefined;
  readonly if?: Condition<T, Equals> | undefined;
  /** Must hold, as `if` must. */
  readonly where?: Where<T> | undefined;
}
