// How plain `tsc` tells that a call's options have changed since its file was generated. The file holds their "pins":
// a type that has the same keys as the options, and for each value the narrowest type that is known of it.
import type { IsIndex } from "./shape.js";

/** The pin of a value that is not looked into, such as a function or a codec. */
export interface Whole<T> {
  readonly "~whole": T;
}

/** The values of `Allowed`, which is a type of options or of one option, that also fit `Pin`. */
export type Pinned<Allowed, Pin> =
  Pin extends Whole<infer Value>
    ? Allowed & Value
    : Pin extends readonly unknown[]
      ? PinnedItems<ItemOf<Allowed>, Pin>
      : Pin extends object
        ? PinnedEntries<Allowed, Pin> & Absent<Exclude<NamedKeyOf<Allowed>, keyof Pin>>
        : Allowed & Pin;

type PinnedItems<Allowed, Pins> = { readonly [Index in keyof Pins]: Pinned<Allowed, Pins[Index]> };

/** It has no index signature even where `Allowed` has, so a key that is added to a record is an excess property. */
type PinnedEntries<Allowed, Pins> = { readonly [Key in keyof Pins]: Pinned<EntryOf<Allowed, Key>, Pins[Key]> };

/** Every object inherits `constructor` and its like, so there the inherited member must pass for absent. */
type Absent<Keys extends PropertyKey> = { readonly [Key in Keys]?: Inherited<Key> | undefined };

type Inherited<Key> = Key extends keyof typeof Object.prototype ? (typeof Object.prototype)[Key] : never;

type ItemOf<Allowed> = OrUnknown<Allowed extends readonly (infer Item)[] ? Item : never>;

/** It allows any value for a key that `Allowed` lacks, which is for `generate` to refuse. */
type EntryOf<Allowed, Key> = OrUnknown<
  Allowed extends object ? (Key extends keyof Allowed ? Allowed[Key] : never) : never
>;

type OrUnknown<T> = [T] extends [never] ? unknown : T;

type NamedKeyOf<Allowed> = Allowed extends object ? Named<keyof Allowed> : never;

type Named<Key> = Key extends PropertyKey ? (IsIndex<Key> extends true ? never : Key) : never;
