// Brings stored items to the form, and gives them the index keys, that a put would give them today.

import { CodecError } from "../../core/issue.js";
import type { AttributeValue, Item } from "../../dynamodb/attribute-value.js";
import { sameAttribute, sameItem } from "../../dynamodb/expressions/compare.js";
import { attributeAt } from "../../dynamodb/expressions/document-path.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { refusal } from "../../dynamodb/refusal.js";
import { inParallel } from "../client/batches.js";
import { fetchPage } from "../client/pages.js";
import type { Call } from "../client/send.js";
import { Cursors } from "../reads/cursor.js";
import { expectCount, positionAfter } from "../reads/page.js";
import { scanSource } from "../reads/query.js";
import { itemOf, keyOfItem, readOwn, tryDecode, valueOfItem } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { namesNoOtherEntity, ownership } from "../schema/ownership.js";
import type { BadItem } from "../types/reads.js";
import type { BackfillOptions, BackfillProgress, Reason } from "../types/writes.js";
import { unchanged } from "./checks.js";
import { execute } from "./execute.js";
import { storeActions } from "./index-keys.js";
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

/**
 * An update and not a put, so that attributes which the codec does not know are kept. The value stays the same, and so do
 * its version and its times. `undefined` if the item is as it should be.
 */
function rewriteOf(entity: EntityModel, stored: Item): Operation | undefined {
  const { table, codecAttributes, tableAttributes, timestampAttributes = {} } = entity;
  const wanted = itemOf(
    entity,
    valueOfItem(
      entity,
      stored,
      readOwn(entity, stored, (own) => tryDecode(entity, own)),
    ),
  );
  const key = keyOfItem(table, stored);
  if (!sameItem(keyOfItem(table, wanted), key)) {
    throw refusal(
      "constraint",
      "the item's fields make another primary key than it has: put a new item and delete this one",
    );
  }
  const untouchable = [
    ...Object.keys(key),
    ...entity.oneWayAttributes,
    table.writeAttribute,
    ...Object.values(timestampAttributes).filter((name) => tableAttributes.includes(`${name}`)),
  ];
  const names = [...new Set([...Object.keys(wanted), ...codecAttributes, ...tableAttributes])];
  const differing = names.filter(
    (name) => !untouchable.includes(name) && !covers(attributeAt(stored, [name]), attributeAt(wanted, [name])),
  );
  if (differing.length === 0) return undefined;
  // The decoder of an older form may be written by hand, and read attributes that nothing declares.
  const condition = unchanged(stored, [...Object.keys(stored), ...codecAttributes, ...differing]);
  return { kind: "Update", actions: storeActions(differing, wanted), condition };
}

/** Whether a stored attribute is the wanted one, but for further entries in its maps, which a newer writer may have added. */
function covers(stored: AttributeValue | undefined, wanted: AttributeValue | undefined): boolean {
  const [entries, elements] = [stored?.M, stored?.L];
  if (entries && wanted?.M)
    return Object.entries(wanted.M).every(([name, entry]) => covers(attributeAt(entries, [name]), entry));
  if (elements && wanted?.L)
    return elements.length === wanted.L.length && wanted.L.every((element, at) => covers(elements[at], element));
  return sameAttribute(stored, wanted);
}
