// `delete` and `check`, which only have a condition.
import { keyOfValue } from "../schema/items.js";
import type { EntityModel } from "../schema/model.js";
import { ownOrNoItem } from "../schema/ownership.js";
import { conditionChecks, currentFormChecks, ownItemExists } from "./checks.js";
import { allChecks, type Check, failedCheck, type Write } from "./write.js";

function writeOf(
  kind: "Delete" | "ConditionCheck",
  entity: EntityModel,
  key: unknown,
  checks: readonly Check[],
): Write {
  const blind = { kind, condition: allChecks(checks) };
  return { entity, key: keyOfValue(entity, key), blind, plan: (stored) => failedCheck(checks, stored) ?? blind };
}

function checksOfStoredItem(entity: EntityModel, condition: unknown): Check[] {
  if (condition === undefined) return [ownItemExists(entity)];
  return [ownItemExists(entity), ...currentFormChecks(entity), ...conditionChecks(entity, condition)];
}

export function deleteWrite(entity: EntityModel, key: unknown, condition: unknown): Write {
  if (condition !== undefined) return writeOf("Delete", entity, key, checksOfStoredItem(entity, condition));
  return writeOf("Delete", entity, key, [{ reason: "missing", predicate: ownOrNoItem(entity) }]);
}

export const checkWrite = (entity: EntityModel, key: unknown, condition: unknown): Write =>
  writeOf("ConditionCheck", entity, key, checksOfStoredItem(entity, condition));
