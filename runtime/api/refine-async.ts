// A codec with an awaited test decodes in two stages: an ordinary codec, and then what must be awaited.
import type { AsyncDecoder, AsyncReading, AsyncValidator, DecodesAsync } from "../core/async.js";
import type { AnyCodec, ReadsWire, Step } from "../core/codec.js";
import { type Failure, fail, fromIssues, take } from "../core/failure.js";
import type { CodecError, Result } from "../core/issue.js";
import { run, safe, throwing } from "../core/run.js";
import { setupError } from "../core/setup-error.js";
import type { Validator } from "../core/validator.js";
import { failureOfIssues, notingPartials } from "./partial-issues.js";
import { failureAfter, type Reason, type ReasonFrom, refinementOf, runAfter, runOn } from "./refine.js";
import { type Reader, type ValueOf, wrap } from "./wrap.js";

/** The members that would give a verdict without waiting. */
type Synchronous = `decode${string}` | `safeDecode${string}` | "~standard" | "~default";

/** Only a JSON decoder is a Standard Schema. */
type AsyncMembers<C extends AnyCodec> =
  C extends ReadsWire<infer T, infer Input>
    ? AsyncDecoder<T, Input>
    : DecodesAsync<ValueOf<C>, Exclude<C["~codec"]["wire"], undefined>>;

/** What `refineAsync` makes of the codec, the decoder or the validator `C`. */
export type Async<C extends AnyCodec> =
  C extends DecodesAsync<unknown>
    ? C
    : C extends Validator<infer T>
      ? AsyncValidator<T>
      : Omit<C, Synchronous> & AsyncMembers<C>;

type Resume = AsyncReading["resume"];

function refuseToSkip(): never {
  throw setupError(
    "a codec from refineAsync was used where its test cannot be awaited. Call decodeAsync or safeDecodeAsync, and make refineAsync the outermost codec and not a part of another.",
  );
}

const stepOfResult =
  (result: Result<unknown>): Step =>
  () =>
    result.ok ? result.value : fail(failureOfIssues(result.issues));

/** The codec that reads with `codec`, and then goes through `resume`. */
function awaiting(codec: AnyCodec, resume: Resume): AnyCodec {
  const internals = codec["~codec"];
  const { assemble, read, write, maxDepth, isClean } = internals;
  if (!read) throw setupError("refineAsync needs a codec, a decoder or a validator. Encoding never awaits.");

  const decodeAsync = async (input: unknown) => throwing(await resume(read, input), maxDepth, isClean)(input);
  const safeDecodeAsync = async (input: unknown) => safe(await resume(read, input), maxDepth, isClean)(input);
  const async: AsyncReading = {
    codec: notingPartials(codec),
    resume,
    finish: async (result) => safe(await resume(stepOfResult(result), undefined), maxDepth)(undefined),
    extend: (other, around = (step) => step) =>
      awaiting(other, async (first, input) => around(await resume(first, input))),
  };

  // A validator's `is` and `assert` run its `write`. Its quick guard and a codec's parser would also pass the test by.
  const { print, describe, keys, options, refinements } = internals;
  const writing = "is" in codec ? { write: refuseToSkip } : { write, print };
  const refusing: AnyCodec & { readonly "~standard"?: object } = assemble({
    read: refuseToSkip,
    ...writing,
    describe,
    keys,
    maxDepth,
    options,
    refinements,
  });
  async function validate(input: unknown): Promise<object> {
    const { ok: _, ...result } = await safeDecodeAsync(input);
    return result;
  }
  const members = {
    ...refusing,
    "~codec": { ...refusing["~codec"], async },
    ...(refusing["~standard"] && { "~standard": { ...refusing["~standard"], validate } }),
    decodeAsync,
    safeDecodeAsync,
    // tRPC looks for this member first. Without it, it would call a validator's synchronous ones.
    ...("is" in codec && { parseAsync: decodeAsync }),
  };
  return members;
}

type AsyncTest<T> = (value: T) => PromiseLike<boolean> | boolean;

/** A `CodecError` is a verdict on the input. Any other exception, such as a database being down, is not, and is passed on. */
function failureOfThrown(error: unknown): Failure {
  const { name, issues } = Object(error) as Partial<CodecError>;
  if (name === "CodecError" && issues?.length) return fromIssues(issues);
  throw error;
}

/**
 * As `refine`, for a test that must be awaited, such as whether a name is taken. The result decodes only through
 * `decodeAsync`, `safeDecodeAsync` and `~standard`. Encoding does not run the test.
 */
export function refineAsync<C extends Reader, Field extends keyof ValueOf<C> & string>(
  codec: C,
  test: AsyncTest<Pick<ValueOf<C>, Field>>,
  reason: ReasonFrom<Field>,
): Async<C>;
export function refineAsync<C extends Reader>(codec: C, test: AsyncTest<ValueOf<C>>, reason: Reason): Async<C>;
export function refineAsync(codec: AnyCodec, test: AsyncTest<never>, reason: Reason | ReasonFrom<string>): unknown {
  const { async, maxDepth, isClean } = codec["~codec"];
  const refinement = refinementOf(reason);

  const resume: Resume = async (first, input) => {
    const value = run(async ? await async.resume(first, input) : first, input, maxDepth, isClean);
    const failure = value === undefined ? take() : undefined;
    const unchanged: Step = () => (failure ? fail(failure) : value);
    const testRun = failure ? runAfter(failure, refinement, input) : runOn(value);
    if (!testRun) return unchanged;

    let thrown: Failure | undefined;
    try {
      if (await test(testRun.subject as never)) return unchanged;
    } catch (error) {
      thrown = failureOfThrown(error);
    }
    return () => fail(failureAfter(testRun, refinement, thrown));
  };

  // A codec that is derived `like` this one becomes asynchronous too, and so refuses to decode without the test.
  const refineOther = (other: AnyCodec): AnyCodec =>
    other["~codec"].read ? refineAsync(other as Reader, test as AsyncTest<unknown>, reason as Reason) : other;
  return awaiting(wrap(async?.codec ?? codec, { refinement: refineOther }), resume);
}
