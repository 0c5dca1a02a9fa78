import type { CommonOptions, Derives, KeyOf, ValueOf } from "../api/options.js";
import { notTransformed } from "../core/setup-error.js";
import type { Guard, InMemory, Validator } from "../core/validator.js";
import type { Messages } from "../core/wording.js";

export interface ValidatorFieldOptions<Value> {
  /** A message by rule or by issue code, or one for all. */
  readonly messages?: Messages;
  /** The validator that checks this field. */
  readonly codec?: Validator<Value> | Validator<Exclude<Value, undefined>> | Validator<NonNullable<Value>>;
}

/** A value in memory has no wire form, so the options that shape one are not here. `use` and `like` take validators. */
export interface ValidatorOptions<T>
  extends Pick<
    CommonOptions<T, InMemory>,
    "unknownKeys" | "nearMiss" | "maxDepth" | "use" | "like" | "companions" | "flags"
  > {
  readonly fields?: { readonly [Key in KeyOf<T>]?: ValidatorFieldOptions<ValueOf<T, Key>> };
}

export interface DeriveValidator extends Derives<"value", "validator"> {
  <T>(): Validator<T> & { readonly "~default"?: true };
  <T>(options: ValidatorOptions<T> | undefined): Validator<T>;
}

export interface DeriveGuard extends Derives<"value", "guard"> {
  <T>(): Guard<T>;
  <T>(options: Omit<ValidatorOptions<T>, "like"> | undefined): Guard<T>;
}

/** A validator of `T` in memory, written at build time. */
export const deriveValidator: DeriveValidator = () => notTransformed("deriveValidator");

/** A type guard for `T`, written at build time. It accepts what `deriveValidator<T>()` accepts. */
export const deriveGuard: DeriveGuard = () => notTransformed("deriveGuard");
