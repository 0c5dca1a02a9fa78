// What a backfill does to one item: it gets the form and the index keys that a put would give it today.
import type { AnyCodec, Decodes } from "../../core/codec.js";
import type { Description } from "../../core/description.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { sameAttribute, sameItem } from "../../dynamodb/expressions/compare.js";
import { attributeAt } from "../../dynamodb/expressions/document-path.js";
import { addedAttributesOf } from "../../dynamodb/model/item-type.js";
import { refusal } from "../../dynamodb/refusal.js";
import { choicesOf } from "../../layout/cases.js";
import { descriptionOf, objectOf, resolve } from "../../layout/fields.js";
import { decodeOwn, itemOf, keyOfItem, omit, valueOfItem } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { unchanged } from "./checks.js";
import { storeActions } from "./index-keys.js";
import type { Operation } from "./write.js";

/**
 * An update and not a put, so that attributes which the codec does not know are kept. The value stays the same, and so do
 * its version and its times. `undefined` if the item is as it should be. Throws `CodecError`.
 */
export function rewriteOf(entity: EntityModel, stored: Item): Operation | undefined {
  const { table, codecAttributes, tableAttributes } = entity;
  const wanted = itemOf(entity, valueOfItem(entity, stored, decodeOwn(entity, stored)));
  if (!sameItem(keyOfItem(table, wanted), keyOfItem(table, stored))) {
    throw refusal(
      "constraint",
      "the item's fields make another primary key than it has: put a new item and delete this one",
    );
  }

  const untouchable = untouchableAttributes(entity);
  const isOld = isInOldForm(entity, stored);
  const replaceable = replaceableAttributes(entity);
  const differing = [...new Set([...Object.keys(wanted), ...codecAttributes, ...tableAttributes])].filter((name) => {
    const [before, after] = [attributeAt(stored, [name]), attributeAt(wanted, [name])];
    if (untouchable.includes(name) || sameAttribute(before, after)) return false;
    return isOld || !before || !after || replaceable.includes(name);
  });
  if (differing.length === 0) return undefined;
  // The decoder of an older form may be written by hand, and read attributes that nothing declares.
  const condition = unchanged(stored, [...Object.keys(stored), ...codecAttributes, ...differing]);
  return { kind: "Update", actions: storeActions(differing, wanted), condition };
}

/** Those that the item's value does not tell, so that `itemOf` leaves them out. */
function untouchableAttributes({
  table,
  oneWayAttributes,
  timestampAttributes,
  tableAttributes,
}: EntityModel): string[] {
  const times = Object.values(timestampAttributes ?? {}).filter((name) => tableAttributes.includes(name));
  return [...oneWayAttributes, ...times, ...(table.writeAttribute === undefined ? [] : [table.writeAttribute])];
}

/** Whether only an older decoder of `migrate` reads the item. */
function isInOldForm({ codec, tableAttributes }: EntityModel, stored: Item): boolean {
  const attribute = { M: omit(stored, tableAttributes) };
  const reads = (decoder: AnyCodec): boolean => (decoder as Decodes<unknown>).safeDecode(attribute).ok;
  const isOldIn = (type: Description): boolean => {
    const form = resolve(type);
    if (form.kind !== "alternatives") return choicesOf(form)?.some(isOldIn) ?? false;
    const [current, ...older] = form.codecs;
    return !reads(current) && older.some(reads);
  };
  return isOldIn(descriptionOf(codec));
}

/**
 * The attributes that may be replaced in an item of the current form: keys, what the codec computes, and fields that have
 * older forms of their own. Any other may hold more than its value does, such as a newer writer's member of an enum.
 */
function replaceableAttributes({ types, tableAttributes }: EntityModel): string[] {
  const fields = types.flatMap(({ wireForm }) => objectOf(wireForm)?.fields ?? []);
  return [
    ...tableAttributes,
    ...types.flatMap(addedAttributesOf).flatMap((path) => (path.length === 1 ? `${path[0]}` : [])),
    ...fields.filter(({ type }) => hasMigration(type)).map(({ wire }) => wire),
  ];
}

function hasMigration(root: Description): boolean {
  // The loop also visits what it adds, and each type once.
  const types = new Set([root]);
  for (const type of types) {
    const form = resolve(type);
    if (form.kind === "alternatives") return true;
    for (const part of choicesOf(form) ?? partsOf(form)) types.add(resolve(part));
  }
  return false;
}

function partsOf(form: Description): readonly Description[] {
  if (form.kind === "object")
    return [...form.fields.map(({ type }) => type), ...(form.indexes ?? []).map(({ value }) => value)];
  if (form.kind === "tuple") return [...form.head, ...(form.rest ? [form.rest] : []), ...form.tail];
  if (form.kind === "map") return [form.value];
  return "item" in form ? [form.item] : [];
}
