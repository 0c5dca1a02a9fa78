import { textToDate } from "../core/conversions.js";
import { giveUp, written } from "../core/give-up.js";
import { startOfDay } from "../fast/date.js";
import { QUOTE, type Scanner } from "./scanner.js";
import { parseString } from "./strings.js";

/**
 * Four bytes with the pattern taken away, which leaves each digit its value and each other byte zero. `marks` has 0xff
 * where the pattern has no digit. Bytes that do not fit give -1.
 */
function digitsAt(view: DataView, at: number, pattern: number, marks: number): number {
  const digits = view.getInt32(at) ^ pattern;
  return ((digits | (digits + 0x06060606)) & 0xf0f0f0f0) | (digits & marks) ? -1 : digits;
}

/** The number that two digits make, the second of which lies `shift` bits from the end. */
const pair = (digits: number, shift: number): number =>
  ((digits >> (shift + 8)) & 255) * 10 + ((digits >> shift) & 255);

/** A date in RFC 3339. The form that `toISOString` writes is read from the bytes, with no string between. */
export function parseDate(scanner: Scanner): Date {
  const { bytes, view, at } = scanner;
  const year = digitsAt(view, at + 1, 0x30303030, 0); // 2000
  const month = digitsAt(view, at + 5, 0x2d30302d, 0xff0000ff); // -01-
  const day = digitsAt(view, at + 8, 0x2d303054, 0xff0000ff); // -31T
  const hour = digitsAt(view, at + 11, 0x5430303a, 0xff0000ff); // T23:
  const minute = digitsAt(view, at + 14, 0x3a30303a, 0xff0000ff); // :59:
  const second = digitsAt(view, at + 17, 0x3a30302e, 0xff0000ff); // :59.
  const millis = digitsAt(view, at + 21, 0x3030305a, 0xff); // 999Z
  const fits =
    (year | month | day | hour | minute | second | millis) >= 0 && bytes[at] === QUOTE && bytes[at + 25] === QUOTE;
  if (fits && pair(hour, 8) < 24 && pair(minute, 8) < 60 && pair(second, 8) < 60) {
    const seconds = (pair(hour, 8) * 60 + pair(minute, 8)) * 60 + pair(second, 8);
    const time = seconds * 1000 + pair(millis, 16) * 10 + ((millis >> 8) & 255);
    const instant = startOfDay(pair(year, 16) * 100 + pair(year, 0), pair(month, 8), pair(day, 8)) + time;
    scanner.at = at + 26;
    return Number.isNaN(instant) ? giveUp() : new Date(instant);
  }
  return written(textToDate(parseString(scanner)));
}
