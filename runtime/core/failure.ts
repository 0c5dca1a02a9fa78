// How steps fail. A step that fails leaves a `Failure` pending and returns `undefined`. Each container that it lies
// within takes the failure, adds its own frame, and fails in turn. Only the outermost caller makes issues of it.
import type { Frame, Issue, IssueCode } from "./issue.js";
import { state } from "./state.js";

/** What is wrong with one part of the input, without where it lies. */
export interface Fault extends Pick<Issue, "code" | "rule" | "limit" | "cause"> {
  /** The issue's message or, beside `found`, only what was expected, such as "a string". */
  readonly message: string;
  /** The kind of value that was found. The two are joined last, since a union drops most faults of its trials. */
  readonly found?: string | undefined;
  /** Changes the finished issue. It runs last, since only then are the path and the code `missing` known. */
  readonly reword?: ((issue: Issue) => Issue) | undefined;
}

/**
 * One or more faults, as a linked list from the latest to the first. Each entry also starts a second list, its _trail_:
 * the frames on the way to its fault, from the outside in. A failure is never changed, so trials can share one, and
 * adding a fault or a frame costs one small object.
 */
export interface Failure {
  readonly fault: Fault;
  /** The outermost frame of the trail. An entry may add none. */
  readonly frame: Frame | undefined;
  /** The rest of the trail. Its last entry has no `inner` and no `frame`. */
  readonly inner: Failure | undefined;
  /** The faults that were found before this one. */
  readonly earlier: Failure | undefined;
  /** The number of faults, this one included. */
  readonly count: number;
}

export const MAX_ISSUES = 100;

export const DEFAULT_MAX_DEPTH = 512;

export const failureOf = (fault: Fault, frame?: Frame, inner?: Failure, earlier?: Failure): Failure => ({
  fault,
  frame,
  inner,
  earlier,
  count: earlier ? earlier.count + 1 : 1,
});

/** A failure's faults, each with its frames, from the first to the last. */
export function trailsOf(failure: Failure): Failure[] {
  const trails = new Array<Failure>(failure.count);
  for (let trail: Failure | undefined = failure; trail; trail = trail.earlier) trails[trail.count - 1] = trail;
  return trails;
}

/** A failure with one fault, and no frames yet. */
export const problem = (code: IssueCode, message: string, found?: string): Failure =>
  failureOf({ code, message, found });

/** What a step returns to fail. */
export function fail(failure: Failure | undefined): undefined {
  state.pending = failure;
  return undefined;
}

export const refuse = (code: IssueCode, message: string): undefined => fail(problem(code, message));

/** Takes the pending failure away. There is none when the step's result really was `undefined`. */
export function take(): Failure | undefined {
  const failure = state.pending;
  state.pending = undefined;
  return failure;
}

/** A step knows only that no levels are left. So the message stays empty until code that knows the limit words it. */
export const tooDeep = (): undefined => refuse("depth", "");

export const depthMessage = (limit: number): string =>
  `expected at most ${limit} levels of nesting, found more or a cycle`;

export const endsTooDeep = (failure: Failure): boolean => failure.fault.code === "depth";

/** Whether to stop looking. Going on after a `depth` issue would take exponential time on a value with two cycles. */
export const isFull = (failure: Failure | undefined): boolean =>
  failure !== undefined && (failure.count >= MAX_ISSUES || endsTooDeep(failure));

/** Adds the faults of a part, by default the pending ones, to those of its container, each behind `frame`. */
export function within(sofar: Failure | undefined, frame: Frame | undefined, part = take()): Failure | undefined {
  if (!part) return sofar;
  const earlier = part.earlier ? within(sofar, frame, part.earlier) : sofar;
  return earlier?.count === MAX_ISSUES ? earlier : failureOf(part.fault, frame, part, earlier);
}

/** Whether a step failed because its own input, and not a part of that, was `undefined`. Labels may lie between. */
export const foundNothing = (failure: Failure): boolean =>
  failure.inner ? failure.frame?.kind === "custom" && foundNothing(failure.inner) : failure.fault.found === "undefined";

/** As `within`, for a field. A step cannot tell an absent field from an undefined element, so `missing` is made here. */
export function inAttr(sofar: Failure | undefined, name: string, part = take()): Failure | undefined {
  if (part && foundNothing(part)) part = failureOf({ ...part.fault, code: "missing" }, part.frame, part.inner);
  return within(sofar, { kind: "attr", name }, part);
}

