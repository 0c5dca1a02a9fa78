// Checks what a user asks of `update` or `upsert`, and plans the actions for the entity's own fields.
import type { Item } from "../../dynamodb/attribute-value.js";
import { sameAttribute } from "../../dynamodb/expressions/compare.js";
import { attributeAt, type DocumentPath } from "../../dynamodb/expressions/document-path.js";
import { allOf, anyOf, compare, hasType, type Predicate } from "../../dynamodb/expressions/predicate.js";
import type { Action, UpdateActions } from "../../dynamodb/expressions/update-actions.js";
import { delegateOf, layersOf } from "../../dynamodb/model/descriptions.js";
import type { ItemType } from "../../dynamodb/model/item-type.js";
import { findTarget, type Target, topFieldOf } from "../../dynamodb/model/target.js";
import { soleName } from "../../dynamodb/model/value-path.js";
import { atAttr, catchRefusal, refusal, refusalWithin } from "../../dynamodb/refusal.js";
import { type Clause, changeClauses } from "../../dynamodb/requests/clauses.js";
import { isNotStored, whereStored } from "../../dynamodb/requests/presence.js";
import { equalitiesIn } from "../../dynamodb/requests/where.js";
import { actionsFor } from "../../dynamodb/updates/update-of.js";
import { fieldsOfKey, writeKeyFields } from "../keys/key-schema.js";
import { primaryKey, tableAttribute } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { automaticChanges } from "./automatic-fields.js";
import { conditionChecks, currentFormChecks } from "./checks.js";
import type { Check } from "./write.js";

export interface UpdateRequest {
  readonly entity: EntityModel;
  readonly key: Item;
  /** The attributes of the key's fields. */
  readonly keyFields: Item;
  readonly now: Date;
  /** The user's `if`. */
  readonly condition: unknown;
  /** The actions for the fields that are named, and for the automatic ones. */
  readonly actions: readonly Action[];
  /** Those with the codec's computed attributes. `undefined` if these, or a test of `refine`, need the stored item. */
  readonly codecActions: readonly Action[] | undefined;
  /** All but that the item exists. */
  readonly checks: readonly Check[];
}

export function updateRequest(
  entity: EntityModel,
  keyValues: unknown,
  update: unknown,
  mayCreate: boolean,
): UpdateRequest {
  const { codec, types, primary } = entity;
  const keyFields = writeKeyFields(primary.schema, keyValues);
  const key = primaryKey(entity, keyFields);
  const changes = changeClauses(update, ["if"]).filter((change) => !restatesKey(entity, change, keyFields));
  for (const change of changes) refuseFixedField(entity, change);
  const condition: unknown = Object(update).if;
  const checks = [...currentFormChecks(entity), ...conditionChecks(entity, condition)];

  const now = new Date();
  // A key in one case does not tell the case of its fields.
  const isCased = primary.schema.some(({ template }) => template.casing !== "none");
  const known = new Map(isCased ? [] : fieldsOfKey(primary.schema).map(({ name }) => [name, Object(keyValues)[name]]));
  const request = {
    changes: [...changes, ...automaticChanges(entity, now, mayCreate)],
    conditions: equalitiesIn(condition),
    known,
  };
  const plan = (planned: readonly ItemType[]): UpdateActions => actionsFor(codec, planned, request);

  const ofFields = plan(
    hasDerivedParts(entity) ? types.map((type) => ({ ...type, computed: [], refinements: [] })) : types,
  );
  refuseTableAttributes(entity, ofFields.actions);
  const guards = [
    ofFields.condition,
    ...changes.flatMap((change) => exactSum(entity, change)),
    ...parentsExist(ofFields.actions),
  ];
  return {
    entity,
    key,
    keyFields,
    now,
    condition,
    actions: ofFields.actions,
    codecActions: hasDerivedParts(entity) ? unlessFieldsAreLacking(() => plan(types))?.actions : ofFields.actions,
    checks: [...checks, { reason: "constraint", predicate: allOf(guards) }],
  };
}

