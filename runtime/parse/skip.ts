import { skipNumber } from "./numbers.js";
import { parseBoolean, takeNull } from "./scalars.js";
import {
  CLOSE_BRACE,
  COLON,
  enter,
  firstItem,
  hasMore,
  nextItem,
  OPEN_BRACE,
  OPEN_BRACKET,
  pass,
  QUOTE,
  type Scanner,
} from "./scanner.js";
import { skipString } from "./strings.js";

/** A deeper value is left to `JSON.parse`, which needs no stack for it. */
const MAX_LEVELS = 128;

/** Passes over a value, and checks all its syntax as `JSON.parse` would. */
export function skipValue(scanner: Scanner, levels = MAX_LEVELS): void {
  const first = scanner.bytes[scanner.at];
  if (first === QUOTE) skipString(scanner);
  else if (first === OPEN_BRACE) {
    for (let more = enter(scanner, OPEN_BRACE, levels); more; more = hasMore(scanner, CLOSE_BRACE)) {
      skipString(scanner);
      pass(scanner, COLON);
      skipValue(scanner, levels - 1);
    }
  } else if (first === OPEN_BRACKET) {
    for (let more = firstItem(scanner, levels); more; more = nextItem(scanner)) skipValue(scanner, levels - 1);
  } else if (first <= 0x39) skipNumber(scanner);
  else if (!takeNull(scanner)) parseBoolean(scanner);
}
