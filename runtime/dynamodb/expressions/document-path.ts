import { hasOwn } from "../../core/values.js";
import type { AttributeValue, Item } from "../attribute-value.js";

/** Attribute names and list indexes, from the item inwards: `["lines", 0, "qty"]` is `lines[0].qty`. */
export type DocumentPath = readonly (string | number)[];

export function attributeAt(item: Item, path: DocumentPath): AttributeValue | undefined {
  let attribute: AttributeValue | undefined = { M: item };
  for (const step of path) {
    if (typeof step === "number") attribute = attribute?.L?.[step];
    else attribute = attribute?.M && hasOwn(attribute.M, step) ? attribute.M[step] : undefined;
  }
  return attribute;
}

export const startsWith = (path: DocumentPath, prefix: DocumentPath): boolean =>
  prefix.every((step, at) => path[at] === step);

export const samePath = (first: DocumentPath, second: DocumentPath): boolean =>
  first.length === second.length && startsWith(first, second);

/** Whether one path leads to the other's attribute, or into it. */
export const overlap = (first: DocumentPath, second: DocumentPath): boolean =>
  startsWith(first, second) || startsWith(second, first);

/** The first steps in which two paths differ. Past the end of a path there is `undefined`. */
function fork(first: DocumentPath, second: DocumentPath): readonly unknown[] {
  const at = first.findIndex((step, position) => step !== second[position]);
  return [first[at], second[at]];
}

/** Whether one path takes an attribute for a list and the other for a map, as `a[0]` and `a.b` do. */
export function conflict(first: DocumentPath, second: DocumentPath): boolean {
  const [one, other] = fork(first, second);
  return !overlap(first, second) && typeof one !== typeof other;
}

/** Orders paths so that a later element of a list comes before an earlier one. */
export function lastElementFirst(first: DocumentPath, second: DocumentPath): number {
  const [one, other] = fork(first, second);
  if (typeof one === "number" && typeof other === "number") return other - one;
  return `${one}` < `${other}` ? -1 : 1;
}
