// The layout: one type in one format, with everything about the wire settled. `lower` makes it from the model, and
// every later stage only follows it. Like the model it has cycles, and the calls of one file share its parts.
import type { Fault, Span } from "../diagnostics.js";
import type { LeafForm, Steps } from "../formats/format.js";
import type { Kind } from "../kinds.js";
import type {
  Annotated,
  DateUnit,
  InstanceHandling,
  KeyKind,
  Lender,
  LinkSource,
  Literal,
  Messages,
  Notes,
  Slot,
  Template,
  Tuple,
  UnionStyle,
  Wireless,
} from "../model/nodes.js";

/** The two ends of a codec: the value in memory, and what it is written as. */
export type Side = "value" | "wire";

export type Layout = Common & Form;
export type LayoutOf<Of extends Layout["kind"]> = Common & Extract<Form, { kind: Of }>;

interface Common extends Annotated {
  /** What a null reads as, for an element or an entry. Fields say that for themselves. */
  readonly ifNull?: Fill | "absent" | undefined;
}

/** A key, or a case's name: `text`, or what the user's function `by` makes of it at run time. */
export interface Name {
  readonly text: string;
  readonly by?: Slot | undefined;
}

/** Equal for names that are sure to be the same on the wire. */
export const idOf = ({ text, by }: Name): string => (by ? `~${text}` : `=${text}`);

type Form =
  | Leaf
  | Wireless
  /** `steps` copy it. */
  | { readonly kind: "unknown"; readonly only?: "object" | "nonNull" | undefined; readonly steps: Steps }
  | { readonly kind: "raw"; readonly steps: Steps }
  | { readonly kind: "array"; readonly item: Layout }
  | SetForm
  | Tuple<Layout>
  /** With `entries` it is written as an object, and otherwise as a list of pairs. */
  | { readonly kind: "map"; readonly key: Layout; readonly value: Layout; readonly entries?: Index | undefined }
  | ObjectForm
  | Union
  | Variants
  | Wrapper
  | Fallback
  | Link
  | { readonly kind: "fault"; readonly fault: Fault }
  /** Nothing is known of it. Only the sketches of a link hold these. */
  | { readonly kind: "opaque" };

// Leaves

type Leaf =
  | { readonly kind: "string"; readonly template?: Template | undefined; readonly suggested?: readonly Literal[] }
  | { readonly kind: "boolean" | "null" | "undefined" }
  | { readonly kind: "number"; readonly form: LeafForm; readonly suggested?: readonly Literal[] }
  | { readonly kind: "bigint"; readonly form: LeafForm; readonly only?: readonly string[] }
  | { readonly kind: "bytes" | "url"; readonly form: LeafForm }
  | { readonly kind: "date"; readonly form: LeafForm; readonly unit: DateUnit }
  | Enum;

interface Enum {
  readonly kind: "enum";
  readonly members: readonly EnumMember[];
  /** What an unrecognised literal reads as. */
  readonly fallback?: Literal | undefined;
  /** It is a declared `enum` whose numbers could be combined as flags. */
  readonly mayBeFlags?: boolean;
}

export interface EnumMember {
  readonly value: Literal;
  readonly wire: Literal;
  /** Renames `wire`, which is then a string. */
  readonly by?: Slot | undefined;
}

interface SetForm {
  readonly kind: "set";
  readonly item: Layout;
  /** Where the format has sets of its own: the steps that open and make one. A set is then read from a list too. */
  readonly nativeSteps?: Steps | undefined;
  /** The format's set that this one is written as. Without it, it is written as a list. */
  readonly native?: string | undefined;
  /** Steps that convert the whole set. */
  readonly steps?: Steps | undefined;
}

// Objects

