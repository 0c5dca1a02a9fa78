// The checks and conversions of leaves that do not depend on the format. Each is a step.
import { fromBase64 } from "../fast/base64.js";
import { isInYears, parseDateTime, printDateTime } from "../fast/date.js";
import { fail, problem, refuse } from "./failure.js";
import { expected, malformed } from "./mismatch.js";
import { isDate, isUrl } from "./values.js";

const outOfYears = (): undefined => refuse("range", "expected a valid date in the years 0000 to 9999");

export function dateToMillis(value: unknown): number | undefined {
  if (!isDate(value)) return fail(expected("a Date", value));
  const millis = value.getTime();
  return isInYears(millis) ? millis : outOfYears();
}

export function dateToSeconds(value: unknown): number | undefined {
  const millis = dateToMillis(value);
  return millis && Math.floor(millis / 1000);
}

export function dateToText(value: unknown): string | undefined {
  const millis = dateToMillis(value);
  return millis === undefined ? undefined : printDateTime(millis);
}

export function textToDate(text: string): Date | undefined {
  const millis = parseDateTime(text);
  return Number.isNaN(millis) ? malformed("an RFC 3339 date and time") : new Date(millis);
}

export function epochToDate(count: number, millisPerUnit: number): Date | undefined {
  if (!Number.isInteger(count)) return fail(problem("conversion", "a whole number since 1970", "another number"));
  return isInYears(count * millisPerUnit) ? new Date(count * millisPerUnit) : outOfYears();
}

export const textToBytes = (text: string): Uint8Array | undefined => fromBase64(text) ?? malformed("base64");

export function textToUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return malformed("an absolute URL");
  }
}

export const urlToText = (value: unknown): string | undefined =>
  isUrl(value) ? value.href : fail(expected("a URL", value));
