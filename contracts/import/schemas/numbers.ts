import { isMultiple } from "../../../runtime/core/rules.js";
import { integerFormats, rangeOf } from "../../document/bounds.js";
import type { Node } from "../../document/node.js";
import type { Context } from "../context.js";
import type { ScalarType, Tag, Type } from "../model.js";
import { pascalCase } from "../names.js";
import type { Task } from "./translate.js";

/** Beyond these bounds, `JSON.parse` has already rounded an integer. */
const safeBounds = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

/** A number with the constraints of `allOf`. It has no tag for what `ofBase`, the schemas of its base type, states. */
export function numberType(allOf: readonly Node[], ofBase: readonly Node[] = []): ScalarType {
  const { integer, min, max, divisors } = rangeOf(allOf);
  const base = rangeOf(ofBase);

  const tags: Tag[] = [];
  if (integer && !base.integer) tags.push(["Int"]);
  if (!min.exclusive && min.limit !== base.min.limit) tags.push(["Min", min.limit]);
  if (!max.exclusive && max.limit !== base.max.limit) tags.push(["Max", max.limit]);

  const rules = divisors.filter((divisor) => !(integer && divisor === 1)).map((divisor) => `@multipleOf ${divisor}`);
  if (min.exclusive) rules.push(`@exclusiveMinimum ${min.limit}`);
  if (max.exclusive) rules.push(`@exclusiveMaximum ${max.limit}`);
  return { kind: "number", tags, rules };
}

/** The least whole multiple of a decimal. An integer is a multiple of 1.5 just when it is one of 3. */
function wholeMultipleOf(divisor: number): number {
  let places = 0;
  while (!isMultiple(divisor, Number(`1e-${places}`))) places++;
  let whole = Math.round(divisor * 10 ** places);
  // The factors that came from the powers of ten go again, as far as they can.
  for (const prime of [2, 5]) {
    for (let left = places; left > 0 && whole % prime === 0; left--) whole /= prime;
  }
  return whole;
}

/** A bigint with the constraints of `allOf`, whose limits and steps must be whole numbers. */
export function bigIntType(allOf: readonly Node[], base: Type): ScalarType {
  const [first] = allOf;
  const { tags } = numberType([...allOf, first.synthesize({ type: "integer" })]);
  const divisors = new Set(rangeOf(allOf).divisors.map(wholeMultipleOf));
  const rules = [...divisors].filter((divisor) => divisor > 1).map((divisor) => `@multipleOf ${divisor}`);
  return { kind: "number", base, tags: tags.filter(([name]) => name !== "Int"), rules };
}

const schemasOfSafeInteger = ({ root }: Context, format?: string): Node[] => [
  root.synthesize({ type: "integer", format, ...safeBounds }),
];

/** The alias of the integers that `JSON.parse` reads exactly, such as `SafeInt`, or `Int32` for a format. */
export function safeIntegerAlias(context: Context, format?: string): Type {
  const type = { ...numberType(schemasOfSafeInteger(context, format)), format };
  return context.sharedAlias(format ? pascalCase(format) : "SafeInt", type);
}

/** An integer, on a shared alias such as `Int32` or `SafeInt` where its own bounds do not keep it exact. */
export function integerType({ context, allOf }: Task, formats: readonly string[]): Type {
  const sizeFormat = formats.find((format) => integerFormats.has(format) || format === "int64");
  const customFormat = sizeFormat ? undefined : formats[0];
  const { min, max } = rangeOf(allOf);
  const hasSafeBounds = Number.isSafeInteger(min.limit) && Number.isSafeInteger(max.limit);
  if (!sizeFormat && hasSafeBounds) return { ...numberType(allOf), format: customFormat };

  const ofBase = schemasOfSafeInteger(context, sizeFormat);
  const own = numberType([...allOf, ...ofBase], ofBase);
  // With no tag of its own, the type would be an alias of an alias. The checker forgets such a one, and its JSDoc too.
  if (own.rules.length > 0 && own.tags.length === 0) {
    return { ...numberType([...allOf, ...ofBase]), format: sizeFormat ?? customFormat };
  }
  const base = safeIntegerAlias(context, sizeFormat);
  return own.tags.length > 0 || customFormat ? { ...own, base, format: customFormat } : base;
}
