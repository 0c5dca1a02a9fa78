// Integers beyond 2^53 as JSON numbers. No JavaScript number holds one, so neither does the wire form that `decode`
// takes and `encode` gives: only text can. A step that meets one refuses it and sets `state.exactly`. If the call came
// from text or is going to text, it then starts again here, with the digits at hand.
import type { Step } from "./codec.js";
import { take } from "./failure.js";
import { run } from "./run.js";
import { type Digits, state } from "./state.js";

type Spelling = string | undefined;

/** Runs a step with a way to read or write long integers. */
function withDigits<T>(digits: Digits, action: () => T): T {
  const outer = { digits: state.digits, depth: state.depth };
  Object.assign(state, { digits, depth: digits.depth });
  take();
  try {
    return action();
  } finally {
    Object.assign(state, outer);
  }
}

/** The step has its own limit, so `state.depth` is free to be one that no user's function is called with. */
const readWith = (spell: (rounded: number) => Spelling, read: Step, input: unknown, depth: number): unknown =>
  withDigits({ read: spell, depth: Number.POSITIVE_INFINITY }, () => run(read, input, depth));

const encodeWith = <T>(write: (value: bigint) => unknown, encode: () => T): T =>
  withDigits({ write, depth: state.depth }, encode);

/** Within a user's function there are none: the number that it passes on may come from another text. */
function currentDigits(): Digits | undefined {
  if (state.digits?.depth === state.depth) return state.digits;
  // A new object each time, since callers compare it with the one that they saw before their step.
  state.exactly = { read: readExactly, print: printExactly };
  return undefined;
}

/** How the text spells the number that `JSON.parse` rounded, if the call came from text. */
export const spellingOf = (rounded: number): string | undefined => currentDigits()?.read?.(rounded);

/** What stands for a long integer on the wire, if the call is going to text. */
export const longIntegerOnWire = (value: bigint): unknown => currentDigits()?.write?.(value);

// Reading

/** In valid JSON, finds each quote, each escape and each number. A pattern for a whole string could overflow the stack. */
const TOKEN = /"|\\.|-?\d[\d.eE+-]*/g;

/** Valid JSON, with each number beyond 2^53 put through `change`. */
function replaceLongNumbers(text: string, change: (spelling: string) => string): string {
  let isInString = false;
  return text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    return !isInString && Math.abs(+token) > Number.MAX_SAFE_INTEGER ? change(token) : token;
  });
}

/** Gives numbers beside a rounded one that differ from each other, and from all that are `taken`. */
function standInsBeside(taken: ReadonlyMap<number, unknown>): (rounded: number) => number {
  // Each run goes up from a number. It remembers where it stopped, so that a thousand neighbours cost a thousand steps.
  const lastTried = new Map<number, number>();
  const used = new Set(taken.keys());
  return (rounded) => {
    const start = Math.sign(rounded) * Math.min(Math.abs(rounded), 1e300);
    let standIn = start;
    const passed: number[] = [];
    while (used.has(standIn)) {
      passed.push(standIn);
      standIn = lastTried.get(standIn) ?? standIn * (1 + 2 * Number.EPSILON);
    }
    for (const number of passed) lastTried.set(number, standIn);
    used.add(standIn);
    return standIn;
  };
}

/**
 * The spellings of the long integers, in the order in which `read` asks for them. Neighbours such as 9007199254740992
 * and 9007199254740993 are one number to `JSON.parse`, so this is a trial run in which each has a number of its own.
 */
function spellingsInOrder(read: Step, text: string, depth: number, taken: ReadonlyMap<number, unknown>): Spelling[] {
  const standInFor = standInsBeside(taken);
  const byStandIn = new Map<number, string>();
  const replaced = replaceLongNumbers(text, (spelling) => {
    const standIn = standInFor(+spelling);
    byStandIn.set(standIn, spelling);
    return `${standIn}`;
  });
  const asked: Spelling[] = [];
  const ask = (standIn: number): string | undefined => {
    asked.push(byStandIn.get(standIn));
    return byStandIn.get(standIn);
  };
  readWith(ask, read, JSON.parse(replaced.trimStart()), depth);
  return asked;
}

/** Decodes `input` again, with the digits of its long integers from `text`. All other types get the rounded numbers. */
function readExactly(read: Step, input: unknown, text: string, depth: number): unknown {
  const spellings = new Map<number, string>();
  let hasNeighbours = false;
  replaceLongNumbers(text, (spelling) => {
    hasNeighbours ||= (spellings.get(+spelling) ?? spelling) !== spelling;
    spellings.set(+spelling, spelling);
    return "";
  });
  if (!hasNeighbours) return readWith((rounded) => spellings.get(rounded), read, input, depth);

  const remaining = spellingsInOrder(read, text, depth, spellings).reverse();
  const next = (rounded: number): string | undefined => {
    const spelling = remaining.pop();
    if (Number(spelling) === rounded) return spelling;
    // A check told a stand-in from its number, and the two runs parted. The rest are refused, and never guessed.
    remaining.length = 0;
    return undefined;
  };
  return readWith(next, read, input, depth);
}

// Writing

/** `JSON.stringify` for a wire form that holds bigints. */
function stringify(wire: unknown): string {
  if (typeof wire === "bigint") return `${wire}`;
  if (typeof wire !== "object" || wire === null) return JSON.stringify(wire);
  if (Array.isArray(wire)) return `[${wire.map((item) => stringify(item ?? null))}]`;
  const entries = Object.entries(wire).filter(([, part]) => part !== undefined);
  return `{${entries.map(([key, part]) => `${JSON.stringify(key)}:${stringify(part)}`)}}`;
}

function printExactly(encode: () => unknown): string {
  return stringify(encodeWith((value) => value, encode));
}

/** Encodes with each long integer as a string of digits, for forms in which all is text, such as a query. */
export const withIntegersAsText = <T>(encode: () => T): T => encodeWith((value) => `${value}`, encode);
