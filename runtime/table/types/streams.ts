import type { StreamRecord as ChangeRecord } from "../../dynamodb/items/responses.js";

/** What a table reads of a record that Lambda gives. */
export interface StreamRecord extends ChangeRecord {
  readonly eventID?: string | undefined;
  readonly dynamodb?: (ChangeRecord["dynamodb"] & { readonly SequenceNumber?: string | undefined }) | undefined;
  readonly userIdentity?: unknown;
}

/** Each is awaited before the next record is handled. */
export interface StreamHandlers<T> {
  insert?(value: T, record: StreamRecord): unknown;
  modify?(value: T, previous: T, record: StreamRecord): unknown;
  remove?(previous: T, record: StreamRecord): unknown;
  /** The item's time to live ran out. Without this handler, `remove` is called. */
  expire?(previous: T, record: StreamRecord): unknown;
}

export interface StreamOptions {
  /** Gets what a handler threw, or an `ItemError`. `"skip"` goes on to the next record. By default the error is logged. */
  readonly onError?: (error: unknown, record: StreamRecord) => unknown;
}

/** A Lambda handler. Its event source mapping must have `ReportBatchItemFailures`. */
export type StreamHandler = (event: {
  readonly Records: readonly StreamRecord[];
}) => Promise<{ batchItemFailures: { itemIdentifier: string }[] }>;
