import type { DecodesAsync } from "../core/async.js";
import { attempt } from "../core/attempt.js";
import type { AnyCodec, Decodes, Encodes, Step } from "../core/codec.js";
import { type Failure, fail, failureOf, frameOf, isFull, problem, take, within } from "../core/failure.js";
import { goodFields, type PartialFailure, type PartialValue, partialOf } from "../core/partial.js";
import { setupError } from "../core/setup-error.js";
import type { Validator } from "../core/validator.js";
import type { Codec, Decoder, Encoder } from "../formats.js";
import { type Stated, type ValueOf, type Wrapped, wrap } from "./wrap.js";

interface Refusal {
  readonly message: string;
  /** The field that the issue points at. */
  readonly path?: readonly (string | number)[] | undefined;
}

/** A test that takes the whole value cannot have `from`, which would give it only some fields. */
export type Reason = string | (Refusal & { readonly from?: undefined });

export interface ReasonFrom<Field> extends Refusal {
  /** The fields that the test reads. It runs once they are good, whatever the others are. */
  readonly from: readonly Field[];
}

/** A reason with all its parts. */
export type Refinement = Refusal & { readonly from?: readonly string[] | undefined };

export const refinementOf = (reason: Reason | ReasonFrom<string>): Refinement =>
  typeof reason === "string" ? { message: reason } : reason;

/** One run of a test: what it is given, and what is known so far. */
export interface TestRun {
  readonly subject: unknown;
  readonly partial: PartialValue;
  readonly failure?: Failure | undefined;
}

/** The run of a test after `failure`, if all that the test reads is good. `input` is what the failed step was given. */
export function runAfter(failure: Failure, { from }: Refinement, input: unknown): TestRun | undefined {
  const partial = partialOf(failure);
  if (!partial || isFull(failure)) return undefined;
  if (!partial.faults) return from || !partial.failedGuard ? { subject: partial.values, partial, failure } : undefined;
  const subject = from && goodFields(partial, from, input);
  return subject && { subject, partial, failure };
}

export const runOn = (value: unknown): TestRun => ({ subject: value, partial: { values: value } });

/** The failure so far, with that of the test: what it threw, or else the issue of its reason. */
export function failureAfter(run: TestRun, refinement: Refinement, thrown: Failure | undefined): PartialFailure {
  const { message, path = [], from } = refinement;
  const refusal = path.reduceRight(
    (inner, step) => failureOf(inner.fault, frameOf(step), inner),
    problem("custom", message || "the check failed"),
  );
  const own = thrown ?? refusal;
  const all = (run.failure && within(run.failure, undefined, own)) ?? own;
  return { ...all, partial: { ...run.partial, failedGuard: run.partial.failedGuard || !from } };
}

type Test = (value: never) => unknown;

/** A test that fails leaves what it threw pending, if it threw. */
function passes(test: Test, subject: unknown, depth: number): boolean {
  const verdict = attempt(test, subject as never, depth);
  // A promise is truthy, so every value would pass.
  if ((verdict as Partial<Promise<unknown>> | undefined)?.then) throw setupError("use refineAsync for an async test.");
  return !!verdict;
}

/** Runs the test after a step, on the step's input or on its output: whichever is the value in memory. */
const testing =
  (test: Test, refinement: Refinement, side: "input" | "output") =>
  (step: Step): Step =>
  (input, depth) => {
    const output = step(input, depth);
    const failure = output === undefined && take();
    if (failure) {
      const run = runAfter(failure, refinement, input);
      return fail(!run || passes(test, run.subject, depth) ? failure : failureAfter(run, refinement, take()));
    }
    const value = side === "input" ? input : output;
    return passes(test, value, depth) ? output : fail(failureAfter(runOn(value), refinement, take()));
  };

type Both<T, Wire> = Decodes<T, Wire> & Encodes<T, Wire>;

/** Refuses the values that fail `test`, in both directions, with a `custom` issue. */
export function refine<C extends AnyCodec, Field extends keyof ValueOf<C> & string>(
  codec: C,
  test: (value: Pick<ValueOf<C>, Field>) => boolean,
  reason: ReasonFrom<Field>,
): Wrapped<C>;
export function refine<T, Narrow extends T>(
  validator: Validator<T>,
  test: (value: T) => value is Narrow,
  reason: Reason,
): Validator<Narrow>;
export function refine<T>(validator: Validator<T>, test: (value: T) => boolean, reason: Reason): Validator<T>;
export function refine<C extends DecodesAsync<unknown>>(
  codec: C,
  test: (value: ValueOf<C>) => boolean,
  reason: Reason,
): C;
export function refine<C extends AnyCodec>(
  codec: C & Stated<C>,
  test: (value: ValueOf<C>) => boolean,
  reason: Reason,
): Wrapped<C>;
export function refine<T, Narrow extends T, Wire>(
  codec: Both<T, Wire>,
  test: (value: T) => value is Narrow,
  reason: Reason,
): Codec<Narrow, Wire>;
export function refine<T, Wire>(codec: Both<T, Wire>, test: (value: T) => boolean, reason: Reason): Codec<T, Wire>;
export function refine<T, Wire>(codec: Decodes<T, Wire>, test: (value: T) => boolean, reason: Reason): Decoder<T, Wire>;
export function refine<T, Wire>(codec: Encodes<T, Wire>, test: (value: T) => boolean, reason: Reason): Encoder<T, Wire>;
export function refine(codec: unknown, test: Test, reason: Reason | ReasonFrom<string>): unknown {
  return refined(codec as AnyCodec, test, refinementOf(reason));
}

function refined(codec: AnyCodec, test: Test, refinement: Refinement): AnyCodec {
  const afterReading = testing(test, refinement, "output");
  // Written first, so that `test` sees only values of its type.
  const afterWriting = testing(test, refinement, "input");
  return wrap(codec, {
    read: afterReading,
    parse: afterReading,
    write: afterWriting,
    dropsPrinter: true,
    describe: (inner) => ({ kind: "wrapped", codec: inner, converts: false, check: afterWriting(() => true) }),
    refinement: (other) => refined(other, test, refinement),
  });
}
