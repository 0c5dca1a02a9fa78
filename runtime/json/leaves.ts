// The steps for JSON's leaves. Generated code tests strings, numbers and booleans in line, and calls the rest.

import type { Json } from "../core/codec.js";
import { eachEntry, eachItem } from "../core/containers.js";
import { epochToDate, textToBytes, textToDate, textToUrl } from "../core/conversions.js";
import { fail, refuse } from "../core/failure.js";
import { longIntegerOnWire, spellingOf } from "../core/long-integers.js";
import { expected, expectedNumber } from "../core/mismatch.js";
import { isBytes, isPlain, isRecord } from "../core/values.js";
import { toBase64 } from "../fast/base64.js";
import { MAX_BIGINT_DIGITS } from "../fast/number.js";

export const checkString = (input: unknown): string | undefined =>
  typeof input === "string" ? input : fail(expected("a string", input));

export const checkNumber = (input: unknown): number | undefined =>
  Number.isFinite(input) ? (input as number) : fail(expectedNumber(input));

export const checkBoolean = (input: unknown): boolean | undefined =>
  typeof input === "boolean" ? input : fail(expected("a boolean", input));

const tooManyDigits = (): undefined =>
  refuse("range", `expected an integer of at most ${MAX_BIGINT_DIGITS} digits, found a longer one`);

/** A number beyond 2^53 has lost digits, which only the text can give back. */
function readIntegerNumber(input: number): bigint | undefined {
  if (Number.isSafeInteger(input)) return BigInt(input);
  const spelling = Math.abs(input) > Number.MAX_SAFE_INTEGER ? spellingOf(input) : undefined;
  if (spelling !== undefined && /^-?\d+$/.test(spelling)) return readBigInt(spelling);
  return refuse(
    Number.isInteger(input) ? "range" : "conversion",
    "expected a safe integer or a decimal string, found another number",
  );
}

export function readBigInt(input: unknown): bigint | undefined {
  if (typeof input === "number") return readIntegerNumber(input);
  if (typeof input !== "string") return fail(expected("an integer or a decimal string", input));
  if (input.length > MAX_BIGINT_DIGITS + Number(input[0] === "-")) return tooManyDigits();
  return /^-?\d+$/.test(input)
    ? BigInt(input)
    : refuse("conversion", "expected a decimal integer, found another string");
}

let bigIntLimit: bigint | undefined;

export function writeBigInt(value: unknown): string | undefined {
  if (typeof value !== "bigint") return fail(expected("a bigint", value));
  bigIntLimit ??= BigInt(10) ** BigInt(MAX_BIGINT_DIGITS);
  return value < bigIntLimit && -value < bigIntLimit ? `${value}` : tooManyDigits();
}

/** For `bigints: "number"`. */
export function writeBigIntAsNumber(value: unknown): unknown {
  const digits = writeBigInt(value);
  if (digits === undefined) return undefined;
  if (Number.isSafeInteger(+digits)) return +digits;
  return (
    longIntegerOnWire(value as bigint) ??
    refuse(
      "range",
      "expected an integer that a JavaScript number holds, found a larger one. Use encodeText or encodeBytes",
    )
  );
}

export const readDate = (input: unknown): Date | undefined =>
  typeof input === "string" ? textToDate(input) : fail(expected("a date string", input));

export const readEpochMillis = (input: unknown): Date | undefined =>
  typeof input === "number" ? epochToDate(input, 1) : fail(expected("a number of milliseconds since 1970", input));

export const readEpochSeconds = (input: unknown): Date | undefined =>
  typeof input === "number" ? epochToDate(input, 1000) : fail(expected("a number of seconds since 1970", input));

export const readBytes = (input: unknown): Uint8Array | undefined =>
  typeof input === "string" ? textToBytes(input) : fail(expected("a base64 string", input));

export const writeBytes = (value: unknown): string | undefined =>
  isBytes(value) ? toBase64(value) : fail(expected("a Uint8Array", value));

export const readUrl = (input: unknown): URL | undefined =>
  typeof input === "string" ? textToUrl(input) : fail(expected("a URL string", input));

/** A fresh copy of any JSON. Anything else is an issue, since it would not come back as it went. */
export function copyJson(input: unknown, depth: number): Json | undefined {
  if (typeof input === "string" || typeof input === "boolean" || input === null) return input;
  if (typeof input === "number") return checkNumber(input);
  if (Array.isArray(input)) return eachItem(input, copyJson, depth) as Json | undefined;
  if (isPlain(input)) return eachEntry(input, copyJson, depth) as Json | undefined;
  return isRecord(input)
    ? refuse("type", "expected a JSON value, found an instance of a class")
    : fail(expected("a JSON value", input));
}
