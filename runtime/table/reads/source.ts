// What a query and a scan have in common: the requests to start from, and the reading of one response.
import type { Result } from "../../core/issue.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import type { Predicate } from "../../dynamodb/expressions/predicate.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { fetchPage, type PageInput } from "../client/pages.js";
import { keyOfItem, pick } from "../schema/items.js";
import { attributesOf, type EntityModel, type Index, type TableModel } from "../schema/model.js";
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

export interface Results {
  readonly values: unknown[];
  readonly failures: BadItem[];
}

/** The results among the items of one response. */
export interface Batch extends Results {
  readonly lastKey: Item | undefined;
  /** For a request with a `Limit`: its first few results, with the key to go on from after those. */
  first(count: number): Results & { readonly lastKey: Item };
}

export async function fetchBatch({ entity, index, options }: Source, reader: Reader, input: PageInput): Promise<Batch> {
  const { table } = entity;
  const keyAttributes = [table.primary, index].flatMap(attributesOf);
  // Only a page, which has a limit, is cut short and needs the key of an item.
  const parse = reader.soleCodec && valueParser(entity, reader.soleCodec, input.Limit ? keyAttributes : []);
  const { Items, LastEvaluatedKey: lastKey, parsed } = await fetchPage({ table, options }, input, parse);
  if (parsed) {
    const { values, keyAt } = parsed;
    const first = (count: number) => ({ values: values.slice(0, count), failures: [], lastKey: keyAt(count - 1) });
    return { values, failures: [], lastKey, first };
  }

  const found = Items.flatMap((item) => {
    const result = reader.read(item);
    return result ? [{ item, result }] : [];
  });
  const first = (count: number) => ({
    ...resultsOf(table, found.slice(0, count)),
    lastKey: pick(found[count - 1].item, keyAttributes),
  });
  return { ...resultsOf(table, found), lastKey, first };
}

function resultsOf(table: TableModel, found: readonly { item: Item; result: Result<unknown> }[]): Results {
  const results: Results = { values: [], failures: [] };
  for (const { item, result } of found) {
    if (result.ok) results.values.push(result.value);
    else results.failures.push({ key: keyOfItem(table, item), item, issues: result.issues });
  }
  return results;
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
