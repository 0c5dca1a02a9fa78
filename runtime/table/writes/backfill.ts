// Scans an entity's items, a page at a time, and rewrites those that need it.
import { CodecError } from "../../core/issue.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { inParallel } from "../client/batches.js";
import { fetchPage } from "../client/pages.js";
import type { Call } from "../client/send.js";
import { Cursors } from "../reads/cursor.js";
import { expectCount, positionAfter } from "../reads/page.js";
import { scanSource } from "../reads/query.js";
import { keyOfItem } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { namesNoOtherEntity, ownership } from "../schema/ownership.js";
import type { BadItem } from "../types/reads.js";
import type { BackfillOptions, BackfillProgress, Reason } from "../types/writes.js";
import { execute } from "./execute.js";
import { rewriteOf } from "./rewrite.js";
import type { Operation } from "./write.js";

const DEFAULT_PAGE_SIZE = 100;

export async function backfill(entity: EntityModel, options: BackfillOptions): Promise<BackfillProgress> {
  const { table } = entity;
  const { pageSize = DEFAULT_PAGE_SIZE } = options;
  expectCount("pageSize", pageSize);
  const call = { table, options };
  const { segments, identity } = scanSource(entity, { ...options, consistent: true });
  // Only its operator sees this cursor, so a table that has no pages needs no secret for it.
  const cursors = new Cursors(table.options.cursorSecret ?? "backfill", ["backfill", identity]);
  const common = { ...readInput({ filter: namesNoOtherEntity(entity) }), Limit: pageSize };

  const tally = { scanned: 0, rewritten: 0, failures: [] as BadItem[], contended: [] as Item[] };
  let position = await cursors.open(options.cursor);
  let progress: BackfillProgress;
  do {
    const page = await fetchPage(call, { ...segments[position.segment], ...common, ExclusiveStartKey: position.after });
    const items = page.Items.filter((item) => ownership(entity, item) !== "foreign");
    await inParallel(items, async (item) => {
      const key = keyOfItem(table, item);
      try {
        const outcome = await refresh(call, entity, item);
        if (outcome === "rewritten") tally.rewritten++;
        if (outcome === "contended") tally.contended.push(key);
      } catch (error) {
        if (!(error instanceof CodecError)) throw error;
        tally.failures.push({ key, item, issues: error.issues });
      }
    });
    tally.scanned += items.length;
    position = positionAfter(position.segment, page.LastEvaluatedKey);
    progress = { ...tally, cursor: position.segment < segments.length ? await cursors.seal(position) : undefined };
    await options.onProgress?.(progress);
  } while (progress.cursor !== undefined);
  return progress;
}

async function refresh(call: Call, entity: EntityModel, item: Item): Promise<"rewritten" | "contended" | "untouched"> {
  const blind = rewriteOf(entity, item);
  if (!blind) return "untouched";
  // The item was deleted, or another writer has left it as it should be.
  const plan = (stored: Item | undefined): Operation | Reason =>
    (stored && ownership(entity, stored) !== "foreign" && rewriteOf(entity, stored)) || "missing";
  const result = await execute(call, { entity, key: keyOfItem(entity.table, item), blind, plan });
  if (result.ok) return "rewritten";
  return result.reason === "stale" ? "contended" : "untouched";
}
