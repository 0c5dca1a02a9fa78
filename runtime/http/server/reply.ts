import type { ErrorStatus, SuccessStatus } from "../status.js";

export interface Ok<T, Status = undefined, Headers = undefined> {
  readonly ok: true;
  readonly value: T;
  readonly status: Status;
  readonly headers: Headers;
}

export interface Fail<T, Status = undefined, Headers = undefined> {
  readonly ok: false;
  readonly error: T;
  readonly status: Status;
  readonly headers: Headers;
}

export type AnyReply = Ok<unknown, number | undefined, unknown> | Fail<unknown, number | undefined, unknown>;

export type Literals = "" | 0 | boolean | [] | { readonly [key: string]: Literals };

/**
 * `T`, inferred with its literals and tuples as they are written, so that `ok({ kind: "a" })` does not widen to `string`.
 * No value fits the second member: its literal types are only a hint to the compiler. The endpoint's own types would be
 * that hint, but fail as one where one of its bodies is a subtype of another.
 */
type Exactly<T> = T | (Literals & { readonly "~never": never });

// Each combination of `status` and `headers` has an overload. With optional type parameters, the compiler would infer
// them from the endpoint, and so accept a call that leaves out a status or headers that it needs.

/** A success. It needs `status` when the endpoint has `outputs`. */
export function ok(): Ok<undefined>;
export function ok<T>(value: Exactly<T>): Ok<T>;
export function ok<T, S extends SuccessStatus, H>(
  value: Exactly<T>,
  options: { status: S; headers: Exactly<H> },
): Ok<T, S, H>;
export function ok<T, S extends SuccessStatus>(value: Exactly<T>, options: { status: S }): Ok<T, S>;
export function ok<T, H>(value: Exactly<T>, options: { headers: Exactly<H> }): Ok<T, undefined, H>;
export function ok(value?: unknown, options?: { status?: number; headers?: unknown }): AnyReply {
  return { ok: true, value, status: options?.status, headers: options?.headers };
}

/** One of the endpoint's `errors`. An error from `errorCases` needs no status. */
export function fail<S extends ErrorStatus>(status: S): Fail<undefined, S>;
export function fail<T extends object>(error: Exactly<T>): Fail<T>;
export function fail<S extends ErrorStatus, T>(status: S, error: Exactly<T>): Fail<T, S>;
export function fail<S extends ErrorStatus, T, H>(
  status: S,
  error: Exactly<T>,
  options: { headers: Exactly<H> },
): Fail<T, S, H>;
export function fail(first: number | object, error?: unknown, options?: { headers: unknown }): AnyReply {
  return typeof first === "number"
    ? { ok: false, error, status: first, headers: options?.headers }
    : { ok: false, error: first, status: undefined, headers: undefined };
}
