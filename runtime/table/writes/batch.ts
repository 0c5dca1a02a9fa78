// `putMany` and `deleteMany`. A batch has no conditions, so a write that needs one is sent by itself.
import { BatchWriteItemCommand } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import { MAX_BATCH_WRITES } from "../../dynamodb/limits.js";
import { inBatches, keyId, mapInputs } from "../client/batches.js";
import { type Call, send } from "../client/send.js";
import type { EntityModel } from "../schema/model.js";
import { twinOf } from "../schema/ownership.js";
import type { CallOptions } from "../types/options.js";
import type { BatchResult, Reason } from "../types/writes.js";
import { deleteWrite } from "./delete.js";
import { execute } from "./execute.js";
import { putIsConditional, putWrite } from "./put.js";
import type { Write } from "./write.js";

interface Entry {
  readonly input: unknown;
  readonly write: Write;
  readonly isConditional: boolean;
}

type BatchRequest = { PutRequest: { Item: Item } } | { DeleteRequest: { Key: Item } };

export async function putMany(entity: EntityModel, values: readonly unknown[], options: CallOptions) {
  const entries = mapInputs(values, (input) => {
    return { input, write: putWrite(entity, input, undefined), isConditional: putIsConditional(entity, input) };
  });
  return writeAll(entity, entries, options);
}

export async function deleteMany(entity: EntityModel, keys: readonly unknown[], options: CallOptions) {
  const entries = mapInputs(keys, (input) => ({
    input,
    write: deleteWrite(entity, input, undefined),
    isConditional: false,
  }));
  return writeAll(entity, entries, options);
}

async function writeAll(
  entity: EntityModel,
  all: readonly Entry[],
  options: CallOptions,
): Promise<BatchResult<unknown>> {
  const { table } = entity;
  const call = { table, options };
  // DynamoDB refuses a batch that has a key twice. The last counts, as it would if they were written in turn.
  const entries = [...new Map(all.map((entry) => [keyId(table, entry.write.key), entry])).values()];
  // Where another entity has the same keys, only a condition keeps a write away from its items.
  const hasTwin = twinOf(entity) !== undefined;
  const batched = entries.filter(({ isConditional }) => !isConditional && !hasTwin);
  const single = entries.filter(({ isConditional }) => isConditional || hasTwin);

  const reasons = new Map<Entry, Reason | "unprocessed">();
  for (const entry of await inBatches(call, batched, MAX_BATCH_WRITES, (chunk) => sendBatch(call, chunk))) {
    reasons.set(entry, "unprocessed");
  }
  const throttled = await inBatches(call, single, 1, async ([entry]) => {
    const result = await execute(call, entry.write);
    if (!result.ok) reasons.set(entry, result.reason);
    return [];
  });
  for (const entry of throttled) reasons.set(entry, "unprocessed");

  const failed = entries.flatMap((entry) => {
    const reason = reasons.get(entry);
    return reason ? { input: entry.input, reason } : [];
  });
  return failed.length === 0 ? { ok: true } : { ok: false, failed };
}

/** Gives the entries that were not processed. */
async function sendBatch(call: Call, chunk: readonly Entry[]): Promise<Entry[]> {
  const { table } = call;
  const requests = chunk.map(({ write: { blind, key } }): BatchRequest => {
    return blind?.kind === "Put" ? { PutRequest: { Item: blind.item } } : { DeleteRequest: { Key: key } };
  });
  const command = new BatchWriteItemCommand({ RequestItems: { [table.name]: requests } });
  const { UnprocessedItems = {} } = await send<{ UnprocessedItems?: Record<string, BatchRequest[]> }>(call, command);
  const left = Object.values(UnprocessedItems)
    .flat()
    .map((request) => {
      return keyId(table, "PutRequest" in request ? request.PutRequest.Item : request.DeleteRequest.Key);
    });
  return chunk.filter(({ write }) => left.includes(keyId(table, write.key)));
}
