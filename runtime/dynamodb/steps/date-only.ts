import { dateToDay, dayToDate } from "../../core/date-only.js";
import { fail } from "../../core/failure.js";
import { expectedAttribute } from "../mismatch.js";

export const readDateOnlyS = (input: { readonly S?: unknown } | undefined): Date | undefined =>
  typeof input?.S === "string" ? dayToDate(input.S) : fail(expectedAttribute("a date string (S)", input));

export function writeDateOnlyS(value: unknown): { S: string } | undefined {
  const text = dateToDay(value);
  return text === undefined ? undefined : { S: text };
}
