// Decoding the items of a `Query` or a `Scan` straight from the bytes of its response.
import type { Decodes, Step } from "../../core/codec.js";
import { giveUp, written } from "../../core/give-up.js";
import { run } from "../../core/run.js";
import { scannerOfBytes } from "../../parse/input.js";
import { firstKey, keyHere, nextKey } from "../../parse/objects.js";
import { withParser } from "../../parse/parser.js";
import { firstItem, nextItem, type Scanner } from "../../parse/scanner.js";
import { type Words, words } from "../../parse/words.js";
import type { Input } from "../steps/leaves.js";
import { parseAttribute } from "./attributes.js";
import { parseBareItem } from "./item.js";

export interface ParsedPage<T> {
  readonly values: T[];
  /** For each item, the attributes that were asked for by name, in that order. An absent one is `undefined`. */
  readonly attributes: Input[][];
  /** Where the array `Items` starts, and where it has ended. The rest of the response is only checked to be JSON. */
  readonly start: number;
  readonly end: number;
}

const ITEMS = /* @__PURE__ */ words(["Items"]);

/** Goes back to the keys of the item that was just read, for the attributes that its codec may have passed over. */
function attributesOfItem(scanner: Scanner, keyStarts: readonly number[], names: Words): Input[] {
  const { at: end } = scanner;
  const attributes = new Array<Input>(names.all.length);
  for (const start of keyStarts) {
    scanner.at = start;
    const index = keyHere(scanner, names);
    if (index >= 0) attributes[index] = parseAttribute(scanner);
  }
  scanner.at = end;
  return attributes;
}

function parseResponse(parse: Step, names: Words, scanner: Scanner, depth: number): ParsedPage<unknown> {
  const key = written(firstKey(scanner, ITEMS, 1));
  const { at: start } = scanner;
  const values: unknown[] = [];
  const attributes: Input[][] = [];
  for (let more = firstItem(scanner, 1); more; more = nextItem(scanner)) {
    const keyStarts: number[] = [];
    scanner.keysOfBare = names.all.length > 0 ? keyStarts : undefined;
    values.push(written(parseBareItem(parse, scanner, depth)));
    attributes.push(attributesOfItem(scanner, keyStarts, names));
  }
  const { at: end } = scanner;
  return nextKey(scanner, key) ? giveUp() : { values, attributes, start, end };
}

/**
 * Makes a function to keep and to call with each page. That gives `undefined` to leave a page to `JSON.parse`: the codec
 * has no parser, an item is bad, or the parser has not paid. `names` must not be those of maps or lists.
 */
export function pageParser<T>(
  codec: Decodes<T>,
  names: readonly string[] = [],
): (bytes: Uint8Array) => ParsedPage<T> | undefined {
  const { parse, maxDepth } = codec["~codec"];
  if (!parse) return () => undefined;
  const known = words(names);
  const step = withParser(
    (scanner, depth) => parseResponse(parse, known, scanner, depth),
    scannerOfBytes,
    () => undefined,
  );
  return (bytes) => run(step, bytes, maxDepth) as ParsedPage<T> | undefined;
}
