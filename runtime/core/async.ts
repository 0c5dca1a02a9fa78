// The types of a codec with an awaited test. `api/refine-async.ts` makes one.
import type { AnyCodec, Json, Step } from "./codec.js";
import type { Result } from "./issue.js";
import type { StandardProps, StandardValidation } from "./standard.js";
import type { InMemory } from "./validator.js";

/** Decoding in two stages: an ordinary codec, and then what must be awaited. */
export interface AsyncReading {
  /** The first stage. It has the same wire form and description, and encodes in the same way. */
  readonly codec: AnyCodec;
  /** Takes the result of `codec`, good or bad, through the second stage. */
  readonly finish: (result: Result<unknown>) => Promise<Result<unknown>>;
  /** Runs `first` and the second stage, and gives a step that has the outcome ready. */
  readonly resume: (first: Step, input: unknown) => Promise<Step>;
  /** Another codec with this second stage. It starts with `codec`, and `around` wraps the whole reading. */
  readonly extend: (codec: AnyCodec, around?: (read: Step) => Step) => AnyCodec;
}

/** What a codec or a validator from `refineAsync` has. */
export interface DecodesAsync<T, Wire = unknown> extends AnyCodec<Wire> {
  /** The transformer knows such a codec by this mark. */
  readonly "~async": true;
  /** Gives a fresh value, or rejects with `CodecError`. */
  readonly decodeAsync: (input: unknown) => Promise<T>;
  readonly safeDecodeAsync: (input: unknown) => Promise<Result<T>>;
}

type Awaiting<Standard extends StandardValidation<unknown>> = Omit<Standard, "validate"> & {
  readonly validate: (value: unknown) => Promise<ReturnType<Standard["validate"]>>;
};

/** A JSON decoder from `refineAsync`. `Input` is its wire type, where that is stated. */
export interface AsyncDecoder<T, Input = unknown> extends DecodesAsync<T, Json> {
  readonly "~standard": Awaiting<StandardProps<T, Input>>;
}

/** A validator from `refineAsync`. */
export interface AsyncValidator<T> extends DecodesAsync<T, InMemory> {
  readonly "~standard": Awaiting<StandardValidation<T, T>>;
}
