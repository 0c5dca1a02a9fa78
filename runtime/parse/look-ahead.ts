// Finding what names a union's member, without moving on.
import { giveUp } from "../core/give-up.js";
import { firstKey } from "./objects.js";
import type { Scanner } from "./scanner.js";
import type { Words } from "./words.js";

/** Goes into the next object, to the value of the first key that is among some words. It gives that key's place, or -1. */
type FindKey = (scanner: Scanner, keys: Words) => number;

export const findKey: FindKey = (scanner, keys) => firstKey(scanner, keys, 1)?.index ?? -1;

/** Where tags come last in nested unions, each level scans all below it again. So all searches share one allowance. */
function goBack(scanner: Scanner, start: number): void {
  scanner.lookedAhead += scanner.at - start;
  if (scanner.lookedAhead > scanner.end) giveUp();
  scanner.at = start;
}

/** The literal under a key of the next object, or `undefined` if it has no such key. */
export function peekTag(
  scanner: Scanner,
  key: Words,
  likely: Words,
  find: FindKey,
  parseLiteral: (scanner: Scanner, likely: Words) => unknown,
): unknown {
  const { at: start } = scanner;
  const tag = find(scanner, key) < 0 ? undefined : parseLiteral(scanner, likely);
  goBack(scanner, start);
  return tag;
}

/** The first key of the next object that is one of the labels. */
export function peekLabel(scanner: Scanner, labels: Words, find: FindKey): string | undefined {
  const { at: start } = scanner;
  const index = find(scanner, labels);
  goBack(scanner, start);
  return index < 0 ? undefined : labels.all[index];
}
