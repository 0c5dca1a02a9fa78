// Runs a generated parser in front of `JSON.parse`. A parser gives a result only where `JSON.parse` and `read` would
// give the same, and gives up on all else. So which of them runs changes nothing but the time.
import type { Parser, Step } from "../core/codec.js";
import { take } from "../core/failure.js";
import { isPrototypeClean } from "../core/run.js";
import { release, scannerOfBytes, scannerOfText } from "./input.js";
import { type Scanner, tokenAt } from "./scanner.js";

/** While the parser keeps losing, it still gets one input in so many, in case they have changed. */
const LONGEST_PAUSE = 255;

/** JavaScriptCore, whose errors have a `line`, takes twice as long as V8 to make a string from bytes. */
const makesStringsSlowly = /* @__PURE__ */ (() => "line" in new Error())();

/** Whether an input's usual bytes gained more than its slow ones lost. The weights are from `bench`. */
function hasGained({ end, slowBytes, lookedAhead }: Scanner): boolean {
  const allowance = makesStringsSlowly ? end / 2 - 150 : end;
  return slowBytes + lookedAhead / 2 <= allowance;
}

/**
 * Only the inputs show whether a parser pays: the engine is faster at long strings, and a bad input is read twice. So
 * each input on which the parser loses doubles the number that go straight to `JSON.parse` before the next try.
 */
export function withParser(parse: Step, scannerOf: (input: unknown) => Scanner, otherwise: Step): Step {
  let pause = 0;
  let waiting = 0;
  return (input, depth) => {
    if (waiting > 0) {
      waiting--;
      return otherwise(input, depth);
    }
    let scanner: Scanner | undefined;
    let output: unknown;
    try {
      // Steps count on a clean prototype, and only `otherwise` can shield them from another.
      scanner = isPrototypeClean() ? scannerOf(input) : undefined;
      const value = scanner && parse(scanner, depth);
      if (scanner && tokenAt(scanner.bytes, scanner.at) === scanner.end) output = value;
    } catch {
      // Whatever it was, `otherwise` meets it too and reports it.
    }
    const hasPaid = scanner && output !== undefined && hasGained(scanner);
    waiting = hasPaid ? 0 : pause;
    pause = hasPaid ? pause >> 1 : Math.min(pause * 2 + 1, LONGEST_PAUSE);
    if (scanner) release(scanner);
    if (output !== undefined) return output;
    take();
    return otherwise(input, depth);
  };
}

export const parser: Parser = (parse, readText, readBytes) =>
  parse
    ? [withParser(parse, scannerOfText, readText), withParser(parse, scannerOfBytes, readBytes)]
    : [readText, readBytes];
