// The model: a type graph as plain data. It says what the values are, and carries the options that were given for its
// parts, but decides nothing about the wire. It has cycles, and the calls of one file share nodes.
import type { DateUnit, Literal, Notes, Rule, UnionStyle } from "../../runtime/core/description.js";
import type { Messages } from "../../runtime/core/wording.js";
import type { Fault, Span } from "../diagnostics.js";
import type { Kind } from "../kinds.js";
import type { UnionSettings, WireSettings } from "./settings.js";

export type { DateUnit, Literal, Messages, Notes, Rule, UnionStyle };

export type OptionPath = readonly (string | number)[];

/** A declared value. Only the analysis and the link stage look inside. */
export type Reference = { readonly "~reference"?: never } & object;

/** A value that exists only at run time. Generated code finds it in the call's environment. */
export type Slot = { readonly label: string } & (
  | { readonly kind: "codec" | "default" | "messages" | "renamer"; readonly option: OptionPath }
  | { readonly kind: "companion"; readonly reference: Reference }
  /** `rank` is the number of its ancestors, so that a subclass is tested before its base. */
  | { readonly kind: "class"; readonly reference: Reference; readonly rank: number }
);

/** What is said about a type of any kind. */
export interface Annotated {
  /** The type's name, where it has one. */
  readonly name?: string | undefined;
  readonly notes?: Notes | undefined;
  readonly rules?: readonly Rule[] | undefined;
  /** From `@message` on the type's declaration. */
  readonly messages?: Messages | undefined;
}

export type Node = Annotated & Form;
export type NodeOf<Of extends Node["kind"]> = Annotated & Extract<Form, { kind: Of }>;

type Form =
  /** `suggested` are the literals of an open union, such as `"a" | (string & {})`. */
  | { readonly kind: "string"; readonly template?: Template | undefined; readonly suggested?: readonly Literal[] }
  | { readonly kind: "number"; readonly suggested?: readonly Literal[] }
  /** `only` are the digits of its literals. */
  | { readonly kind: "bigint"; readonly only?: readonly string[] }
  | { readonly kind: "boolean" | "null" | "undefined" | "bytes" | "url" }
  /** `unit` comes from a tag, such as `EpochSeconds`. */
  | { readonly kind: "date"; readonly unit?: DateUnit | undefined }
  /** One or more literals. `isDeclared` says that they are the members of an `enum` declaration. */
  | { readonly kind: "enum"; readonly values: readonly Literal[]; readonly isDeclared?: boolean }
  | { readonly kind: "unknown"; readonly only?: "object" | "nonNull" | undefined }
  /** The format's own wire type, such as `AttributeValue`. */
  | { readonly kind: "raw" }
  | { readonly kind: "array"; readonly item: Node; readonly admits?: Admits }
  /** `itemKind` is the kind that all members have, if they agree, whatever codec writes them. */
  | { readonly kind: "set"; readonly item: Node; readonly itemKind?: Kind | undefined }
  | Tuple<Node>
  | MapForm
  | ObjectForm
  | Union
  | Link
  | Wireless
  | { readonly kind: "fault"; readonly fault: Fault }
  /** Nothing is known of it: it is not filled in yet, or it lies within another codec. */
  | { readonly kind: "opaque" };

/** The types that have no wire form, which only validators and guards take. */
export type Wireless =
  | { readonly kind: "function" | "symbol" }
  /** An instance of a global class, such as `File`. */
  | { readonly kind: "instance"; readonly global: string };

/**
 * How a validator treats a class that is more than its fields, so that a plain object cannot stand for it. An instance
 * is `passedOn` where a copy would lack some of its state.
 */
export type InstanceHandling = "copied" | "passedOn";

export interface Template {
  /** An anchored regular expression. */
  readonly pattern: string;
  readonly written: string;
}

/** Which of `null` and `undefined` the declared type of a field, an element or an entry has. */
export interface Admits {
  readonly undefined: boolean;
  /** `any` and `unknown` take null without naming it. */
  readonly null: "named" | "anything" | "no";
}

export interface Tuple<Item> {
  readonly kind: "tuple";
  readonly head: readonly Item[];
  /** How many of `head` must be there. */
  readonly required: number;
  readonly rest?: Item | undefined;
  /** The elements after `rest`. */
  readonly tail: readonly Item[];
}

