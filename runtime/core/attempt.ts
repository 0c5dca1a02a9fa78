import { fail, fromIssues, refuse } from "./failure.js";
import type { CodecError } from "./issue.js";
import { isSetupError } from "./setup-error.js";
import { state } from "./state.js";
import { mayBeOverflow } from "./thrown.js";

/** About a fifth of Node's stack. A function that overflows with more room than this does so by its own recursion. */
const SPARE_CALLS = 2000;

/** Overflows unless the stack has room for so many calls. The sum keeps JavaScriptCore from making a loop of them. */
const useStack = (calls: number): number => calls && 1 + useStack(calls - 1);

/** The first frame of a trace, where that is a built-in: in V8, in the hosts around it, and in JavaScriptCore. */
const BUILT_IN_FRAME = /^\n +at .*[( ](<anonymous>\)|native\)|node:|ext:)|^.*@\[native code\]/;

/** Text shorter than this occurs in messages by chance. */
const SHORTEST_QUOTE = 4;

/**
 * Whether the message is a built-in's, and so may hold the input, as in "Cannot convert hunter2 to a BigInt". The class
 * cannot tell, since users throw a `RangeError` too, but the stack trace starts where the error was made.
 */
function isFromBuiltIn({ name, message, stack, fileName }: Error & { fileName?: string }, input: unknown): boolean {
  const trace = `${stack}`;
  // V8 puts the message before the frames.
  const header = trace.indexOf(`: ${message}\n`);
  const frames = header < 0 ? trace : trace.slice(header + message.length + 2);
  if (fileName === undefined && /^\n +at |^.*@/.test(frames)) return BUILT_IN_FRAME.test(frames);
  // Traces are turned off, or this is SpiderMonkey, which leaves built-ins out of them.
  const text = typeof input === "string" || typeof input === "number" ? `${input}` : "";
  return /^(Syntax|Type|Range)Error$/.test(name) && text.length >= SHORTEST_QUOTE && message.includes(text);
}

/** A user's own message is kept whole. A built-in's is withheld, so that issues stay safe to log. */
function messageOf(thrown: unknown, input: unknown): string {
  if (typeof thrown === "string" && thrown) return thrown;
  const error: Error = Object(thrown);
  if (typeof error.message !== "string" || !error.message) return "the conversion failed";
  return isFromBuiltIn(error, input) ? `the conversion failed with a built-in ${error.name}` : error.message;
}

/**
 * Calls a user's function as a step: what it throws becomes issues, and the codecs that it calls share `depth`. No
 * property of `input` is read here, so a proxy that watches the function sees nothing else.
 */
export function attempt<In, Out>(action: (input: In) => Out, input: In, depth: number): Out | undefined {
  const outer = state.depth;
  state.depth = depth;
  try {
    return action(input);
  } catch (error) {
    if (isSetupError(error)) throw error;
    // Where the input's nesting has used the stack up, the function is not at fault. This throws, for `run` to report.
    // The result is stored only because a bundler drops a pure call whose result is not used.
    if (mayBeOverflow(error)) state.depth = useStack(SPARE_CALLS);
    const { name, issues } = Object(error) as Partial<CodecError>;
    if (name === "CodecError" && issues?.length) return fail(fromIssues(issues));
    return refuse("conversion", messageOf(error, input));
  } finally {
    state.depth = outer;
  }
}
