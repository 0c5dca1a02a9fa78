// One query for the items of several entities that share a partition.
import { setupError } from "../../core/setup-error.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { readInput } from "../../dynamodb/expressions/request-input.js";
import { fetchPage } from "../client/pages.js";
import { keyCondition } from "../keys/key-condition.js";
import { expectFields, fieldsOfKey, type KeySchema, partitionOf } from "../keys/key-schema.js";
import { inCasing } from "../keys/template.js";
import { decodeOwn, valueOfItem } from "../schema/items.js";
import { type AccessPattern, type EntityModel, type Index, subjectOf, type TableModel } from "../schema/model.js";
import type { CollectionOptions } from "../types/table.js";
import { queryInput } from "./query.js";

const patternsOf = ({ primary, indexes }: EntityModel): AccessPattern[] => [primary, ...indexes];

export async function collection(
  table: TableModel,
  members: ReadonlyMap<string, EntityModel>,
  key: unknown,
  options: CollectionOptions<string>,
): Promise<Record<string, unknown[]>> {
  const entities = [...members.values()];
  const { index: name = "primary" } = options;
  const index = entities.flatMap(patternsOf).find((pattern) => pattern.name === name)?.index;
  if (!index) throw setupError(`no entity of this collection has the index ${JSON.stringify(name)}.`);
  const { predicate } = keyCondition(partitionFor(sharedPartitions(entities, index), key), key);
  const input = { ...queryInput(table, index, options), ...readInput({ keyCondition: predicate }) };

  const groups = [...members].map(([group, entity]) => ({ group, entity, values: [] as unknown[] }));
  let ExclusiveStartKey: Item | undefined;
  do {
    const page = await fetchPage({ table, options }, { ...input, ExclusiveStartKey });
    for (const { entity, values } of groups) {
      for (const item of page.Items) {
        const result = decodeOwn(entity, item);
        if (result) values.push(valueOfItem(entity, item, result));
      }
    }
    ExclusiveStartKey = page.LastEvaluatedKey;
  } while (ExclusiveStartKey);
  return Object.fromEntries(groups.map(({ group, values }) => [group, values]));
}

/** A partition key's templates without their fields' names: `ORDER#{id}` and `ORDER#{orderId}` are alike. */
const shapeOf = (partition: KeySchema): string =>
  JSON.stringify(
    partition.map(({ template: { start, placeholders, casing } }) =>
      [start, ...placeholders.map(({ after }) => after)].map((text) => inCasing(text, casing)),
    ),
  );

/** Each entity's partition key in the index. An entity that could never be in the partition would only look empty. */
function sharedPartitions(entities: readonly EntityModel[], index: Index): KeySchema[] {
  const partitions = entities.map((entity) => {
    const pattern = patternsOf(entity).find((each) => each.index === index);
    if (!pattern) throw setupError(`${subjectOf(entity.name)} is not in the index ${index.name}.`);
    return partitionOf(pattern.schema);
  });
  const stranger = partitions.findIndex((partition) => shapeOf(partition) !== shapeOf(partitions[0]));
  if (stranger < 0) return partitions;
  throw setupError(`${subjectOf(entities[stranger].name)} shares no partition with ${subjectOf(entities[0].name)}.`);
}

/** The first entity's whose fields the key names. */
function partitionFor(partitions: readonly KeySchema[], key: unknown): KeySchema {
  expectFields(key);
  return partitions.find((each) => fieldsOfKey(each).every(({ name }) => key[name] !== undefined)) ?? partitions[0];
}
