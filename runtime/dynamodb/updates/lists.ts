// `add` and `prepend` on an array, and what they share with `add` on a set.
import { kindOf } from "../../core/mismatch.js";
import type { AttributeValue } from "../attribute-value.js";
import type { DocumentPath } from "../expressions/document-path.js";
import { anyOf, compareSize, type Predicate } from "../expressions/predicate.js";
import { storedOr, type UpdateActions, valueOperand } from "../expressions/update-actions.js";
import { formOf, itemBounds, UNKNOWN } from "../model/descriptions.js";
import { defaultOf, depthInside, type Target } from "../model/target.js";
import { type Depth, writeAt } from "../model/write.js";
import { mapAll, refusal } from "../refusal.js";
import { isNotStored, isStored, whereStored } from "../requests/presence.js";

export function addElements(update: UpdateActions, target: Target, elements: unknown, end: "append" | "prepend"): void {
  if (!Array.isArray(elements)) {
    throw refusal("type", `expected an array to ${end}, found ${kindOf(elements)}`, target.stack);
  }
  const added = writeElements(target, elements, depthInside(target));
  const start = defaultOf(target);
  const startElements = start == null ? [] : (writeAt(target, start).L ?? []);
  requireRoom(update, target, { added: added.length, startSize: startElements.length });
  const current = storedOr(target, { L: startElements });
  const operand = valueOperand({ L: added });
  const [left, right] = end === "append" ? [current, operand] : [operand, current];
  update.set(target, { kind: "list_append", left, right });
}

/** One by one, since the collection's own bounds are about the result, and not about what is added or deleted. */
export function writeElements(collection: Target, elements: readonly unknown[], depth: Depth): AttributeValue[] {
  const form = formOf(collection.type);
  const type = "item" in form ? form.item : UNKNOWN;
  return mapAll([...elements.entries()], ([index, element]) =>
    writeAt({ type, depth, stack: [...collection.stack, { kind: "index", index }] }, element),
  );
}

interface Growth {
  readonly added: number;
  /** The size of the default, which stands in for an absent attribute. */
  readonly startSize: number;
  /** Widens the test for room, where some of what is added may be there already. */
  readonly widen?: (path: DocumentPath, hasRoom: Predicate) => Predicate;
}

/** Only the server knows the size, so `minItems` and `maxItems` become a condition. */
export function requireRoom(update: UpdateActions, target: Target, { added, startSize, widen }: Growth): void {
  const { minItems, maxItems } = itemBounds(formOf(target.type));
  if (added > maxItems) {
    const constraint = { rule: "maxItems", limit: maxItems };
    throw refusal("constraint", `expected at most ${maxItems} items`, target.stack, constraint);
  }
  const startFits = startSize + added >= minItems && startSize + added <= maxItems;
  if (maxItems === Infinity) {
    if (!startFits) update.require(isStored(target));
    return;
  }
  const storedFits = whereStored(target, (path) => {
    const hasRoom = compareSize(path, "<=", maxItems - added);
    return widen?.(path, hasRoom) ?? hasRoom;
  });
  update.require(startFits ? anyOf([storedFits, isNotStored(target)]) : storedFits);
}
