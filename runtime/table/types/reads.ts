import type { QueryCommandInput } from "@aws-sdk/client-dynamodb";
import type { Issue } from "../../core/issue.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import type { DynamoDecoder } from "../../dynamodb/expect-codec.js";
import type { Where } from "../../dynamodb/requests/where-types.js";
import type { CallOptions } from "./options.js";

export interface GetOptions<Selected> extends CallOptions {
  /** Sees every write that has finished. A global index cannot. */
  readonly consistent?: boolean | undefined;
  /** Reads only the fields of this codec: `deriveCodec<Pick<Order, "id" | "total">>({ like: OrderItem })`. */
  readonly select?: DynamoDecoder<Selected> | undefined;
}

export interface QueryOptions<T, Selected> extends GetOptions<Selected> {
  readonly where?: Where<T> | undefined;
  readonly order?: "asc" | "desc" | undefined;
}

export interface ScanOptions<T, Selected> extends GetOptions<Selected> {
  readonly where?: Where<T> | undefined;
  /** Splits the table into this many parts, and reads them at once. */
  readonly segments?: number | undefined;
  /** Reads only this part, counted from 0, as one of several workers does. */
  readonly segment?: number | undefined;
}

export interface PageOptions {
  /** The most items, good and bad. By default 100. */
  readonly limit?: number | undefined;
  /** From the page before. */
  readonly cursor?: string | undefined;
  /** A page is given unfilled, with a cursor, after this many requests. By default 10. */
  readonly maxRequests?: number | undefined;
}

/** A stored item that does not decode. */
export interface BadItem {
  readonly key: Item;
  readonly item: Item;
  readonly issues: readonly Issue[];
}

export interface Page<T> {
  values: T[];
  failures: BadItem[];
  /** `undefined` only when nothing is left. A page may be short, or empty, and still have one. */
  cursor: string | undefined;
}

/** A query or a scan. It sends nothing until it is read, and can be read again. */
export interface Query<T> extends AsyncIterable<T> {
  /** Throws `ItemError` at an item that does not decode, as iterating does. */
  all(): Promise<T[]>;
  page(options?: PageOptions): Promise<Page<T>>;
  /** Counts without decoding. It consumes the same capacity as `all`. */
  count(): Promise<number>;
  /** The first request of each segment, as plain data. A range that holds nothing needs none. */
  requests(): QueryCommandInput[];
}
