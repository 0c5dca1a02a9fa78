// `update` and `upsert`. Each is one request where it knows all that the item's keys are made from. Otherwise it reads the
// item, works out the result here, and makes the write conditional on what it read.
import { safe } from "../../core/run.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { applyActions } from "../../dynamodb/expressions/apply.js";
import { attributeAt } from "../../dynamodb/expressions/document-path.js";
import { allOf } from "../../dynamodb/expressions/predicate.js";
import { type Action, storedOr, valueOperand } from "../../dynamodb/expressions/update-actions.js";
import { fieldsOf } from "../../dynamodb/model/descriptions.js";
import { type ItemType, storedTagsOf } from "../../dynamodb/model/item-type.js";
import { PartialValue } from "../../dynamodb/model/partial-value.js";
import { refusalWithin } from "../../dynamodb/refusal.js";
import { distinct } from "../../dynamodb/same-data.js";
import { nothingToChange } from "../../dynamodb/updates/update-of.js";
import { declaredKeys } from "../../layout/declared-keys.js";
import { checkIndexedFields, itemOf, omit, timestampsOf, tryDecode, valueOfItem } from "../schema/items.js";
import { type EntityModel, hasOldForms, sourcesOf } from "../schema/model.js";
import { itemExists, noItemExists, ownOrNoItem } from "../schema/ownership.js";
import type { Reason } from "../types/writes.js";
import { automaticTarget } from "./automatic-fields.js";
import { expectedVersion, ownItemExists, unchanged } from "./checks.js";
import {
  affectedIndexes,
  blindIndexActions,
  certaintyAfter,
  indexActions,
  storeActions,
  touchedAttributes,
} from "./index-keys.js";
import { hasDerivedParts, type UpdateRequest, updateRequest } from "./update-request.js";
import { allChecks, type Check, failedCheck, type Operation, type Write } from "./write.js";

export function updateWrite(entity: EntityModel, key: unknown, changes: unknown): Write {
  const request = updateRequest(entity, key, changes, false);
  const checks = [ownItemExists(entity), ...request.checks];
  const blind = blindUpdate(request, checks);
  const plan = (stored: Item | undefined): Operation | Reason => {
    if (!stored) return "missing";
    return failedCheck(checks, stored) ?? blind ?? informedUpdate(request, checks, stored);
  };
  return { entity, key: request.key, blind, plan };
}

export function upsertWrite(entity: EntityModel, key: unknown, changes: unknown): Write {
  const request = updateRequest(entity, key, changes, true);
  const checks: Check[] = [{ reason: "exists", predicate: ownOrNoItem(entity) }, ...request.checks];
  const creation = creationOf(request);
  const blind = blindUpsert(request, checks);
  const plan = (stored: Item | undefined): Operation | Reason => {
    if (blind) return failedCheck(checks, stored) ?? blind;
    if (stored) return failedCheck(checks, stored) ?? informedUpdate(request, checks, stored);
    // The guards are about a stored item, such as that it is of the right member. The codec has checked the new one.
    return (
      failedCheck(
        checks.filter(({ reason }) => reason !== "constraint"),
        undefined,
      ) ?? creation
    );
  };
  return { entity, key: request.key, blind, plan };
}

/** An update's actions, with the table's own: the entity's name, which an item from other code gains, and the time. */
function updateOperation(
  request: UpdateRequest,
  actions: readonly Action[],
  checks: readonly Check[],
  pinned: readonly string[] = [],
) {
  const { entity, now, key } = request;
  const constants = omit({ ...entity.marks, ...timestampsOf(entity, now, ["updated"]) }, [
    ...Object.keys(key),
    ...touchedAttributes(actions),
  ]);
  const all = [...actions, ...storeActions(Object.keys(constants), constants)];
  if (all.length === 0) throw nothingToChange();
  return {
    kind: "Update",
    actions: all,
    condition: allChecks(checks),
    accumulates: accumulates(request, pinned),
  } as const;
}

/** A version that is raised twice does no harm. One that is expected, like a pinned sum, stops a second application. */
function accumulates({ entity, actions, condition }: UpdateRequest, pinned: readonly string[]): boolean {
  if (expectedVersion(entity, condition) !== undefined) return false;
  const version = entity.version === undefined ? undefined : automaticTarget(entity, entity.version).path[0];
  const attributes = touchedAttributes(actions.filter(dependsOnStoredValue)).filter((name) => name !== version);
  return attributes.length > 0 && !attributes.some((name) => pinned.includes(name));
}

/** Sums and appends do, and so does a change by position in a list, whose elements may move or grow in number. */
function dependsOnStoredValue(action: Action): boolean {
  if (action.keyword === "ADD") return action.value.N !== undefined;
  if (action.keyword === "SET" && (action.operand.kind === "+" || action.operand.kind === "list_append")) return true;
  return typeof action.path.at(-1) === "number";
}

