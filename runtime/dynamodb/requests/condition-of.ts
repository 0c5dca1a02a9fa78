import type { AnyCodec } from "../../core/codec.js";
import type { DynamoEncoder } from "../expect-codec.js";
import {
  ALWAYS,
  allOf,
  anyOf,
  holdsWithoutItem,
  isAlways,
  notExists,
  type Predicate,
} from "../expressions/predicate.js";
import { type ConditionInput, conditionInput } from "../expressions/request-input.js";
import type { ItemType } from "../model/item-type.js";
import { itemTypesOf } from "../model/item-types-of.js";
import { primaryKeyOf } from "../model/primary-key.js";
import { mapAll, refusal } from "../refusal.js";
import { buildForMembers } from "./choose-member.js";
import { clausePredicate } from "./clause-predicate.js";
import { type Clause, type ConditionVerb, conditionClauses } from "./clauses.js";
import type { Condition } from "./request-types.js";
import { wherePredicate } from "./where.js";

/** A `ConditionExpression` with its names and values, written as the codec writes them. Throws `CodecError`. */
export function conditionOf<T, Equals extends keyof T = keyof T>(
  codec: DynamoEncoder<T>,
  condition: Condition<T, Equals>,
): ConditionInput {
  const types = itemTypesOf(codec, "conditionOf");
  const clauses = conditionClauses(condition);
  const where = condition.where === undefined ? ALWAYS : wherePredicate(types, condition.where);
  const predicate = clauses.length ? allOf([clausesPredicate(codec, types, clauses), where]) : where;
  if (isAlways(predicate))
    throw refusal("missing", "expected a path in equals, exists or notExists, or a test in where, found none");
  return conditionInput(predicate);
}

function clausesPredicate(
  codec: AnyCodec,
  types: readonly ItemType[],
  clauses: readonly Clause<ConditionVerb>[],
): Predicate {
  const { members, built, excludesOthers } = buildForMembers(codec, types, clauses, "in equals", (member) =>
    allOf(mapAll(clauses, (clause) => clausePredicate(member, clause))),
  );
  const isMember = anyOf(members.map(({ identity }) => identity));
  if (excludesOthers) return allOf([built, isMember]);
  // An absent attribute equals its default, and is also absent from the items of members that lack the field.
  const restsOnDefault = holdsWithoutItem(built) && clauses.some(({ value }) => value !== undefined);
  const needsGuard = restsOnDefault && members.length < types.length;
  return needsGuard ? allOf([built, orNoItem(isMember, members[0])]) : built;
}

/** Only a known key tells a missing item from one of another member, so without it this asks nothing. */
function orNoItem(predicate: Predicate, type: ItemType): Predicate {
  const [partitionKey] = primaryKeyOf(type);
  return partitionKey ? anyOf([predicate, notExists([partitionKey.name])]) : ALWAYS;
}
