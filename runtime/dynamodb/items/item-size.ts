import type { AttributeValue, Item } from "../attribute-value.js";
import { normalise } from "../steps/leaves.js";
import { textSize } from "../text-size.js";
import { type AnyItem, normaliseItem } from "./normalise.js";

const CONTAINER_BYTES = 3;
const ELEMENT_BYTES = 1;

/** The bytes that count towards DynamoDB's limit of 409,600 for an item, and towards capacity units. */
export function itemSize(item: AnyItem): number {
  return sizeOfItem(normaliseItem(item));
}

/** `itemSize` for an item that is known to be well formed. */
export const sizeOfItem = (item: Item): number => entriesSize(item, 0);

const sum = <T>(parts: readonly T[], size: (part: T) => number): number =>
  parts.reduce((total, part) => total + size(part), 0);

/** `overhead` is what each entry costs beside its name and its value. */
const entriesSize = (item: Item, overhead: number): number =>
  sum(Object.keys(item), (name) => overhead + textSize(name) + attributeSize(item[name]));

export function attributeSize(value: AttributeValue): number {
  if (value.S !== undefined) return textSize(value.S);
  if (value.N !== undefined) return numberSize(value.N);
  if (value.B) return value.B.length;
  if (value.SS) return sum(value.SS, textSize);
  if (value.NS) return sum(value.NS, numberSize);
  if (value.BS) return sum(value.BS, (bytes) => bytes.length);
  if (value.L) return CONTAINER_BYTES + sum(value.L, (element) => ELEMENT_BYTES + attributeSize(element));
  if (value.M) return CONTAINER_BYTES + entriesSize(value.M, ELEMENT_BYTES);
  // BOOL and NULL.
  return 1;
}

/**
 * One byte for the exponent, and one for each pair of digits. Pairs are counted outwards from the decimal point, so
 * 1.5 takes two and 15 takes one. A negative number ends in one more byte, unless it already has the maximum of 21.
 */
function numberSize(decimal: string): number {
  const { digits, exponent } = normalise(decimal);
  if (!digits) return 1;
  const pairs = Math.ceil((digits.length + (exponent % 2 === 0 ? 1 : 0)) / 2);
  return 1 + pairs + (decimal[0] === "-" && pairs < 20 ? 1 : 0);
}
