// Keeps an item's index keys true to the fields that an update changes.
import { put } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { attributeAt } from "../../dynamodb/expressions/document-path.js";
import { holds } from "../../dynamodb/expressions/evaluate.js";
import { attributesIn, conjunctsOf, type Predicate } from "../../dynamodb/expressions/predicate.js";
import { type Action, valueOperand } from "../../dynamodb/expressions/update-actions.js";
import type { KeyField } from "../keys/key-field.js";
import { fieldsOfKey, isField } from "../keys/key-schema.js";
import { hasValue, indexKeys, omit } from "../schema/items.js";
import { type AccessPattern, attributesOf, type EntityModel, sourcesOf } from "../schema/model.js";
import type { UpdateRequest } from "./update-request.js";
import { allChecks } from "./write.js";

/** The key attributes that are there only for the index: no field's, and not the table's own key. */
function attributesOnlyFor({ table }: EntityModel, { schema }: AccessPattern): string[] {
  const primary = attributesOf(table.primary);
  return schema.filter((attribute) => !isField(attribute) && !primary.includes(attribute.name)).map(({ name }) => name);
}

export const touchedAttributes = (actions: readonly Action[]): string[] => actions.map(({ path }) => `${path[0]}`);

/** The indexes whose keys need writing. Without `actions`, as for a new item, all that have keys of their own. */
export function affectedIndexes(entity: EntityModel, actions?: readonly Action[]): AccessPattern[] {
  const candidates = entity.indexes.filter((pattern) => attributesOnlyFor(entity, pattern).length > 0);
  if (!actions) return candidates;
  const touched = touchedAttributes(actions);
  const affected = new Set(candidates.filter((pattern) => sourcesOf(pattern).some((name) => touched.includes(name))));
  // An attribute that two indexes share stays while either has the item. The loop also visits what it adds.
  for (const pattern of affected) {
    const attributes = attributesOnlyFor(entity, pattern);
    for (const other of candidates) if (other.schema.some(({ name }) => attributes.includes(name))) affected.add(other);
  }
  return [...affected];
}

/** Sets each of these attributes to what `item` has, or removes it. */
export const storeActions = (names: Iterable<string>, item: Item): Action[] =>
  [...new Set(names)].map((name) => {
    const value = attributeAt(item, [name]);
    return value ? { keyword: "SET", path: [name], operand: valueOperand(value) } : { keyword: "REMOVE", path: [name] };
  });

/** The actions for the indexes' keys. `included` are those that may have the item, and `after` has their sources. */
export function indexActions(
  entity: EntityModel,
  affected: readonly AccessPattern[],
  after: Item,
  included = affected,
): Action[] {
  return storeActions(
    affected.flatMap((pattern) => attributesOnlyFor(entity, pattern)),
    indexKeys(included, after),
  );
}

/** The attributes that the item is certain to have after an update, or certain to lack, without reading it. */
export interface Certainty {
  readonly names: ReadonlySet<string>;
  readonly item: Item;
}

/** The key tells its fields, the condition what it holds equal, and the actions what they set or remove. */
export function certaintyAfter({ entity, keyFields, checks }: UpdateRequest, actions: readonly Action[]): Certainty {
  const before = keyTellsItsFields(entity) ? { ...keyFields } : {};
  for (const part of conjunctsOf(allChecks(checks))) {
    if (part.kind === "value" && part.comparator === "=" && part.path.length === 1)
      put(before, `${part.path[0]}`, part.value);
  }
  const item = omit(before, touchedAttributes(actions));
  const removed: string[] = [];
  for (const action of actions.filter(({ path }) => path.length === 1)) {
    if (action.keyword === "REMOVE") removed.push(`${action.path[0]}`);
    if (action.keyword === "SET" && action.operand.kind === "value")
      put(item, `${action.path[0]}`, action.operand.value);
  }
  return { names: new Set([...Object.keys(item), ...removed]), item };
}

/** The key `ada` also finds the item of `Ada`, if it is in lower case. That matters only to keys that keep the case. */
function keyTellsItsFields({ primary, indexes }: EntityModel): boolean {
  const casing = primary.schema.map(({ template }) => template.casing).find((each) => each !== "none");
  if (casing === undefined) return true;
  const keyAttributes = fieldsOfKey(primary.schema).map(({ attribute }) => attribute);
  const ignoresCase = ({ schema, when }: AccessPattern): boolean =>
    schema.every(({ template }) => template.casing === casing) &&
    !attributesIn(when).some((name) => keyAttributes.includes(name));
  return indexes.every(ignoresCase);
}

/** `indexActions` from what is certain, or `undefined` if that is not enough. */
export function blindIndexActions(
  entity: EntityModel,
  affected: readonly AccessPattern[],
  { names, item }: Certainty,
): Action[] | undefined {
  // An attribute that is removed may be read as its field's default.
  const isCertainField = ({ attribute, hasDefault }: KeyField) =>
    names.has(attribute) && (hasValue(item, attribute) || !hasDefault);
  const isCertainTest = (test: Predicate) => attributesIn(test).every((name) => names.has(name));

  // One absent field or one failed test takes the item out, whatever the rest is.
  const isOut = ({ schema, when }: AccessPattern): boolean =>
    fieldsOfKey(schema).some((field) => isCertainField(field) && !hasValue(item, field.attribute)) ||
    conjunctsOf(when).some((test) => isCertainTest(test) && !holds(test, item));
  const included = affected.filter((pattern) => !isOut(pattern));
  const isCertain = included.every(
    ({ schema, when }) => fieldsOfKey(schema).every(isCertainField) && isCertainTest(when),
  );
  return isCertain ? indexActions(entity, affected, item, included) : undefined;
}
