// The server's half of a group: the authenticator and the interceptors that its routes share.
import type { Endpoint, Mistakes } from "../endpoint.js";
import type { Flat, Input, Reply } from "../infer.js";
import { labelOf } from "../operation.js";
import { type Security, schemesOf } from "../security.js";
import {
  type ContextAfter,
  checkedInterceptors,
  type Eventually,
  type InOrder,
  type Interceptors,
} from "./intercept.js";
import {
  type AuthContext,
  type CredentialsOf,
  checkRoute,
  type HasSecurity,
  type Principal,
  type Route,
  type Secured,
  type Unsecured,
  type Verdict,
} from "./route.js";

type Authenticator<Owner extends HasSecurity, Context, V> = (
  credentials: CredentialsOf<Owner>,
  context: AuthContext & { readonly context: Context },
) => Eventually<V>;

type Handle<E, More> = (input: Flat<Input<E> & More>) => Eventually<Reply<E>>;

/** `route`, for an endpoint that has an authenticator of its own. */
type RouteWithAuthenticator<Context> = <E extends Secured, V extends Verdict<E>>(
  endpoint: E,
  authenticate: Authenticator<E, Context, V>,
  handle: Handle<E, { readonly principal: Principal<E, V>; readonly context: Context }>,
) => Route;

/** It asks for nothing more if the endpoint declares every error that the group's authenticator may give. */
type DeclaresErrors<E, V> = [V] extends [Verdict<E>]
  ? unknown
  : Mistakes<"the group's authenticator gives an error that this endpoint does not declare">;

export interface RouteGroup<Context> {
  readonly route: (<E extends Endpoint>(
    endpoint: E & Unsecured<E>,
    handle: Handle<E, { readonly context: Context }>,
  ) => Route) &
    RouteWithAuthenticator<Context>;
}

/** `V` is what the group's authenticator gives. */
export interface SecuredRouteGroup<Context, V> {
  readonly route: (<E extends Secured>(
    endpoint: E & DeclaresErrors<E, V>,
    handle: Handle<E, { readonly principal: Principal<E, V>; readonly context: Context }>,
  ) => Route) &
    RouteWithAuthenticator<Context>;
}

interface RouteGroupOptions {
  readonly authenticate?: Route["authenticate"];
  readonly intercept?: Interceptors;
}

/** What an authenticator is given, as text. Scopes, descriptions and `optional` make no difference to it. */
function credentialsShapeOf(security: Security | undefined): string {
  const schemes = schemesOf(security).map((scheme) => [
    scheme.id,
    scheme.kind,
    "name" in scheme && [scheme.in, scheme.name],
  ]);
  return JSON.stringify([schemes, security?.combined, security?.alternatives.map(({ length }) => length)]);
}

/** The group's authenticator would take an API key for a bearer token, so an endpoint with other schemes needs its own. */
function expectGroupSecurity(endpoint: Endpoint, security: Security | undefined): void {
  if (!endpoint?.security || credentialsShapeOf(endpoint.security) === credentialsShapeOf(security)) return;
  throw new TypeError(
    `${labelOf(endpoint)} has other security than its group, so call route(endpoint, authenticate, handle).`,
  );
}

/** Gives a `route` whose routes share an authenticator for the group's security, and any interceptors. */
export function routeGroup<Base extends HasSecurity, V extends Verdict<Base>, List extends Interceptors = []>(
  group: { readonly base: Base },
  options: {
    readonly intercept?: List & InOrder<List>;
    readonly authenticate: Authenticator<Base, ContextAfter<List>, V>;
  },
): SecuredRouteGroup<ContextAfter<List>, V>;
/** Gives a `route` whose routes run within the interceptors, and get what those add as `context`. */
export function routeGroup<List extends Interceptors>(options: {
  readonly intercept: List & InOrder<List>;
}): RouteGroup<ContextAfter<List>>;
export function routeGroup<List extends Interceptors>(
  group: { readonly base: object },
  options: { readonly intercept: List & InOrder<List> },
): RouteGroup<ContextAfter<List>>;
export function routeGroup(first: object, second?: object): unknown {
  const base: Partial<HasSecurity> = "base" in first ? (first.base as object) : {};
  const options: RouteGroupOptions = "base" in first ? (second ?? {}) : first;
  const unknownKey = Object.keys(options).find((key) => key !== "authenticate" && key !== "intercept");
  if (unknownKey !== undefined) throw new TypeError(`routeGroup takes authenticate and intercept, not ${unknownKey}.`);
  if (options.authenticate && !base.security) {
    throw new TypeError("An authenticator needs a group that has security: routeGroup(group, { authenticate }).");
  }
  const intercept = checkedInterceptors(options.intercept);

  function route(endpoint: Endpoint, ...logic: [Route["handle"]] | [Route["authenticate"], Route["handle"]]): Route {
    if (logic.length === 1 && options.authenticate) expectGroupSecurity(endpoint, base.security);
    const [authenticate, handle] = logic.length === 1 ? [options.authenticate, logic[0]] : logic;
    const result = { endpoint, authenticate, handle, intercept };
    checkRoute(result);
    return result;
  }
  return { route };
}
