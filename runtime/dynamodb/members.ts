// The members that a DynamoDB codec has beside those of every codec.
import type { Result } from "../core/issue.js";
import type { AttributeValue, Item } from "./attribute-value.js";

export interface DecodesItem<T> {
  /** Decodes a whole item, which has no outer `M`. */
  readonly decodeItem: (item: unknown) => T;
  readonly safeDecodeItem: (item: unknown) => Result<T>;
  /** Decodes an item from DynamoDB JSON: a bare item, or a line of an export, `{"Item": ...}`. */
  readonly decodeItemText: (text: string) => T;
  readonly safeDecodeItemText: (text: string) => Result<T>;
  /** As `decodeItemText`, from UTF-8. */
  readonly decodeItemBytes: (bytes: Uint8Array) => T;
  readonly safeDecodeItemBytes: (bytes: Uint8Array) => Result<T>;
}

export interface EncodesItem<T> {
  /** Encodes a whole item, which has no outer `M`. */
  readonly encodeItem: (value: T) => Item;
  readonly safeEncodeItem: (value: T) => Result<Item>;
}

type NotAMap =
  | Date
  | Uint8Array
  | readonly unknown[]
  | ReadonlySet<unknown>
  | { readonly searchParams: unknown; readonly href: string };
type Primitive = string | number | bigint | boolean | null | undefined;

// biome-ignore lint/suspicious/noExplicitAny: the compiler leaves only an `any` branch out of an unresolved condition's bound
type No = any;

/** While `T` is a type parameter, its bound is `true`, so generic code has the item members. So does `any`. */
type IsMap<T> = 0 extends 1 & T
  ? true
  : [T] extends [object]
    ? [Extract<T, NotAMap | Primitive>] extends [never]
      ? true
      : No
    : No;
type When<Holds, Members> = Holds extends true ? Members : unknown;
export type ForItems<T, Members> = When<IsMap<T>, Members>;

/** Ours, or a wider one such as the AWS SDK's. */
export type IsAttribute<Wire> = unknown extends Wire ? false : [AttributeValue] extends [Wire] ? true : false;
