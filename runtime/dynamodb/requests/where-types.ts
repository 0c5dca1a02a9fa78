// The types of a `where` tree. They follow `where.ts` and `operators.ts`.
import type { ByText, Primitive, SetOf, Target, Targets } from "./path-types.js";

/** Both bounds of `between` are included. */
export interface Range<Limit, Value = Limit> {
  readonly eq?: Value;
  readonly lt?: Limit;
  readonly lte?: Limit;
  readonly gt?: Limit;
  readonly gte?: Limit;
  readonly between?: readonly [Limit, Limit];
}

/** A bound is no value of its field: it has no brand, and need not keep the field's constraints. */
export type Bound<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : Value extends boolean | null | undefined | SetOf<unknown> | readonly unknown[]
        ? never
        : Value;

/** The start of a string, or of a date's ISO text. */
export type Prefix<Value> = Value extends string | Date ? string : never;

type Part<Value> = Value extends string ? string : Value extends Iterable<infer Member> ? Member : never;

type Size<Value> = Value extends string | object ? number | (Range<number> & { readonly ne?: number }) : never;

/** All that are given must hold. */
export interface Operators<Value> extends Range<Bound<Value>, Value> {
  /** Also holds where the field is absent. */
  readonly ne?: Value;
  readonly in?: readonly Value[];
  readonly beginsWith?: Prefix<Value>;
  /** A piece of a string, an element of an array or a member of a set. */
  readonly contains?: Part<Value>;
  readonly exists?: boolean;
  readonly size?: Size<Value>;
}

/** A bare primitive or date means `eq`. A field of type `unknown` takes any test. */
type Test<Value> = unknown extends Value
  ? unknown
  : Extract<Exclude<Value, undefined>, Primitive | Date> | Operators<Exclude<Value, undefined>>;

type TestAt<Each> = Each extends Target ? readonly [Each["steps"], Test<Each["value"]>] : never;

interface Connectives<T> {
  /** Each is a tree, or `[steps, test]` for a path that holds a key from a user. */
  readonly $and?: readonly (Where<T> | TestAt<Targets<T>>)[];
  readonly $or?: readonly (Where<T> | TestAt<Targets<T>>)[];
  readonly $not?: Where<T>;
}

/** Tests by path, all of which must hold: `{ status: "open", "address.city": { in: ["Oslo", "Bergen"] } }`. */
export type Where<T> = {
  readonly [Text in keyof ByText<Targets<T>>]?: Test<ByText<Targets<T>>[Text]>;
} & Connectives<T>;