interface ObjectForm {
  readonly kind: "object";
  readonly fields: readonly Field[];
  /** For the keys that no field has. A key belongs to the first that selects it. */
  readonly indexes: readonly Index[];
  /** The field that holds the entries of `indexes`. Without it they lie in the value itself. */
  readonly rest?: Rest | undefined;
  /** Undeclared keys are refused. */
  readonly closed?: boolean | undefined;
  readonly class?: Slot | undefined;
  /** In memory only: the value must be an instance of `class`. */
  readonly instance?: InstanceHandling | undefined;
  /** In a sketch: the wire has more keys than these. */
  readonly partial?: boolean | undefined;
}

export interface Rest {
  readonly name: string;
  readonly optional?: boolean | undefined;
  readonly keepsKey?: boolean | undefined;
}

/** Entries whose keys are data: those of a map, or of an index signature. */
export interface Index {
  readonly keys: KeyKind;
  readonly key: Layout;
  readonly value: Layout;
  /** Where a key is its own text on the wire: the same type without a format, which checks it. */
  readonly plainKey?: Layout | undefined;
  /** A key that breaks this one's constraints is not refused, but belongs to a later index signature. */
  readonly selectsByRules?: boolean;
}

/** What an absent field reads as: a default, null, or an empty value of that kind. */
export type Fill = Slot | "null" | "string" | "array" | "set" | "map" | "object";

export interface Field {
  /** Its name in the value. A tag that exists only on the wire has none. */
  readonly name?: string | undefined;
  /** Its key on the wire. A skipped field, a flattened one, and a tag that a style moves outside have none. */
  readonly wire?: Name | undefined;
  /** Other keys that are read, in order, when `wire` is absent. */
  readonly aliases?: readonly string[] | undefined;
  readonly type: Layout;

  /** The value may lack it. */
  readonly optional?: boolean | undefined;
  /** A decoded value has the key even when the wire does not. */
  readonly keepsKey?: boolean | undefined;
  readonly fill?: Fill | undefined;
  /** A null on the wire counts as absent. */
  readonly nullIsAbsent?: boolean | undefined;
  /** An absent value is written as null. */
  readonly writesNull?: boolean | undefined;
  /** A value that is not written, because `fill` restores it. */
  readonly omits?: "null" | "emptySet" | undefined;

  readonly flatten?: Flattening | undefined;
  /** It is never read or written. This is the key that it would have had, which no index signature may take. */
  readonly skipped?: Name | undefined;
  /** The only way in which it travels. It keeps its key, which reading passes over if it is only written. */
  readonly oneWay?: "read" | "write" | undefined;
  /** The user's messages: those of its JSDoc, and those of the option `fields`, which come first. */
  readonly messages?: { readonly inJsDoc?: Messages | undefined; readonly inOptions?: Slot | undefined } | undefined;
  /** A tag with one value, which whoever chose this object has already checked. */
  readonly fixed?: EnumMember | undefined;
  readonly notes?: Notes | undefined;
  readonly at?: Span | undefined;
}

/** A field whose own keys lie in the object that holds it. Settled last, since it depends on the field's type. */
export interface Flattening {
  /** Unknown where a codec that is written by hand has them. */
  keys?: readonly WireKey[] | undefined;
}

export interface WireKey {
  readonly wire: Name;
  /** What it is the key of, for messages. */
  readonly owner: string;
}

// Unions

interface Union {
  readonly kind: "union";
  /** With no members, no value fits. */
  readonly members: readonly Layout[];
  /** A member that nearly fits is reported, and does not give way to a smaller one. */
  readonly reportsNearMisses: boolean;
  /** How the member is found from each side. Settled last, since it depends on the members' fields. */
  readonly choice: Record<Side, Choice>;
}

/** A value of a tag. `undefined` is its absence. */
export type Tag = Literal | undefined;

interface Switch<By extends string, Test> {
  readonly by: By;
  readonly branches: readonly { readonly when: Test; readonly next: Choice }[];
  readonly otherwise?: Choice | undefined;
}

/** A tree of switches that ends in a member, or as the last resort in a trial of several. */
export type Choice =
  | { readonly by: "member"; readonly member: Layout }
  | Switch<"kind", Kind>
  | Switch<"class", Slot>
  | (Switch<"tag", readonly Tag[]> & { readonly key: Name })
  | Trial;

