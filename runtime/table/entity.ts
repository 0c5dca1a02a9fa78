// An entity's methods. They take and give `unknown` here: `types/entity.ts` has their public types.

import { get, getMany } from "./reads/get.js";
import { query, scan } from "./reads/query.js";
import { keyOfValue, tryDecode, valueOfItem } from "./schema/items.js";
import type { EntityModel } from "./schema/model.js";
import type { CallOptions } from "./types/options.js";
import type { Conditional, WriteResult } from "./types/writes.js";
import { backfill } from "./writes/backfill.js";
import { deleteMany, putMany } from "./writes/batch.js";
import { conditionIn, withoutCondition } from "./writes/checks.js";
import { checkWrite, deleteWrite } from "./writes/delete.js";
import { execute } from "./writes/execute.js";
import { createWrite, putWrite } from "./writes/put.js";
import { plainRequest } from "./writes/requests.js";
import { updateWrite, upsertWrite } from "./writes/update.js";
import type { Write } from "./writes/write.js";

type WriteOptions = Conditional<unknown> & CallOptions;

export function entityOf(entity: EntityModel): object {
  const { table, name, primary, indexes } = entity;

  async function written(write: Write, options: CallOptions): Promise<WriteResult<unknown>> {
    const result = await execute({ table, options }, write);
    return result.ok ? { ok: true, value: valueOfItem(entity, result.value ?? {}) } : result;
  }

  /** An item that does not decode can still be deleted. */
  async function deleted(write: Write, options: CallOptions): Promise<WriteResult<unknown>> {
    const result = await execute({ table, options }, write);
    if (!result.ok) return result;
    const previous = result.value && tryDecode(entity, result.value);
    return { ok: true, value: previous?.ok ? previous.value : undefined };
  }

  const queries = [primary, ...indexes].map((pattern) => [
    pattern.name,
    (key: unknown, options = {}) => query(entity, pattern, key, options),
  ]);

  return {
    name,
    get: (key: unknown, options = {}) => get(entity, key, options),
    getMany: async (keys: Iterable<unknown>, options = {}) => getMany(entity, [...keys], options),
    query: Object.fromEntries(queries),
    scan: (options = {}) => scan(entity, options),

    create: async (value: unknown, options = {}) => written(createWrite(entity, value), withoutCondition(options)),
    put: async (value: unknown, options: WriteOptions = {}) =>
      written(putWrite(entity, value, conditionIn(options)), options),
    update: async (key: unknown, changes: unknown, options = {}) =>
      written(updateWrite(entity, key, changes), withoutCondition(options)),
    upsert: async (key: unknown, changes: unknown, options = {}) =>
      written(upsertWrite(entity, key, changes), withoutCondition(options)),
    delete: async (key: unknown, options: WriteOptions = {}) =>
      deleted(deleteWrite(entity, key, conditionIn(options)), options),
    putMany: async (values: Iterable<unknown>, options = {}) => putMany(entity, [...values], withoutCondition(options)),
    deleteMany: async (keys: Iterable<unknown>, options = {}) =>
      deleteMany(entity, [...keys], withoutCondition(options)),

    request: {
      get: (key: unknown) => ({ Get: { TableName: table.name, Key: keyOfValue(entity, key) } }),
      create: (value: unknown) => plainRequest(createWrite(entity, value)),
      put: (value: unknown, options = {}) => plainRequest(putWrite(entity, value, conditionIn(options))),
      update: (key: unknown, changes: unknown) => plainRequest(updateWrite(entity, key, changes)),
      upsert: (key: unknown, changes: unknown) => plainRequest(upsertWrite(entity, key, changes)),
      delete: (key: unknown, options = {}) => plainRequest(deleteWrite(entity, key, conditionIn(options))),
      check: (key: unknown, condition: unknown) => plainRequest(checkWrite(entity, key, condition)),
    },

    backfill: (options = {}) => backfill(entity, options),
    on: (handlers: unknown) => ({ [name]: handlers }),
  };
}
