import type { Security } from "../security.js";
import { readCredential } from "../wire/credentials.js";
import type { RequestContext } from "./intercept.js";
import { Refusal } from "./refusal.js";
import type { Route } from "./route.js";

/** What an authenticator and a route both get. Only a route that has interceptors, or a group, gets `context`. */
export interface RouteStart {
  readonly request: Request;
  readonly context?: RequestContext;
}

/**
 * Gives what the authenticator does, a principal or one of the endpoint's errors, or `undefined` for a request that may
 * go without credentials. It throws a `Refusal` for a 401.
 */
export async function authenticate(
  security: Security,
  authenticator: Route["authenticate"],
  start: RouteStart,
): Promise<unknown> {
  const { request } = start;
  const alternatives = security.alternatives.map((schemes) => ({
    schemes,
    credentials: schemes.map((scheme) => readCredential(scheme, request)),
  }));
  const complete = alternatives.find(({ credentials }) => credentials.every(Boolean));
  if (!complete) {
    const isAnonymous = alternatives.every(({ credentials }) => credentials.every((each) => each === undefined));
    if (!isAnonymous) throw new Refusal(401, "The credentials are malformed or incomplete.");
    if (!security.optional) throw new Refusal(401, "The request needs credentials.");
    return undefined;
  }

  const { schemes, credentials } = complete;
  const argument = security.combined
    ? Object.fromEntries(schemes.map(({ id }, index) => [id, credentials[index]]))
    : credentials[0];
  const scopes = schemes.flatMap((scheme) => (scheme.kind === "bearer" && scheme.scopes) || []);
  // `checkRoute` has seen to an authenticator. Without one there would be no verdict, and so a 401.
  const verdict = await authenticator?.(argument as never, { ...start, scopes });
  if (!verdict) throw new Refusal(401, "The credentials were not accepted.");
  return verdict;
}
