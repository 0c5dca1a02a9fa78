// The types of the paths that a request may name, and of the values that go with them. They follow `model/target.ts`.

type Step = string | number;

/** A `Map` would pass for a bare `ReadonlySet`. */
export type SetOf<Member> = ReadonlySet<Member> & { readonly get?: undefined };

export type Primitive = string | number | bigint | boolean | null | undefined;
/** What no path leads into. A `URL` is known by a member, since a program may lack the DOM's types. */
type Opaque = Primitive | Date | Uint8Array | SetOf<unknown> | { readonly searchParams: unknown };

/** A nested union is set only whole, so no path leads into one. */
type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** True of `string`, `number` and patterns, which name no field in particular. */
type IsIndex<Key extends PropertyKey> = Record<never, never> extends Record<Key, 1> ? true : false;

/** A part of a value, with its two paths. `text` is `never` where its path can only be an array. */
export interface Target<Text = string, Steps = unknown, Value = unknown> {
  text: Text;
  steps: Steps;
  value: Value;
}

/**
 * Hides a type's definition while it is generic. The compiler would otherwise explore every branch of the recursion
 * below, in search of a bound, until its memory ran out.
 */
export type Settled<All> = [All] extends [infer Known extends Target] ? Known : never;

/** One target and all below it. Four steps are spelled out, which keeps recursive types quick to check. */
type From<Value, Text extends string, Steps extends Step[], Below extends string = Text> =
  | Target<Text, Readonly<Steps>, Value>
  | Settled<
      unknown extends Value
        ? Unchecked<Below, Steps>
        : [Value] extends [Opaque]
          ? never
          : true extends IsUnion<NonNullable<Value>>
            ? never
            : Steps["length"] extends 4
              ? Unchecked<Below, Steps>
              : Inside<NonNullable<Value>, Below, `${Below}.`, Steps>
    >;

/** Any path below this one, with any value: it is checked only at run time. */
type Unchecked<Text extends string, Steps extends Step[]> = Target<
  `${Text}${"." | "["}${string}`,
  readonly [...Steps, Step, ...Step[]]
>;

/** The targets within an array, a tuple, a `Map` or an object. */
type Inside<T, Text extends string, Prefix extends string, Steps extends Step[]> = T extends readonly unknown[]
  ? number extends T["length"]
    ? From<T[number] | undefined, `${Text}[${number}]`, [...Steps, number]>
    : Elements<T, keyof T, Text, Steps>
  : T extends ReadonlyMap<infer Key, infer Value>
    ? From<Value | undefined, `${Prefix}${Key & Step}`, [...Steps, Key & Step], never>
    : Fields<T, keyof Named<T>, Prefix, Steps> | Entries<T, keyof T, Prefix, Steps>;

type Elements<T, Key, Text extends string, Steps extends Step[]> = Key extends `${infer Index extends number}`
  ? From<T[Key & keyof T], `${Text}[${Index}]`, [...Steps, Index]>
  : never;

/** Without index signatures, which swallow the other keys in `keyof`, and without methods. */
type Named<T> = {
  [Key in keyof T as IsIndex<Key> extends true ? never : T[Key] extends (...args: never) => unknown ? never : Key]: 1;
};

/** Under `exactOptionalPropertyTypes`, an optional field's own type does not let it be set to `undefined`. */
type Settable<Value> = Value | (undefined extends Value ? undefined : never);

type Fields<T, Key, Prefix extends string, Steps extends Step[]> = Key extends Step
  ? From<Settable<T[Key & keyof T]>, `${Prefix}${Key}`, [...Steps, Key]>
  : never;

type Entries<T, Key, Prefix extends string, Steps extends Step[]> = Key extends Step
  ? IsIndex<Key> extends true
    ? From<T[Key & keyof T] | undefined, `${Prefix}${Key}`, [...Steps, Key], never>
    : never
  : never;

/** Every target in `T`, or in any member of it. */
export type Targets<T> = Settled<T extends unknown ? Inside<T, "", "", []> : never>;

export type PathOf<Each extends Target> = Each["text"] | Each["steps"];
type Pair<Each> = Each extends Target ? readonly [PathOf<Each>, Each["value"]] : never;
export type ByText<All extends Target> = { [Each in All as Each["text"]]: Each["value"] };

/** Mapped once more, since a type with `as` gives no context: `new Set()` would have unknown members. */
export type ValuesAt<All extends Target> =
  { readonly [Text in keyof ByText<All>]?: ByText<All>[Text] } | readonly Pair<All>[];

/** A part that may be absent, or whose null or empty set the codec may leave out. */
export type Removable<Each> = Each extends Target
  ? unknown extends Each["value"]
    ? Each
    : [Extract<Each["value"], null | undefined | SetOf<unknown>>] extends [never]
      ? never
      : Each
  : never;

/** An amount is not a value of the field: it has no brand, and need not keep the field's constraints. */
type Amount<Value> = unknown extends Value
  ? unknown
  : Value extends number
    ? number
    : Value extends bigint
      ? bigint
      : Value extends SetOf<unknown> & Iterable<infer Member>
        ? ReadonlySet<Member>
        : Value extends readonly (infer Element)[]
          ? readonly Element[]
          : never;

export type Addable<Each> = Each extends Target
  ? [Amount<Each["value"]>] extends [never]
    ? never
    : Target<Each["text"], Each["steps"], Amount<Each["value"]>>
  : never;

/** The targets that `delete` takes, each with a set of its members. */
export type SetsAmong<Each> = Each extends Target
  ? Addable<Target<Each["text"], Each["steps"], OnlySets<Each["value"]>>>
  : never;
type OnlySets<Value> = unknown extends Value ? SetOf<unknown> : Extract<Value, SetOf<unknown>>;

/** The targets that `prepend` takes, each with an array of its elements. */
export type ArraysAmong<Each> = Each extends Target
  ? Addable<Target<Each["text"], Each["steps"], OnlyArrays<Each["value"]>>>
  : never;
type OnlyArrays<Value> = unknown extends Value ? unknown[] : Extract<Value, readonly unknown[]>;

/** A path into `T`, as text (`"lines[0].qty"`) or as steps (`["lines", 0, "qty"]`). */
export type Path<T> = PathOf<Targets<T>>;

export type ValuesByPath<T> = ValuesAt<Targets<T>>;
export type AmountsByPath<T> = ValuesAt<Settled<Addable<Targets<T>>>>;
export type MembersByPath<T> = ValuesAt<Settled<SetsAmong<Targets<T>>>>;
export type ElementsByPath<T> = ValuesAt<Settled<ArraysAmong<Targets<T>>>>;
export type RemovablePath<T> = PathOf<Settled<Removable<Targets<T>>>>;
