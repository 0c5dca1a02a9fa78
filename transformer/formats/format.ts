// A format, as data. The stages ask it what it can do, and never which one it is.

import type { DateUnit } from "../../runtime/core/description.js";
import type { Kind } from "../kinds.js";

/** The names that `derive-codec/runtime` exports for today's generated code. */
export type RuntimeName = keyof typeof import("../../runtime/recipe-2.js");

/** How a wire holds one type of leaf. `Name` is an export of the format's runtime module. */
export interface LeafForm<Name extends string = string> {
  /** The kind that it is written as. */
  readonly writes: Kind;
  /** A kind that is read too, as a JSON number is for a `bigint`. */
  readonly alsoReads?: Kind;
  /** The steps that convert it. Without them, the wire holds the value as it is, and generated code tests it in line. */
  readonly steps?: Steps<Name>;
}

export interface Steps<Name extends string = string> {
  readonly read: Name;
  readonly write: Name;
}

/** An object around every value of one kind, such as DynamoDB's `{ S: "text" }`. */
export interface Box {
  /** The key that holds the content. Any of `otherKeys` is read too. */
  readonly key: string;
  readonly otherKeys?: readonly string[];
  /** The content's own kind; or the constant `true`; or whatever the leaf's step accepts. */
  readonly holds: Kind | "true" | "anything";
  /** The kind's name in messages. */
  readonly noun: string;
}

/** For a wire that is not made of plain values. */
export interface Boxing<Name extends string = string> {
  readonly boxes: Readonly<Partial<Record<Kind, Box>>>;
  /** Gives the literal in a box of any kind. */
  readonly literalIn: Name;
  /** Make the failure for a box of another kind, and for one that holds none of some literals. */
  readonly expected: Name;
  readonly expectedLiteral: Name;
}

/** For a wire that has sets of its own beside lists. */
export interface NativeSets<Name extends string = string> {
  /** The name of the set that holds each kind of member. Other members are written as a list. */
  readonly byMember: Readonly<Partial<Record<Kind, string>>>;
  /** Gives the members of a set or a list. */
  readonly open: Name;
  /** Makes a set of the members that were written. */
  readonly make: Name;
  /** Faster steps for a set of strings without constraints. */
  readonly ofStrings: Steps<Name>;
}

/** For a wire that is sent as JSON text: the functions that its generated parsers call. See `runtime/parse`. */
export interface Parsing<Name extends string = string> {
  /** Puts a parser in front of `JSON.parse`. */
  readonly parser: Name;
  /** Each reads a leaf that has no constraints. `word` reads one of some strings. */
  readonly string: Name;
  readonly number: Name;
  readonly boolean: Name;
  readonly isoDate: Name;
  readonly word: Name;
  /** Gives any leaf as it lies on the wire, for its step. `integerScalar` does so without rounding. */
  readonly scalar: Name;
  readonly integerScalar: Name;
  /** Passes a null, if one comes next. */
  readonly takeNull: Name;
  /** For unions: the kind of the next value, the search for a key in it, and the literal under that key. */
  readonly kind: Name;
  readonly findKey: Name;
  readonly literal: Name;
  /** Gives the next value to a step. */
  readonly handOver: Name;
  /** Enter and leave the boxes of objects and lists. `open` says whether an object had one, and `close` is told. */
  readonly boxes?: Readonly<Record<"object" | "array", { readonly open: Name; readonly close: Name }>>;
}

export interface Format<Name extends string = string> {
  /** What the `Derives` mark of its derive functions says, and its codecs have as `format`. */
  readonly name: string;
  /** Its name in messages. */
  readonly title: string;
  /** A codec is of this format if its wire type has a member with each of these `TypeFlags`. The longest match wins. */
  readonly wireTypeHas: readonly string[];

  /** The module that exports every `Name` here. */
  readonly module: string;
  /** Makes a codec from a recipe. */
  readonly assemble: Name;
  /** Its `WireFormat`, which is what shared run-time code asks of it. */
  readonly wireFormat: Name;

  readonly boxing?: Boxing<Name>;
  /** Strings, booleans and null are on every wire as they are. */
  readonly leaves: {
    readonly number: LeafForm<Name>;
    readonly bigint: LeafForm<Name>;
    readonly bytes: LeafForm<Name>;
    readonly url: LeafForm<Name>;
    readonly date: Readonly<Record<DateUnit, LeafForm<Name>>>;
    /** Copies a value whose type is not known. */
    readonly unknown: Steps<Name>;
  };
  /** For a wire that writes a `bigint` as text: its other form. It then has the option `bigints`. */
  readonly bigintAsNumber?: LeafForm<Name>;
  /** For a wire whose numbers are more exact than JavaScript's. It then has the option `numbers`. */
  readonly wideNumbers?: {
    /** Read a number, and a value of unknown type, under `numbers: "round"`. */
    readonly readRounded: Name;
    readonly readRoundedUnknown: Name;
    /** Reads a value of unknown type so that it can be written back as it was. */
    readonly readLossless: Name;
  };
  /** With these, it has the option `sets`. */
  readonly nativeSets?: NativeSets<Name>;
  /** A type that holds the wire form itself, known by its name and by properties that all its members have. */
  readonly rawType?: { readonly name: string; readonly properties: readonly string[]; readonly copy: Name };
  /** For a wire that cannot have an empty key: makes the failure for one. */
  readonly emptyKey?: Name;
  readonly parsing?: Parsing<Name>;
  /** The default of the option `absent`. */
  readonly absent: "omit" | "either";

  /** Its wire is JSON, so a codec also gets a printer for `encodeText`, and a JSON Schema. */
  readonly isJson: boolean;
  /**
   * Its codecs store items in a table. They take `computed` and `key`. Update expressions need their descriptions, with
   * a step to write each part. Attributes of other writers may stand beside a case's own key. And a customised codec of
   * another format must not decide by itself what is stored.
   */
  readonly storesItems: boolean;
  /**
   * It has no wire: validators and guards check values as they are in memory. So it takes the types that have no wire
   * form and none of the options that shape one, and a companion of another format lends it only its checks.
   */
  readonly inMemory?: boolean;
}
