// The steps from a request to the actions of an update, for one item type.
import { UpdateActions } from "../expressions/update-actions.js";
import { type ComputedAttribute, type ItemType, storedTagsOf, tagNamed } from "../model/item-type.js";
import { primaryKeyOf } from "../model/primary-key.js";
import { findTarget } from "../model/target.js";
import { mapAll } from "../refusal.js";
import { clausePredicate } from "../requests/clause-predicate.js";
import { tagIn, type UpdateRequest } from "../requests/clauses.js";
import { applyChange } from "./apply-change.js";
import { computedToRenew, removeLeftovers, withNewFields } from "./change-of-member.js";
import { type Change, changesOf, setsTag } from "./changes.js";
import { requireCurrentForm } from "./guards.js";
import { refuseChangeOfKey } from "./key.js";
import { knownAfter, knownFromConditions } from "./known-fields.js";
import { recompute } from "./recompute.js";
import { checkRefinements } from "./refinements.js";

interface Plan {
  /** What the item is, and what it becomes. They differ only where the update changes its tag. */
  readonly before: ItemType;
  readonly after: ItemType;
  readonly changes: readonly Change[];
  /** Attributes to compute although no change names their fields. */
  readonly alsoCompute: readonly ComputedAttribute[];
}

export function planUpdate(type: ItemType, request: UpdateRequest): UpdateActions {
  const changes = changesOf(type, request);
  if (!setsTag(type, request)) {
    refuseChangeOfKey(type, changes);
    return carryOut({ before: type, after: type, changes, alsoCompute: [] }, request);
  }
  // Setting the tag counts as changing all that is constant in the type.
  const ofTagsAlone = type.computed.filter(({ from }) => from.every((field) => tagNamed(type, field)));
  return carryOut({ before: type, after: type, changes, alsoCompute: ofTagsAlone }, request);
}

export function planChangeOfMember(before: ItemType, after: ItemType, request: UpdateRequest): UpdateActions {
  const changes = withNewFields(before, after, changesOf(after, request));
  const update = carryOut({ before, after, changes, alsoCompute: computedToRenew(before, after) }, request);
  removeLeftovers(update, before, after);
  return update;
}

function carryOut({ before, after, changes, alsoCompute }: Plan, request: UpdateRequest): UpdateActions {
  const update = new UpdateActions();
  const key = primaryKeyOf(after);
  mapAll(changes, (change) => applyChange(update, key, change));
  if (setsTag(after, request)) storeTags(update, after);

  mapAll(request.conditions, (clause) => {
    const isAboutOldMember = tagIn(before, clause) || findTarget(before, clause.path);
    update.require(clausePredicate(isAboutOldMember ? before : after, clause));
  });

  const knownBefore = new Map([...(request.known ?? []), ...knownFromConditions(after, request.conditions)]);
  recompute(update, after, { changes, knownBefore, alsoCompute });
  checkRefinements(after, knownAfter(changes, knownBefore));
  requireCurrentForm(update, before);
  return update;
}

/** DynamoDB refuses to set an attribute of the key, even to the value that it has. */
function storeTags(update: UpdateActions, type: ItemType): void {
  const keyNames = primaryKeyOf(type).map(({ name }) => name);
  for (const { path, value } of storedTagsOf(type)) {
    if (!keyNames.includes(`${path[0]}`)) update.store({ path, aliases: [], stack: [] }, value);
  }
}
