import type { AnyCodec, Decodes, Encodes } from "../core/codec.js";
import type { DateUnit, UnionStyle } from "../core/description.js";
import type { Messages } from "../core/wording.js";
import type { Codec } from "../formats.js";

export type Casing = "snake_case" | "camelCase" | "PascalCase" | "kebab-case" | "SCREAMING_SNAKE_CASE";

export type Direction = "codec" | "encoder" | "decoder" | "validator" | "guard";

/** The keys of any member of a union. */
export type KeyOf<T> = T extends object ? keyof T : never;
export type ValueOf<T, Key> = T extends object ? (Key extends keyof T ? T[Key] : never) : never;

type Part<T, Wire, Way> = Way extends "encoder"
  ? Encodes<T, Wire>
  : Way extends "decoder"
    ? Decodes<T, Wire>
    : Encodes<T, Wire> & Decodes<T, Wire>;

/** Encoding changes nothing, so the codec of an array or a set serves a readonly one. */
type Mutable<T> = T extends readonly (infer Item)[]
  ? Item[] extends T
    ? Item[]
    : T
  : T extends ReadonlySet<infer Item>
    ? Set<Item>
    : T;

export interface FieldOptions<Value, Wire, Way> {
  /** The name on the wire, taken as written. */
  readonly name?: string;
  /** Other names that are read when the wire name is absent. */
  readonly aliases?: readonly string[];
  /** The value of an absent field. A function is called each time. */
  readonly default?: Value | Readonly<Value> | (() => Value);
  readonly codec?:
    | Part<Value, Wire, Way>
    | Part<Exclude<Value, undefined>, Wire, Way>
    | Part<NonNullable<Value>, Wire, Way>
    | Part<Mutable<NonNullable<Value>>, Wire, Way>;
  /**
   * `true` is never written or read, `"encode"` is never written, and `"decode"` is never read. A field that is not read
   * must be optional or have a default.
   */
  readonly skip?: boolean | "encode" | "decode";
  /** A message by rule or by issue code, or one for all. */
  readonly messages?: Messages;
  /** The field's own fields lie in the object that holds it. */
  readonly flatten?: boolean;
  /** A record that holds all undeclared keys, and writes them back. */
  readonly rest?: boolean;
}

export interface UnionOptions {
  readonly style?: UnionStyle;
  /** The key that holds the case's name. By default the model's discriminant, or `"type"`. */
  readonly tag?: string;
  /** The key that holds the body in the adjacent style. By default `"body"`. */
  readonly content?: string;
  /** Renames cases, and the members of a literal union or an enum. */
  readonly cases?: Casing | ((name: string) => string) | { readonly [name: string]: string };
  /** Other styles to accept when decoding. */
  readonly alsoRead?: readonly UnionStyle[];
  /** The case that takes an input whose tag is not recognised, such as `{ type: "unknown"; raw: unknown }`. */
  readonly fallback?: string;
  /** What the external style writes for a case without fields: `{}` (the default), or its name again. */
  readonly emptyCase?: "object" | "name";
}

export interface CommonOptions<T, Wire, Way = "codec"> {
  readonly rename?: Casing | ((name: string) => string);
  readonly unknownKeys?: "strip" | "reject";
  /** A literal union that has this member reads an unrecognised value as it. */
  readonly unknownEnum?: string | number;
  /** `"drop"` lets a smaller member of a union take an input that a larger one refuses, without the fields at fault. */
  readonly nearMiss?: "report" | "drop";
  /** For optional fields: `"either"` also reads null, and `"null"` also writes it. */
  readonly absent?: "omit" | "either" | "null";
  /** A null field is omitted, and a missing one reads as null. */
  readonly dropNull?: boolean;
  /** `"null"` reads a missing nullable field as null. `"empty"` also reads a missing string or collection as empty. */
  readonly missing?: "error" | "null" | "empty";
  readonly dates?: Exclude<DateUnit, "dateOnly">;
  readonly maxDepth?: number;
  /** `"size"` leaves out the generated parser and printer. Results are the same. It overrides the plugin's option. */
  readonly optimize?: "speed" | "size";
  readonly fields?: { readonly [Key in KeyOf<T>]?: FieldOptions<ValueOf<T, Key>, Wire, Way> };
  /** Codecs for types that you do not own, and for type parameters. */
  readonly use?: readonly AnyCodec<Wire>[];
  /** A derived codec whose options apply to the fields that remain. Its `refine` tests run where all of them do. */
  readonly like?: AnyCodec<Wire>;
  readonly companions?: "use" | "ignore";
  /** How `T` itself is written, where it is a union. */
  readonly union?: UnionOptions;
  /** `T` is a numeric enum, and any combination of its members' bits is a value. */
  readonly flags?: boolean;
  /** How every union of named object types is written. */
  readonly unions?: UnionOptions;
}

/** A codec derived without options. Declaration files keep the mark, so other packages know its wire form. */
export type DefaultCodec<T, Wire> = Codec<T, Wire> & { readonly "~default"?: true };

/** The transformer knows the derive functions by this mark, under whatever name they are imported. */
export interface Derives<Format extends string, Way extends Direction> {
  readonly "~derives"?: `${Format} ${Way}`;
}
