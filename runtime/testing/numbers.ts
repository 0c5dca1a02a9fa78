import fc from "fast-check";
import type { Rule } from "../core/description.js";
import { hasOnlyFlags } from "../core/flags.js";
import { filterOrThrow } from "./filter.js";
import type { DataFormat } from "./formats.js";

/** The arguments of the rules that have one of these names. */
export const limitsOf = (rules: readonly Rule[], ...names: Rule[0][]): number[] =>
  rules.filter(([name]) => names.includes(name)).map(([, limit]) => limit as number);

/** Whether a number keeps a rule. `multipleOf` and `flags` are kept by the way in which numbers are made. */
function keeps(value: number | bigint, rule: Rule): boolean {
  switch (rule[0]) {
    case "integer":
      return typeof value === "bigint" || Number.isInteger(value);
    case "minimum":
      return value >= rule[1];
    case "maximum":
      return value <= rule[1];
    case "exclusiveMinimum":
      return value > rule[1];
    case "exclusiveMaximum":
      return value < rule[1];
    default:
      return true;
  }
}

const keeping = <T extends number | bigint>(source: fc.Arbitrary<T>, rules: readonly Rule[], path: string) =>
  filterOrThrow(
    source,
    (value) => rules.every((rule) => keeps(value, rule)),
    path,
    () => "its constraints leave no number, or too few",
  );

function bounds(rules: readonly Rule[], widest: number): [min: number, max: number] {
  const min = Math.max(-widest, ...limitsOf(rules, "minimum", "exclusiveMinimum"));
  return [min, Math.max(min, Math.min(widest, ...limitsOf(rules, "maximum", "exclusiveMaximum")))];
}

/** Multiples of `step` within the bounds, at most `span` steps from the one nearest to zero. */
function multiples(step: number, [min, max]: [number, number], span: number): fc.Arbitrary<number> {
  const [low, high] = [Math.floor(min / step), Math.ceil(max / step)];
  const start = Math.min(Math.max(0, low), high);
  return fc.integer({ min: Math.max(low - start, -span), max: Math.min(high - start, span) }).map((steps) => {
    const value = (start + steps) * step;
    // 3 * 0.1 is not the number that is written 0.3. Adding 0 turns -0 into 0.
    return (Number.isInteger(step) ? value : Number(value.toPrecision(15))) + 0;
  });
}

/** Any combination of the bits that all the masks have. */
function flags(masks: readonly number[]): fc.Arbitrary<number> {
  const allBits = Array.from({ length: 53 }, (_, position) => 2 ** position);
  const bits = allBits.filter((bit) => masks.every((mask) => hasOnlyFlags(bit, mask)));
  return fc.subarray(bits).map((chosen) => chosen.reduce((sum, bit) => sum + bit, 0));
}

export function numbers(rules: readonly Rule[], { magnitudes }: DataFormat, path: string): fc.Arbitrary<number> {
  const masks = limitsOf(rules, "flags");
  if (masks.length) return keeping(flags(masks), rules, path);

  const [least, greatest] = magnitudes;
  const range = bounds(rules, greatest);
  const factors = limitsOf(rules, "multipleOf");
  if (factors.length || rules.some(([name]) => name === "integer")) {
    const step = factors.reduce((product, factor) => product * factor, 1);
    const widest = Number.isInteger(step) ? Math.floor(Number.MAX_SAFE_INTEGER / step) : 1e9;
    return keeping(fc.oneof(multiples(step, range, 1000), multiples(step, range, widest)), rules, path);
  }
  // Most doubles are huge or tiny, so everyday numbers get shares of their own.
  const any = fc
    .double({ min: range[0], max: range[1], noNaN: true })
    .map((value) => (value === 0 || Math.abs(value) < least ? 0 : value));
  return keeping(fc.oneof(multiples(1, range, 1000), multiples(0.01, range, 1e6), any), rules, path);
}

export function bigints(rules: readonly Rule[], path: string, asNumber = false): fc.Arbitrary<bigint> {
  // DynamoDB holds 38 digits, and the JSON number that `encode` gives holds 53 bits.
  const [min, max] = bounds(rules, asNumber ? Number.MAX_SAFE_INTEGER : 9e37);
  const step = limitsOf(rules, "multipleOf")
    .filter(Number.isInteger)
    .reduce((product, factor) => product * BigInt(factor), BigInt(1));
  const steps = fc.bigInt({ min: BigInt(Math.floor(min)) / step, max: BigInt(Math.ceil(max)) / step });
  return keeping(
    steps.map((count) => count * step),
    rules,
    path,
  );
}

/** Epoch milliseconds: recent ones, and any in the years 0000 to 9999. */
export const instants = (): fc.Arbitrary<number> =>
  fc.oneof(fc.integer({ min: 0, max: 4e12 }), fc.integer({ min: -62167219200000, max: 253402300799999 }));
