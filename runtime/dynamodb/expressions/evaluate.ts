// Answers a predicate for an item that is at hand, as DynamoDB would.
import type { AttributeValue, Item } from "../attribute-value.js";
import { compareAttributes, membersOfSet, sameAttribute } from "./compare.js";
import { attributeAt } from "./document-path.js";
import type { Comparator, Predicate } from "./predicate.js";

/** An item that does not exist is one without attributes. */
export function holds(predicate: Predicate, item: Item): boolean {
  switch (predicate.kind) {
    case "AND":
      return predicate.parts.every((part) => holds(part, item));
    case "OR":
      return predicate.parts.some((part) => holds(part, item));
    case "NOT":
      return !holds(predicate.part, item);
    case "choice":
      return holds(predicate.full, item);
    default: {
      const stored = attributeAt(item, predicate.path);
      return stored ? holdsForAttribute(predicate, stored) : predicate.kind === "attribute_not_exists";
    }
  }
}

function holdsForAttribute(predicate: Extract<Predicate, { path: unknown }>, stored: AttributeValue): boolean {
  switch (predicate.kind) {
    case "attribute_exists":
      return true;
    case "attribute_not_exists":
      return false;
    case "attribute_type":
      return `${predicate.value.S}` in stored;
    case "begins_with":
      return stored.S?.startsWith(`${predicate.value.S}`) ?? false;
    case "contains":
      return contains(stored, predicate.value);
    case "IN":
      return predicate.values.some((value) => sameAttribute(stored, value));
    case "BETWEEN":
      return compares(stored, ">=", predicate.lower) && compares(stored, "<=", predicate.upper);
    case "value":
      return compares(stored, predicate.comparator, predicate.value);
    case "size": {
      const size = sizeOf(stored);
      return size !== undefined && compares({ N: `${size}` }, predicate.comparator, predicate.value);
    }
  }
}

/** Attributes of different types are neither equal nor in any order. */
export function compares(left: AttributeValue, comparator: Comparator, right: AttributeValue): boolean {
  if (comparator === "=") return sameAttribute(left, right);
  const order = compareAttributes(left, right);
  return order !== undefined && { "<": order < 0, "<=": order <= 0, ">": order > 0, ">=": order >= 0 }[comparator];
}

function contains(stored: AttributeValue, part: AttributeValue): boolean {
  if (stored.S !== undefined) return part.S !== undefined && stored.S.includes(part.S);
  return (stored.L ?? membersOfSet(stored) ?? []).some((member) => sameAttribute(member, part));
}

function sizeOf({ S, B, L, M, SS, NS, BS }: AttributeValue): number | undefined {
  return M ? Object.keys(M).length : (S ?? B ?? L ?? SS ?? NS ?? BS)?.length;
}
