// What each side of an endpoint sees, as types.
import type { Body, Received, Sent, ValueOf } from "./body/body.js";
import type { ParameterKey } from "./endpoint.js";
import type { Intersection } from "./security.js";
import type { BodilessStatus, StatusOf } from "./status.js";

/** The same object, which an editor shows as one and not as an intersection. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

/** `E[Key]`, or `Otherwise` if `E` has no such key. */
export type Lookup<E, Key extends string, Otherwise> = E extends { readonly [K in Key]: infer Value }
  ? Value
  : Otherwise;

export type NoKeys = Record<never, never>;

/** A property that is optional if `T` allows `undefined`. */
type Property<Key extends string, T> = undefined extends T ? { readonly [K in Key]?: T } : { readonly [K in Key]: T };

/** A property for an object, which is optional if all of that object's fields are. */
type ObjectProperty<Key extends string, T> = Property<Key, NoKeys extends T ? T | undefined : T>;

type ParameterArgument<E, Key extends ParameterKey> = Key extends keyof E
  ? ObjectProperty<Key, ValueOf<E[Key]>>
  : unknown;

type ParameterInput<E> = { readonly [Key in ParameterKey & keyof E]: ValueOf<E[Key]> };

/** The parameters of each of the endpoint's groups. Intersected with its own, they give objects with the fields of all. */
type SharedInput<E> = E extends { readonly shared: readonly (infer Shared)[] }
  ? Intersection<Shared extends unknown ? ParameterInput<Shared> : never>
  : unknown;
type SharedArguments<E> = E extends { readonly shared: readonly (infer Shared)[] }
  ? Intersection<
      Shared extends unknown
        ? NoKeys & ParameterArgument<Shared, "params"> & ParameterArgument<Shared, "headers">
        : never
    >
  : unknown;

/** The decoded request, as a handler gets it. */
export type Input<E> = Flat<
  ParameterInput<E> &
    SharedInput<E> & { readonly [Key in "body" & keyof E]: Received<E[Key]> } & { readonly request: Request }
>;

/** The request, as a caller gives it. */
export type Arguments<E> = Flat<
  ParameterArgument<E, "params"> &
    ParameterArgument<E, "query"> &
    ParameterArgument<E, "headers"> &
    ParameterArgument<E, "cookies"> &
    SharedArguments<E> &
    (E extends { readonly body: infer C } ? Property<"body", Sent<C>> : unknown)
>;

/** The contents of an endpoint's successes, by status. `output` and `status` are a shorthand for one. */
type Successes<E> = Lookup<
  E,
  "outputs",
  { [Key in Lookup<E, "status", 200> & number]: Lookup<E, "output", Body<undefined>> }
>;
type Errors<E> = Lookup<E, "errors", NoKeys>;
type HeadersOf<C, Shared> = Lookup<C, "headers", Shared>;
type SharedHeaders<E> = Lookup<E, "outputHeaders", undefined>;

type SentHeaders<H> = H extends undefined ? { readonly headers?: undefined } : ObjectProperty<"headers", ValueOf<H>>;
type ReceivedHeaders<H> = H extends undefined ? unknown : { readonly headers: ValueOf<H> };

/** What `ok` may give for an endpoint. It needs a status only if the endpoint has `outputs`. */
type Success<E, All = Successes<E>> = {
  [Key in keyof All]: Flat<
    { readonly ok: true; readonly value: Sent<All[Key]> } & SentHeaders<HeadersOf<All[Key], SharedHeaders<E>>> &
      Property<"status", StatusOf<Key, keyof All> | ("outputs" extends keyof E ? never : undefined)>
  >;
}[keyof All];

/** A range such as `2XX` also stands for the statuses that have no body, for which `ok` needs no value. */
type BodilessSuccess<E, All = Successes<E>> = {
  [Key in keyof All & ("2XX" | "3XX")]: Flat<
    {
      readonly ok: true;
      readonly value: undefined;
      readonly status: StatusOf<Key, keyof All> & BodilessStatus;
    } & SentHeaders<HeadersOf<All[Key], SharedHeaders<E>>>
  >;
}[keyof All & ("2XX" | "3XX")];

/** What `fail` may give for an endpoint. An error from `errorCases` knows its own status. */
export type Failure<E, All = Errors<E>> = {
  [Key in keyof All]: Flat<
    { readonly ok: false; readonly error: Sent<All[Key]> } & SentHeaders<HeadersOf<All[Key], undefined>> &
      Property<"status", StatusOf<Key, keyof All> | (All[Key] extends { readonly claims: object } ? undefined : never)>
  >;
}[keyof All];

/** What a handler returns. */
export type Reply<E> = Success<E> | BodilessSuccess<E> | Failure<E>;

type SuccessOutcome<E, All = Successes<E>> = {
  [Key in keyof All]: Flat<
    {
      readonly ok: true;
      readonly status: StatusOf<Key, keyof All>;
      readonly value: Received<All[Key]>;
    } & ReceivedHeaders<HeadersOf<All[Key], SharedHeaders<E>>>
  >;
}[keyof All];

type ErrorOutcome<E, All = Errors<E>> = {
  [Key in keyof All]: Flat<
    {
      readonly ok: false;
      readonly status: StatusOf<Key, keyof All>;
      readonly error: Received<All[Key]>;
    } & ReceivedHeaders<HeadersOf<All[Key], undefined>>
  >;
}[keyof All];

/** What a client's call gives. */
export type Outcome<E> = SuccessOutcome<E> | ErrorOutcome<E>;
