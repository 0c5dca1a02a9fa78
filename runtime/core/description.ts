import type { AnyCodec, Json, Step } from "./codec.js";

/**
 * A codec's layout, serialised. Schemas, `fromStrings`, generators, update expressions and a union's last resort read
 * it, through the questions in `runtime/layout`. It is a graph with cycles: within one codec, one type is one object.
 */
export type Description = Form & Notes & Described;

interface Described {
  /** The type's name as TypeScript prints it, such as `User` or `Page<User>`. Two types may share one. */
  readonly name?: string | undefined;
  /** For a name with type parameters: the name with their arguments. `within` are the types that are being named. */
  readonly fullName?: ((within?: readonly Description[]) => string) | undefined;
  /** Derived DynamoDB encoders only: encodes one value of this type. */
  readonly write?: Step;
}

/** What JSDoc says of a type or a field. None of it is enforced. */
export interface Notes {
  /** From `@title`. */
  readonly title?: string;
  readonly description?: string;
  readonly examples?: readonly Json[];
  readonly deprecated?: true;
  /** From `@default`. */
  readonly default?: Json;
  /** From a `@format` that is not checked. */
  readonly format?: string;
}

export type Literal = string | number | boolean | null;

// biome-ignore format: one list
export type CheckedFormat =
  | "uuid" | "email" | "uri" | "date" | "date-time"
  | "ipv4" | "ipv6" | "hostname" | "time" | "duration" | "uri-reference" | "ulid";

/** An enforced constraint. A rule may occur more than once. Lengths count code points; patterns have the `u` flag. */
export type Rule =
  | readonly ["integer"]
  | readonly ["minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf", number]
  | readonly ["minLength" | "maxLength" | "minItems" | "maxItems", number]
  /** A set of flags: an integer from 0 that has no bit outside this mask. */
  | readonly ["flags", number]
  | readonly ["pattern", string]
  | readonly ["format", CheckedFormat];

interface Ruled {
  readonly rules?: readonly Rule[];
}

/** `dateOnly` is a day as text, such as `2000-01-31`. Only the tag `DateOnly` gives it. */
export type DateUnit = "iso" | "epochMillis" | "epochSeconds" | "dateOnly";

export type Form =
  /** `template` is the anchored pattern of a template literal type. */
  | ({ readonly kind: "string"; readonly template?: string } & Ruled)
  /** `asNumber` marks a `bigint` that is written as a JSON number. */
  | ({ readonly kind: "number" | "bigint"; readonly asNumber?: true } & Ruled)
  /** `undefined` is written as null. `attribute` is a raw `AttributeValue`. */
  | { readonly kind: "boolean" | "null" | "undefined" | "bytes" | "url" | "attribute" }
  | { readonly kind: "date"; readonly unit: DateUnit }
  /** Wire values. With `open`, any other value of the same kind is read too. */
  | { readonly kind: "enum"; readonly values: readonly Literal[]; readonly open?: true }
  /** `object` is an object or an array; `nonNull` is the type `{}`. */
  | { readonly kind: "unknown"; readonly only?: "object" | "nonNull" }
  | ({ readonly kind: "array"; readonly item: Description } & Ruled)
  /** Repeated members are read as one. `native` is the DynamoDB set that it is written as. */
  | ({ readonly kind: "set"; readonly item: Description; readonly native?: "SS" | "NS" | "BS" } & Ruled)
  | TupleForm
  /** An object, whose keys must fit `key`, or with `pairs` an array of `[key, value]` with distinct keys. */
  | { readonly kind: "map"; readonly key: Description; readonly value: Description; readonly pairs?: true }
  | ObjectForm
  /** Any member that fits. Members may overlap. */
  | { readonly kind: "union"; readonly members: readonly Description[] }
  | VariantsForm
  | CodecForm
  /** The wire form of `codec`, through a user's function that changes the value (`converts`) or may refuse it (`check`). */
  | { readonly kind: "wrapped"; readonly codec: AnyCodec; readonly converts: boolean; readonly check?: Step }
  /** Reads any of `codecs`, in order, and writes with the first. */
  | { readonly kind: "alternatives"; readonly codecs: readonly AnyCodec[] }
  /** Written by hand. `schema` is JSON Schema 2020-12, from `withSchema`. */
  | { readonly kind: "custom"; readonly schema?: Readonly<Record<string, unknown>> };

