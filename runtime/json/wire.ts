import type { Json } from "../core/codec.js";

/**
 * The type of `T`'s default JSON form: a `Date` is a string, and a `Set` is an array. It knows nothing of options and
 * companions, so pass it as `deriveCodec<T, Wire<T>>()`, which fails the build where the codec writes something else.
 */
export type Wire<T> = unknown extends T ? Json : WireOfMember<T>;

type WireOfMember<T> = T extends string | number | boolean | null
  ? WithoutBrand<T>
  : // biome-ignore lint/suspicious/noConfusingVoidType: `void` is written as `undefined` is
    T extends undefined | void
    ? null
    : T extends Date
      ? WireOfDate<T>
      : T extends bigint | Uint8Array | Url
        ? string
        : WireOfContainer<T>;

/** `URL` is declared by the DOM's library or by Node's, and a program may have neither. */
interface Url {
  readonly href: string;
  readonly searchParams: object;
  toJSON(): string;
}

/** A client has plain strings and numbers to send. Literals stay as they are. */
type WithoutBrand<T> = T extends object ? (T extends string ? string : T extends number ? number : boolean) : T;

type WireOfDate<T> = Extract<keyof T, "~epochMillis" | "~epochSeconds"> extends never ? string : number;

type WireOfContainer<T> = T extends readonly unknown[]
  ? WireOfList<T>
  : T extends ReadonlyMap<infer Key, infer Value>
    ? WireOfMap<Key, Value>
    : T extends ReadonlySet<infer Item>
      ? Wire<Item>[]
      : WireObject<T>;

/** A tag makes an intersection of an array, which a mapped type would take for an object. */
type WireOfList<T extends readonly unknown[]> = "0" extends keyof T
  ? { -readonly [At in keyof T]: WireOfPart<T, At> }
  : T[number][] extends T
    ? Wire<T[number]>[]
    : { -readonly [At in keyof T]: Wire<T[At]> };

/** The `undefined` of an optional element means that it is absent, and is not written as null. */
type WireOfPart<T, At extends keyof T> = T extends Record<At, unknown> ? Wire<T[At]> : Wire<Present<T[At]>>;

type WireOfMap<Key, Value> = [Key] extends [string]
  ? WireOfEntries<WithoutBrand<Key> & string, Value>
  : [Key] extends [number]
    ? WireOfEntries<WithoutBrand<Key> & number, Value>
    : [Wire<Key>, Wire<Value>][];

/** A map need not have each of a few literal keys. */
type WireOfEntries<Key extends string | number, Value> = string extends Key
  ? { [key: string]: Wire<Present<Value>> }
  : number extends Key
    ? { [key: number]: Wire<Present<Value>> }
    : { [Each in Key]?: Wire<Present<Value>> };

type Present<T> = unknown extends T ? T : Exclude<T, undefined>;

/** Methods, and the keys of brands and tags, are not written. */
type DataKey<T, Key extends keyof T> = Key extends symbol | `~${string}` | "__brand" | "_brand"
  ? never
  : unknown extends T[Key]
    ? Key
    : T[Key] extends (...parameters: never[]) => unknown
      ? never
      : Key;

/** A field of type `T | undefined` is left out when it is `undefined`. An index signature needs no `?` to say that. */
type MayBeAbsent<T, Key extends keyof T> = unknown extends T[Key]
  ? false
  : string extends Key
    ? false
    : number extends Key
      ? false
      : undefined extends T[Key]
        ? true
        : false;

type AlwaysWritten<T> = {
  -readonly [Key in keyof T as MayBeAbsent<T, Key> extends true ? never : DataKey<T, Key>]: Wire<Present<T[Key]>>;
};

type SometimesWritten<T> = {
  -readonly [Key in keyof T as MayBeAbsent<T, Key> extends true ? DataKey<T, Key> : never]?: Wire<Present<T[Key]>>;
};

type Written<T> = AlwaysWritten<T> & SometimesWritten<T>;

/** `Wire` of an object type. It is exported so that a declaration file can name the wire type of a recursive one. */
export type WireObject<T> = { [Key in keyof Written<T>]: Written<T>[Key] };
