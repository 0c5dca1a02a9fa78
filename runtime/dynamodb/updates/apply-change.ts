// The actions for one change of a field.
import { isSet } from "../../core/values.js";
import { exists } from "../expressions/predicate.js";
import { storedOr, type UpdateActions } from "../expressions/update-actions.js";
import { formOf, hasComputedAttributes, isRefined } from "../model/descriptions.js";
import type { KeyAttribute } from "../model/primary-key.js";
import { storedParts, writtenFor } from "../model/stored-parts.js";
import type { Target } from "../model/target.js";
import { refusal } from "../refusal.js";
import type { Change } from "./changes.js";
import { changeOfKey, keyAttributeAt, requireKey } from "./key.js";
import { addElements } from "./lists.js";
import { addNumber, numberKindOf } from "./numbers.js";
import { addMembers, deleteMembers } from "./sets.js";

export function applyChange(update: UpdateActions, key: readonly KeyAttribute[], change: Change): void {
  const { verb, target, value } = change;
  const keyAttribute = keyAttributeAt(key, target);
  if (keyAttribute) {
    if (!(verb === "set" || verb === "setIfAbsent") || target.path.length > 1) throw changeOfKey(target);
    requireKey(update, keyAttribute, writtenFor(target, value));
    return;
  }

  refuseInsideWholeValue(verb === "add" || verb === "prepend" || verb === "delete" ? target : target.parent);
  for (const path of target.requires) update.require(exists(path));
  if (verb === "add") add(update, target, value);
  else if (verb === "prepend") prepend(update, target, value);
  else if (verb === "delete") deleteFrom(update, target, value);
  else if (verb === "setIfAbsent") setIfAbsent(update, target, value);
  else replace(update, key, change);
}

/** Some codecs must see all of their value. This names the outermost of them around a change. */
function refuseInsideWholeValue(container: Target | undefined): void {
  if (!container) return;
  refuseInsideWholeValue(container.parent);
  const { type, stack } = container;
  if (isRefined(type)) throw refusal("type", "is checked by refine, which needs all of it: set it whole", stack);
  if (hasComputedAttributes(type)) throw refusal("type", "has computed attributes of its own: set it whole", stack);
}

/** `set` and `remove`. Removing a field that has a default restores the default. */
function replace(update: UpdateActions, key: readonly KeyAttribute[], { verb, target, value }: Change): void {
  const mayLackValue = target.optional || (verb === "remove" && !!target.field?.fill);
  if (value === undefined && !mayLackValue) {
    throw refusal("missing", "is required, so it cannot be removed or set to undefined", target.stack);
  }
  for (const part of storedParts(target, value)) {
    // A flattened field may hold an attribute of the key.
    const keyAttribute = keyAttributeAt(key, part.target);
    if (keyAttribute) requireKey(update, keyAttribute, part.written);
    else update.store(part.target, part.written);
  }
}

function setIfAbsent(update: UpdateActions, target: Target, value: unknown): void {
  const { field, stack } = target;
  if (field?.flatten || field?.writesNull) {
    const how = field.flatten ? "flattened" : "stored as NULL when it has no value";
    throw refusal("type", `is ${how}, so DynamoDB cannot tell that it is absent: use set, with a condition`, stack);
  }
  if (value === undefined && !target.optional) throw refusal("missing", "expected a value, but it is missing", stack);
  const written = writtenFor(target, value);
  if (written) update.set(target, storedOr(target, written));
}

/** A field of type `unknown` is taken to be of the amount's kind. */
function add(update: UpdateActions, target: Target, amount: unknown): void {
  const form = formOf(target.type);
  const isUntyped = form.kind === "unknown";
  const numberKind = numberKindOf(form, amount);
  if (numberKind) addNumber(update, target, numberKind, amount);
  else if (form.kind === "array" || (isUntyped && Array.isArray(amount))) addElements(update, target, amount, "append");
  else if (isNativeSet(target, amount)) addMembers(update, target, amount);
  else throw refusal("type", "expected a number, an array or a native set to add to: use set", target.stack);
}

function prepend(update: UpdateActions, target: Target, elements: unknown): void {
  const { kind } = formOf(target.type);
  if (kind === "array" || kind === "unknown") addElements(update, target, elements, "prepend");
  else throw refusal("type", "expected an array to prepend to: use set", target.stack);
}

function deleteFrom(update: UpdateActions, target: Target, members: unknown): void {
  if (isNativeSet(target, members)) deleteMembers(update, target, members);
  else throw refusal("type", "expected a native set to delete from: use set, or remove", target.stack);
}

/** DynamoDB cannot add to, or delete from, a set that is stored as a list. */
function isNativeSet({ type }: Target, members: unknown): boolean {
  const form = formOf(type);
  return form.kind === "set" ? form.native !== undefined : form.kind === "unknown" && isSet(members);
}
