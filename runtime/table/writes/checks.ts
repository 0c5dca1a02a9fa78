// The checks that writes share.
import { setupError } from "../../core/setup-error.js";
import type { AttributeValue, Item } from "../../dynamodb/attribute-value.js";
import { attributeAt, type DocumentPath } from "../../dynamodb/expressions/document-path.js";
import {
  allOf,
  anyOf,
  compareSize,
  equals,
  hasType,
  ifRoom,
  notExists,
  type Predicate,
} from "../../dynamodb/expressions/predicate.js";
import { isCurrentForm } from "../../dynamodb/model/migrations.js";
import { countParts, MAX_SPELT_OUT_PARTS } from "../../dynamodb/requests/equals.js";
import { equalitiesIn, wherePredicate } from "../../dynamodb/requests/where.js";
import { type EntityModel, hasOldForms } from "../schema/model.js";
import { itemExists, noItemExists, ownOrNoItem } from "../schema/ownership.js";
import type { CallOptions } from "../types/options.js";
import type { Check } from "./write.js";

/** Another entity's item is missing to a write that needs one of its own. */
export const ownItemExists = (entity: EntityModel): Check => ({
  reason: "missing",
  predicate: allOf([itemExists(entity), ownOrNoItem(entity)]),
});

/** Paths name the attributes of the current form, so they mean nothing for an item in an older one. */
export function currentFormChecks(entity: EntityModel): Check[] {
  if (!hasOldForms(entity)) return [];
  return [{ reason: "oldForm", predicate: anyOf([...entity.types.map(isCurrentForm), noItemExists(entity)]) }];
}

/** The version that `if` asks for, if it asks for one. */
export const expectedVersion = ({ version }: EntityModel, tree: unknown): unknown =>
  equalitiesIn(tree).find(({ path }) => path === version)?.value;

/** What `if` asks. Its test of the version comes first, and has a reason of its own. */
export function conditionChecks(entity: EntityModel, tree: unknown): Check[] {
  if (tree === undefined) return [];
  const condition: Check = { reason: "condition", predicate: wherePredicate(entity.types, tree) };
  const version = expectedVersion(entity, tree);
  if (version === undefined) return [condition];
  return [{ reason: "stale", predicate: wherePredicate(entity.types, { [`${entity.version}`]: version }) }, condition];
}

/** A condition under another name, such as `where`, would be ignored, and the write would go through. */
export function conditionIn(options: object): unknown {
  const stray = Object.keys(options).find((name) => !["if", "signal", "onCapacity"].includes(name));
  if (stray !== undefined)
    throw setupError(`a write has no option ${JSON.stringify(stray)}. Its condition goes in "if".`);
  return "if" in options ? options.if : undefined;
}

/** Gives back the options of a call that takes no condition there. */
export function withoutCondition(options: CallOptions): CallOptions {
  if (conditionIn(options) === undefined) return options;
  throw setupError('only put and delete take "if" as an option. An update takes it beside its changes.');
}

/** Holds while each of these attributes is as it was read, or as absent. */
export function unchanged(stored: Item, names: readonly string[]): Predicate {
  const parts = [...new Set(names)].map((name) => {
    const value = attributeAt(stored, [name]);
    if (!value) return notExists([name]);
    const isSmall = countParts(value) <= MAX_SPELT_OUT_PARTS;
    return isSmall ? ifRoom(partByPart([name], value), equals([name], value)) : equals([name], value);
  });
  return allOf(parts);
}

/** The same as `=`, for emulators such as dynalite that cannot compare whole lists and maps. */
function partByPart(path: DocumentPath, value: AttributeValue): Predicate {
  if (!value.L && !value.M) return equals(path, value);
  const entries = value.L ? [...value.L.entries()] : Object.entries(value.M);
  const parts = entries.map(([step, part]) => partByPart([...path, step], part));
  return allOf([hasType(path, value.L ? "L" : "M"), compareSize(path, "=", parts.length), ...parts]);
}
