// A table and its entities, as the rest of this folder makes them from the options. All other code only reads these.
import type { AnyCodec } from "../../core/codec.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { attributesIn, type Predicate } from "../../dynamodb/expressions/predicate.js";
import type { DecodesItem, EncodesItem } from "../../dynamodb/members.js";
import type { ItemType } from "../../dynamodb/model/item-type.js";
import { fieldsOfKey, type KeySchema } from "../keys/key-schema.js";
import type { Preset, TableOptions } from "../types/options.js";

/** The table's own key, or one of its secondary indexes. */
export interface Index {
  /** `undefined` for the table's own key. */
  readonly name: string | undefined;
  readonly partition: readonly string[];
  readonly sort: readonly string[];
  readonly isGlobal: boolean;
}

export interface TableModel {
  readonly name: string;
  readonly options: TableOptions;
  readonly primary: Index;
  readonly indexes: readonly Index[];
  readonly writeAttribute: string | undefined;
  /** It grows with each call of `entity`. */
  readonly entities: EntityModel[];
}

/** One way to find an entity's items: its templates for one index. */
export interface AccessPattern {
  readonly name: string;
  readonly index: Index;
  readonly schema: KeySchema;
  /** Which items are in the index, of those that have all its fields. */
  readonly when: Predicate;
}

export interface EntityModel {
  readonly table: TableModel;
  readonly name: string;
  readonly codec: AnyCodec & DecodesItem<unknown> & EncodesItem<unknown>;
  /** The codec's one type, or the members of its union. */
  readonly types: readonly ItemType[];
  readonly primary: AccessPattern;
  readonly indexes: readonly AccessPattern[];
  /** What the keys of its items match, for each attribute of the table's key. */
  readonly keyPatterns: readonly RegExp[];

  /** The attributes that name the entity in each of its items. There are none with `entityAttribute: false`. */
  readonly marks: Item;
  readonly timestampAttributes: Preset["timestampAttributes"];
  /** The attributes that the codec reads, in any of its forms. */
  readonly codecAttributes: readonly string[];
  /** Those of its fields with `skip`, which reading an item and writing its value would not bring back. */
  readonly oneWayAttributes: readonly string[];
  /** The attributes that the table adds to what the codec writes. */
  readonly tableAttributes: readonly string[];
  /** Whether the codec would keep or refuse those, so that they must be taken out before it reads. */
  readonly seesUnknownAttributes: boolean;

  /** The names of the fields that keep themselves. */
  readonly version: string | undefined;
  readonly created: string | undefined;
  readonly updated: string | undefined;
}

export const attributesOf = ({ partition, sort }: Index): string[] => [...partition, ...sort];

/** The attributes that decide whether an item is in an index, and under which key. */
export const sourcesOf = ({ schema, when }: AccessPattern): string[] => [
  ...fieldsOfKey(schema).flatMap(({ attribute, aliases }) => [attribute, ...aliases]),
  ...attributesIn(when),
];

export const subjectOf = (name: string): string => `the entity ${JSON.stringify(name)}`;

/** Whether some of its items may be stored in an older form of `migrate`. */
export const hasOldForms = ({ types }: EntityModel): boolean => types.some(({ migrations }) => migrations.length > 0);
