import type { CreateTableCommandInput } from "@aws-sdk/client-dynamodb";
import type { DynamoDecoder, DynamoEncoder } from "../../dynamodb/expect-codec.js";
import type { Entity } from "./entity.js";
import type { CallOptions, EntityOptions, FieldOfType } from "./options.js";
import type { StreamHandler, StreamHandlers, StreamOptions } from "./streams.js";
import type { KeyFields, KeyShape, PartitionField, Printed } from "./templates.js";
import type { TransactionResult, WriteRequest } from "./writes.js";

interface AnyEntity {
  readonly name: string;
  readonly "~entity"?: { readonly value: unknown; readonly patterns: unknown };
}

type Inferred<Each extends AnyEntity> = NonNullable<Each["~entity"]>;

type PatternName<Each> = Each extends AnyEntity ? keyof Inferred<Each>["patterns"] : never;

/** The fields of any one entity's partition key. */
type Partition<Each, Pattern> = Each extends AnyEntity
  ? Pattern extends keyof Inferred<Each>["patterns"]
    ? KeyFields<Inferred<Each>["value"], PartitionField<Inferred<Each>["patterns"][Pattern]>>
    : never
  : never;

export interface CollectionOptions<Pattern> extends CallOptions {
  /** A name in one of the entities' `indexes`. By default the table's own key. */
  readonly index?: Pattern;
  readonly consistent?: boolean | undefined;
  readonly order?: "asc" | "desc" | undefined;
}

export interface Table<IndexName extends string = string> {
  readonly name: string;

  /** Declares the items of one type. Throws if their keys do not fit the table or the codec. */
  entity<
    T,
    Name extends string,
    Key extends KeyShape,
    Keys extends { readonly [name: string]: KeyShape } = Record<never, never>,
    Version extends FieldOfType<T, number> = never,
    Created extends FieldOfType<T, Date | string | number> = never,
    Updated extends FieldOfType<T, Date | string | number> = never,
  >(
    name: Name,
    codec: DynamoEncoder<T> & DynamoDecoder<T>,
    options: EntityOptions<T, IndexName, Key, Keys, Version, Created, Updated>,
  ): Entity<T, Name, Printed<{ readonly primary: Key } & Keys>, Version | Created | Updated>;

  /** The input of a `CreateTableCommand`, billed per request. The entities so far tell the types of the keys. */
  definition(): CreateTableCommandInput;

  /** All items of several entities that share a partition, from one query. */
  collection<
    Entities extends { readonly [name: string]: AnyEntity },
    Pattern extends PatternName<Entities[keyof Entities]> | "primary" = "primary",
  >(
    entities: Entities,
    key: Partition<Entities[keyof Entities], Pattern>,
    options?: CollectionOptions<Pattern>,
  ): Promise<{ -readonly [Name in keyof Entities]: Inferred<Entities[Name]>["value"][] }>;

  /** Applies all the requests or none. A list gives its failures by position. */
  transact(requests: readonly WriteRequest[], options?: CallOptions): Promise<TransactionResult<number>>;
  transact<Name extends string>(
    requests: { readonly [Each in Name]: WriteRequest },
    options?: CallOptions,
  ): Promise<TransactionResult<Name>>;

  /** Handlers by the entities' names. An entity's `on` gives them their types. */
  onStream<Values>(
    handlers: { readonly [Name in keyof Values]: StreamHandlers<Values[Name]> },
    options?: StreamOptions,
  ): StreamHandler;
}
