// A writer spells its objects alike: the same keys in the same order, with the same white space. So each key remembers
// the bytes that led from its value to the next one, such as `,"title":`. Equal bytes mean the same again, and comparing
// them is several times as fast as reading them.
import { type Scanner, SPACE } from "./scanner.js";
import type { Words } from "./words.js";

/** One key of one type of object, with the habit that follows it. An object's start counts as a key. */
export interface Key {
  readonly keys: Words;
  /** Its place in `keys.all`. That of an entry is one past the end, and that of the start is -1. */
  readonly index: number;
  /** The key that the habit leads to, the number of its bytes, and where among those that key starts. */
  next: Key | undefined;
  length: number;
  nextStart: number;
  /** The habit's bytes in fours, from either end. They may overlap. `middle` has those between, if there are any. */
  first: number;
  second: number;
  secondLast: number;
  last: number;
  middle: readonly number[];
  misses: number;
}

/** It is less than a scanner's padding, so a comparison cannot leave the buffer. */
const MAX_LENGTH = 60;

/** Where keys come in no order, learning each anew would only cost time. */
const MISSES_TO_RELEARN = 8;

/** No input follows its habit, whose only four bytes would have to be both `first` and `last`. */
export const newKey = (keys: Words, index: number): Key => ({
  keys,
  index,
  next: undefined,
  length: 4,
  nextStart: 0,
  first: -1,
  second: 0,
  secondLast: 0,
  last: 0,
  middle: [],
  misses: 0,
});

function hasMiddle({ view, at }: Scanner, { middle }: Key): boolean {
  for (let index = 0; index < middle.length; index++) {
    if (view.getInt32(at + 8 + index * 4, true) !== middle[index]) return false;
  }
  return true;
}

/** Whether the next bytes are those of a key's habit, with a value right after them. */
export function followsHabit(scanner: Scanner, key: Key): boolean {
  const { view, at } = scanner;
  const end = at + key.length;
  if (view.getInt32(at, true) !== key.first || view.getInt32(end - 4, true) !== key.last) return false;
  if (view.getUint8(end) <= SPACE) return false;
  if (key.length <= 8) return true;
  if (view.getInt32(at + 4, true) !== key.second || view.getInt32(end - 8, true) !== key.secondLast) return false;
  return key.length <= 16 || hasMiddle(scanner, key);
}

/** The bytes from `start` to where the scanner stands have led from `key` to `next`, against the habit. */
export function learn({ view, at: end }: Scanner, key: Key, start: number, next: Key, nextStart: number): void {
  key.misses = (key.misses + 1) % MISSES_TO_RELEARN;
  const length = end - start;
  if (key.misses !== 1 || length > MAX_LENGTH) return;
  const fourAt = (at: number): number => view.getInt32(Math.max(at, start), true);
  const middle: number[] = [];
  for (let at = start + 8; at < end - 8; at += 4) middle.push(fourAt(at));
  key.next = next;
  key.length = length;
  key.nextStart = nextStart - start;
  key.first = fourAt(start);
  key.second = fourAt(start + 4);
  key.secondLast = fourAt(end - 8);
  key.last = fourAt(end - 4);
  key.middle = middle;
}