/** Another codec of the same format, with the same values: read its own description. */
interface CodecForm {
  readonly kind: "codec";
  readonly codec: AnyCodec;
  /** The fields of its values, for a union that must compare them where that description does not show them. */
  readonly valueFields?: readonly string[] | undefined;
}

export interface TupleForm extends Ruled {
  readonly kind: "tuple";
  readonly head: readonly Description[];
  /** How many of `head` must be there. */
  readonly required: number;
  readonly rest?: Description;
  /** The elements after `rest`. */
  readonly tail: readonly Description[];
}

export interface ObjectForm {
  readonly kind: "object";
  /** In declaration order, without skipped fields. */
  readonly fields: readonly FieldDescription[];
  /**
   * Index signatures, for keys that no field has. A key belongs to the first whose `key` it fits by kind (a number is
   * its canonical text) and template, and must then keep that key's rules. Any other key is unknown.
   */
  readonly indexes?: readonly { readonly key: Description; readonly value: Description }[];
  /** The value's field that holds the entries of `indexes`. Without it they lie in the value itself. */
  readonly rest?: string;
  /** Unknown keys are refused. */
  readonly closed?: true;
}

export interface FieldDescription extends Notes {
  /** The name in the value. A tag that exists only on the wire, and a case's content, have none. */
  readonly name?: string;
  readonly wire: string;
  /** Other wire names that are read, in order, when `wire` is absent. */
  readonly aliases?: readonly string[];
  /** Never holds `undefined`: see `optional`. */
  readonly type: Description;
  /** The value may lack it. */
  readonly optional?: true;
  /** When the wire lacks it, this gives its value, so the wire may lack it even if it is not `optional`. */
  readonly fill?: () => unknown;
  /** JSON only: the wire form of `fields.default`, where that is a value which encodes. */
  readonly wireDefault?: () => Json | undefined;
  /** A null on the wire counts as absent. */
  readonly nullIsAbsent?: true;
  /** An absent value is written as null. */
  readonly writesNull?: true;
  /** A value that is not written, because `fill` restores it. */
  readonly omits?: "null" | "emptySet";
  /** The keys of `type` lie in this object, and `wire` is not used. If `optional`, it is absent when all of them are. */
  readonly flatten?: true;
  /** It is written and never read: `skip: "decode"`. */
  readonly readOnly?: true;
  /** It is read and never written: `skip: "encode"`. */
  readonly writeOnly?: true;
}

export type UnionStyle = "internal" | "adjacent" | "external" | "untagged";

/** A union with a style: each case has a name on the wire. Ask `layout/cases.ts` about it. */
export interface VariantsForm {
  readonly kind: "variants";
  /** For each style that is read, the cases in that style. The first style is the one that is written. */
  readonly styles: readonly (readonly CaseDescription[])[];
  /** An input in the first style that names no case is read too. */
  readonly fallback?: true;
}

/**
 * One case in one style. The internal style has a `tag`, the external one a `content`, the adjacent one both, and the
 * untagged one neither.
 */
export interface CaseDescription {
  /** The case's name on the wire. */
  readonly name: string;
  /** The value's field that tells the cases apart, where the model has one, and what it holds in this case. */
  readonly discriminant?: string | undefined;
  readonly value?: Literal | undefined;
  /** The key that names the case, and what it holds. */
  readonly tag?: { readonly key: string; readonly value: Literal } | undefined;
  /** The key that holds `body`. Without it, the body's keys lie beside the tag. */
  readonly content?: string | undefined;
  /** The case without its tag. A body that has its own codec may also write the discriminant for itself. */
  readonly body: Description;
  /** The body with the tag among its fields, where it is derived in place and has no `content`. */
  readonly inline?: Description | undefined;
  /** The case's name is written in place of its empty body, and both are read. */
  readonly repeatsName?: true | undefined;
  /** Keys beside the tag and the content are refused. */
  readonly closed?: true | undefined;
}
