import type { ConsumedCapacity } from "@aws-sdk/client-dynamodb";
import type { Where } from "../../dynamodb/requests/where-types.js";
import type { Checked, IndexableField, RequiredField, ValueOf } from "./templates.js";

/** A `DynamoDBClient`, and not a document client. It is known by one method, so that any version of the SDK fits. */
export interface Client {
  send(command: never, options: never): unknown;
}

/** The names of a partition key and of a sort key. A global index may have up to four attributes in each. */
export type IndexKey =
  | readonly [partition: string | readonly string[]]
  | readonly [partition: string | readonly string[], sort: string | readonly string[]];

export type Casing = "lower" | "upper" | "none";

/** How another library stores its items. */
export interface Preset {
  readonly entityAttribute: string;
  /** Further attributes that every item of the entity has. An item with another value there is not the entity's. */
  readonly constants?: Readonly<Record<string, string>>;
  readonly casing?: Casing;
  /** `false` writes a number in a template with its own digits, unless the template gives a width. */
  readonly padNumbers?: boolean;
  /** Attributes that hold the times of creation and of the last change, as ISO text, where no field does. */
  readonly timestampAttributes?: { readonly created: string; readonly updated: string };
}

export interface TableOptions<IndexName extends string = string> {
  readonly client: Client;
  readonly name: string;
  readonly key: readonly [partition: string] | readonly [partition: string, sort: string];
  /** Each must project all attributes. One with `local` is a local secondary index. */
  readonly indexes?: { readonly [Name in IndexName]: IndexKey | { readonly local: IndexKey } };
  /** Seals the cursors of pages. Of several, the first seals and all open, so that a secret can be replaced. */
  readonly cursorSecret?: string | readonly string[] | undefined;
  /** Holds each item's entity. By default `"_entity"`. With `false`, only the key's template tells. */
  readonly entityAttribute?: string | false;
  /**
   * Holds a random id of the item's last write, which tells after a timeout whether that write was applied. By default
   * `"_write"`, or `false` with a preset or with `entityAttribute: false`.
   */
  readonly writeAttribute?: string | false;
  readonly preset?: Preset;
  /** For unprocessed items, conflicts and items that change while they are updated. The client retries all else. */
  readonly retries?: { readonly maxAttempts?: number; readonly baseDelayMs?: number };
  /** `false` leaves the parsing of every response to the SDK. */
  readonly directReads?: boolean;
  /** Called for each request, with what it consumed. */
  readonly onCapacity?: (consumed: ConsumedCapacity) => void;
}

export interface CallOptions {
  readonly signal?: AbortSignal | undefined;
  /** Called for each request of this call, with what it consumed. */
  readonly onCapacity?: ((consumed: ConsumedCapacity) => void) | undefined;
}

export interface IndexOptions<T, IndexName, Key> {
  readonly index: IndexName;
  readonly key: Key;
  /** The item is in the index only while this holds. */
  readonly when?: Where<T>;
  readonly casing?: Casing;
}

export type FieldOfType<T, Value> = { [Field in keyof T]-?: ValueOf<T, Field> extends Value ? Field : never }[keyof T];

export interface EntityOptions<T, IndexName, Key, Keys, Version, Created, Updated> {
  /** A template for each attribute of the table's key. */
  readonly key: Key extends Checked<Key, RequiredField<T> & IndexableField<T>>
    ? Key
    : Checked<Key, RequiredField<T> & IndexableField<T>>;
  /** The ways to query the entity, by names of your own. */
  readonly indexes?: {
    readonly [Name in keyof Keys]: IndexOptions<
      T,
      IndexName,
      Keys[Name] extends Checked<Keys[Name], IndexableField<T>> ? Keys[Name] : Checked<Keys[Name], IndexableField<T>>
    >;
  };
  /** A number that starts at 1 and grows with every write. A `put` of an older version fails. */
  readonly version?: Version;
  /** Each is a date, a string (ISO text) or a number (milliseconds). */
  readonly timestamps?: { readonly created?: Created; readonly updated?: Updated };
  /** In place of the table's. */
  readonly preset?: Preset;
}
