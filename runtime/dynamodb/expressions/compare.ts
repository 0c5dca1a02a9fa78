// Equality and order of attributes, as DynamoDB has them.
import { hasOwn } from "../../core/values.js";
import type { AttributeValue, Item } from "../attribute-value.js";
import { normalise } from "../steps/leaves.js";
import { identityOf, setItems } from "../steps/sets.js";

/** Negative, zero or positive. `undefined` unless both are strings, both numbers or both bytes. */
export function compareAttributes(first: AttributeValue, second: AttributeValue): number | undefined {
  if (first.S !== undefined && second.S !== undefined) return compareText(first.S, second.S);
  if (first.N !== undefined && second.N !== undefined) return compareDecimals(first.N, second.N);
  if (first.B && second.B) return compareSequences(first.B, second.B);
  return undefined;
}

/** DynamoDB orders text by its UTF-8 bytes. JavaScript's `<` differs: it puts an emoji before U+FFFD. */
export function compareText(first: string, second: string): number {
  const encoder = new TextEncoder();
  return compareSequences(encoder.encode(first), encoder.encode(second));
}

function compareSequences(first: Uint8Array, second: Uint8Array): number {
  const shared = Math.min(first.length, second.length);
  for (let at = 0; at < shared; at++) if (first[at] !== second[at]) return first[at] - second[at];
  return first.length - second.length;
}

/** A decimal as `units` times ten to the `power`. */
function scaled(decimal: string): { units: bigint; power: number } {
  const { digits, exponent } = normalise(decimal);
  const magnitude = BigInt(digits || "0");
  return { units: decimal.startsWith("-") ? -magnitude : magnitude, power: exponent + 1 - digits.length };
}

/** Two decimals as whole numbers of one unit, which is ten to the `power`. */
function aligned(first: string, second: string): { first: bigint; second: bigint; power: number } {
  const [one, other] = [scaled(first), scaled(second)];
  const power = Math.min(one.power, other.power);
  const inUnit = (decimal: typeof one): bigint => decimal.units * BigInt(10) ** BigInt(decimal.power - power);
  return { first: inUnit(one), second: inUnit(other), power };
}

function compareDecimals(first: string, second: string): number {
  const units = aligned(first, second);
  return Math.sign(Number(units.first - units.second));
}

/** The exact sum, without an exponent. */
export function addDecimals(first: string, second: string): string {
  const units = aligned(first, second);
  const sum = units.first + units.second;
  if (units.power >= 0) return `${sum * BigInt(10) ** BigInt(units.power)}`;
  const digits = `${sum < 0 ? -sum : sum}`.padStart(1 - units.power, "0");
  const text = `${digits.slice(0, units.power)}.${digits.slice(units.power)}`.replace(/\.?0*$/, "");
  return sum < 0 ? `-${text}` : text;
}

/** The members of a native set, each as an attribute of its own. */
export const membersOfSet = (value: AttributeValue): readonly AttributeValue[] | undefined =>
  (value.SS ?? value.NS ?? value.BS) && (setItems(value) as AttributeValue[]);

/** Numbers are equal by value, and sets and maps in any order. */
export function sameAttribute(first: AttributeValue | undefined, second: AttributeValue | undefined): boolean {
  if (!first || !second) return first === second;
  if (first.M && second.M) return sameItem(first.M, second.M);
  if (first.L && second.L) {
    const elements = second.L;
    return first.L.length === elements.length && first.L.every((element, at) => sameAttribute(element, elements[at]));
  }
  if ((first.SS && second.SS) || (first.NS && second.NS) || (first.BS && second.BS)) {
    const [ours, theirs] = [first, second].map((set) => new Set(membersOfSet(set)?.map(identityOf)));
    return ours.size === theirs.size && [...ours].every((member) => theirs.has(member));
  }
  if (first.BOOL !== undefined) return first.BOOL === second.BOOL;
  if (first.S !== undefined) return first.S === second.S;
  return first.NULL ? !!second.NULL : compareAttributes(first, second) === 0;
}

export function sameItem(first: Item, second: Item): boolean {
  const names = Object.keys(first);
  if (names.length !== Object.keys(second).length) return false;
  return names.every((name) => hasOwn(second, name) && sameAttribute(first[name], second[name]));
}
