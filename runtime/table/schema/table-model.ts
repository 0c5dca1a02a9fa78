import { setupError } from "../../core/setup-error.js";
import { MAX_KEY_ATTRIBUTES } from "../../dynamodb/limits.js";
import type { IndexKey, TableOptions } from "../types/options.js";
import { attributesOf, type Index, type TableModel } from "./model.js";

export function tableModel(options: TableOptions): TableModel {
  const { name, key, indexes = {}, client, preset, entityAttribute } = options;
  if (typeof name !== "string" || name === "") throw setupError("a table needs a name.");
  expectClient(client);

  const primary = indexOf(undefined, key, false);
  const secondary = Object.entries(indexes).map(([indexName, index]) => {
    if (!("local" in index)) return indexOf(indexName, index, true);
    const local = indexOf(indexName, index.local, false);
    if (local.partition[0] === primary.partition[0] && local.sort.length === 1) return local;
    throw setupError(`the local index ${indexName} needs the table's partition key, and a sort key.`);
  });
  // A table that other code shares gets no attribute that it did not ask for.
  const { writeAttribute = preset || entityAttribute === false ? false : "_write" } = options;
  return { name, options, primary, indexes: secondary, writeAttribute: writeAttribute || undefined, entities: [] };
}

function expectClient(client: unknown): void {
  const { send, constructor: kind } = Object(client);
  if (typeof send !== "function") throw setupError("a table needs a DynamoDBClient as its client.");
  if (/^DynamoDBDocument/.test(kind?.name)) {
    throw setupError("a table needs the DynamoDBClient itself, and not the document client that wraps it.");
  }
}

function indexOf(name: string | undefined, key: IndexKey, isGlobal: boolean): Index {
  const sides = Array.isArray(key) ? key.map((side) => [side].flat()) : [];
  const [partition = [], sort = []] = sides;
  const index = { name, partition, sort, isGlobal };

  const attributes = attributesOf(index);
  const most = isGlobal ? MAX_KEY_ATTRIBUTES : 1;
  const hasShape = partition.length > 0 && sides.length <= 2 && sides.every((side) => side.length <= most);
  const areNames = attributes.every((each) => typeof each === "string" && each !== "");
  if (hasShape && areNames && new Set(attributes).size === attributes.length) return index;
  throw setupError(
    `the key of ${name ?? "the table"} must be [partition] or [partition, sort], with distinct names. Only a global index may have lists there, of up to ${MAX_KEY_ATTRIBUTES}.`,
  );
}
