// How a validator or a guard uses other validators, and the checks of a companion that is a codec.
import type { AnyCodec, Internals, Step } from "../core/codec.js";
import { type Failure, fail, failureOf, take, trailsOf, within } from "../core/failure.js";
import type { Environment, GeneratedStep } from "../core/recipe.js";
import { setupError } from "../core/setup-error.js";
import { state } from "../core/state.js";
import { type View, valueView } from "../layout/declared.js";
import type { Way } from "./recipe.js";

/** As a codec's `Link`. Generated code walks values as an encoder does, so it calls `write`. */
interface ValidatorLink {
  readonly codec: AnyCodec;
  readonly format: View;
  readonly write: Step;
}

function internalsOf(label: string, codec: AnyCodec | undefined): Internals {
  const internals = codec?.["~codec"];
  if (!internals) throw setupError(`${label} is neither a validator nor a codec.`);
  if (internals.async) throw setupError(`${label} has a test from refineAsync, which a validator cannot await.`);
  return internals;
}

export function linkValidator(label: string, codec: AnyCodec, way: Way): ValidatorLink {
  const { format, [way]: step, maxDepth = Number.POSITIVE_INFINITY } = internalsOf(label, codec);
  if (format !== "value" || !step) throw setupError(`${label} is not a validator. Make it with deriveValidator.`);
  return { codec, format: valueView, write: (input, depth) => step(input, Math.min(depth, maxDepth)) };
}

/** The faults of reading back, at the value as a whole: their paths are those of a wire that the user never gave. */
function withoutPaths(failure: Failure): Failure | undefined {
  // A field that is only read is never written, so its absence says nothing of the value.
  const faults = trailsOf(failure).filter(({ fault }) => fault.code !== "missing");
  return faults.reduce<Failure | undefined>((all, { fault }) => within(all, undefined, failureOf(fault)), undefined);
}

/** A step that only checks a value. A decoder has no `write`, so its tests of `refine` are put around one that passes all. */
function checkOf({ write, refinements = [], describe }: Internals): Step {
  if (write) return write;
  const assemble = (parts: object): AnyCodec => ({ "~codec": { describe, ...parts, format: "value", assemble } });
  const passes: Step = (value) => value;
  const refined = refinements.reduce((codec, refine) => refine(codec), assemble({ read: passes, write: passes }));
  return refined["~codec"].write ?? passes;
}

/** Gives the result of `validate`, which checks the type in place, unless the checks of its companion refuse the value. */
type Checked = (validate: GeneratedStep, input: unknown, depth: number, environment: Environment) => unknown;

/** Whether `check` passes. What it counts for a trial is dropped, since the type in place counts the same keys. */
function passesCheck(check: Step, input: unknown, depth: number): boolean {
  const { kept } = state;
  check(input, depth);
  state.kept = kept;
  return state.pending === undefined;
}

/**
 * A codec checks the whole value, so where the type recurs only the outermost value is put to it. That is also what the
 * codec does by itself: within its own derivation, a type does not have the tests of the `refine` around it.
 */
function outermostOnly(checked: Checked): Checked {
  let isRunning = false;
  return (validate, input, depth, environment) => {
    if (isRunning) return validate(input, depth, environment);
    isRunning = true;
    try {
      return checked(validate, input, depth, environment);
    } finally {
      isRunning = false;
    }
  };
}

/** A derived codec takes any input and may have messages of its own, so its issues are the ones that are reported. */
export function linkDerivedChecks(label: string, codec: AnyCodec): Checked {
  const internals = internalsOf(label, codec);
  if (!internals.write) return linkHandWrittenChecks(label, codec);
  const { write } = internals;
  return outermostOnly((validate, input, depth, environment) => {
    const output = validate(input, depth, environment);
    const failure = take();
    if (!passesCheck(write, input, depth)) return undefined;
    return failure ? fail(failure) : output;
  });
}

/**
 * A user's functions get only values of their type. They often check in one direction alone, as `imap(codecs.string,
 * parseEmail, String)` does, so what they write is read back.
 */
export function linkHandWrittenChecks(label: string, codec: AnyCodec): Checked {
  const internals = internalsOf(label, codec);
  const write = checkOf(internals);
  const read = internals.write && internals.read;
  const writeAndRead: Step = (input, depth) => {
    const wire: unknown = write(input, depth);
    if (!read || state.pending) return;
    read(wire, depth);
    const failure = take();
    fail(failure && withoutPaths(failure));
  };
  return outermostOnly((validate, input, depth, environment) => {
    const output = validate(input, depth, environment);
    return !state.pending && passesCheck(writeAndRead, input, depth) ? output : undefined;
  });
}
