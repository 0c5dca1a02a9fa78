// What a query and a scan have in common: the requests to start from, and the reading of one response.
import type { Item } from "../../dynamodb/attribute-value.js";
import type { Predicate } from "../../dynamodb/expressions/predicate.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { fetchPage, type PageInput } from "../client/pages.js";
import { keyOfItem } from "../schema/items.js";
import type { EntityModel, Index } from "../schema/model.js";
import type { CallOptions } from "../types/options.js";
import type { BadItem } from "../types/reads.js";
import type { Reader } from "./reader.js";
import { valueParser } from "./value-parser.js";

export interface Source {
  readonly entity: EntityModel;
  readonly index: Index;
  readonly options: CallOptions;
  readonly keyCondition?: Predicate | undefined;
  /** The input of each segment, but for its expressions. A query has one, or none if its range is empty. */
  readonly segments: readonly PageInput[];
  /** What tells it from every other read, for its cursors. */
  readonly identity: unknown;
}

export function requestsOf({ segments, keyCondition }: Source, { filter, projection }: Reader): PageInput[] {
  const expressions = readInput({ keyCondition, filter, projection });
  return segments.map((segment) => ({ ...segment, ...expressions }));
}

/** The results among the items of one response. */
export interface Batch {
  readonly values: unknown[];
  readonly failures: BadItem[];
  /** The response's items, results or not. */
  readonly items: readonly Item[];
  readonly lastKey: Item | undefined;
}

export async function fetchBatch({ entity, options }: Source, reader: Reader, input: PageInput): Promise<Batch> {
  const parse = reader.soleCodec && valueParser(entity, reader.soleCodec);
  const { Items, LastEvaluatedKey, values } = await fetchPage({ table: entity.table, options }, input, parse);
  const results = values ? { values, failures: [] } : readItems(entity, reader, Items);
  return { ...results, items: Items, lastKey: LastEvaluatedKey };
}

/** Stops after `limit` results. `last` is the item that gave the last of them. */
export function readItems(entity: EntityModel, reader: Reader, items: readonly Item[], limit = Infinity) {
  const values: unknown[] = [];
  const failures: BadItem[] = [];
  let last: Item | undefined;
  for (const item of items) {
    if (values.length + failures.length === limit) break;
    const result = reader.read(item);
    if (!result) continue;
    last = item;
    if (result.ok) values.push(result.value);
    else failures.push({ key: keyOfItem(entity.table, item), item, issues: result.issues });
  }
  return { values, failures, last };
}

/** Every response, as it is asked for. Each round has one request for each segment that is not at its end. */
export async function* batchesOf(source: Source, reader: Reader): AsyncGenerator<Batch> {
  let inputs = requestsOf(source, reader);
  while (inputs.length > 0) {
    const batches = await Promise.all(inputs.map((input) => fetchBatch(source, reader, input)));
    yield* batches;
    // A response may be empty and still have a key to go on from.
    inputs = inputs.flatMap((input, at) =>
      batches[at].lastKey ? { ...input, ExclusiveStartKey: batches[at].lastKey } : [],
    );
  }
}
