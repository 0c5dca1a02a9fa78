import fc from "fast-check";
import type { AnyCodec, Decodes, Encodes, EncodesText } from "../core/codec.js";
import { formatIssues } from "../core/issue.js";
import { valuesOf } from "./arbitrary.js";
import { difference, type IsIgnored, show } from "./difference.js";
import { skippedFields } from "./skipped.js";
import { writeOnlyRestorer } from "./write-only.js";

export interface LawOptions<T> {
  /** How many values to try. The default is fast-check's, 100. */
  readonly runs?: number | undefined;
  /** Repeats the run that a failure names. */
  readonly seed?: number | undefined;
  /** The values to try, in place of `arbitrary(codec)`. */
  readonly values?: fc.Arbitrary<T> | undefined;
}

export type TwoWay<T> = Decodes<T> & Encodes<T>;

export function expectTwoWay(codec: AnyCodec, caller: string): void {
  if (!codec?.["~codec"]?.read || !codec["~codec"].write) {
    throw new TypeError(`${caller} needs a codec that both encodes and decodes.`);
  }
}

/** The first law that `value` breaks. `withWriteOnly` adds the value's write-only fields to what is written. */
function brokenLaw<T>(
  codec: TwoWay<T> & Partial<EncodesText<T>>,
  value: T,
  skipped: IsIgnored,
  withWriteOnly: (written: unknown) => unknown,
): string | undefined {
  const written = codec.safeEncode(value);
  if (!written.ok) return `a value does not encode.\n${formatIssues(written.issues)}`;
  const read = codec.safeDecode(withWriteOnly(written.value));
  if (!read.ok)
    return `what encode(x) wrote does not decode.\n${formatIssues(read.issues)}\nWritten: ${show(written.value)}`;
  const changed = difference(value, read.value, skipped);
  if (changed) return `decode(encode(x)) is not x.\n${changed}\nWritten: ${show(written.value)}`;
  const misprinted = codec.encodeText && difference(written.value, JSON.parse(codec.encodeText(value)));
  return misprinted && `encodeText(x) does not parse to encode(x).\n${misprinted}`;
}

/** Checks that generated values survive the round trip. Throws with the smallest one found that does not. */
export function checkLaws<T>(codec: TwoWay<T>, { runs, seed, values }: LawOptions<T> = {}): void {
  expectTwoWay(codec, "checkLaws");
  if (runs !== undefined && !(Number.isInteger(runs) && runs > 0))
    throw new RangeError("runs must be a positive integer.");
  const skipped = skippedFields(codec);
  const restore = writeOnlyRestorer(codec);
  const origins = new WeakMap<object, unknown>();
  const noteOrigin = (value: T, wire: unknown) => origins.set(Object(value), wire);
  const fault = (value: T) => {
    try {
      return brokenLaw(codec, value, skipped, (written) => restore(written, origins.get(Object(value))));
    } catch (error) {
      return `a value cannot be written as text.\n${error}`;
    }
  };
  const result = fc.check(
    fc.property(values ?? valuesOf(codec, undefined, noteOrigin), (value) => !fault(value)),
    { ...(runs !== undefined && { numRuns: runs }), ...(seed !== undefined && { seed }) },
  );
  if (!result.failed) return;
  if (!result.counterexample) throw new Error(fc.defaultReportMessage(result));
  const [value] = result.counterexample;
  throw new Error(
    `The codec breaks a law: ${fault(value) ?? "it gives different results for one value."}\n` +
      `Counterexample: ${show(value)}\nRepeat this run with { seed: ${result.seed} }.`,
  );
}