export type KeyKind = "string" | "number";

interface MapForm {
  readonly kind: "map";
  readonly key: Node;
  readonly value: Node;
  /** Where all keys are strings, or all are numbers. */
  readonly keys?: KeyKind | undefined;
  readonly admits?: Admits;
}

/** An index signature. */
export interface Index {
  readonly keys: KeyKind;
  readonly key: Node;
  readonly value: Node;
  readonly admits?: Admits;
}

interface ObjectForm {
  readonly kind: "object";
  readonly fields: readonly Field[];
  readonly indexes: readonly Index[];
  readonly class?: Slot | undefined;
  readonly instance?: InstanceHandling | undefined;
}

export interface Field {
  readonly name: string;
  /** Without `undefined`. */
  readonly type: Node;
  /** The value may lack it. */
  readonly optional?: boolean | undefined;
  /** It is declared as `T | undefined`, so a decoded value has the key even when the wire does not. */
  readonly keepsKey?: boolean | undefined;
  readonly admits?: Admits;
  /** It is a key of a `Record` of literals, and so is data. `codec` is the codec of the keys' type, if that has one. */
  readonly recordKey?: { readonly codec?: Node | undefined };
  readonly options?: FieldOptions | undefined;
  readonly notes?: Notes | undefined;
  /** From `@message`. */
  readonly messages?: Messages | undefined;
  readonly at?: Span | undefined;
}

/** What the option `fields` says about one field. Its `codec` has become the field's type. */
export interface FieldOptions {
  readonly name?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly default?: Default | undefined;
  readonly skip?: Skip | undefined;
  readonly messages?: Slot | undefined;
  readonly flatten?: boolean | undefined;
  readonly rest?: boolean | undefined;
}

/** `true` skips a field in both directions. */
export type Skip = boolean | "encode" | "decode";

export interface Default {
  readonly slot: Slot;
  /** Its value, where that is a literal. */
  readonly literal?: Literal | undefined;
  readonly isEmptySet: boolean;
}

interface Union {
  readonly kind: "union";
  /** With no members, no value fits. */
  readonly members: readonly Node[];
  /** The option `union`, where this is the type of the call itself. */
  readonly style?: OwnStyle | undefined;
  /** Where these are some cases of the union in `like`: its derivation, which says how they are named. */
  readonly partOf?: (() => LinkSource | undefined) | undefined;
}

export interface OwnStyle {
  readonly settings: UnionSettings;
  /** The option, unless it comes from `like`. */
  readonly at?: Span | undefined;
  /** For an `enum` declaration, the name of each value's member. `cases` may speak of either. */
  readonly memberNames: ReadonlyMap<Literal, string>;
}

/** A type that another codec reads and writes. */
interface Link {
  readonly kind: "link";
  readonly slot: Slot;
  readonly reads: boolean;
  readonly writes: boolean;
  /** It has a test from `refineAsync`. */
  readonly isAsync?: boolean | undefined;
  /** For a validator, where the companion is a codec: what sort of codec it is that lends its checks. */
  readonly lendsChecks?: Lender | undefined;
  /** Beside `lendsChecks`: the type itself, which is checked and copied in place. */
  readonly structure?: Node | undefined;
  /** A sketch of its values: their kinds, and the names and literals of their fields. */
  readonly value: Node;
  /** How that codec is derived, where that can be known. It means analysing another call, so it is asked for late. */
  readonly source: () => LinkSource | undefined;
  /** The same for the codec that makes its wire form, which may lie within `imap` or `refine`. */
  readonly writtenBy: () => LinkSource | undefined;
}

export type Lender = "derived" | "handWritten";

export interface LinkSource {
  readonly root: Node;
  readonly settings: WireSettings;
  /** Fills a node in. Those of another call stay opaque until they are needed. */
  readonly finish: (node: Node) => Node;
  /** It writes computed attributes beside its fields. */
  readonly hasComputed: boolean;
}

export const opaque = { kind: "opaque" } as const;

export const faulty = (fault: Fault): { readonly kind: "fault"; readonly fault: Fault } => ({ kind: "fault", fault });
