import { attempt } from "../core/attempt.js";
import { endsTooDeep, fail, take } from "../core/failure.js";
import { defaultOf } from "../core/linking.js";
import { type Reader, type ValueOf, type Wrapped, wrap } from "./wrap.js";

/**
 * Decodes or validates to `fallback` where `codec` fails. A function is called each time, and a value is copied. Encoding,
 * `is` and `assert` still refuse a bad value, and text that is no JSON, or is nested too deeply, is still an issue.
 */
export function withFallback<C extends Reader>(codec: C, fallback: ValueOf<C> | (() => ValueOf<C>)): Wrapped<C> {
  const { make } = defaultOf(fallback);
  return wrap(codec, {
    read: (read) => (input, depth) => {
      const value = read(input, depth);
      const failure = value === undefined && take();
      if (!failure) return value;
      // Going on after a `depth` issue would take exponential time on a value with two cycles.
      return endsTooDeep(failure) ? fail(failure) : attempt(make, undefined, depth);
    },
  }) as Wrapped<C>;
}
