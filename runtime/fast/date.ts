// Dates by character codes and integer arithmetic: `Date.parse` and `toISOString` cost several times as much, and
// `Date.parse` accepts 30 February. Both directions count years from March, which puts the leap day last, and start
// 400 years early (one whole cycle of the calendar), which keeps every quotient positive so that `| 0` rounds down.

const DAY = 864e5;
/** Days from 1 March of the year -400 to 1 January 1970. */
const EPOCH = 865565;

/** The years 0000 to 9999, which are all that RFC 3339 can write, in epoch milliseconds. */
export const START_OF_YEARS = -621672192e5;
export const END_OF_YEARS = 2534023008e5;

export const isInYears = (millis: number): boolean => millis >= START_OF_YEARS && millis < END_OF_YEARS;

/** The value of two digits. Anything else is too large for every field, so the range checks also check the syntax. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) ^ 48;
  const ones = text.charCodeAt(at + 1) ^ 48;
  return tens < 10 && ones < 10 ? tens * 10 + ones : 1e4;
}

function daysBeforeYear(year: number): number {
  const centuries = (year / 100) | 0;
  return year * 365 + (year >> 2) - centuries + (centuries >> 2);
}

/** Epoch milliseconds, or NaN for a day that no calendar of the years 0000 to 9999 has. */
export function startOfDay(year: number, month: number, day: number): number {
  // A leap year is a multiple of 4. A century must be one of 400, and so of 16.
  const leapMask = year % 100 ? 3 : 15;
  const february = year & leapMask ? 28 : 29;
  // The odd months up to July, and the even ones from August, have 31 days.
  const monthLength = month === 2 ? february : 30 + ((month + (month >> 3)) & 1);
  if (year > 9999 || month < 1 || month > 12 || day < 1 || day > monthLength) return NaN;
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return (daysBeforeYear(year + (month < 3 ? 399 : 400)) + dayOfYear - EPOCH) * DAY;
}

/**
 * Reads an RFC 3339 date-time as epoch milliseconds. Gives NaN for other text, for a leap second, for a fraction of
 * more than nine digits, and outside the years 0000 to 9999.
 */
export function parseDateTime(text: string): number {
  if (text.length < 20) return NaN;
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  const hour = twoDigits(text, 11);
  const minute = twoDigits(text, 14);
  const second = twoDigits(text, 17);

  let at = 19;
  let millis = 0;
  let zone = text.charCodeAt(at++);
  // After a "." (46) comes the fraction. Digits past the third add nothing.
  if (zone === 46) {
    for (let place = 100; at < 30; place = (place / 10) | 0) {
      zone = text.charCodeAt(at++);
      if ((zone ^ 48) > 9) break;
      millis += (zone ^ 48) * place;
    }
    if (at === 21) return NaN;
  }

  // The zone starts with "+" (43) or "-" (45), or is "Z" in either case (122).
  let offset = 0;
  if (zone === 43 || zone === 45) {
    const hours = twoDigits(text, at);
    // The offset is `+01:00` in RFC 3339. ISO 8601 also has `+0100` and `+01`.
    let minutes = 0;
    at += 2;
    if (at < text.length) {
      if (text.charCodeAt(at) === 58) at++;
      minutes = twoDigits(text, at);
      at += 2;
    }
    if (hours > 23 || minutes > 59) return NaN;
    offset = zone === 43 ? hours * 60 + minutes : 0 - hours * 60 - minutes;
  } else if ((zone | 32) !== 122) return NaN;

  // biome-ignore format: a line for each part
  if (
    at !== text.length ||
    text.charCodeAt(4) !== 45 || text.charCodeAt(7) !== 45 || // -
    text.charCodeAt(13) !== 58 || text.charCodeAt(16) !== 58 || // :
    (text.charCodeAt(10) | 32) !== 116 || // T or t
    hour > 23 || minute > 59 || second > 59
  ) return NaN;

  const instant = startOfDay(year, month, day) + ((hour * 60 + minute - offset) * 60 + second) * 1e3 + millis;
  return isInYears(instant) ? instant : NaN;
}

/** The character code of the digit of `value` in the given place. */
const digitAt = (value: number, place: number): number => 48 + (((value / place) | 0) % 10);

/** Prints as `toISOString` does, for an instant in the years 0000 to 9999. */
export function printDateTime(millis: number): string {
  const epochDays = Math.floor(millis / DAY);
  const time = (millis - epochDays * DAY) | 0;
  const days = (epochDays + EPOCH) | 0;
  // The estimate is right or one too high.
  let year = ((days + 2) / 365.2425) | 0;
  if (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const sinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
  const month = ((sinceMarch + 2) % 12) + 1;
  year -= month < 3 ? 399 : 400;
  const hour = (time / 36e5) | 0;
  const minute = ((time / 6e4) | 0) % 60;
  const second = ((time / 1e3) | 0) % 60;
  // One call gives a flat string; concatenation would leave a rope for the reader to flatten.
  // biome-ignore format: a line for each field
  return String.fromCharCode(
    digitAt(year, 1e3), digitAt(year, 100), digitAt(year, 10), digitAt(year, 1), 45,
    digitAt(month, 10), digitAt(month, 1), 45,
    digitAt(day, 10), digitAt(day, 1), 84,
    digitAt(hour, 10), digitAt(hour, 1), 58,
    digitAt(minute, 10), digitAt(minute, 1), 58,
    digitAt(second, 10), digitAt(second, 1), 46,
    digitAt(time, 100), digitAt(time, 10), digitAt(time, 1), 90,
  );
}
