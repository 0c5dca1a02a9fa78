import { giveUp } from "../core/give-up.js";
import { utf8Decoder } from "../core/text.js";
import { asciiString, MAX_SHORT_LENGTH } from "./ascii.js";
import { BACKSLASH, QUOTE, type Scanner } from "./scanner.js";

/** The position of the first quote, backslash, control character or byte beyond ASCII. It tests four bytes at once. */
function endOfPlain(view: DataView, at: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    // Subtracting sets the top bit of a byte that was smaller. A borrow spoils only the bytes after that one.
    const marks =
      (word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) &
      0x80808080;
    if (marks !== 0) return at + ((31 - Math.clz32(marks & (0 - marks))) >> 3);
  }
}

function hexDigit(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x61 + 10 : giveUp();
}

/** Reads an escape, as one UTF-16 unit. */
function nextEscape(scanner: Scanner): number {
  const { bytes, at } = scanner;
  const letter = bytes[at + 1];
  scanner.at = at + 2;
  // biome-ignore format: a line for each escape
  switch (letter) {
    case QUOTE: case BACKSLASH: case 0x2f: return letter;
    case 0x62: return 0x08; // \b
    case 0x66: return 0x0c; // \f
    case 0x6e: return 0x0a; // \n
    case 0x72: return 0x0d; // \r
    case 0x74: return 0x09; // \t
  }
  if (letter !== 0x75) giveUp();
  let unit = 0;
  for (let index = at + 2; index < at + 6; index++) unit = (unit << 4) | hexDigit(bytes[index]);
  scanner.at = at + 6;
  return unit;
}

/** The smallest code point that takes so many bytes. A longer spelling of a smaller one is not UTF-8. */
const LEAST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** Reads one character of a string that is not plain ASCII: an escape, or several bytes of UTF-8. */
function nextUnusual(scanner: Scanner): number {
  const { bytes, at } = scanner;
  const first = bytes[at];
  if (first === BACKSLASH) return nextEscape(scanner);
  // The first byte starts with as many ones as the character has bytes.
  const length = Math.clz32(~first << 24);
  if (length < 2 || length > 4) giveUp();
  let point = first & (0x7f >> length);
  for (let index = at + 1; index < at + length; index++) {
    if ((bytes[index] & 0xc0) !== 0x80) giveUp();
    point = (point << 6) | (bytes[index] & 0x3f);
  }
  const isSurrogate = point >> 11 === 0x1b;
  if (point < LEAST_OF_LENGTH[length] || point > 0x10ffff || isSurrogate) giveUp();
  scanner.at = at + length;
  return point;
}

/** Up to this length, passing over a string is faster than making it, as `JSON.parse` must. */
const MAX_FAST_SKIP = 128;

/** Checks a string and passes over it. It says whether the string is plain: ASCII without escapes. */
export function skipString(scanner: Scanner): boolean {
  const { bytes, view, at: start } = scanner;
  if (bytes[start] !== QUOTE) giveUp();
  let unusual = 0;
  let at = endOfPlain(view, start + 1);
  for (; bytes[at] !== QUOTE; unusual++) {
    scanner.at = at;
    nextUnusual(scanner);
    at = endOfPlain(view, scanner.at);
  }
  scanner.at = at + 1;
  if (unusual > 0 || at - start > MAX_FAST_SKIP)
    scanner.slowBytes += 2 * Math.max(0, at - start - MAX_FAST_SKIP) + 6 * unusual;
  return unusual === 0;
}

/** The engine decodes a long string faster than a loop can. */
function parseLongString(scanner: Scanner): string {
  const { bytes, at: start } = scanner;
  skipString(scanner);
  scanner.slowBytes += 2 * (scanner.at - start);
  return JSON.parse(utf8Decoder().decode(bytes.subarray(start, scanner.at)));
}

const MAX_UNITS = 96;

/** A string's UTF-16 units are gathered here, with room to spare for a last pair. */
const units = /* @__PURE__ */ new Uint16Array(128);

/** An array of each length, to pass as arguments. Filling one is faster than growing another. */
const argumentLists: number[][] = [];

function stringOfUnits(count: number): string {
  argumentLists[count] ??= Array.from({ length: count }, () => 0);
  const list = argumentLists[count];
  for (let index = 0; index < count; index++) list[index] = units[index];
  return String.fromCharCode.apply(null, list);
}

function parseUnusualString(scanner: Scanner): string {
  const { bytes, at: start } = scanner;
  let count = 0;
  let at = start + 1;
  for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[at]) {
    if (count > MAX_UNITS) {
      scanner.at = start;
      return parseLongString(scanner);
    }
    if (byte >= 0x20 && byte < 0x80 && byte !== BACKSLASH) {
      units[count++] = byte;
      at++;
      continue;
    }
    scanner.at = at;
    const point = nextUnusual(scanner);
    at = scanner.at;
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count++] = point > 0xffff ? 0xdc00 | (point & 0x3ff) : point;
  }
  scanner.at = at + 1;
  // The bytes beyond one for each unit are those that took longest, in this loop and in `TextEncoder`.
  scanner.slowBytes += count + 6 * (at - start - count);
  return stringOfUnits(count);
}

function longAscii(scanner: Scanner, start: number, end: number): string {
  scanner.slowBytes += 2 * (end - start);
  return utf8Decoder().decode(scanner.bytes.subarray(start, end));
}

/** The text of bytes that are known to be ASCII. */
export const asciiBetween = (scanner: Scanner, start: number, end: number): string =>
  end - start > MAX_SHORT_LENGTH ? longAscii(scanner, start, end) : asciiString(scanner.bytes, start, end - start);

export function parseString(scanner: Scanner): string {
  const { view, at } = scanner;
  if (view.getUint8(at) !== QUOTE) giveUp();
  const end = endOfPlain(view, at + 1);
  if (view.getUint8(end) !== QUOTE) return parseUnusualString(scanner);
  scanner.at = end + 1;
  return asciiBetween(scanner, at + 1, end);
}
