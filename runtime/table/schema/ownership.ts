// Whose an item is. Its entity attribute says so. Where it has none, as when other code wrote it, its key does.
import type { Item } from "../../dynamodb/attribute-value.js";
import { attributeAt } from "../../dynamodb/expressions/document-path.js";
import { allOf, anyOf, equals, exists, notExists, type Predicate } from "../../dynamodb/expressions/predicate.js";
import type { EntityModel } from "./model.js";

function fitsKey({ primary, keyPatterns }: EntityModel, item: Item): boolean {
  return primary.schema.every(({ name, template }, at) => {
    const text = item[name]?.S;
    return template.bare !== undefined || (text !== undefined && keyPatterns[at].test(text));
  });
}

/** The length of the text that an entity's templates fix. */
function specificity({ primary }: EntityModel): number {
  const texts = primary.schema.flatMap(({ template }) => [
    template.start,
    ...template.placeholders.map(({ after }) => after),
  ]);
  return texts.join("").length;
}

/**
 * Another entity whose templates also fit this key, and say more of it. `ORDER#7#LINE#1` fits both `ORDER#{id}` and
 * `ORDER#{orderId}#LINE#{n}`, and is the line's.
 */
export function closerEntity(entity: EntityModel, key: Item): EntityModel | undefined {
  return entity.table.entities.find(
    (other) => other !== entity && fitsKey(other, key) && specificity(other) > specificity(entity),
  );
}

/** Another entity with the same templates but for the fields' names. Only the entity attribute tells the two apart. */
export function twinOf(entity: EntityModel): EntityModel | undefined {
  const hasSameKeys = (other: EntityModel) =>
    other.keyPatterns.every(({ source }, at) => source === entity.keyPatterns[at].source);
  return entity.table.entities.find((other) => other !== entity && hasSameKeys(other));
}

/** `unknown` is for an item without the entity attribute whose key is a twin's too. */
export function ownership(entity: EntityModel, item: Item): "own" | "foreign" | "unknown" {
  let isMarked = false;
  for (const [name, mark] of Object.entries(entity.marks)) {
    const stored = attributeAt(item, [name]);
    if (stored && stored.S !== mark.S) return "foreign";
    isMarked ||= stored !== undefined;
  }
  if (isMarked) return "own";
  if (!fitsKey(entity, item) || closerEntity(entity, item)) return "foreign";
  return twinOf(entity) ? "unknown" : "own";
}

/** Holds unless the item names another entity. It is all that the server can tell, since it cannot match a template. */
export const namesNoOtherEntity = ({ marks }: EntityModel): Predicate =>
  allOf(Object.entries(marks).map(([name, mark]) => anyOf([equals([name], mark), notExists([name])])));

export const itemExists = ({ table }: EntityModel): Predicate => exists([table.primary.partition[0]]);
export const noItemExists = ({ table }: EntityModel): Predicate => notExists([table.primary.partition[0]]);

/** For a key that the entity's templates made: holds if the item there is the entity's, or if there is none. */
export function ownOrNoItem(entity: EntityModel): Predicate {
  if (!twinOf(entity)) return namesNoOtherEntity(entity);
  const isMarked = allOf(Object.entries(entity.marks).map(([name, mark]) => equals([name], mark)));
  return anyOf([isMarked, noItemExists(entity)]);
}
