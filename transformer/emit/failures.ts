// The code for what goes wrong. A container gathers the failures of its parts in its variable `failure`.

import { allOf, type Code, ifThen, js, type Part, when } from "../code/code.js";
import type { Kind } from "../kinds.js";
import type { Layout } from "../layout/layout.js";
import { FAILURE, INPUT } from "./locals.js";
import { withMessages } from "./messages.js";
import { isOfKind } from "./syntax.js";
import type { Walk } from "./walk.js";

/** Where a part lies in its container, which is the frame that its failure gets. */
export interface Position {
  readonly frame: "inAttr" | "inIndex" | "inKey" | "within";
  readonly at: Part;
  /** The container gives up once it has enough issues. That matters in a loop, and after a part of unbounded depth. */
  readonly stops: boolean;
  /** The loop goes on to its next entry. */
  readonly skipsEntry?: boolean;
  /** A further frame: the key or the value of a pair. */
  readonly inPair?: 0 | 1;
  /** The user's messages for the part, from the weakest to the strongest. */
  readonly messages?: readonly Part[];
}

export const inField = (name: Part, stops = false): Position => ({ frame: "inAttr", at: name, stops });
export const inElement = (index: Part): Position => ({ frame: "inIndex", at: index, stops: true });
export const inEntry = (key: Part): Position => ({ frame: "inKey", at: key, stops: true });

/** The keys of a flattened field lie in its holder on the wire, so it adds no frame there. */
export const IN_HOLDER: Position = { frame: "within", at: js`undefined`, stops: true };

/** A leaf's failure as a function of the value, so that all the places of that leaf can share it. */
export interface LeafFailure {
  readonly layout: Layout;
  /** Null would have been taken too. */
  readonly orNull: boolean;
  readonly value: Code;
  readonly failureOf: (value: Code) => Code;
}

/** A part's failure. Without one, it is the failure that the last step has left pending. */
export type Cause = Code | LeafFailure | undefined;

/** The new value of `failure`, with the part's added. */
function withCause(walk: Walk, { frame, at, inPair, messages = [] }: Position, cause: Cause): Code {
  const { unit, from, titles, parts } = walk;
  const framed = (place: Part, failure: Code | undefined): Code => {
    const worded = withMessages(unit, messages, failure);
    const argument = when(worded, js`, ${worded}`);
    const inner = inPair === undefined ? argument : js`, ${unit.use("inIndex")}(undefined, ${inPair}${argument})`;
    return js`${unit.use(frame)}(failure, ${place}${inner})`;
  };
  if (!cause || !("failureOf" in cause)) return framed(at, cause);
  if (messages.length > 0) return framed(at, cause.failureOf(cause.value));
  // The engine inlines by size, and counts code that never runs. So a leaf's failure is one short call.
  const { layout, orNull, value, failureOf } = cause;
  const where = inPair === undefined ? FRAME_SUFFIXES[frame] : ["as key", "as value"][inPair];
  const suffix = `${orNull ? "or null" : ""} ${from.isPlain ? "" : parts.format.name} ${where}`;
  const addFailure = unit.function(
    `not ${walk.side} ${suffix}`,
    layout,
    () => ({ verb: "not", titles: titles.of(layout, suffix) }),
    () => js`(failure, place, input) {\nreturn ${framed(js`place`, failureOf(INPUT))};\n}`,
  );
  return js`${addFailure}(failure, ${at}, ${value})`;
}

const FRAME_SUFFIXES = { inAttr: "", inIndex: "item", inKey: "entry", within: "flattened" };

/** Statements that add a part's failure to those of its container, where `test` holds. */
export function reportIf(walk: Walk, test: Code | undefined, position: Position, cause?: Cause): Code {
  const added = js`failure = ${withCause(walk, position, cause)}`;
  const giveUpIf = (before?: Code) =>
    js`if (${allOf([before, js`${walk.unit.use("isFull")}(${added})`])}) ${fail(walk, FAILURE)}`;
  if (position.stops && !position.skipsEntry) return giveUpIf(test);
  const statements = js`${[position.stops ? giveUpIf() : js`${added};`, when(position.skipsEntry, js`continue;`)]}`;
  if (test) return ifThen(test, statements);
  return position.skipsEntry ? js`{\n${statements}\n}` : statements;
}

/** One statement that adds a part's failure to those of its container. */
export const report = (walk: Walk, position: Position, cause?: Cause): Code =>
  reportIf(walk, undefined, position, cause);

/** Ends a step with a failure. */
export const fail = ({ unit }: Walk, failure: Code): Code => js`return ${unit.use("fail")}(${failure});`;

/** Ends a container's step, with its output unless a part has failed. */
export const finish = ({ unit }: Walk, output: Code): Code =>
  js`return failure === undefined ? ${output} : ${unit.use("fail")}(failure);`;

export const problem = ({ unit }: Walk, code: string, message: string): Code =>
  js`${unit.use("problem")}(${code}, ${message})`;

/** The failure for an input of another kind than `what`. */
export const mismatch = ({ from }: Walk, what: string, value: Code): Code => js`${from.expected()}(${what}, ${value})`;

export interface Entered {
  readonly statements: Code;
  /** The entries or the items that the input holds. */
  readonly content: Code;
}

/**
 * Starts a container's step: checks the input's kind and the depth, and names what the input holds. A `record` is an
 * object that is no built-in, and a `checked` one has been tested by the caller.
 */
export function enter(walk: Walk, kind: Kind, manner?: "record" | "checked"): Entered {
  const { unit, from } = walk;
  const opened = from.open(kind, INPUT);
  const variable = kind === "object" ? js`entries` : js`items`;
  const content = from.isPlain ? INPUT : variable;
  const test = (value: Code) =>
    manner === "record" ? js`${unit.use("isRecord")}(${value})` : isOfKind(unit, kind, value);
  const title = manner === "record" ? manner : kind;
  const refuse = unit.helper(
    () => ({ verb: "refuse", titles: [title, `${title} for ${from.isPlain ? "value" : walk.parts.format.name}`] }),
    js`(input) {
      return ${test(opened)} ? ${unit.use("tooDeep")}() : ${unit.use("fail")}(${mismatch(walk, from.noun(kind), INPUT)});
    }`,
  );
  const statements = js`${when(!from.isPlain, js`const ${content} = ${opened};`)}
    if (${when(manner !== "checked", js`!${test(content)} || `)}depth < 1) return ${refuse}(input);`;
  return { statements, content };
}
