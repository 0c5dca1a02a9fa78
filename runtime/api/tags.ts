// A tag is an optional property that no value has, so it never affects assignability. Its argument is in the
// property's name, which lets two tags of one kind stand side by side.

import type { CheckedFormat } from "../core/description.js";

export type Int = { readonly "~integer"?: never };
export type Min<N extends number> = { readonly [Key in `~minimum:${N}`]?: never };
export type Max<N extends number> = { readonly [Key in `~maximum:${N}`]?: never };
/** The fewest characters of a string, or items of an array or a set. */
export type MinLength<N extends number> = { readonly [Key in `~minLength:${N}`]?: never };
/** The most characters of a string, or items of an array or a set. */
export type MaxLength<N extends number> = { readonly [Key in `~maxLength:${N}`]?: never };
/** A regular expression, with the `u` flag. It is not anchored. */
export type Pattern<S extends string> = { readonly [Key in `~pattern:${S}`]?: never };
export type Format<S extends CheckedFormat> = {
  readonly [Key in `~format:${S}`]?: never;
};

/** A `Date` at midnight UTC, which is written as its day, such as `2000-01-31`. */
export type DateOnly = { readonly "~dateOnly"?: never };
/** A `Date` that is written as milliseconds since 1970. */
export type EpochMillis = { readonly "~epochMillis"?: never };
/** A `Date` that is written as seconds since 1970, rounded down. */
export type EpochSeconds = { readonly "~epochSeconds"?: never };
/** A `Date` in the form of a DynamoDB time-to-live attribute: seconds since 1970, rounded down. */
export type TimeToLive = EpochSeconds;
