import type { AnyCodec } from "./codec.js";
import type { Result } from "./issue.js";
import type { StandardValidation } from "./standard.js";

/** Stands where a codec names its wire type. A validator has no wire, and no wire has a symbol. */
export type InMemory = symbol;

/** Checks a value in memory: a `Date` is a Date, and names are the type's own. */
export interface Validator<T> extends AnyCodec<InMemory> {
  readonly is: (value: unknown) => value is T;
  /** Returns the value itself, or throws `CodecError`. */
  readonly assert: (value: unknown) => T;
  /** Gives a fresh copy of the declared fields, or the issues. */
  readonly validate: (value: unknown) => Result<T>;
  readonly "~standard": StandardValidation<T, T>;
}

export type Guard<T> = (value: unknown) => value is T;
