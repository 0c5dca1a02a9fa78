// `derive-codec/table`. Each folder imports only those before it, and all build on `runtime/dynamodb`:
//
//   types/   the public types, which turn mistakes into compile errors
//   keys/    templates: from fields to keys, and from tests of fields to ranges of keys
//   schema/  a table and its entities as checked data: their indexes, their items, and whose an item is
//   client/  all that touches the SDK: sending, retrying, and reading a response's bytes
//   reads/   gets, queries, scans, pages, cursors and streams
//   writes/  each write as data, and the ways to carry it out: alone, in a batch, in a transaction or in a backfill
export type { Where } from "../dynamodb/requests/where-types.js";
export { ItemError, UncertainWriteError, UnprocessedKeysError } from "./errors.js";
export { dynamodbToolbox, electrodb } from "./presets.js";
export { table } from "./table.js";
export type { Entity } from "./types/entity.js";
export type { Preset, TableOptions } from "./types/options.js";
export type { BadItem, Page, Query } from "./types/reads.js";
export type { StreamHandler, StreamHandlers, StreamRecord } from "./types/streams.js";
export type { Table } from "./types/table.js";
export type { BackfillProgress, BatchResult, Reason, TransactionResult, WriteResult } from "./types/writes.js";
