// `create` and `put`, which write whole items.
import { kindOf } from "../../core/mismatch.js";
import { isObject } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { allOf, anyOf, type Predicate } from "../../dynamodb/expressions/predicate.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import { isNotStored } from "../../dynamodb/requests/presence.js";
import { wherePredicate } from "../../dynamodb/requests/where.js";
import { itemOf, keyOfItem, timestampsOf, tryDecode } from "../schema/items.js";
import { type EntityModel, hasOldForms } from "../schema/model.js";
import { noItemExists, ownOrNoItem } from "../schema/ownership.js";
import { automaticTarget, timeFor, withFields } from "./automatic-fields.js";
import { conditionChecks, currentFormChecks, unchanged } from "./checks.js";
import { allChecks, type Check, failedCheck, type Operation, type Write } from "./write.js";

type Fields = Readonly<Record<string, unknown>>;

function expectObject(value: unknown): asserts value is Fields {
  if (!isObject(value)) throw refusal("type", `expected an object, found ${kindOf(value)}`);
}

interface Stamps {
  readonly version: number;
  /** `undefined` for now. */
  readonly created: unknown;
  readonly now: Date;
}

/** The item for a value, with its automatic fields filled in. */
function stampedItem(entity: EntityModel, value: Fields, stamps: Stamps): Item {
  const { version, created, updated } = entity;
  const fields = {
    ...(version !== undefined && { [version]: stamps.version }),
    ...(created !== undefined && { [created]: stamps.created ?? timeFor(entity, created, stamps.now) }),
    ...(updated !== undefined && { [updated]: timeFor(entity, updated, stamps.now) }),
  };
  return { ...itemOf(entity, withFields(value, fields)), ...timestampsOf(entity, stamps.now, ["created", "updated"]) };
}

const createdIn = ({ created }: EntityModel, value: unknown): unknown =>
  created === undefined ? undefined : Object(value)[created];

export function createWrite(entity: EntityModel, value: unknown): Write {
  expectObject(value);
  const item = stampedItem(entity, value, { version: 1, created: createdIn(entity, value), now: new Date() });
  const blind: Operation = { kind: "Put", item, condition: noItemExists(entity) };
  return {
    entity,
    key: keyOfItem(entity.table, item),
    blind,
    soleReason: "exists",
    plan: (stored) => (stored ? "exists" : blind),
  };
}

export function putWrite(entity: EntityModel, value: unknown, condition: unknown): Write {
  expectObject(value);
  const version = versionIn(entity, value);
  const stamps = { version: (version ?? 0) + 1, created: createdIn(entity, value), now: new Date() };
  const item = stampedItem(entity, value, stamps);
  const key = keyOfItem(entity.table, item);
  const checks: Check[] = [
    { reason: "exists", predicate: ownOrNoItem(entity) },
    ...(entity.version === undefined
      ? []
      : [{ reason: "stale", predicate: hasVersion(entity, entity.version, version) } as const]),
    ...(condition === undefined ? [] : currentFormChecks(entity)),
    ...conditionChecks(entity, condition),
  ];
  const put = (written: Item, ...further: Predicate[]): Operation => ({
    kind: "Put",
    item: written,
    condition: allOf([allChecks(checks), ...further]),
  });

  const { created } = entity;
  if (created === undefined || stamps.created !== undefined) {
    return { entity, key, blind: put(item), plan: (stored) => failedCheck(checks, stored) ?? put(item) };
  }
  // A value without its time of creation takes the stored item's. The first try is for an item that is new.
  const ofNewItem = put(item, noItemExists(entity));
  const plan = (stored: Item | undefined) => {
    const reason = failedCheck(checks, stored);
    if (reason || !stored) return reason ?? ofNewItem;
    const previous = tryDecode(entity, stored);
    const replacement = stampedItem(entity, value, {
      ...stamps,
      created: previous.ok ? createdIn(entity, previous.value) : undefined,
    });
    return put(replacement, unchanged(stored, [...Object.keys(key), `${automaticTarget(entity, created).path[0]}`]));
  };
  return { entity, key, blind: ofNewItem, plan };
}

/** Whether a put of this value must look at the stored item, which a batch cannot. */
export const putIsConditional = (entity: EntityModel, value: unknown): boolean =>
  entity.version !== undefined || (entity.created !== undefined && createdIn(entity, value) === undefined);

function versionIn({ version }: EntityModel, value: Fields): number | undefined {
  const expected = version === undefined ? undefined : value[version];
  if (expected === undefined || (typeof expected === "number" && Number.isSafeInteger(expected))) return expected;
  throw refusal("type", `expected a whole number as the version, found ${kindOf(expected)}`, atAttr(`${version}`));
}

/** The stored item has the version that the value was read with, or there is no item. */
function hasVersion(entity: EntityModel, field: string, expected: number | undefined): Predicate {
  const hasNone = isNotStored(automaticTarget(entity, field));
  if (expected === undefined) return hasNone;
  // Two bounds and not `eq`, since the 0 of a value that was never stored may break the field's `Min<1>`.
  const hasExpected = wherePredicate(entity.types, { [field]: { between: [expected, expected] } });
  // An older form may have no version, and be read with one that its decoder makes up.
  return anyOf([hasExpected, hasOldForms(entity) ? hasNone : noItemExists(entity)]);
}
