import type { Step } from "./codec.js";
import { DEFAULT_MAX_DEPTH, take, toIssues } from "./failure.js";
import { CodecError, type Result } from "./issue.js";
import { isSetupError } from "./setup-error.js";
import { state } from "./state.js";
import { failForThrow } from "./thrown.js";
import { isArray, isRecord } from "./values.js";

/**
 * Generated code reads `input.field` and does not ask whose it is, which is sound while `Object.prototype` holds only
 * the built-ins. Where something has added to it, the step gets a copy whose objects inherit nothing.
 */
function shield(input: unknown): unknown {
  const copies = new Map<unknown, Record<string, unknown>>();
  const copyOf = (value: unknown): unknown => {
    if (!isArray(value) && !(isRecord(value) && Object.getPrototypeOf(value) === Object.prototype)) return value;
    if (!copies.has(value)) copies.set(value, isArray(value) ? Array(value.length) : Object.create(null));
    return copies.get(value);
  };
  const root = copyOf(input);
  for (const [value, copy] of copies)
    for (const [key, part] of Object.entries(value as object)) copy[key] = copyOf(part);
  return root;
}

export function isPrototypeClean(): boolean {
  for (const _ in Object.prototype) return false;
  return true;
}

/** Runs a step from the outside. Its failure, if any, is left pending. */
export function run(step: Step, input: unknown, maxDepth = DEFAULT_MAX_DEPTH, isClean = isPrototypeClean): unknown {
  const depth = Math.min(maxDepth, state.depth);
  try {
    return step(isClean() ? input : shield(input), depth);
  } catch (error) {
    if (isSetupError(error)) throw error;
    return failForThrow(error, step, input, depth);
  }
}

/** A step as a function that returns its result or throws `CodecError`. */
export const throwing =
  <In, Out>(step: Step, maxDepth?: number, isClean?: () => boolean) =>
  (input: In): Out => {
    const value = run(step, input, maxDepth, isClean);
    const failure = value === undefined && take();
    if (failure) throw new CodecError(toIssues(failure, maxDepth));
    return value as Out;
  };

/** A step as a function that returns a `Result`. */
export const safe =
  <In, Out>(step: Step, maxDepth?: number, isClean?: () => boolean) =>
  (input: In): Result<Out> => {
    const value = run(step, input, maxDepth, isClean);
    const failure = value === undefined && take();
    return failure ? { ok: false, issues: toIssues(failure, maxDepth) } : { ok: true, value: value as Out };
  };
