// From values to an entity's items, with their keys, and back.
import type { CodecError, Result } from "../../core/issue.js";
import { hasOwn, select } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { holds } from "../../dynamodb/expressions/evaluate.js";
import { sizeOfItem } from "../../dynamodb/items/item-size.js";
import { MAX_ITEM_BYTES } from "../../dynamodb/limits.js";
import { atAttr, catchRefusal, refusal } from "../../dynamodb/refusal.js";
import { ItemError } from "../errors.js";
import { fieldsOfKey, isField, renderKey, validKey, writeKeyFields } from "../keys/key-schema.js";
import { type AccessPattern, attributesOf, type EntityModel, subjectOf, type TableModel } from "./model.js";
import { closerEntity, ownership, twinOf } from "./ownership.js";

export const pick = (item: Item, names: readonly string[]): Item => select(item, names, true) as Item;
export const omit = (item: Item, names: readonly string[]): Item => select(item, names, false) as Item;

/** The primary key of a stored item, partition key first. */
export const keyOfItem = ({ primary }: TableModel, item: Item): Item =>
  Object.fromEntries(attributesOf(primary).map((name) => [name, item[name]]));

/** The primary key for an object that has its fields. Throws `CodecError`. */
export const keyOfValue = (entity: EntityModel, fields: unknown): Item =>
  primaryKey(entity, writeKeyFields(entity.primary.schema, fields));

/** `attributes` has those of the key's fields. */
export function primaryKey(entity: EntityModel, attributes: Item): Item {
  const { schema } = entity.primary;
  const lacking = fieldsOfKey(schema).find(({ attribute }) => !hasValue(attributes, attribute));
  if (lacking) throw refusal("missing", "is needed for the key, but it is missing", atAttr(lacking.name));
  const key = renderKey(schema, attributes);
  const owner = closerEntity(entity, key);
  if (!owner) return key;
  const stack = atAttr(
    ...fieldsOfKey(schema)
      .slice(-1)
      .map(({ name }) => name),
  );
  throw refusal("constraint", `would make a key of ${subjectOf(owner.name)}`, stack);
}

export const hasValue = (item: Item, name: string): boolean => hasOwn(item, name) && !item[name].NULL;

export const isInIndex = ({ schema, when }: AccessPattern, attributes: Item): boolean =>
  fieldsOfKey(schema).every(({ attribute }) => hasValue(attributes, attribute)) && holds(when, attributes);

/** A field that is an index's key by itself is held to the rules of keys, whether or not the item is in that index. */
export function checkIndexedFields({ indexes }: EntityModel, attributes: Item): void {
  for (const attribute of indexes.flatMap(({ schema }) => schema)) {
    if (!isField(attribute) || !hasOwn(attributes, attribute.name)) continue;
    if (attributes[attribute.name].NULL) {
      const message = "is the key of an index, which cannot be NULL: derive the codec with dropNull";
      throw refusal("type", message, atAttr(attribute.template.bare?.name ?? attribute.name));
    }
    validKey(attribute, attributes[attribute.name]);
  }
}

/** The key attributes of those indexes that an item with these attributes is in. */
export function indexKeys(patterns: readonly AccessPattern[], attributes: Item): Item {
  const included = patterns.filter((pattern) => isInIndex(pattern, attributes));
  return Object.assign({}, ...included.map(({ schema }) => renderKey(schema, attributes)));
}

/** A preset's attributes for the times, but for those that the codec has as fields. */
export function timestampsOf(entity: EntityModel, now: Date, which: readonly ("created" | "updated")[]): Item {
  const names = which.flatMap((each) => entity.timestampAttributes?.[each] ?? []);
  const own = names.filter((name) => entity.tableAttributes.includes(name));
  return Object.fromEntries(own.map((name) => [name, { S: now.toISOString() }]));
}

export const tableAttribute = (name: string): CodecError =>
  refusal("unknownKey", "is an attribute that the table writes itself", atAttr(name));

/** The whole item for a value: what its codec writes, its keys and its entity's name. Throws `CodecError`. */
export function itemOf(entity: EntityModel, value: unknown): Item {
  const attributes = entity.codec.encodeItem(value);
  const isTaken = (name: string): boolean =>
    hasOwn(attributes, name) && (entity.tableAttributes.includes(name) || attributes[name].S !== entity.marks[name].S);
  const taken = [...entity.tableAttributes, ...Object.keys(entity.marks)].find(isTaken);
  if (taken !== undefined) throw tableAttribute(taken);
  checkIndexedFields(entity, attributes);

  const item = {
    ...attributes,
    ...indexKeys(entity.indexes, attributes),
    ...primaryKey(entity, attributes),
    ...entity.marks,
  };
  const size = sizeOfItem(item);
  if (size > MAX_ITEM_BYTES)
    throw refusal("range", `expected an item of at most ${MAX_ITEM_BYTES} bytes, found one of ${size}`);
  return item;
}

/** Decodes an item that is known to be the entity's. */
export function tryDecode(entity: EntityModel, item: Item): Result<unknown> {
  return entity.codec.safeDecodeItem(entity.seesUnknownAttributes ? omit(item, entity.tableAttributes) : item);
}

/** Throws `ItemError`. */
export function valueOfItem(entity: EntityModel, item: Item, result = tryDecode(entity, item)): unknown {
  if (result.ok) return result.value;
  throw new ItemError(keyOfItem(entity.table, item), result.issues);
}

/** What `read` makes of an item, or `undefined` if it is another entity's. */
export function readOwn<T>(
  entity: EntityModel,
  item: Item,
  read: (item: Item) => Result<T> | undefined,
): Result<T> | undefined {
  const owner = ownership(entity, item);
  if (owner !== "unknown") return owner === "own" ? read(item) : undefined;
  return catchRefusal(() => {
    const message = `is missing, and the key fits both ${subjectOf(entity.name)} and ${subjectOf(twinOf(entity)?.name ?? "")}`;
    throw refusal("missing", message, atAttr(Object.keys(entity.marks)[0]));
  });
}

export const decodeOwn = (entity: EntityModel, item: Item): Result<unknown> | undefined =>
  readOwn(entity, item, (own) => tryDecode(entity, own));
