// JSON Schema's formats. The text may be megabytes long, so no expression here repeats a group without a bound: an
// engine keeps a stack entry for each turn of one. Stored data may hold whatever these accept, so they never narrow.
import { parseDateTime } from "../fast/date.js";

export const isUuid = (text: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** An address within an email address, where RFC 5321 allows leading zeros. */
function isMailIpv4(text: string): boolean {
  return /^\d{1,3}(?:\.\d{1,3}){3}$/.test(text) && text.split(".").every((part) => Number(part) <= 255);
}

/** Without leading zeros, which some parsers read as octal. */
export const isIpv4 = (text: string): boolean => isMailIpv4(text) && !/\b0\d/.test(text);

export const isIpv6 = (text: string): boolean => hasIpv6Groups(text, isIpv4);

function hasIpv6Groups(text: string, isTrailingIpv4: (text: string) => boolean): boolean {
  // An IPv4 address at the end stands for two groups.
  const last = text.slice(text.lastIndexOf(":") + 1);
  const hexadecimal = isTrailingIpv4(last) ? `${text.slice(0, -last.length)}0:0` : text;
  const halves = hexadecimal.split("::", 3);
  const groups = halves.flatMap((half) => (half ? half.split(":", 9) : []));
  if (!groups.every((group) => /^[\da-f]{1,4}$/i.test(group))) return false;
  // `::` stands for at least one group of zeros.
  return halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
}

/** What stands before the `@`: words with single dots between them, or a quoted string. */
function isLocalPart(text: string): boolean {
  if (/^[\w!#$%&'*+/=?^`{|}~.-]+$/.test(text)) return !/^\.|\.\.|\.$/.test(text);
  if (!/^"[ -~]*"$/.test(text)) return false;
  const withoutEscapes = text.slice(1, -1).replace(/\\./g, "");
  return !/["\\]/.test(withoutEscapes);
}

/** What stands after the `@`: a name of two labels or more, or an address such as `[127.0.0.1]` or `[IPv6:::1]`. */
function isMailDomain(text: string): boolean {
  if (/^[a-z\d.-]+$/i.test(text)) return text.includes(".") && !/^[.-]|\.[.-]|-\.|[.-]$/.test(text);
  if (!text.startsWith("[") || !text.endsWith("]")) return false;
  return /^\[IPv6:/i.test(text) ? hasIpv6Groups(text.slice(6, -1), isMailIpv4) : isMailIpv4(text.slice(1, -1));
}

/** A mailbox of RFC 5321. */
export function isEmail(text: string): boolean {
  // A quoted name may hold an `@`, and a domain cannot.
  const at = text.lastIndexOf("@");
  return at > 0 && isLocalPart(text.slice(0, at)) && isMailDomain(text.slice(at + 1));
}

/**
 * An absolute URI: a scheme, then only the characters of RFC 3986, with whole escapes and at most one fragment. The
 * host and the port are not looked into.
 */
export const isUri = (text: string): boolean =>
  /^[a-z][a-z\d+.-]*:[\w.~!$&'()*+,;=:@/?%[\]-]+(?:#[\w.~!$&'()*+,;=:@/?%-]*)?$/i.test(text) &&
  !/%(?![\da-f]{2})/i.test(text);

/** The parts of a reference, as in appendix B of RFC 3986: scheme, authority, and then path, query and fragment. */
const URI_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/s;

/** `user@host:port`, where the host is a name or an address in brackets. */
function isAuthority(text: string): boolean {
  const parts = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[(.*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/.exec(text);
  const address = parts?.[1];
  if (address === undefined) return parts !== null;
  return isIpv6(address) || /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(address);
}

/** A URI of RFC 3986, or a relative reference such as `../a?b#c`. */
export function isUriReference(text: string): boolean {
  const [, scheme = "a", authority = "", pathAndQuery = "", fragment = ""] = URI_PARTS.exec(text) ?? [];
  return (
    /^[a-z][a-z\d+.-]*$/i.test(scheme) &&
    isAuthority(authority) &&
    /^[\w.~!$&'()*+,;=:@/?%-]*$/.test(pathAndQuery + fragment) &&
    !/%(?![\da-f]{2})/i.test(text)
  );
}

/** 128 bits in Crockford's base 32, so the first of its 26 digits is at most 7. */
export const isUlid = (text: string): boolean => /^[0-7][\da-hjkmnp-tv-z]{25}$/i.test(text);

/** Appendix A of RFC 3339: whole numbers, with no unit left out between two others, or weeks alone. */
export function isDuration(text: string): boolean {
  if (!/^P[\dYMWDTHS]+$/.test(text)) return false;
  const units = text.replace(/\d+/g, "#");
  return /^P(?:#W|(?:#Y(?:#M(?:#D)?)?|#M(?:#D)?|#D)?(?:T(?:#H(?:#M(?:#S)?)?|#M(?:#S)?|#S))?)$/.test(units);
}

export const isCalendarDate = (text: string): boolean =>
  text.length === 10 && !Number.isNaN(parseDateTime(`${text}T00:00:00Z`));

const MINUTES_IN_DAY = 24 * 60;
const DATE_TIME = /^(.{10})T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;

/** RFC 3339, which allows more than a `Date` holds: a leap second, and a fraction of any length. */
export function isDateTime(text: string): boolean {
  // The parser is far faster than the expression, but also reads the offsets `+0100` and `+01`.
  if (!Number.isNaN(parseDateTime(text))) return text[text.length - 1] > "9" || text[text.length - 3] === ":";

  const parts = DATE_TIME.exec(text);
  if (!parts) return false;
  const [, date, hour, minute, second, sign = "+", offsetHours = "0", offsetMinutes = "0"] = parts;
  if (!isCalendarDate(date)) return false;
  if (second !== "60") return true;
  // A leap second ends the last minute of a day in UTC.
  const offset = Number(sign + offsetHours) * 60 + Number(sign + offsetMinutes);
  return (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_IN_DAY === 0;
}

/** A time of RFC 3339, which has an offset, such as `08:30:06Z`. */
export const isTime = (text: string): boolean => isDateTime(`2000-01-01T${text}`);