function blindUpdate(request: UpdateRequest, checks: readonly Check[]): Operation | undefined {
  const { entity, codecActions } = request;
  if (!codecActions) return undefined;
  const certainty = certaintyAfter(request, codecActions);
  checkIndexedFields(entity, certainty.item);
  const ofIndexes = blindIndexActions(entity, affectedIndexes(entity, codecActions), certainty);
  return ofIndexes && updateOperation(request, [...codecActions, ...ofIndexes], checks);
}

/** For a stored item that passes the checks. */
function informedUpdate(request: UpdateRequest, checks: readonly Check[], stored: Item): Operation | Reason {
  const { entity, actions } = request;
  const result = tryDecode(entity, applyActions(stored, actions));
  if (!result.ok) {
    // Throws if the item was unreadable already. Otherwise it is the change that breaks a rule.
    valueOfItem(entity, stored);
    return "constraint";
  }
  const after = entity.codec.encodeItem(result.value);
  checkIndexedFields(entity, after);

  const ofCodec = [...actions, ...computedActions(entity, stored, after)];
  const affected = affectedIndexes(entity, ofCodec);
  const sources = [
    ...affected.flatMap(sourcesOf),
    ...entity.types.flatMap((type) => attributesReadBy(type, result.value)),
  ];
  const certain = certaintyAfter(request, ofCodec).names;
  const pinned = sources.filter((name) => !certain.has(name));

  const pin: Check = { reason: "stale", predicate: allOf([itemExists(entity), unchanged(stored, pinned)]) };
  return updateOperation(request, [...ofCodec, ...indexActions(entity, affected, after)], [...checks, pin], pinned);
}

/** Brings the codec's computed attributes from what is stored to what they are after the update. */
function computedActions({ types }: EntityModel, stored: Item, after: Item): Action[] {
  const paths = distinct(types.flatMap(({ computed }) => computed.map(({ path }) => path)));
  return paths.flatMap((path): Action[] => {
    const value = attributeAt(after, path);
    if (value) return [{ keyword: "SET", path, operand: valueOperand(value) }];
    return attributeAt(stored, path) ? [{ keyword: "REMOVE", path }] : [];
  });
}

/** The attributes that the codec's computed attributes and its tests of `refine` read of this value. */
function attributesReadBy(type: ItemType, value: unknown): string[] {
  if (type.computed.length + type.refinements.length === 0) return [];
  const observed = new PartialValue(type, Object.entries(Object(value)));
  const passes = type.refinements.every((check) => safe((_, depth) => check(observed.standIn, depth))(undefined).ok);
  const names = [...type.computed.flatMap(({ from }) => from), ...observed.fieldsRead];
  // A test that fails on the stand-in, or lists its keys, may depend on more than it was seen to read.
  if (!passes || observed.keysWereListed || type.bodyPath.length > 0) return declaredKeys(type.wireForm);
  return declaredKeys({ kind: "object", fields: fieldsOf(type.body).filter(({ name = "" }) => names.includes(name)) });
}

/** What a new item has before the changes: the key's fields, and the tags that its one type always has. */
function seedOf({ entity, keyFields }: UpdateRequest): Item {
  const tags = entity.types.length === 1 ? storedTagsOf(entity.types[0]).filter(({ path }) => path.length === 1) : [];
  return { ...Object.fromEntries(tags.map(({ path, value }) => [path[0], value])), ...keyFields };
}

/** The put of the item that an upsert creates. Throws if it leaves out a required field, whatever is stored. */
function creationOf(request: UpdateRequest): Operation | Reason {
  const { entity, actions, now } = request;
  const result = tryDecode(entity, applyActions(seedOf(request), actions));
  if (!result.ok) {
    const lacking = result.issues.filter(({ code }) => code === "missing");
    if (lacking.length > 0) throw refusalWithin([], lacking);
    return "constraint";
  }
  // A change within an absent map or list has nowhere to go.
  if (actions.some(({ path, keyword }) => path.length > 1 && keyword !== "REMOVE")) return "constraint";
  const item = { ...itemOf(entity, result.value), ...timestampsOf(entity, now, ["created", "updated"]) };
  return { kind: "Put", item, condition: noItemExists(entity) };
}

/** One request that is right whether or not the item exists. Only for a plain type can all that it needs be listed. */
function blindUpsert(request: UpdateRequest, checks: readonly Check[]): Operation | undefined {
  const { entity, actions, key, now } = request;
  if (entity.types.length > 1 || hasOldForms(entity) || hasDerivedParts(entity)) return undefined;
  const certainty = certaintyAfter(request, actions);
  checkIndexedFields(entity, certainty.item);
  const ofIndexes = blindIndexActions(entity, affectedIndexes(entity), certainty);
  if (!ofIndexes) return undefined;

  const initial = omit({ ...seedOf(request), ...timestampsOf(entity, now, ["created"]) }, [
    ...Object.keys(key),
    ...touchedAttributes(actions),
  ]);
  const ofNewItem = Object.entries(initial).map(([name, value]): Action => {
    return { keyword: "SET", path: [name], operand: storedOr({ path: [name], aliases: [], stack: [] }, value) };
  });
  return updateOperation(request, [...actions, ...ofNewItem, ...ofIndexes], checks);
}
