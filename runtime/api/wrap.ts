// What the combinators share: making a codec from the steps of another.
import type { DecodesAsync } from "../core/async.js";
import type { AnyCodec, Decodes, Parser, Parts, ReadsWire, Step } from "../core/codec.js";
import type { Description } from "../core/description.js";
import type { Validator } from "../core/validator.js";

/** Whatever takes input: all but an encoder. */
export type Reader = Decodes<unknown> | DecodesAsync<unknown> | Validator<unknown>;

/** The type of a codec's or a validator's values. */
export type ValueOf<C> = C extends { readonly decode: (input: unknown) => infer T }
  ? T
  : C extends { readonly decodeAsync: (input: unknown) => Promise<infer T> }
    ? T
    : C extends { readonly assert: (value: unknown) => infer T }
      ? T
      : C extends { readonly encode: (value: infer T) => unknown }
        ? T
        : never;

/** The type of a wrapped codec. The mark of a codec without options must go: it allows a derivation to bypass the codec. */
export type Wrapped<C> = "~default" extends keyof C ? Omit<C, "~default"> : C;

/** `C`, if it states its wire type as `deriveCodec<T, W>` does. `Codec<T>` would lose that, so it has overloads of its own. */
export type Stated<C> = C extends ReadsWire<unknown, infer W> ? (unknown extends W ? never : C) : never;

/** A codec of `base`'s format, with its depth limit. The caller's signature says which members it has. */
export function rebuild<Result>(base: AnyCodec, description: Description, steps: Partial<Parts>): Result {
  const { assemble, maxDepth } = base["~codec"];
  return assemble({ describe: () => description, maxDepth, ...steps }) as Result;
}

type Around = (step: Step) => Step;

/** How a combinator changes a codec whose values and wire form stay the same. A step that is not named stays as it is. */
export interface Wrapping {
  readonly read?: Around | undefined;
  readonly write?: Around | undefined;
  /** Only where good results change, since `read` runs again to explain the parser's failure. */
  readonly parse?: Around | undefined;
  /** Takes the place of the codec's own, to wrap the steps that read text and bytes. */
  readonly parser?: Parser;
  /** `write` refuses more than it did, which the printer would not know. */
  readonly dropsPrinter?: boolean;
  readonly describe?: (inner: AnyCodec) => Description;
  /** Adds the same check to another codec, for `like`. */
  readonly refinement?: (other: AnyCodec) => AnyCodec;
}

/** A codec, a validator or one of those from `refineAsync`, with its steps wrapped. */
export function wrap(codec: AnyCodec, wrapping: Wrapping): AnyCodec {
  const internals = codec["~codec"];
  const { async, print, isClean, options, refinements = [] } = internals;
  // All that wraps reading goes around the awaited test, and only the rest around the codec within.
  const { read, parse: _, parser, ...others } = wrapping;
  if (async) return async.extend(wrap(async.codec, others), read);

  const wrapped = (name: "read" | "write" | "parse"): Step | undefined => {
    const step = internals[name];
    return step && (wrapping[name]?.(step) ?? step);
  };
  return rebuild(codec, wrapping.describe?.(codec) ?? { kind: "codec", codec }, {
    read: wrapped("read"),
    write: wrapped("write"),
    parse: wrapped("parse"),
    print: wrapping.dropsPrinter ? undefined : print,
    parser: parser ?? internals.parser,
    isClean,
    options,
    refinements: refinements.concat(wrapping.refinement ?? []),
  });
}
