// What generated parsers call to read DynamoDB JSON, in which each value lies in a box such as `{"S":"text"}`. They
// give up on a box that has a second key.

import type { Step } from "../../core/codec.js";
import { giveUp, written } from "../../core/give-up.js";
import { parseDate } from "../../parse/dates.js";
import { handOverText } from "../../parse/hand-over.js";
import { findKey } from "../../parse/look-ahead.js";
import { parseShortNumber } from "../../parse/numbers.js";
import { parseBoolean } from "../../parse/scalars.js";
import {
  CLOSE_BRACE,
  COLON,
  firstItem,
  nextItem,
  OPEN_BRACE,
  pass,
  QUOTE,
  type Scanner,
  tokenAt,
} from "../../parse/scanner.js";
import { parseString } from "../../parse/strings.js";
import { parseLiteral, parseWord, type Words, words } from "../../parse/words.js";
import type { Input } from "../steps/leaves.js";
import { literalIn, readN } from "../steps/leaves.js";

const KINDS: Readonly<Record<string, string>> = {
  S: "string",
  N: "number",
  M: "object",
  L: "array",
  BOOL: "boolean",
  NULL: "null",
  B: "bytes",
  SS: "set",
  NS: "set",
  BS: "set",
};

const TAGS = /* @__PURE__ */ words(/* @__PURE__ */ Object.keys(KINDS));

/** Enters any box, and gives its tag. */
function openAnyBox(scanner: Scanner): string {
  if (scanner.at === scanner.bareAt) giveUp();
  pass(scanner, OPEN_BRACE);
  const tag = parseWord(scanner, TAGS);
  pass(scanner, COLON);
  return tag;
}

/** Enters a box whose tag is one letter. As DynamoDB writes it, `{"S"` is one comparison. */
function openBox(scanner: Scanner, letter: number): void {
  const { bytes, view, at } = scanner;
  const isCompact = view.getInt32(at) === (0x7b220022 | (letter << 8)) && bytes[at + 4] === COLON;
  if (isCompact && at !== scanner.bareAt) scanner.at = tokenAt(bytes, at + 5);
  else if (openAnyBox(scanner) !== String.fromCharCode(letter)) giveUp();
}

/** Leaves a box, and passes on what it held. */
function closeBox<T>(scanner: Scanner, content: T): T {
  const at = tokenAt(scanner.bytes, scanner.at);
  if (scanner.bytes[at] !== CLOSE_BRACE) giveUp();
  scanner.at = at + 1;
  return content;
}

const S = 0x53;
const N = 0x4e;
const M = 0x4d;
const L = 0x4c;

/** Enters an `M`, and says whether there was one: an item stands without. */
export function openMap(scanner: Scanner): boolean {
  if (scanner.at === scanner.bareAt) return false;
  openBox(scanner, M);
  scanner.boxedObjects++;
  return true;
}

export function closeMap(scanner: Scanner, isBoxed: boolean): void {
  if (!isBoxed) return;
  scanner.boxedObjects--;
  closeBox(scanner, undefined);
}

export const openList = (scanner: Scanner): void => openBox(scanner, L);

export const closeList = (scanner: Scanner): void => closeBox(scanner, undefined);

export function parseS(scanner: Scanner): string {
  openBox(scanner, S);
  return closeBox(scanner, parseString(scanner));
}

export function parseWordS(scanner: Scanner, known: Words): string {
  openBox(scanner, S);
  return closeBox(scanner, parseWord(scanner, known));
}

export function parseDateS(scanner: Scanner): Date {
  openBox(scanner, S);
  return closeBox(scanner, parseDate(scanner));
}

/** A short number is read from the bytes. For any other, `readN` says whether JavaScript holds it exactly. */
export function parseN(scanner: Scanner): number {
  openBox(scanner, N);
  const { bytes, at: start } = scanner;
  scanner.at = start + 1;
  const value = bytes[start] === QUOTE ? parseShortNumber(scanner) : Number.NaN;
  if (!Number.isNaN(value) && bytes[scanner.at++] === QUOTE) return closeBox(scanner, value);
  scanner.at = start;
  return closeBox(scanner, written(readN({ N: parseString(scanner) })));
}

export const parseBool = (scanner: Scanner): boolean =>
  openAnyBox(scanner) === "BOOL" ? closeBox(scanner, parseBoolean(scanner)) : giveUp();

export function kindOfAttribute(scanner: Scanner): string {
  const { at: start } = scanner;
  if (start === scanner.bareAt) return "object";
  const tag = openAnyBox(scanner);
  scanner.at = start;
  return KINDS[tag];
}

/** Passes a `NULL`, if that is what comes next. */
export function takeNullAttribute(scanner: Scanner): boolean {
  const { bytes, at } = scanner;
  const hasOneLetter = bytes[at + 1] === QUOTE && bytes[at + 3] === QUOTE;
  if (hasOneLetter || kindOfAttribute(scanner) !== "null") return false;
  openAnyBox(scanner);
  return closeBox(scanner, parseBoolean(scanner)) || giveUp();
}

function parseStrings(scanner: Scanner): string[] {
  const strings: string[] = [];
  for (let more = firstItem(scanner, 1); more; more = nextItem(scanner)) strings.push(parseString(scanner));
  return strings;
}

function parseContent(scanner: Scanner, tag: string): Input {
  // biome-ignore format: a line for each tag
  switch (tag) {
    case "S": return { S: parseString(scanner) };
    case "N": return { N: parseString(scanner) };
    case "B": return { B: parseString(scanner) };
    case "SS": return { SS: parseStrings(scanner) };
    case "NS": case "BS": return { [tag]: parseStrings(scanner) };
    default: return { [tag]: parseBoolean(scanner) };
  }
}

/** Any attribute but a map or a list, for a step to check and convert. */
export const parseAttribute = (scanner: Scanner): Input =>
  closeBox(scanner, parseContent(scanner, openAnyBox(scanner)));

/** The literal in any box, which is likely to be one of the words. */
export function parseLiteralAttribute(scanner: Scanner, known: Words): unknown {
  const tag = openAnyBox(scanner);
  if (tag !== "S" || scanner.bytes[scanner.at] !== QUOTE)
    return literalIn(closeBox(scanner, parseContent(scanner, tag)));
  return closeBox(scanner, parseLiteral(scanner, known));
}

export function findKeyOfMap(scanner: Scanner, keys: Words): number {
  const isBoxed = openMap(scanner);
  const index = findKey(scanner, keys);
  if (isBoxed) scanner.boxedObjects--;
  return index;
}

/** Reads the next attribute with a step. */
export function handOverAttribute(scanner: Scanner, depth: number, read: Step): unknown {
  const kind = kindOfAttribute(scanner);
  if (kind !== "object" && kind !== "array") return written(read(parseAttribute(scanner), depth));
  if (scanner.at === scanner.bareAt) giveUp();
  // A union may have chosen `read` by the first of several tags.
  return handOverText(scanner, depth, (box, levels) => (Object.keys(box).length === 1 ? read(box, levels) : giveUp()));
}
