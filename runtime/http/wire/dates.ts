// Dates in the headers that HTTP defines to hold one (RFC 9110, 5.6.7). Codecs see them as ISO text.
import type { FieldDescription } from "../../core/description.js";
import { formsOf } from "../../strings/shape.js";

const dateHeaders = /^(date|expires|last-modified|if-(un)?modified-since|if-range|retry-after|sunset)$/i;

/** Whether a field is a `Date` in such a header. */
export const isHttpDate = ({ wire, type }: FieldDescription): boolean =>
  dateHeaders.test(wire) && formsOf(type).some((form) => form.kind === "date" && form.unit === "iso");

/** Respells an ISO date, as in `Thu, 01 Jan 1970 00:00:00 GMT`. Other text stays, such as Retry-After's seconds. */
export const toHttpDate = (text: string): string => (/^\d{4}-.*Z$/.test(text) ? new Date(text).toUTCString() : text);

/** A recipient must read all three. */
const dateForms = [
  // Sun, 06 Nov 1994 08:49:37 GMT
  /^[A-Z][a-z]{2}, (?<day>\d\d) (?<month>\w{3}) (?<year>\d{4}) (?<time>[\d:]{8}) GMT$/,
  // Sunday, 06-Nov-94 08:49:37 GMT
  /^[A-Z][a-z]+day, (?<day>\d\d)-(?<month>\w{3})-(?<year>\d\d) (?<time>[\d:]{8}) GMT$/,
  // Sun Nov  6 08:49:37 1994
  /^[A-Z][a-z]{2} (?<month>\w{3}) (?<day>[ \d]\d) (?<time>[\d:]{8}) (?<year>\d{4})$/,
];

const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Two digits stand for the latest such year that is at most 50 years ahead. */
function fullYearOf(digits: string): string {
  if (digits.length === 4) return digits;
  const latest = new Date().getUTCFullYear() + 50;
  return String(latest - ((latest - Number(digits)) % 100));
}

/** `Date` takes 30 February for a day in March, so only text that it prints back alike counts. */
function isRealTime(dayAndTime: string): boolean {
  const date = new Date(`${dayAndTime}Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().startsWith(dayAndTime);
}

function parseHttpDate(text: string): string | undefined {
  const parts = dateForms.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!parts) return undefined;
  const month = String(months.indexOf(parts.month) + 1).padStart(2, "0");
  const dayAndTime = `${fullYearOf(parts.year)}-${month}-${parts.day.replace(" ", "0")}T${parts.time}`;
  return isRealTime(dayAndTime) ? `${dayAndTime}.000Z` : undefined;
}

/** Some callers send the ISO form. Ignoring it would drop their condition, so it is read too. */
const isIsoDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) && isRealTime(text.slice(0, 19));

/** The text of a date header for its codec, or `undefined` where HTTP says to ignore the header. */
export function fromDateHeader({ wire, type }: FieldDescription, text: string): string | undefined {
  const date = isIsoDate(text) ? text : parseHttpDate(text);
  if (date) return date;
  const takesOtherText = formsOf(type).some(({ kind }) => kind !== "date" && kind !== "null");
  if (takesOtherText) return text;
  const name = wire.toLowerCase();
  // RFC 9110, 13.1.3 and 13.1.4.
  if (name === "if-modified-since" || name === "if-unmodified-since") return undefined;
  // These are how servers say "in the past" (RFC 9111, 5.3).
  return name === "expires" && (text === "0" || text === "-1") ? new Date(0).toISOString() : text;
}
