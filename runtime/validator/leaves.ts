// The steps for leaves in memory. Generated code tests strings, numbers and booleans in line, and calls the rest.
import { isMidnight, notMidnight } from "../core/date-only.js";
import { fail, problem } from "../core/failure.js";
import { expected } from "../core/mismatch.js";
import { isBytes, isDate, isUrl, tagOf } from "../core/values.js";

export const isValidDate = (value: unknown): value is Date => isDate(value) && !Number.isNaN(value.getTime());

export const isDateOnly = (value: unknown): value is Date => isDate(value) && isMidnight(value.getTime());

export function copyDate(value: unknown): Date | undefined {
  if (isValidDate(value)) return new Date(value.getTime());
  return fail(isDate(value) ? problem("range", "a valid Date", "an invalid Date") : expected("a Date", value));
}

export function copyDateOnly(value: unknown): Date | undefined {
  const date = copyDate(value);
  return !date || isMidnight(date.getTime()) ? date : notMidnight();
}

export const checkBigInt = (value: unknown): bigint | undefined =>
  typeof value === "bigint" ? value : fail(expected("a bigint", value));

export const copyBytes = (value: unknown): Uint8Array | undefined =>
  isBytes(value) ? new Uint8Array(value) : fail(expected("a Uint8Array", value));

export const copyUrl = (value: unknown): URL | undefined =>
  isUrl(value) ? new URL(value.href) : fail(expected("a URL", value));

/** A value of unknown type may be anything, so it cannot be copied. */
export const passOn = (value: unknown): unknown => value;

/** Whether a value is of a global class such as `File`. Its tag also holds across realms, and where the global is missing. */
export function isInstance(value: unknown, name: string): boolean {
  const global: unknown = (globalThis as Record<string, unknown>)[name];
  return (
    (typeof global === "function" && value instanceof global) || (typeof value === "object" && tagOf(value) === name)
  );
}
