import type { AnyCodec, Decodes, Json } from "../core/codec.js";
import type { Description } from "../core/description.js";
import type { Failure } from "../core/failure.js";
import { linkTo } from "../core/linking.js";
import { type Codec, type Decoder, formatOf } from "../formats.js";
import { firstOf } from "../unions/first-of.js";
import { isNearMiss } from "../unions/near-miss.js";
import type { Both } from "./combinators.js";
import { rebuild, type Stated, type ValueOf, type Wrapped } from "./wrap.js";

const dropsNearMisses = (codec: AnyCodec): boolean => codec["~codec"].options?.nearMiss === "drop";

/**
 * Reads the current form or, in order, any older one, and writes the current form. It reports `current`'s issues. An
 * input that nearly fits a newer form is reported, and is not left to an older one that would lose the field at fault.
 */
export function migrate<C extends Decodes<unknown, Json>>(
  current: C & Stated<C>,
  ...older: readonly Decodes<ValueOf<C>, Json>[]
): Wrapped<C>;
export function migrate<T, Wire>(current: Both<T, Wire>, ...older: readonly Decodes<T, Wire>[]): Codec<T, Wire>;
export function migrate<T, Wire>(current: Decodes<T, Wire>, ...older: readonly Decodes<T, Wire>[]): Decoder<T, Wire>;
export function migrate(current: AnyCodec, ...older: readonly AnyCodec[]): AnyCodec {
  const { write, print, parse, parser, options, refinements } = current["~codec"];
  const format = formatOf(current);
  const codecs = [current, ...older];
  const steps = codecs.map((codec) => linkTo("an argument of migrate", format, codec).read);
  const types = codecs.map((codec): Description => ({ kind: "codec", codec }));

  /** `failures` are those of the forms before the one that fits. */
  function nearMissAmong(failures: readonly Failure[], input: unknown): Failure | undefined {
    const fitting = types[failures.length];
    if (dropsNearMisses(current)) return undefined;
    return failures.find(
      (failure, at) =>
        !dropsNearMisses(codecs[at]) && isNearMiss(failure, { failing: types[at], fitting, input }, format),
    );
  }

  const read = firstOf(steps, ([own]) => own, nearMissAmong);
  return rebuild(
    current,
    { kind: "alternatives", codecs },
    { read, write, print, parse, parser, options, refinements },
  );
}
