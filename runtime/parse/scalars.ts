import { giveUp } from "../core/give-up.js";
import { parseNumber, skipNumber } from "./numbers.js";
import { OPEN_BRACE, OPEN_BRACKET, QUOTE, type Scanner } from "./scanner.js";
import { asciiBetween, parseString } from "./strings.js";

// Four letters of each word, as `getInt32` reads them in the order of the text.
const TRUE = 0x74727565;
const ALSE = 0x616c7365;
const NULL = 0x6e756c6c;

export function parseBoolean(scanner: Scanner): boolean {
  const { bytes, view, at } = scanner;
  const isTrue = view.getInt32(at) === TRUE;
  if (!isTrue && (bytes[at] !== 0x66 || view.getInt32(at + 1) !== ALSE)) giveUp();
  scanner.at = at + (isTrue ? 4 : 5);
  return isTrue;
}

/** Passes a null, if that is what comes next. */
export function takeNull(scanner: Scanner): boolean {
  if (scanner.view.getInt32(scanner.at) !== NULL) return false;
  scanner.at += 4;
  return true;
}

/** The kind of the next value, by its first byte. What is no value at all passes for a number, and fails as one. */
export function kindAt({ bytes, at }: Scanner): string {
  // biome-ignore format: a line for each kind
  switch (bytes[at]) {
    case QUOTE: return "string";
    case OPEN_BRACE: return "object";
    case OPEN_BRACKET: return "array";
    case 0x74: case 0x66: return "boolean";
    case 0x6e: return "null";
    default: return "number";
  }
}

/** Any value without parts, for a step to check and convert. */
export function parseScalar(scanner: Scanner): string | number | boolean | null {
  const kind = kindAt(scanner);
  if (kind === "string") return parseString(scanner);
  if (kind === "boolean") return parseBoolean(scanner);
  return takeNull(scanner) ? null : parseNumber(scanner);
}

/** As `parseScalar`, for the step of a `bigint`. That reads digits as text too, and in text none is rounded. */
export function parseIntegerScalar(scanner: Scanner): string | number | boolean | null {
  const { at: start } = scanner;
  if (kindAt(scanner) === "number" && skipNumber(scanner)) return asciiBetween(scanner, start, scanner.at);
  scanner.at = start;
  return parseScalar(scanner);
}
