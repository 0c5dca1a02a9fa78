// Puts a text or its bytes into a scanner, and takes the scanner back.

import { giveUp } from "../core/give-up.js";
import { utf8Encoder } from "../core/text.js";
import { isBytes } from "../core/values.js";
import { type Scanner, tokenAt } from "./scanner.js";

/** A larger input gets a buffer of its own, which is not kept. */
const KEPT_SIZE = 65536;

/** Room for the zero, and for the reads that run a little past a token's end. */
const PADDING = 64;

/** It is taken while in use, so a user's function that calls another codec gets another. */
let idle: Scanner | undefined;

function scannerFor(length: number): Scanner {
  const kept = idle;
  if (kept && length + PADDING <= KEPT_SIZE) {
    idle = undefined;
    return kept;
  }
  const bytes = new Uint8Array(Math.max(length + PADDING, KEPT_SIZE));
  const view = new DataView(bytes.buffer);
  return {
    bytes,
    view,
    at: 0,
    end: 0,
    key: "",
    bareAt: 0,
    boxedObjects: 0,
    keysOfBare: undefined,
    lookedAhead: 0,
    slowBytes: 0,
  };
}

export function release(scanner: Scanner): void {
  scanner.key = "";
  scanner.keysOfBare = undefined;
  if (scanner.bytes.length === KEPT_SIZE) idle = scanner;
}

function start(scanner: Scanner, length: number): Scanner {
  const { bytes, view } = scanner;
  bytes[length] = 0;
  const hasByteOrderMark = view.getUint32(0) >>> 8 === 0xefbbbf;
  scanner.at = tokenAt(bytes, hasByteOrderMark ? 3 : 0);
  scanner.end = length;
  scanner.bareAt = -1;
  scanner.boxedObjects = scanner.lookedAhead = scanner.slowBytes = 0;
  return scanner;
}

export function scannerOfBytes(input: unknown): Scanner {
  if (!isBytes(input)) giveUp();
  const scanner = scannerFor(input.length);
  scanner.bytes.set(input);
  return start(scanner, input.length);
}

export function scannerOfText(text: unknown): Scanner {
  if (typeof text !== "string") giveUp();
  // UTF-8 has no lone surrogates. An engine that cannot look for them leaves such text to `JSON.parse`.
  if (!(text as { isWellFormed?(): boolean }).isWellFormed?.()) giveUp();
  // Nearly all JSON is nearly all ASCII, so the first guess is little more than a byte for each character.
  let scanner = scannerFor(text.length + (text.length >> 3));
  let { read, written } = utf8Encoder().encodeInto(text, scanner.bytes);
  if (written + PADDING > scanner.bytes.length) {
    release(scanner);
    scanner = scannerFor(written + 3 * (text.length - read));
    ({ written } = utf8Encoder().encodeInto(text, scanner.bytes));
  }
  return start(scanner, written);
}