/** Whether the codec computes attributes from its fields, or tests its whole value. */
export const hasDerivedParts = ({ types }: EntityModel): boolean =>
  types.some(({ computed, refinements }) => computed.length + refinements.length > 0);

/** The planner refuses with these codes where a function of the user's reads more than the update knows. */
function unlessFieldsAreLacking(plan: () => UpdateActions): UpdateActions | undefined {
  const result = catchRefusal(plan);
  if (result.ok) return result.value;
  if (result.issues.some(({ code }) => ["missing", "type", "conversion", "union"].includes(code))) return undefined;
  throw refusalWithin([], result.issues);
}

/** `set: value` may hold the key's fields, as long as they are the key's. */
function restatesKey({ primary }: EntityModel, { verb, path, value }: Clause, keyFields: Item): boolean {
  const field = fieldsOfKey(primary.schema).find(({ name }) => name === soleName(path));
  if (!field || verb !== "set" || value === undefined) return false;
  return sameAttribute(field.write(value), keyFields[field.attribute]);
}

function refuseFixedField({ types, primary, version, created, updated }: EntityModel, { path }: Clause): void {
  const target = types.map((type) => findTarget(type, path)).find((each) => each);
  const field = target ? topFieldOf(target) : (soleName(path) ?? "");
  if (fieldsOfKey(primary.schema).some(({ name }) => name === field)) {
    throw refusal(
      "constraint",
      "is part of the key, which no update can change: put a new item and delete this one",
      atAttr(field),
    );
  }
  if ([version, created, updated].includes(field)) {
    throw refusal(
      "constraint",
      "keeps itself, so no update can change it. To ask for a version, give it in if",
      atAttr(field),
    );
  }
}

/** A path into a rest field or a record can name any attribute. The entity's name may be a field, but has one value. */
function refuseTableAttributes({ tableAttributes, marks }: EntityModel, actions: readonly Action[]): void {
  for (const action of actions) {
    const name = `${action.path[0]}`;
    const mark = attributeAt(marks, [name]);
    const keepsMark =
      action.keyword === "SET" && action.operand.kind === "value" && sameAttribute(action.operand.value, mark);
    if (tableAttributes.includes(name) || (mark && !keepsMark)) throw tableAttribute(name);
  }
}

/** The innermost codec around a number decides how it is read. */
function roundsNumbers(type: ItemType, target: Target | undefined): boolean {
  if (!target) return type.roundsNumbers === true;
  const codec = layersOf(target.type)
    .flatMap((layer) => delegateOf(layer) ?? [])
    .at(-1);
  return codec ? codec.options?.numbers === "round" : roundsNumbers(type, target.parent);
}

/** DynamoDB adds exact decimals, and a sum that no `number` holds would leave the item unreadable. */
function exactSum({ types }: EntityModel, { verb, path, value }: Clause): Predicate[] {
  if (verb !== "add" || typeof value !== "number") return [];
  return types.flatMap((type) => {
    const target = findTarget(type, path);
    if (!target || roundsNumbers(type, target)) return [];
    if (!Number.isSafeInteger(value)) {
      const message =
        'expected a whole number to add, since the sum could have more digits than a number holds: count in cents, or use numbers: "round"';
      throw refusal("range", message, target.stack);
    }
    const [lowest, highest] = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER].map((end) => ({
      N: `${BigInt(end) - BigInt(value)}`,
    }));
    const hasRoom = (stored: DocumentPath) => allOf([compare(stored, ">=", lowest), compare(stored, "<=", highest)]);
    return anyOf([whereStored(target, hasRoom), isNotStored(target)]);
  });
}

/** DynamoDB answers a path into a map or a list that is not there as it does a malformed request. */
const parentsExist = (actions: readonly Action[]): Predicate[] =>
  actions.flatMap(({ path }) =>
    path.length > 1 ? hasType(path.slice(0, -1), typeof path.at(-1) === "number" ? "L" : "M") : [],
  );
