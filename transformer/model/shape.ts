// A JSON form as a type would state it: kinds, keys and literals, without constraints. The `W` of `deriveCodec<T, W>` has
// a shape, and so does what a codec writes or reads, which lets the two be compared.
import type { Literal, Tuple } from "./nodes.js";

/** A union. Its members are found when they are first asked for, since a shape may hold itself. */
export type Shape = () => readonly ShapeMember[];

export type ShapeMember =
  | { readonly kind: "string" | "number" }
  | { readonly kind: "literal"; readonly value: Literal }
  /** An array is a tuple that has only a `rest`. */
  | Tuple<Shape>
  | ObjectShape
  /** A type that JSON does not have, such as `Date`. */
  | { readonly kind: "foreign"; readonly name: string }
  /** What a user's function makes at run time. Any shape is taken to fit it. */
  | { readonly kind: "unknowable" };

export interface ObjectShape {
  readonly kind: "object";
  readonly keys: ReadonlyMap<string, { readonly shape: Shape; readonly optional: boolean }>;
  /** What other keys hold, if it may have any. */
  readonly others?: Shape | undefined;
}

export function lazyShape(find: () => readonly ShapeMember[]): Shape {
  let members: readonly ShapeMember[] | undefined;
  return () => {
    members ??= find();
    return members;
  };
}

export const literalMember = (value: Literal): ShapeMember => ({ kind: "literal", value });

export const listOf = (item: Shape): ShapeMember => ({ kind: "tuple", head: [], required: 0, rest: item, tail: [] });

export const unionOfShapes = (shapes: readonly Shape[]): Shape =>
  shapes.length === 1 ? shapes[0] : lazyShape(() => shapes.flatMap((shape) => shape()));

export const ANY_JSON: Shape = lazyShape(() => [
  { kind: "string" },
  { kind: "number" },
  ...[true, false, null].map(literalMember),
  listOf(ANY_JSON),
  { kind: "object", keys: new Map(), others: ANY_JSON },
]);
