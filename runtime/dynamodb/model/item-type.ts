// What keys, conditions and updates need to know of a codec. `item-types-of.ts` works it out from the description.
import type { AnyCodec, Step } from "../../core/codec.js";
import type { Description, FieldDescription } from "../../core/description.js";
import type { AttributeValue } from "../attribute-value.js";
import type { DocumentPath } from "../expressions/document-path.js";
import type { Predicate } from "../expressions/predicate.js";
import type { Depth } from "./write.js";

/** One kind of item that a codec writes: its type, or one member of its union. */
export interface ItemType {
  /** The object or the map that holds the value's fields. */
  readonly body: Description;
  /** Where the body lies in the item. It is empty unless a union wraps its cases. */
  readonly bodyPath: DocumentPath;
  /** The depth that is left for the body. */
  readonly depth: Depth;
  /** The whole item: the body, with the tags and the wrappers that unions add. */
  readonly wireForm: Description;

  /** The `key` option. */
  readonly key?: readonly string[] | undefined;
  /** Whether the codec that derived the body has `numbers: "round"`. */
  readonly roundsNumbers?: boolean;
  readonly computed: readonly ComputedAttribute[];
  readonly tags: readonly Tag[];
  /** The tests of `refine`, which must hold for the whole value. */
  readonly refinements: readonly Step[];
  readonly migrations: readonly Migration[];
  /** For a projection made with `like`: the fields of the stored item that it leaves out. */
  readonly omittedFields: readonly FieldDescription[];

  /** Holds for this type's items, and as far as attributes can show it, for those of no other member. */
  readonly identity: Predicate;
  /** `identity` also holds for some other member's items, as where two differ only in a pattern. */
  readonly hasLookalike?: boolean;
  /** Its union also reads items that are stored in another way, which an update would damage. */
  readonly readsOtherForms?: boolean;
  /** For a member of a union: the fields that only other members have. The union's computed attributes may list them. */
  readonly fieldsOfOtherMembers?: readonly string[];
}

export interface ComputedAttribute {
  readonly name: string;
  readonly path: DocumentPath;
  readonly from: readonly string[];
  readonly value: (value: unknown) => unknown;
}

/** What is the same in every item of a type: a union's tag, or a field whose type is one literal. */
export interface Tag {
  /** The value's field. A tag that exists only on the wire has none. */
  readonly field: string | undefined;
  readonly value: unknown;
  /** Absent where the union keeps its tag in no attribute. */
  readonly stored: StoredTag | undefined;
}

export interface StoredTag {
  readonly path: DocumentPath;
  readonly value: AttributeValue;
}

/** One use of `migrate`: the map at `path` is written as `current`, and may be stored as any of `older` reads it. */
export interface Migration {
  readonly path: DocumentPath;
  readonly current: Description;
  readonly older: readonly AnyCodec[];
}

export const tagNamed = ({ tags }: ItemType, field: string | undefined): Tag | undefined =>
  field === undefined ? undefined : tags.find((tag) => tag.field === field);

export const storedTagsOf = ({ tags }: ItemType): StoredTag[] => tags.flatMap(({ stored }) => stored ?? []);

/** The paths of the attributes that the codec writes beside the value's own. */
export const addedAttributesOf = (type: ItemType): DocumentPath[] =>
  [...type.computed, ...storedTagsOf(type)].map(({ path }) => path);
