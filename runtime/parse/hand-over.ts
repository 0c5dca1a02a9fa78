// The parts of an input that a parser does not read itself: `unknown`, unions that need a trial, and other codecs.
import type { Step } from "../core/codec.js";
import { written } from "../core/give-up.js";
import type { Link } from "../core/linking.js";
import { fromText, utf8Decoder } from "../core/text.js";
import { parseShortNumber } from "./numbers.js";
import { kindAt, parseScalar } from "./scalars.js";
import type { Scanner } from "./scanner.js";
import { skipValue } from "./skip.js";

export type HandOver = (scanner: Scanner, depth: number, read: Step) => unknown;

/** What it costs to start `TextDecoder` and `JSON.parse`, in the bytes that a parser reads in that time. */
const COST_OF_CALLS = 64;

/** Gives the next value to `JSON.parse`, and the result to `read`. */
export function handOverText(scanner: Scanner, depth: number, read: Step): unknown {
  const { bytes, at: start } = scanner;
  skipValue(scanner);
  scanner.slowBytes += 2 * (scanner.at - start) + COST_OF_CALLS;
  return written(fromText(read)(utf8Decoder().decode(bytes.subarray(start, scanner.at)), depth));
}

/** Reads the next value with a step. A long number goes as text, since a `bigint` may want its digits. */
export function handOver(scanner: Scanner, depth: number, read: Step): unknown {
  const kind = kindAt(scanner);
  if (kind === "object" || kind === "array") return handOverText(scanner, depth, read);
  const scalar = kind === "number" ? parseShortNumber(scanner) : parseScalar(scanner);
  return Number.isNaN(scalar) ? handOverText(scanner, depth, read) : written(read(scalar, depth));
}

/** Reads the next value with another codec: by its parser, if it has one. */
export function parseWith(scanner: Scanner, depth: number, { codec, read }: Link, otherwise: HandOver): unknown {
  const { parse } = codec["~codec"];
  return parse ? written(parse(scanner, depth)) : otherwise(scanner, depth, read);
}
