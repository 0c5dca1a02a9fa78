// Fills a page from as many responses as it takes. DynamoDB's own `Limit` counts items before any filter.
import { badArgument } from "../errors.js";
import type { Page, PageOptions } from "../types/reads.js";
import { Cursors, type Position } from "./cursor.js";
import type { Reader } from "./reader.js";
import { fetchBatch, type Results, requestsOf, type Source } from "./source.js";

const DEFAULT_LIMIT = 100;
const DEFAULT_MAX_REQUESTS = 10;
/** Each further request of a page looks at this many times the items, since the filter has proved to drop some. */
const GROWTH = 4;
/** No response of 1 MB has more items, and `Limit` must fit in 32 bits. */
const MAX_LIMIT = 1_000_000;

export function expectCount(name: string, count: number): void {
  if (!Number.isSafeInteger(count) || count < 1) throw badArgument(name, "range", "expected a whole number from 1");
}

/** The position after a response. Where its segment has ended, the next one starts. */
export const positionAfter = (segment: number, lastKey: Position["after"]): Position =>
  lastKey ? { segment, after: lastKey } : { segment: segment + 1, after: undefined };

export async function readPage(source: Source, reader: Reader, options: PageOptions): Promise<Page<unknown>> {
  const { limit = DEFAULT_LIMIT, maxRequests = DEFAULT_MAX_REQUESTS } = options;
  expectCount("limit", limit);
  expectCount("maxRequests", maxRequests);
  const { entity, identity } = source;
  const cursors = new Cursors(entity.table.options.cursorSecret, identity);
  const inputs = requestsOf(source, reader);

  const batches: Results[] = [];
  let position = await cursors.open(options.cursor);
  let room = limit;
  while (room > 0 && batches.length < maxRequests && position.segment < inputs.length) {
    const { segment, after } = position;
    // One item more shows whether the page is the last, which spares its reader an empty one.
    const Limit = Math.min((limit + 1) * GROWTH ** batches.length, MAX_LIMIT);
    const batch = await fetchBatch(source, reader, { ...inputs[segment], Limit, ExclusiveStartKey: after });
    const count = batch.values.length + batch.failures.length;
    const fitting = count > room ? batch.first(room) : batch;
    batches.push(fitting);
    position = positionAfter(segment, fitting.lastKey);
    room -= count;
  }
  return {
    values: batches.flatMap(({ values }) => values),
    failures: batches.flatMap(({ failures }) => failures),
    cursor: position.segment < inputs.length ? await cursors.seal(position) : undefined,
  };
}
