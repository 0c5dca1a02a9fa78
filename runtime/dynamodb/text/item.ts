// Decoding one item from DynamoDB JSON: bare, or as a line of an export, which has it under the one key `Item`.
import type { Parser, Step } from "../../core/codec.js";
import { giveUp, written } from "../../core/give-up.js";
import { firstKey, nextKey } from "../../parse/objects.js";
import { parser } from "../../parse/parser.js";
import { OPEN_BRACE, pass, type Scanner } from "../../parse/scanner.js";
import { parseLiteral, words } from "../../parse/words.js";

const ITEM = /* @__PURE__ */ words(["Item"], "refuse");

export function parseBareItem(parse: Step, scanner: Scanner, depth: number): unknown {
  scanner.bareAt = scanner.at;
  return parse(scanner, depth);
}

function startsWithItemKey(scanner: Scanner): boolean {
  const { at: start } = scanner;
  pass(scanner, OPEN_BRACE);
  const firstName = parseLiteral(scanner, ITEM);
  scanner.at = start;
  return firstName === "Item";
}

function parseLine(parse: Step, scanner: Scanner, depth: number): unknown {
  if (!startsWithItemKey(scanner)) return parseBareItem(parse, scanner, depth);
  const key = written(firstKey(scanner, ITEM, 1));
  const value = parseBareItem(parse, scanner, depth);
  return nextKey(scanner, key) ? giveUp() : value;
}

export const itemParser: Parser = (parse, readText, readBytes) =>
  parser(parse && ((scanner, depth) => parseLine(parse, scanner, depth)), readText, readBytes);
