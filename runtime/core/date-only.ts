// A `Date` with the tag `DateOnly` is midnight in UTC, and is written as its day, such as `2000-01-31`.
import { parseDateTime, printDateTime } from "../fast/date.js";
import { dateToMillis } from "./conversions.js";
import { fail, problem } from "./failure.js";
import { malformed } from "./mismatch.js";

const MILLIS_IN_DAY = 864e5;
const DAY_LENGTH = "2000-01-31".length;

export const isMidnight = (millis: number): boolean => millis % MILLIS_IN_DAY === 0;

/** Cutting the time off would write the day before for `new Date(2000, 0, 31)` anywhere east of Greenwich. */
export const notMidnight = (): undefined =>
  fail(problem("range", "a Date at midnight UTC", "a Date with another time of day"));

export function dateToDay(value: unknown): string | undefined {
  const millis = dateToMillis(value);
  if (millis === undefined) return undefined;
  return isMidnight(millis) ? printDateTime(millis).slice(0, DAY_LENGTH) : notMidnight();
}

export function dayToDate(text: string): Date | undefined {
  const millis = text.length === DAY_LENGTH ? parseDateTime(`${text}T00:00:00Z`) : Number.NaN;
  return Number.isNaN(millis) ? malformed("a date (YYYY-MM-DD)") : new Date(millis);
}
