import type { AnyCodec } from "../core/codec.js";
import { setupError } from "../core/setup-error.js";
import { entityOf } from "./entity.js";
import { collection } from "./reads/collection.js";
import { streamHandler } from "./reads/stream.js";
import { definitionOf } from "./schema/definition.js";
import { type EntitySettings, entityModel } from "./schema/entity-model.js";
import type { EntityModel } from "./schema/model.js";
import { tableModel } from "./schema/table-model.js";
import type { TableOptions } from "./types/options.js";
import type { StreamHandlers } from "./types/streams.js";
import type { Table } from "./types/table.js";
import { transact } from "./writes/transact.js";

/** Describes a DynamoDB table, to declare its entities on. It sends nothing, and does not change the client. */
export function table<IndexName extends string = never>(options: TableOptions<IndexName>): Table<IndexName> {
  const model = tableModel(options);
  const models = new WeakMap<object, EntityModel>();

  function entity(name: string, codec: AnyCodec, settings: EntitySettings): object {
    const declared = entityModel(model, name, codec, settings);
    const methods = entityOf(declared);
    model.entities.push(declared);
    models.set(methods, declared);
    return methods;
  }

  function membersOf(entities: Readonly<Record<string, object>>): Map<string, EntityModel> {
    const members = Object.entries(entities).map(([name, methods]) => {
      const member = models.get(methods);
      if (!member) throw setupError(`${JSON.stringify(name)} in this collection is not an entity of ${model.name}.`);
      return [name, member] as const;
    });
    return new Map(members);
  }

  const untyped = {
    name: model.name,
    entity,
    definition: () => definitionOf(model),
    collection: async (entities: Record<string, object>, key: unknown, call = {}) =>
      collection(model, membersOf(entities), key, call),
    transact: (requests: object, call = {}) => transact({ table: model, options: call }, requests),
    onStream: (handlers: Record<string, StreamHandlers<unknown>>, settings = {}) =>
      streamHandler(model, handlers, settings),
  };
  // The public types are computed from the templates, which no implementation could be checked against.
  return untyped as unknown as Table<IndexName>;
}
