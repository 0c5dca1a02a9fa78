// Queries and scans, as objects that can be read in several ways.
import { setupError } from "../../core/setup-error.js";
import { wherePredicate } from "../../dynamodb/requests/where.js";
import type { PageInput } from "../client/pages.js";
import { ItemError } from "../errors.js";
import { keyCondition } from "../keys/key-condition.js";
import type { AccessPattern, EntityModel, Index, TableModel } from "../schema/model.js";
import type { Query, QueryOptions, ScanOptions } from "../types/reads.js";
import { readPage } from "./page.js";
import { type ReaderOptions, readerOf } from "./reader.js";
import { type Batch, batchesOf, requestsOf, type Source } from "./source.js";

/** A query's input, but for its expressions. */
export function queryInput(
  table: TableModel,
  index: Index,
  options: Pick<QueryOptions<unknown, unknown>, "consistent" | "order">,
): PageInput {
  const { consistent, order = "asc" } = options;
  if (order !== "asc" && order !== "desc") throw setupError('order is "asc" or "desc".');
  if (consistent && index.isGlobal) throw setupError(`${index.name} is a global index, which has no consistent reads.`);
  return {
    TableName: table.name,
    ...(index.name !== undefined && { IndexName: index.name }),
    ...(consistent && { ConsistentRead: true }),
    ...(order === "desc" && { ScanIndexForward: false }),
  };
}

export function query(
  entity: EntityModel,
  { index, schema }: AccessPattern,
  key: unknown,
  options: QueryOptions<unknown, unknown>,
): Query<unknown> {
  const { table } = entity;
  const { where = {}, select, order = "asc" } = options;
  const { predicate, accepts, tests } = keyCondition(schema, key);
  const input = queryInput(table, index, options);
  const identity = [table.name, entity.name, index.name, tests, wherePredicate(entity.types, where), order];
  const source = { entity, index, options, keyCondition: predicate, segments: predicate ? [input] : [], identity };
  return readable(source, { where, select, index, accepts });
}

/** DynamoDB takes up to a million, but each of these is a request under way. */
const MAX_SEGMENTS_AT_ONCE = 1000;

export function scanSource(entity: EntityModel, options: ScanOptions<unknown, unknown>): Source {
  const { table } = entity;
  const { where = {}, consistent, segments = 1, segment } = options;
  const isCount =
    Number.isInteger(segments) && segments >= 1 && (segment !== undefined || segments <= MAX_SEGMENTS_AT_ONCE);
  if (!isCount) throw setupError(`segments is a whole number from 1 to ${MAX_SEGMENTS_AT_ONCE}.`);
  if (segment !== undefined && !(Number.isInteger(segment) && segment >= 0 && segment < segments)) {
    throw setupError("segment is a whole number from 0, and less than segments.");
  }
  const inputOf = (Segment: number): PageInput => ({
    TableName: table.name,
    ...(consistent && { ConsistentRead: true }),
    ...(segments > 1 && { Segment, TotalSegments: segments }),
  });
  return {
    entity,
    index: table.primary,
    options,
    segments: segment === undefined ? Array.from({ length: segments }, (_, each) => inputOf(each)) : [inputOf(segment)],
    identity: [table.name, entity.name, "scan", wherePredicate(entity.types, where), segments, segment],
  };
}

export const scan = (entity: EntityModel, options: ScanOptions<unknown, unknown>): Query<unknown> =>
  readable(scanSource(entity, options), { where: options.where, select: options.select });

function valuesOf({ values, failures: [failure] }: Batch): unknown[] {
  if (failure) throw new ItemError(failure.key, failure.issues);
  return values;
}

function readable(source: Source, options: ReaderOptions): Query<unknown> {
  const reader = readerOf(source.entity, options);
  return {
    async *[Symbol.asyncIterator]() {
      for await (const batch of batchesOf(source, reader)) yield* valuesOf(batch);
    },
    async all() {
      const batches: unknown[][] = [];
      for await (const batch of batchesOf(source, reader)) batches.push(valuesOf(batch));
      return batches.length === 1 ? batches[0] : batches.flat();
    },
    // The server's own count would include the items that only the client can tell from the results.
    async count() {
      const counter = readerOf(source.entity, { ...options, select: "nothing" });
      let count = 0;
      for await (const batch of batchesOf(source, counter)) count += valuesOf(batch).length;
      return count;
    },
    page: (pageOptions = {}) => readPage(source, reader, pageOptions),
    requests: () => requestsOf(source, reader),
  };
}
