// Going through an object's keys. The scanner is left on each key's value.

import { giveUp } from "../core/give-up.js";
import { followsHabit, type Key, learn, newKey } from "./habits.js";
import { CLOSE_BRACE, COLON, enter, hasMore, OPEN_BRACE, pass, type Scanner } from "./scanner.js";
import { skipValue } from "./skip.js";
import { parseString, skipString } from "./strings.js";
import { matchWord, type Words } from "./words.js";

/** A key that `matchWord` did not find. It may still be one of the words, spelt with escapes, or the empty one. */
function otherKey(scanner: Scanner, keys: Words): number {
  const { at: start } = scanner;
  const { all, others } = keys;
  if (others === "skip" && skipString(scanner) && scanner.at > start + 2) return -1;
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

const noteKey = ({ boxedObjects, keysOfBare }: Scanner, start: number): unknown =>
  boxedObjects === 0 && keysOfBare?.push(start);

/** Reads on to the next key that is not passed over, from the object's start or from the end of a value. */
function readKey(scanner: Scanner, previous: Key): Key | undefined {
  const { at: start } = scanner;
  const { keys } = previous;
  let more = previous.index < 0 ? enter(scanner, OPEN_BRACE, 1) : hasMore(scanner, CLOSE_BRACE);
  for (let isNext = true; more; more = hasMore(scanner, CLOSE_BRACE), isNext = false) {
    const { at: keyStart } = scanner;
    noteKey(scanner, keyStart);
    const index = keyHere(scanner, keys);
    if (index < 0) {
      skipValue(scanner);
      continue;
    }
    const key = keys.habits[index + 1];
    // An entry's key is data, so it makes no habit.
    if (isNext && index < keys.all.length) learn(scanner, previous, start, key, keyStart);
    return key;
  }
  return undefined;
}

function keyAfter(scanner: Scanner, previous: Key): Key | undefined {
  if (!followsHabit(scanner, previous)) return readKey(scanner, previous);
  if (scanner.keysOfBare !== undefined) noteKey(scanner, scanner.at + previous.nextStart);
  scanner.at += previous.length;
  return previous.next;
}

function addHabits(keys: Words): void {
  for (let index = -1; index <= keys.all.length; index++) keys.habits.push(newKey(keys, index));
}

export function firstKey(scanner: Scanner, keys: Words, depth: number): Key | undefined {
  if (depth < 1) giveUp();
  if (keys.habits.length === 0) addHabits(keys);
  return keyAfter(scanner, keys.habits[0]);
}

export function nextKey(scanner: Scanner, previous: Key): Key | undefined {
  if (scanner.view.getUint8(scanner.at) !== CLOSE_BRACE) return keyAfter(scanner, previous);
  scanner.at++;
  return undefined;
}
