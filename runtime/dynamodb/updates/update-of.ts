import type { AnyCodec } from "../../core/codec.js";
import type { CodecError } from "../../core/issue.js";
import type { DynamoEncoder } from "../expect-codec.js";
import { type UpdateInput, updateInput } from "../expressions/request-input.js";
import type { UpdateActions } from "../expressions/update-actions.js";
import type { ItemType } from "../model/item-type.js";
import { itemTypesOf } from "../model/item-types-of.js";
import { isCurrentForm } from "../model/migrations.js";
import { refusal } from "../refusal.js";
import { buildForMembers, membersByTags } from "../requests/choose-member.js";
import { changeClauses, conditionClauses, tagIn, type UpdateRequest } from "../requests/clauses.js";
import type { Update } from "../requests/request-types.js";
import { equalitiesIn, wherePredicate } from "../requests/where.js";
import { requireMember } from "./guards.js";
import { planChangeOfMember, planUpdate } from "./plan.js";
import { provideForNewItem } from "./upsert.js";

/**
 * An `UpdateExpression` with its names and values, written as the codec writes them. It recomputes each computed
 * attribute whose fields it changes. Throws `CodecError`.
 */
export function updateOf<
  T,
  Sets extends keyof T = keyof T,
  SetsIfAbsent extends keyof T = keyof T,
  Adds extends keyof T = keyof T,
  Equals extends keyof T = keyof T,
  Deletes extends keyof T = keyof T,
>(codec: DynamoEncoder<T>, update: Update<T, Sets, SetsIfAbsent, Adds, Equals, Deletes>): UpdateInput {
  const types = itemTypesOf(codec, "updateOf");
  // A codec that allows no update is reported before any mistake in the request.
  for (const type of types) isCurrentForm(type);
  const changes = changeClauses(update, ["if", "where"]);
  const clauses = update.if === undefined ? [] : conditionClauses(update.if);
  const trees = [update.where, update.if?.where].filter((tree) => tree !== undefined);
  const where = wherePredicate(types, { $and: trees });
  const planned = actionsFor(codec, types, { changes, conditions: [...clauses, ...trees.flatMap(equalitiesIn)] });
  if (planned.actions.length === 0) throw nothingToChange();
  planned.require(where);
  return updateInput(planned);
}

export const nothingToChange = (): CodecError =>
  refusal("missing", "expected something to change in set, setIfAbsent, remove, add, prepend or delete");

/** The actions of a request, with its conditions and with those that keep the item readable. */
export function actionsFor(codec: AnyCodec, types: readonly ItemType[], request: UpdateRequest): UpdateActions {
  const before = membersByTags(types, request.conditions);
  const after = membersByTags(types, request.changes);
  const changesMember = before.length === 1 && after.length === 1 && before[0] !== after[0];
  return changesMember ? planChangeOfMember(before[0], after[0], request) : planWithinMember(codec, before, request);
}

/** `types` are those that the item may have, for all that the request's own condition says of its tags. */
function planWithinMember(codec: AnyCodec, types: readonly ItemType[], request: UpdateRequest): UpdateActions {
  const clauses = [...request.changes, ...request.conditions];
  const { members, built: update } = buildForMembers(codec, types, clauses, "in set or in if.equals", (member) =>
    planUpdate(member, request),
  );
  const testsTag = request.conditions.some((clause) => tagIn(members[0], clause));
  if (members.length < types.length || (members[0].readsOtherForms && !testsTag)) {
    requireMember(update, members, request);
  }
  if (update.actions.length > 0 && update.mayCreateItem) provideForNewItem(update, members, request);
  return update;
}
