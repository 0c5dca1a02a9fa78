import type { TransactGetItem } from "@aws-sdk/client-dynamodb";
import type { Where } from "../../dynamodb/requests/where-types.js";
import type { CallOptions } from "./options.js";
import type { GetOptions, Query, QueryOptions, ScanOptions } from "./reads.js";
import type { StreamHandlers } from "./streams.js";
import type { FieldIn, KeyFields, QueryKey } from "./templates.js";
import type {
  BackfillOptions,
  BackfillProgress,
  BatchResult,
  Changes,
  Complete,
  Conditional,
  Input,
  Naming,
  Reason,
  WriteRequest,
  WriteResult,
} from "./writes.js";

/** The templates of an entity's keys, by the names that it is queried under. */
export interface AccessPatterns {
  readonly primary: unknown;
}

type PrimaryField<Patterns extends AccessPatterns> = FieldIn<Patterns["primary"]>;
type Key<T, Patterns extends AccessPatterns> = KeyFields<T, PrimaryField<Patterns>>;

/** The items of one type in a table. `Automatic` are the fields that `version` and `timestamps` name. */
export interface Entity<
  T,
  Name extends string,
  Patterns extends AccessPatterns,
  Automatic extends PropertyKey = never,
> {
  readonly name: Name;

  get<Selected extends Partial<T> = T>(
    key: Key<T, Patterns>,
    options?: GetOptions<Selected>,
  ): Promise<Selected | undefined>;
  /** In the order of the keys, with `undefined` for a missing item. Throws `UnprocessedKeysError` if it gives up. */
  getMany<Selected extends Partial<T> = T>(
    keys: Iterable<Key<T, Patterns>>,
    options?: GetOptions<Selected>,
  ): Promise<(Selected | undefined)[]>;
  readonly query: {
    readonly [Pattern in keyof Patterns]: <Selected extends Partial<T> = T>(
      key: QueryKey<T, Patterns[Pattern]>,
      options?: QueryOptions<T, Selected>,
    ) => Query<Selected>;
  };
  scan<Selected extends Partial<T> = T>(options?: ScanOptions<T, Selected>): Query<Selected>;

  /** Stores a value whose key no item has yet. */
  create(value: Input<T, Automatic>, options?: CallOptions): Promise<WriteResult<T, "exists">>;
  /** Stores a value, in place of any that has its key. With `version`, the stored version must be the value's. */
  put(
    value: Input<T, Automatic>,
    options?: Conditional<T> & CallOptions,
  ): Promise<WriteResult<T, Exclude<Reason, "missing" | "constraint">>>;
  /** Changes a stored item and gives its new value. It never creates one. */
  update(
    key: Key<T, Patterns>,
    changes: Changes<T, PrimaryField<Patterns> | Automatic>,
    options?: CallOptions,
  ): Promise<WriteResult<T, Exclude<Reason, "exists">>>;
  /** `update` that creates a missing item, so it must give every required field. */
  upsert<IfAbsent extends keyof T = never, Added extends keyof T = never>(
    key: Key<T, Patterns>,
    changes: Changes<T, PrimaryField<Patterns> | Automatic> &
      Naming<IfAbsent, Added> &
      Complete<T, PrimaryField<Patterns> | Automatic, IfAbsent | Added>,
    options?: CallOptions,
  ): Promise<WriteResult<T, Exclude<Reason, "missing">>>;
  /** Without `if`, a missing item is no failure. `value` is what was deleted, if that is known and decodes. */
  delete(
    key: Key<T, Patterns>,
    options?: Conditional<T> & CallOptions,
  ): Promise<WriteResult<T | undefined, Exclude<Reason, "exists" | "constraint">>>;
  putMany(values: Iterable<Input<T, Automatic>>, options?: CallOptions): Promise<BatchResult<Input<T, Automatic>>>;
  deleteMany(keys: Iterable<Key<T, Patterns>>, options?: CallOptions): Promise<BatchResult<Key<T, Patterns>>>;

  /** The same calls as plain data, for `transact` or for the SDK's own commands. */
  readonly request: Requests<T, Key<T, Patterns>, Input<T, Automatic>, PrimaryField<Patterns> | Automatic>;

  /** Rewrites each item that is stored in an older form, or whose index keys are not the ones that it would get today. */
  backfill(options?: BackfillOptions): Promise<BackfillProgress>;
  /** Handlers for the table's `onStream`, typed with this entity's values. */
  on(handlers: StreamHandlers<T>): { [Key in Name]: StreamHandlers<T> };

  /** Never set: it lets `collection` infer the types. */
  readonly "~entity"?: { readonly value: T; readonly patterns: Patterns };
}

export interface Requests<T, PrimaryKey, Value, Fixed> {
  get(key: PrimaryKey): TransactGetItem;
  create(value: Value): WriteRequest;
  put(value: Value, options?: Conditional<T>): WriteRequest;
  update(key: PrimaryKey, changes: Changes<T, Fixed>): WriteRequest;
  upsert<IfAbsent extends keyof T = never, Added extends keyof T = never>(
    key: PrimaryKey,
    changes: Changes<T, Fixed> & Naming<IfAbsent, Added> & Complete<T, Fixed, IfAbsent | Added>,
  ): WriteRequest;
  delete(key: PrimaryKey, options?: Conditional<T>): WriteRequest;
  /** Writes nothing, but fails its transaction unless the item exists and the condition holds. */
  check(key: PrimaryKey, condition?: Where<T>): WriteRequest;
}
