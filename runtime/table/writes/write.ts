// A write as data. It does not know how it will be sent: alone, in a batch or in a transaction.
import type { TransactWriteItem } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import { holds } from "../../dynamodb/expressions/evaluate.js";
import { allOf, isAlways, type Predicate } from "../../dynamodb/expressions/predicate.js";
import { conditionInput, updateInput } from "../../dynamodb/expressions/request-input.js";
import type { Action } from "../../dynamodb/expressions/update-actions.js";
import type { EntityModel } from "../schema/model.js";
import type { Reason } from "../types/writes.js";

/** One request about one item. */
export type Operation = {
  readonly condition: Predicate;
  /** Applying it twice gives another item than applying it once, and its condition would let that happen. */
  readonly accumulates?: boolean;
} & (
  | { readonly kind: "Put"; readonly item: Item }
  | { readonly kind: "Update"; readonly actions: Action[] }
  | { readonly kind: "Delete" | "ConditionCheck" }
);

export interface Write {
  readonly entity: EntityModel;
  readonly key: Item;
  /** What to try before anything is read. `undefined` if the stored item is needed first. */
  readonly blind: Operation | undefined;
  /** The reason for every failure of `blind`, if there can be only one. */
  readonly soleReason?: Reason;
  /** What to send now that the stored item is known, or why nothing can be. */
  plan(stored: Item | undefined): Operation | Reason;
}

/** One thing that a write asks of the stored item. DynamoDB does not say which part of a condition failed. */
export interface Check {
  readonly reason: Reason;
  readonly predicate: Predicate;
}

export const allChecks = (checks: readonly Check[]): Predicate => allOf(checks.map(({ predicate }) => predicate));

/** The reason of the first check that fails. */
export const failedCheck = (checks: readonly Check[], stored: Item | undefined): Reason | undefined =>
  checks.find(({ predicate }) => !holds(predicate, stored ?? {}))?.reason;

/** The operation as one of a transaction's items. Its one member is also the input of the single command. */
export function requestOf({ entity, key }: Write, operation: Operation): TransactWriteItem {
  const common = { TableName: entity.table.name };
  if (operation.kind === "Update") return { Update: { ...common, Key: key, ...updateInput(operation) } };
  const condition = isAlways(operation.condition) ? {} : conditionInput(operation.condition);
  if (operation.kind === "Put") return { Put: { ...common, Item: operation.item, ...condition } };
  return { [operation.kind]: { ...common, Key: key, ...condition } };
}
