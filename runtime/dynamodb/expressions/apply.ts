// Carries out the actions of an update on an item that is at hand, as DynamoDB would. An action that DynamoDB would
// refuse, such as adding to a string, gives a result that means nothing: the request then fails.
import { put, select } from "../../core/values.js";
import type { AttributeValue, Item } from "../attribute-value.js";
import { anySet, identityOf } from "../steps/sets.js";
import { addDecimals, membersOfSet } from "./compare.js";
import { attributeAt, type DocumentPath, lastElementFirst } from "./document-path.js";
import type { Action, Operand } from "./update-actions.js";

/** A new item. Every operand and every index of a list is read against the item as it was. */
export function applyActions(item: Item, actions: readonly Action[]): Item {
  const results = actions.map((action) => ({ path: action.path, value: resultOf(action, item) }));
  const stores = results.filter(({ value }) => value);
  const removals = results.filter(({ value }) => !value).sort((one, other) => lastElementFirst(one.path, other.path));
  let whole: AttributeValue | undefined = { M: item };
  for (const { path, value } of [...stores, ...removals]) whole = replaced(whole, path, value);
  return whole?.M ?? {};
}

/** What the action leaves at its path. */
function resultOf(action: Action, item: Item): AttributeValue | undefined {
  if (action.keyword === "REMOVE") return undefined;
  if (action.keyword === "SET") return valueOfOperand(action.operand, item);
  const stored = attributeAt(item, action.path);
  if (action.value.N !== undefined) return { N: addDecimals(stored?.N ?? "0", action.value.N) };

  const operands = membersOfSet(action.value) ?? [];
  const identities = new Set(operands.map(identityOf));
  const others = (membersOfSet(stored ?? action.value) ?? []).filter((member) => !identities.has(identityOf(member)));
  const members = action.keyword === "ADD" ? [...others, ...operands] : others;
  return members.length ? anySet(members) : undefined;
}

function valueOfOperand(operand: Operand, item: Item): AttributeValue {
  if (operand.kind === "value") return operand.value;
  if (operand.kind === "if_not_exists")
    return attributeAt(item, operand.path) ?? valueOfOperand(operand.otherwise, item);
  const [left, right] = [valueOfOperand(operand.left, item), valueOfOperand(operand.right, item)];
  if (operand.kind === "+") return { N: addDecimals(left.N ?? "0", right.N ?? "0") };
  return { L: [...(left.L ?? []), ...(right.L ?? [])] };
}

/** A copy of `outer` that has `value` at `path`, or nothing there. An index past the end of a list appends. */
function replaced(
  outer: AttributeValue | undefined,
  path: DocumentPath,
  value: AttributeValue | undefined,
): AttributeValue | undefined {
  if (path.length === 0) return value;
  const [step, ...rest] = path;
  if (typeof step === "number" && outer?.L) {
    const element = replaced(outer.L[step], rest, value);
    return { L: [...outer.L.slice(0, step), ...(element ? [element] : []), ...outer.L.slice(step + 1)] };
  }
  if (typeof step === "number" || !outer?.M) return outer;
  const entry = replaced(attributeAt(outer.M, [step]), rest, value);
  const entries = select(outer.M, [step], false) as Item;
  if (entry) put(entries, step, entry);
  return { M: entries };
}
