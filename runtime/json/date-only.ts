import { dayToDate } from "../core/date-only.js";
import { fail } from "../core/failure.js";
import { expected } from "../core/mismatch.js";

export const readDateOnly = (input: unknown): Date | undefined =>
  typeof input === "string" ? dayToDate(input) : fail(expected("a date string", input));
