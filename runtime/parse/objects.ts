// Going through an object's keys. Each function gives a key's place among the words, and leaves the scanner on its value.
import { giveUp } from "../core/give-up.js";
import { CLOSE_BRACE, COLON, enter, hasMore, OPEN_BRACE, pass, type Scanner } from "./scanner.js";
import { skipValue } from "./skip.js";
import { parseString, skipString } from "./strings.js";
import { matchWord, type Words } from "./words.js";

/** The object has no more keys. */
const END = -1;

/** A key that `matchWord` did not find. It may still be one of the words, spelt with escapes, or the empty one. */
function otherKey(scanner: Scanner, keys: Words): number {
  const { at: start } = scanner;
  const { all, others } = keys;
  if (others === "skip" && skipString(scanner) && scanner.at > start + 2) return END;
  scanner.at = start;
  scanner.key = parseString(scanner);
  const index = all.indexOf(scanner.key);
  if (index >= 0 || others === "skip") return index;
  return others === "take" ? all.length : giveUp();
}

/** Passes a key and its colon. It gives -1 for a key that is to be passed over. */
export function keyHere(scanner: Scanner, keys: Words): number {
  let index = matchWord(scanner, keys);
  if (index < 0) index = otherKey(scanner, keys);
  pass(scanner, COLON);
  return index;
}

/** From a key, on to the first that is not passed over. */
function keyFromHere(scanner: Scanner, keys: Words): number {
  do {
    if (scanner.boxedObjects === 0) scanner.keysOfBare?.push(scanner.at);
    const index = keyHere(scanner, keys);
    if (index >= 0) return index;
    skipValue(scanner);
  } while (hasMore(scanner, CLOSE_BRACE));
  return END;
}

export const firstKey = (scanner: Scanner, keys: Words, depth: number): number =>
  enter(scanner, OPEN_BRACE, depth) ? keyFromHere(scanner, keys) : END;

export const nextKey = (scanner: Scanner, keys: Words): number =>
  hasMore(scanner, CLOSE_BRACE) ? keyFromHere(scanner, keys) : END;
