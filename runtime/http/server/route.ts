import type { Endpoint } from "../endpoint.js";
import type { Failure, Flat, Input, Reply } from "../infer.js";
import { labelOf } from "../operation.js";
import type { Security } from "../security.js";
import type { AnyInterceptor, Eventually } from "./intercept.js";

export interface AuthContext {
  /** Its body is still unread. */
  readonly request: Request;
  /** The scopes that the endpoint asks of these credentials. */
  readonly scopes: readonly string[];
}

/** An endpoint with its logic. */
export interface Route {
  readonly endpoint: Endpoint;
  readonly authenticate: ((credentials: never, context: AuthContext) => unknown) | undefined;
  readonly handle: (input: never) => unknown;
  /** From `routeGroup`. */
  readonly intercept?: readonly AnyInterceptor[];
}

/** What an authenticator gives in place of a principal. */
type Denial = undefined | null | false | "" | 0 | { readonly ok: false };
/** What an authenticator may give. An object with `ok: false` must be one of the endpoint's errors. */
export type Verdict<E> =
  Failure<E> | undefined | null | boolean | string | number | bigint | (object & { readonly ok?: true });
export type HasSecurity = { readonly security: Security };
export type Secured = Endpoint & HasSecurity;
export type CredentialsOf<E extends HasSecurity> = NonNullable<E["security"]["types"]>["given"];
export type Principal<E extends HasSecurity, V> =
  Exclude<V, Denial> | (E["security"] extends { optional: true } ? undefined : never);
/** Refuses an endpoint that has security, by a missing property whose name is the message. */
export type Unsecured<E> = E extends { readonly security: object }
  ? { readonly "this endpoint has security, so call route(endpoint, authenticate, handle)": never }
  : unknown;

export function route<E extends Endpoint>(
  endpoint: E & Unsecured<E>,
  handle: (input: Input<E>) => Eventually<Reply<E>>,
): Route;
/**
 * `authenticate` runs before anything else is read. It gives the principal, or anything falsy for a 401, or one of the
 * endpoint's errors from `fail`.
 */
export function route<E extends Secured, V extends Verdict<E>>(
  endpoint: E,
  authenticate: (credentials: CredentialsOf<E>, context: AuthContext) => Eventually<V>,
  handle: (input: Flat<Input<E> & { readonly principal: Principal<E, V> }>) => Eventually<Reply<E>>,
): Route;
export function route(endpoint: Endpoint, first: NonNullable<Route["authenticate"]>, second?: Route["handle"]): Route {
  const result: Route = second
    ? { endpoint, authenticate: first, handle: second }
    : { endpoint, authenticate: undefined, handle: first as Route["handle"] };
  checkRoute(result);
  return result;
}

/** An endpoint has an authenticator if, and only if, it has security. */
export function checkRoute(candidate: Route): void {
  if (!candidate?.endpoint || typeof candidate.handle !== "function") {
    throw new TypeError("Expected a route, as route(endpoint, handle) makes.");
  }
  const { endpoint, authenticate } = candidate;
  if (endpoint.security && typeof authenticate !== "function") {
    throw new TypeError(`${labelOf(endpoint)} has security, so call route(endpoint, authenticate, handle).`);
  }
  if (!endpoint.security && authenticate) {
    throw new TypeError(
      `${labelOf(endpoint)} has no security, so its authenticator would never run. Add security to it.`,
    );
  }
}
