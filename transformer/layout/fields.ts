// Questions about a layout's fields: their keys, whether they may be absent, and the tags among them.

import { mayBeAbsent as wireMayLack } from "../../runtime/layout/fields.js";
import { mergeKnown } from "../model/kinds.js";
import { alternativesOf, kindsOf, literalsOf, openCodecsIn } from "./kinds.js";
import {
  type Field,
  idOf,
  type Layout,
  type LayoutOf,
  type Name,
  type Side,
  type Tag,
  type WireKey,
} from "./layout.js";
import { rememberedBySide } from "./remembered.js";

/** Whether decoding takes a field from the wire. */
export const isRead = ({ skipped, oneWay }: Field): boolean => !skipped && oneWay !== "write";

/** Whether encoding takes a field from the value. */
export const isWritten = ({ skipped, oneWay }: Field): boolean => !skipped && oneWay !== "read";

/** The key under which an input from this side is asked for a field, if it is asked at all. */
export function nameOn(field: Field, side: Side): Name | undefined {
  if (side === "wire") return isRead(field) ? field.wire : undefined;
  return field.name === undefined || !isWritten(field) ? undefined : { text: field.name };
}

/** Whether an input from this side may lack a field. */
export const mayBeAbsent = (field: Field, side: Side): boolean =>
  side === "wire" ? wireMayLack(field) : Boolean(field.optional);

/** Whether every input from this side has a key for the field. */
export const isRequired = (field: Field, side: Side): boolean =>
  nameOn(field, side) !== undefined && !mayBeAbsent(field, side);

/** Whether encoding may write no key for a field. */
export function mayBeLeftOut({ optional, writesNull, omits, oneWay, type }: Field): boolean {
  if (omits || oneWay === "read") return true;
  // Null cannot stand for an absent value where a type parameter may have null among its own.
  return Boolean(optional) && (!writesNull || openCodecsIn(type).length > 0);
}

/** The fields that have a key on this side, by the `idOf` of that key. */
export const fieldsOn = rememberedBySide((object: LayoutOf<"object">, side): ReadonlyMap<string, Field> => {
  const fields = new Map<string, Field>();
  for (const field of object.fields) {
    const name = nameOn(field, side);
    if (name) fields.set(idOf(name), field);
  }
  return fields;
});

/** The keys that a field takes in its object on the wire, as far as they are known. */
export function keysOfField(field: Field): readonly WireKey[] {
  if (field.flatten) return field.flatten.keys ?? [];
  const names = field.wire ? [field.wire, ...(field.aliases ?? []).map((text) => ({ text }))] : [];
  return names.map((wire) => ({ wire, owner: field.name ?? "the union's tag" }));
}

/** Whether an object passes over the keys that are not its fields', and neither keeps nor refuses them. */
export const ignoresOtherKeys = (layout: Layout): boolean =>
  layout.kind === "object" && !layout.closed && layout.indexes.length === 0;

function tagsOfVariants({ styles, fallback }: LayoutOf<"variants">, key: Name): readonly Tag[] | undefined {
  const isUnderKey = styles.every(({ selector }) => selector.by === "tag" && idOf(selector.key) === idOf(key));
  const tags = styles.flatMap(({ cases }) => cases.flatMap(({ tag }) => tag?.holds ?? []));
  return isUnderKey && !fallback && !tags.some(({ by }) => by) ? [...new Set(tags.map(({ wire }) => wire))] : undefined;
}

function tagsOfField(field: Field, side: Side): readonly Tag[] | undefined {
  if (side === "wire" && field.aliases?.length) return undefined;
  const literals = literalsOf(field.type, side);
  if (!literals || !mayBeAbsent(field, side)) return literals;
  return side === "wire" && field.nullIsAbsent ? [...literals, undefined, null] : [...literals, undefined];
}

/** All that the objects of a layout accept under one key, if that is a few literals. */
export function tagsOf(layout: Layout, key: Name, side: Side): readonly Tag[] | undefined {
  const tagsOfOne = (each: Layout): readonly Tag[] | undefined => {
    if (each.kind === "variants") return tagsOfVariants(each, key);
    if (each.kind !== "object") return kindsOf(each, side)?.includes("object") === false ? [] : undefined;
    const field = fieldsOn(each, side).get(idOf(key));
    return field && tagsOfField(field, side);
  };
  return mergeKnown(alternativesOf(layout, side).map(tagsOfOne));
}

/** Whether each of a layout's objects is sure to have a field under this key. */
export const declares = (layout: Layout, key: Name, side: Side): boolean =>
  tagsOf(layout, key, side) !== undefined ||
  alternativesOf(layout, side).every((each) => each.kind === "object" && fieldsOn(each, side).has(idOf(key)));

/** Whether `unknownEnum` lets a member's objects have any other tag too. */
export function readsOtherTags(member: Layout, key: Name, side: Side): boolean {
  if (side === "value") return false;
  const hasFallback = (type: Layout) =>
    alternativesOf(type, side).some((each) => each.kind === "enum" && each.fallback !== undefined);
  return alternativesOf(member, side).some((each) => {
    const field = each.kind === "object" ? fieldsOn(each, side).get(idOf(key)) : undefined;
    return field !== undefined && hasFallback(field.type);
  });
}
