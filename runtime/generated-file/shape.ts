// How plain `tsc` tells that a generated file is stale. `derive-codec generate` has the checker evaluate `Shape<T>`,
// and prints the result into the file as a snapshot. Each later type check compares the two.

/**
 * All that types can see of what decides a codec. Two shapes are assignable both ways only if they are the same, which
 * is not so for the types themselves: `{ id: string }` and `{ id: string; note?: string }` pass for each other.
 *
 * A shape is made of literals, unions and object types alone, so it can be printed without naming anything.
 */
type Shape<T> = unknown extends T ? "unknown" : MemberShape<T>;

/** It distributes over a union. */
// biome-ignore lint/suspicious/noConfusingVoidType: a field of type `void` is read as one of type `undefined`
type MemberShape<T> = T extends undefined | void
  ? "undefined"
  : T extends null
    ? "null"
    : T extends boolean
      ? BooleanShape<T>
      : T extends string
        ? PrimitiveShape<T, string, "string">
        : T extends number
          ? PrimitiveShape<T, number, "number">
          : T extends bigint
            ? PrimitiveShape<T, bigint, "bigint">
            : T extends symbol
              ? "symbol"
              : ReferenceShape<T>;

/** Not a template: TypeScript 7.1 crashes on one whose placeholder is an intersection with a boolean. */
type BooleanShape<T> = T extends true ? "true" : "false";

/** `"string"`, or `"string open"` for a literal. The template gives an enum's member as its value. */
type PrimitiveShape<T extends Base, Base extends string | number | bigint, Name extends string> = [
  Marks<T, Exclude<keyof T, keyof Base>>,
] extends [never]
  ? `${Base}` extends `${T}`
    ? Name
    : `${Name} ${T}`
  : { kind: Name; type: T; marks: Marks<T, Exclude<keyof T, keyof Base>> };

/** Tags and brands as text, such as `"~minimum:0"` and `"__brand:UserId"`. */
type Marks<T, Key extends keyof T> = Key extends string
  ? T[Key] extends string
    ? `${Key}:${T[Key]}`
    : Key
  : "[symbol]";

/** A built-in's other keys depend on the compiler's `lib`, so only tags are looked for. */
type Tagged<T, Untagged> = [Tags<T>] extends [never] ? Untagged : { type: Untagged; marks: Tags<T> };

type Tags<T> = Extract<keyof T, `~${string}`>;

type ReferenceShape<T> = T extends readonly unknown[]
  ? Tagged<T, ListShape<T>>
  : T extends AnyFunction
    ? "function"
    : T extends Date
      ? Tagged<T, "Date">
      : T extends Uint8Array
        ? Tagged<T, "Uint8Array">
        : T extends AnyUrl
          ? Tagged<T, "URL">
          : T extends ReadonlyMap<infer Key, infer Value>
            ? Tagged<T, { key: Shape<Key>; value: Shape<Value> }>
            : T extends ReadonlySet<infer Member>
              ? Tagged<T, { set: Shape<Member> }>
              : ObjectShape<T>;

/** With `void` the compiler does not infer a method's result, which may depend on the very codec that is being checked. */
type AnyFunction = (...args: never) => void;

/** The name `URL` exists only with the types of the DOM or of Node. */
interface AnyUrl {
  readonly href: string;
  readonly searchParams: object;
  toJSON(): string;
}

type ListShape<T extends readonly unknown[]> = T[number][] extends T ? { array: Shape<T[number]> } : TupleShape<T>;

/** `items` and `last` tell apart what follows the leading elements, as in `[string, ...Date[], number]`. */
interface TupleShape<T extends readonly unknown[]> {
  leading: { [Index in Extract<keyof T, `${number}`>]: Shape<T[Index]> };
  length: Shape<T["length"]>;
  items: Shape<T[number]>;
  last: T extends readonly [...unknown[], infer Last] ? Shape<Last> : never;
}

/** Without `keys`, a union's member would pass for another member that has only some of its fields. */
interface ObjectShape<T> {
  keys: keyof FieldShapes<T>;
  fields: FieldShapes<T>;
}

type FieldShapes<T> = { [Key in keyof T as FieldName<Key>]-?: FieldShape<T, Key> };

type FieldName<Key extends PropertyKey> = Key extends symbol
  ? "[symbol]"
  : IsIndex<Key> extends true
    ? "[index]"
    : `${Key & (string | number)}`;

type FieldShape<T, Key extends keyof T> = Key extends unknown
  ? IsIndex<Key> extends true
    ? { key: Shape<Key>; value: Shape<T[Key]> }
    : Shape<T[Key]> | Optionality<T, Key>
  : never;

/** A key such as `string`, which stands for many names and requires none of them. */
export type IsIndex<Key extends PropertyKey> = Empty extends Record<Key, true> ? true : false;

type Optionality<T, Key extends keyof T> = undefined extends T[Key]
  ? Empty extends Pick<T, Key>
    ? "optional"
    : never
  : never;

type Empty = Record<never, never>;

/** A stated wire type changes no code, but `generate` must check it again when it changes. */
export type CallShape<T, W> = Shape<T> | ([W] extends [never] ? never : { wire: Shape<W> });

/**
 * The type of `this` in a generated function: anything while the call has the shape in the snapshot, and otherwise the
 * message, which the compiler then prints. A snapshot is `any` for a type that waits for a type parameter.
 */
export type Fresh<Current, Snapshot, Message> = unknown extends Snapshot
  ? unknown
  : null extends string
    ? unknown // Without strictNullChecks no shape is what it was.
    : [Current] extends [Snapshot]
      ? [Snapshot] extends [Current]
        ? unknown
        : Message
      : Message;
