// Strings that are known at build time: an object's keys, and the literals of a union. They are found by comparing
// bytes, with no string made of them.

import { giveUp } from "../core/give-up.js";
import { utf8Encoder } from "../core/text.js";
import type { Key } from "./habits.js";
import { parseScalar } from "./scalars.js";
import { QUOTE, type Scanner } from "./scanner.js";
import { parseString } from "./strings.js";

export interface Words {
  readonly all: readonly string[];
  /** What an object does with any other key: passes over it, refuses it, or takes it as an entry. */
  readonly others: "skip" | "refuse" | "take";
  /** Made on first use. See `tableOf`. */
  table: Int32Array | undefined;
  /** For an object's keys, from its first use: its start, each of them, and any entry. */
  readonly habits: Key[];
}

export const words = (all: readonly string[], others: Words["others"] = "skip"): Words => ({
  all,
  others,
  table: undefined,
  habits: [],
});

const BUCKETS = 64;

/** Even the shortest word has two bytes of its own, with its closing quote. */
const bucketOf = (head: number): number => (head + (head >> 8) * 7) & (BUCKETS - 1);

/** Where an entry has the next of its bucket, its place in `all`, its length in bytes, and its bytes in fours. */
const NEXT = 0;
const INDEX = 1;
const LENGTH = 2;
const BYTES = 3;

/** A hash table in one array: the start of each bucket's first entry, then the entries. 0 ends a bucket. */
function tableOf(all: readonly string[]): Int32Array {
  const table: number[] = new Array(BUCKETS).fill(0);
  all.forEach((word, index) => {
    if (word === "") return;
    const bytes = utf8Encoder().encode(JSON.stringify(word).slice(1));
    const entry = table.length;
    const bucket = bucketOf(bytes[0] | (bytes[1] << 8));
    table.push(table[bucket], index, bytes.length);
    table[bucket] = entry;
    for (let at = 0; at < bytes.length; at += 4) {
      table.push(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
    }
  });
  return new Int32Array(table);
}

/**
 * Passes the next string and gives its place among the words, if it is one of them in the spelling of `JSON.stringify`.
 * Otherwise it gives -1, and does not move.
 */
export function matchWord(scanner: Scanner, known: Words): number {
  const { view } = scanner;
  if (scanner.bytes[scanner.at] !== QUOTE) return -1;
  known.table ??= tableOf(known.all);
  const { table } = known;
  const start = scanner.at + 1;
  const head = view.getInt32(start, true);
  for (let entry = table[bucketOf(head)]; entry !== 0; entry = table[entry + NEXT]) {
    const end = start + table[entry + LENGTH];
    let at = start;
    let index = entry + BYTES;
    let difference = head ^ table[index];
    while (difference === 0 && at + 4 < end) {
      at += 4;
      difference = view.getInt32(at, true) ^ table[++index];
    }
    // Of the last four bytes, those past the word's end are shifted out.
    if (at + 4 >= end && difference << ((at + 4 - end) << 3) === 0) {
      scanner.at = end;
      return table[entry + INDEX];
    }
  }
  return -1;
}

/** A string that must be one of the words. */
export function parseWord(scanner: Scanner, known: Words): string {
  let index = matchWord(scanner, known);
  if (index < 0) index = known.all.indexOf(parseString(scanner));
  return index < 0 ? giveUp() : known.all[index];
}

/** Any value without parts, which is likely to be one of the words. */
export function parseLiteral(scanner: Scanner, known: Words): unknown {
  const index = matchWord(scanner, known);
  return index < 0 ? parseScalar(scanner) : known.all[index];
}