export const inIndex = (sofar: Failure | undefined, index: number, part?: Failure): Failure | undefined =>
  within(sofar, { kind: "index", index }, part);

export const inKey = (sofar: Failure | undefined, key: string, part?: Failure): Failure | undefined =>
  within(sofar, { kind: "mapKey", key }, part);

/** Passes a union member's result on, and names the case if it failed. */
export const inCase = <T>(name: unknown, result?: T): T | undefined =>
  result === undefined && name !== undefined ? fail(within(undefined, { kind: "case", name: `${name}` })) : result;

/** What a frame adds to an issue's `path`. A case, an enum and a label add nothing. */
export const pathStepOf = (
  frame: Frame & { readonly index?: number; readonly key?: string },
): string | number | undefined => (frame.kind === "attr" ? frame.name : (frame.index ?? frame.key));

/** A quoted literal, which stays as it is; or a word between alternatives; or an article. */
const PHRASE_PART = /("(?:\\.|[^"])*")|(, | or )|\ban?(?:other)? /g;

/** The phrases are the program's own and never the input's, so there are few. */
const notations = /* @__PURE__ */ new Map<string, string>();

/** A phrase of a message as data, in TypeScript's notation: "a string or null" is `string | null`. */
function notationOf(phrase: string): string {
  let notation = notations.get(phrase);
  if (!notation) {
    notation = phrase.replace(PHRASE_PART, (_, literal = "", or) => (or ? " | " : literal));
    notations.set(phrase, notation);
  }
  return notation;
}

function issueOf(fault: Fault, path: Issue["path"], stack: Issue["stack"], maxDepth: number): Issue {
  const { code, message, found } = fault;
  if (found) {
    const text = code === "missing" ? `expected ${message}, but it is missing` : `expected ${message}, found ${found}`;
    return { code, message: text, expected: notationOf(message), found: notationOf(found), path, stack };
  }
  if (fault.rule || fault.cause) return { ...fault, path, stack };
  return { code, message: message || depthMessage(maxDepth), path, stack };
}

/** The issue of a failure's latest fault. */
export function toIssue(trail: Failure, maxDepth = DEFAULT_MAX_DEPTH): Issue {
  // The arrays are sized first, since V8 gives one that grows room for 17 items.
  let frames = 0;
  let steps = 0;
  for (let entry = trail; entry.inner; entry = entry.inner) {
    if (entry.frame) frames++;
    if (entry.frame && pathStepOf(entry.frame) !== undefined) steps++;
  }
  const path = new Array<string | number>(steps);
  const stack = new Array<Frame>(frames);
  frames = steps = 0;
  for (let entry = trail; entry.inner; entry = entry.inner) {
    const { frame } = entry;
    if (!frame) continue;
    stack[frames++] = frame;
    const step = pathStepOf(frame);
    if (step !== undefined) path[steps++] = step;
  }
  const issue = issueOf(trail.fault, path, stack, maxDepth);
  return trail.fault.reword?.(issue) ?? issue;
}

export const toIssues = (failure: Failure, maxDepth?: number): Issue[] =>
  trailsOf(failure).map((trail) => toIssue(trail, maxDepth));

export const frameOf = (step: string | number): Frame =>
  typeof step === "number" ? { kind: "index", index: step } : { kind: "attr", name: step };

/** An issue that a user wrote may have no message, and a `path` but no `stack`. */
function trailOf(issue: Issue): Failure {
  const message = issue.message || "the conversion failed";
  const fault: Fault = {
    ...issue,
    message,
    // The message is whole already, and nothing may be joined to it.
    found: undefined,
    reword: ({ path, stack }) => ({ ...issue, message, path, stack }),
  };
  const frames = issue.stack?.length ? issue.stack : (issue.path ?? []).map(frameOf);
  return frames.reduceRight((inner, frame) => failureOf(fault, frame, inner), failureOf(fault));
}

/** The failure that gives these issues again. There must be at least one. */
export const fromIssues = (issues: readonly Issue[]): Failure =>
  issues
    .slice(0, MAX_ISSUES)
    .map(trailOf)
    .reduce((earlier, { fault, frame, inner }) => failureOf(fault, frame, inner, earlier));
