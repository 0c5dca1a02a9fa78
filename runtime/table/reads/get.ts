import { BatchGetItemCommand, GetItemCommand } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { MAX_BATCH_GET_KEYS } from "../../dynamodb/limits.js";
import { inBatches, keyId, mapInputs } from "../client/batches.js";
import { type Call, send } from "../client/send.js";
import { UnprocessedKeysError } from "../errors.js";
import { keyOfValue, valueOfItem } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import type { GetOptions } from "../types/reads.js";
import { type Reader, readerOf } from "./reader.js";

/** The item as it is now, whoever's it is. */
export async function currentItem(call: Call, Key: Item): Promise<Item | undefined> {
  const command = new GetItemCommand({ TableName: call.table.name, Key, ConsistentRead: true });
  return (await send<{ Item?: Item }>(call, command)).Item;
}

const settingsOf = ({ projection }: Reader, { consistent }: GetOptions<unknown>) => ({
  ...readInput({ projection }),
  ...(consistent && { ConsistentRead: true }),
});

function ownValue(entity: EntityModel, reader: Reader, item: Item | undefined): unknown {
  const result = item && reader.read(item);
  return item && result && valueOfItem(entity, item, result);
}

export async function get(entity: EntityModel, key: unknown, options: GetOptions<unknown>): Promise<unknown> {
  const { table } = entity;
  const reader = readerOf(entity, { select: options.select });
  const command = new GetItemCommand({
    TableName: table.name,
    Key: keyOfValue(entity, key),
    ...settingsOf(reader, options),
  });
  const { Item } = await send<{ Item?: Item }>({ table, options }, command);
  return ownValue(entity, reader, Item);
}

interface BatchOutput {
  readonly Responses?: Record<string, Item[]>;
  readonly UnprocessedKeys?: Record<string, { Keys: Item[] }>;
}

export async function getMany(
  entity: EntityModel,
  keys: readonly unknown[],
  options: GetOptions<unknown>,
): Promise<unknown[]> {
  const { table } = entity;
  const call = { table, options };
  const reader = readerOf(entity, { select: options.select });
  const itemKeys = mapInputs(keys, (key) => keyOfValue(entity, key));
  const ids = itemKeys.map((key) => keyId(table, key));
  // DynamoDB refuses a batch that has a key twice.
  const distinctKeys = [...new Map(ids.map((id, at) => [id, itemKeys[at]])).values()];

  const found = new Map<string, Item>();
  const left = await inBatches(call, distinctKeys, MAX_BATCH_GET_KEYS, async (Keys) => {
    const command = new BatchGetItemCommand({
      RequestItems: { [table.name]: { Keys, ...settingsOf(reader, options) } },
    });
    const { Responses = {}, UnprocessedKeys = {} } = await send<BatchOutput>(call, command);
    // The response may name the table otherwise than the request did, which can give its ARN.
    for (const item of Object.values(Responses).flat()) found.set(keyId(table, item), item);
    return Object.values(UnprocessedKeys).flatMap((unprocessed) => unprocessed.Keys);
  });

  const values = ids.map((id) => ownValue(entity, reader, found.get(id)));
  if (left.length === 0) return values;
  const leftIds = new Set(left.map((key) => keyId(table, key)));
  throw new UnprocessedKeysError(
    keys.filter((_, at) => leftIds.has(ids[at])),
    values,
  );
}