export interface Trial {
  readonly by: "trial";
  /** In the order that settles a tie. */
  readonly members: readonly Layout[];
  /**
   * Where a member lacks a tag that the switches above have used. It may then win without a look at that key, and the
   * members that the switches ruled out may be near misses after all.
   */
  readonly ruledOut?: { readonly byTags: readonly Name[]; readonly allMembers: readonly Layout[] } | undefined;
}

/** A union whose cases have names on the wire. */
interface Variants {
  readonly kind: "variants";
  /** The one that is written, then those that are also read. */
  readonly styles: readonly Style[];
  /** It belongs to the first style. */
  readonly fallback?: LayoutOf<"fallback"> | undefined;
}

/** The cases of a union in one style. */
export interface Style {
  /** Only to name generated code. */
  readonly name: UnionStyle;
  readonly selector: Selector;
  readonly cases: readonly Case[];
  /** The forms of the cases, and the fallback. Writing chooses among these by the value. */
  readonly union: LayoutOf<"union">;
}

/** How reading finds the case. */
export type Selector =
  /** By what `key` holds. */
  | { readonly by: "tag"; readonly key: Name }
  /** By the object's key. Unless it must stand `alone`, keys that name no case are passed over. */
  | { readonly by: "key"; readonly alone: boolean }
  /** As in a union without a style. */
  | { readonly by: "shape" };

/** What a style puts around a case's body. With neither, the body stands as it is. */
export interface Envelope {
  /** The key that names the case, and what it holds. */
  readonly tag?: { readonly key: Name; readonly holds: EnumMember } | undefined;
  /** The key that holds the body. Without it, the body's keys lie beside the tag. */
  readonly content?: Name | undefined;
  /** The case's name is written in place of its empty body, and both are read. */
  readonly repeatsName?: boolean | undefined;
  /** Keys beside the tag and the content are refused. */
  readonly closed?: boolean | undefined;
}

export interface Case extends Envelope {
  /** Its name on the wire. */
  readonly label: Name;
  /** Its name before renaming. */
  readonly title: string;
  /** The value's field that tells the cases apart, where the model has one. */
  readonly discriminant?: { readonly name: string; readonly value: Literal } | undefined;
  /** The case without its tag. */
  readonly body: Layout;
  /** The case as it lies on the wire: a wrapper, the body itself, or an object with the tag among its fields. */
  readonly form: Layout;
}

/** A case whose envelope is added to what its body writes. */
interface Wrapper extends Envelope {
  readonly kind: "wrapper";
  readonly label: Name;
  readonly body: Layout;
  /** What its values look like. */
  readonly shape: Layout;
  /** What the body's own codec keeps under the tag's key, where that is its discriminant. */
  readonly ownTag?: Literal | undefined;
}

/** The case that holds an input which names none of the `known` ones. */
interface Fallback {
  readonly kind: "fallback";
  readonly shape: LayoutOf<"object">;
  /** The field that holds the input. */
  readonly holder: { readonly name: string; readonly type: LayoutOf<"unknown"> };
  /** Without it, the object's only key names the case. */
  readonly tagKey?: Name | undefined;
  readonly known: readonly EnumMember[];
}

/** Another codec. Its sketches say as much of its values and its wire form as unions and flattening need. */
interface Link {
  readonly kind: "link";
  readonly slot: Slot;
  readonly reads: boolean;
  readonly writes: boolean;
  readonly isAsync?: boolean | undefined;
  /** In memory only: the codec only checks the value, and `structure` is the type itself. */
  readonly lendsChecks?: Lender | undefined;
  readonly structure?: Layout | undefined;
  readonly value: Layout;
  readonly wire: Layout;
  /** The derivation that makes its wire form, where that can be known, for a check that needs more than a sketch. */
  readonly writtenBy: () => LinkSource | undefined;
}
