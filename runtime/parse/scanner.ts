// What generated parsers read from. A parser is called with `at` on the first byte of a value, and leaves it just
// after the last.
import { giveUp } from "../core/give-up.js";

/** Codecs from several copies of the package may share one scanner, so its members can only be added to. */
export interface Scanner {
  /** The text in UTF-8, then a zero and padding. No token holds a zero, so no loop needs a test for the end. */
  readonly bytes: Uint8Array;
  /** The same memory, to read four bytes at a time. */
  readonly view: DataView;
  at: number;
  /** Where the text ends. */
  end: number;
  /** The last key that was none of an object's own, where the object takes such keys. */
  key: string;
  /** Where an object stands without the box that its format puts around others, as a DynamoDB item does. */
  bareAt: number;
  /** The objects in boxes that the scanner is within. */
  boxedObjects: number;
  /** Where each key of the bare object starts, for a caller who wants some of them itself. */
  keysOfBare: number[] | undefined;
  /** The bytes that were passed over in search of unions' tags. */
  lookedAhead: number;
  /** A weighted count of the bytes that `JSON.parse` would have read faster. See `parser.ts`. */
  slowBytes: number;
}

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
export const SPACE = 0x20;

/** The first position from `at` that is not white space. */
export function afterSpace(bytes: Uint8Array, at: number): number {
  let byte = bytes[at];
  while (byte === SPACE || byte === 0x0a || byte === 0x09 || byte === 0x0d) byte = bytes[++at];
  return at;
}

/** As `afterSpace`. Most JSON has none, and this much is small enough for the engine to inline everywhere. */
export const tokenAt = (bytes: Uint8Array, at: number): number => (bytes[at] > SPACE ? at : afterSpace(bytes, at));

/** Passes one punctuation mark, and the white space around it. */
export function pass(scanner: Scanner, mark: number): void {
  const { bytes } = scanner;
  const at = tokenAt(bytes, scanner.at);
  if (bytes[at] !== mark) giveUp();
  scanner.at = tokenAt(bytes, at + 1);
}

/** Enters an array or an object, and says whether it has a first member. If it has none, it is left again. */
export function enter(scanner: Scanner, opening: number, depth: number): boolean {
  const { bytes } = scanner;
  if (bytes[scanner.at] !== opening || depth < 1) giveUp();
  const at = tokenAt(bytes, scanner.at + 1);
  // In ASCII, each closing bracket comes two after its opening one.
  const isEmpty = bytes[at] === opening + 2;
  scanner.at = isEmpty ? at + 1 : at;
  return !isEmpty;
}

/** After a member, goes to the next one, or else leaves the array or the object. */
export function hasMore(scanner: Scanner, closing: number): boolean {
  const { bytes } = scanner;
  const at = tokenAt(bytes, scanner.at);
  if (bytes[at] === COMMA) {
    scanner.at = tokenAt(bytes, at + 1);
    return true;
  }
  if (bytes[at] !== closing) giveUp();
  scanner.at = at + 1;
  return false;
}

export const firstItem = (scanner: Scanner, depth: number): boolean => enter(scanner, OPEN_BRACKET, depth);

export const nextItem = (scanner: Scanner): boolean => hasMore(scanner, CLOSE_BRACKET);
