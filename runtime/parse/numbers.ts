// A byte `^ 0x30` is its digit, or above 9 for any other byte.
import { giveUp } from "../core/give-up.js";
import type { Scanner } from "./scanner.js";
import { asciiBetween } from "./strings.js";

const MINUS = 0x2d;
const POINT = 0x2e;

/** All the powers of ten that a number holds exactly. */
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) => +`1e${power}`);

const isExponent = (byte: number): boolean => (byte | 0x20) === 0x65;

/**
 * Reads a number of up to 15 digits that has no exponent. Its digits make an exact integer, and one division rounds as
 * `Number` does. For anything else it gives NaN, and does not move.
 */
export function parseShortNumber(scanner: Scanner): number {
  const { bytes } = scanner;
  const isNegative = bytes[scanner.at] === MINUS;
  const start = isNegative ? scanner.at + 1 : scanner.at;
  let at = start;
  let digits = bytes[at] ^ 0x30;
  if (digits > 9) return Number.NaN;
  // No digit may follow a leading zero. If one does, the caller finds it where a comma should be.
  let digit = bytes[++at] ^ 0x30;
  if (digits !== 0) for (; digit < 10; digit = bytes[++at] ^ 0x30) digits = digits * 10 + digit;
  let places = 0;
  if (bytes[at] === POINT) {
    for (digit = bytes[++at] ^ 0x30; digit < 10; digit = bytes[++at] ^ 0x30, places++) digits = digits * 10 + digit;
    if (places === 0) return Number.NaN;
  }
  if (at - start > 15 || isExponent(bytes[at])) return Number.NaN;
  scanner.at = at;
  if (places > 0) digits /= POWERS_OF_TEN[places];
  return isNegative ? -digits : digits;
}

function afterDigits(bytes: Uint8Array, start: number): number {
  let at = start;
  while ((bytes[at] ^ 0x30) < 10) at++;
  return at > start ? at : giveUp();
}

/** Checks a number and passes over it. It says whether the number is an integer in plain digits. */
export function skipNumber(scanner: Scanner): boolean {
  const { bytes } = scanner;
  let at = bytes[scanner.at] === MINUS ? scanner.at + 1 : scanner.at;
  at = bytes[at] === 0x30 ? at + 1 : afterDigits(bytes, at);
  const endOfWhole = at;
  if (bytes[at] === POINT) at = afterDigits(bytes, at + 1);
  if (isExponent(bytes[at]))
    at = afterDigits(bytes, bytes[at + 1] === MINUS || bytes[at + 1] === 0x2b ? at + 2 : at + 1);
  scanner.at = at;
  return at === endOfWhole;
}

/** What rounding takes from `one * other`, exactly. This is Dekker's product: each factor is split into two halves. */
function errorOfProduct(one: number, other: number): number {
  const SPLITTER = 2 ** 27 + 1;
  const oneHigh = one * SPLITTER - (one * SPLITTER - one);
  const otherHigh = other * SPLITTER - (other * SPLITTER - other);
  const oneLow = one - oneHigh;
  const otherLow = other - otherHigh;
  return oneHigh * otherHigh - one * other + oneHigh * otherLow + oneLow * otherHigh + oneLow * otherLow;
}

/**
 * A fraction of up to 19 significant digits, as measurements and coordinates have, without a string between. It divides
 * with twice the usual precision. It gives NaN for other numbers, and where the rounding is too close to call.
 */
function longFraction(bytes: Uint8Array, start: number, end: number): number {
  // The digits are `leading * scale + trailing`, in which each part is exact.
  let leading = 0;
  let trailing = 0;
  let scale = 1;
  let places = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] ^ 0x30;
    if (bytes[at] === POINT) places = end - at - 1;
    else if (digit > 9) return Number.NaN;
    else if (leading < 1e14) leading = leading * 10 + digit;
    else {
      trailing = trailing * 10 + digit;
      scale *= 10;
    }
  }
  if (scale > 1e4 || places >= POWERS_OF_TEN.length) return Number.NaN;
  const divisor = POWERS_OF_TEN[places];
  const dividend = leading * scale;
  const quotient = dividend / divisor;
  const remainder = dividend - quotient * divisor - errorOfProduct(quotient, divisor);
  const correction = (remainder + (errorOfProduct(leading, scale) + trailing)) / divisor;
  // The correction is off by less than 1e-28 of the quotient. If both ends of a wider range round alike, so does it.
  const doubt = quotient * 1e-25;
  const below = quotient + (correction - doubt);
  return below === quotient + (correction + doubt) ? below : Number.NaN;
}

function parseLongNumber(scanner: Scanner): number {
  const { bytes, at: start } = scanner;
  skipNumber(scanner);
  scanner.slowBytes += 3 * (scanner.at - start);
  const fraction =
    bytes[start] === MINUS ? -longFraction(bytes, start + 1, scanner.at) : longFraction(bytes, start, scanner.at);
  if (!Number.isNaN(fraction)) return fraction;
  scanner.slowBytes += 2 * (scanner.at - start);
  const value = Number(asciiBetween(scanner, start, scanner.at));
  return Number.isFinite(value) ? value : giveUp();
}

/** A finite number. */
export function parseNumber(scanner: Scanner): number {
  const value = parseShortNumber(scanner);
  return Number.isNaN(value) ? parseLongNumber(scanner) : value;
}
