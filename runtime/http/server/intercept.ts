// Code around routes.
import { discard } from "../body/read.js";
import type { Endpoint, Mistakes } from "../endpoint.js";
import type { Flat, NoKeys } from "../infer.js";

export type Eventually<T> = T | PromiseLike<T>;

/** One object for each request. It also holds all that interceptors have added so far. */
export interface RequestContext {
  readonly request: Request;
  /** `undefined` when no route matched, and for the documentation. */
  readonly endpoint: Endpoint | undefined;
}

/** Runs what lies within an interceptor, with `added` in the context. It never rejects: a failure is a response too. */
export type Next<Added extends object = NoKeys> = (
  ...added: NoKeys extends Added ? [added?: Added] : [added: Added]
) => Promise<Response>;

/** `Added` is what it adds to the context, and `Needed` is what an earlier interceptor must have added. */
export type Interceptor<Added extends object = NoKeys, Needed extends object = NoKeys> = (
  context: RequestContext & Needed,
  next: Next<Added>,
) => Eventually<Response>;

/** Any interceptor. It is declared as a method, whose parameters the compiler lets be narrower or wider. */
export type AnyInterceptor = {
  intercept(context: RequestContext, next: (added?: object) => Promise<Response>): Eventually<Response>;
}["intercept"];

/** The second member makes the compiler infer a tuple, and so keep the order. */
export type Interceptors = readonly AnyInterceptor[] | readonly [];

type AddedBy<I> = I extends (context: never, next: infer N) => unknown
  ? N extends (added: infer Added) => unknown
    ? NonNullable<Added>
    : unknown
  : unknown;
type NeededBy<I> = I extends (context: infer Needed, next: never) => unknown ? Needed : unknown;

export type AddedByAll<List> = List extends readonly [infer First, ...infer Rest]
  ? AddedBy<First> & AddedByAll<Rest>
  : unknown;

/** The context once all of the interceptors have run. */
export type ContextAfter<List> = Flat<RequestContext & AddedByAll<List>>;

/** It asks for nothing more if each interceptor comes after those that add what it needs. */
export type InOrder<List, Context = RequestContext> = List extends readonly [infer First, ...infer Rest]
  ? Context extends NeededBy<First>
    ? InOrder<Rest, Context & AddedBy<First>>
    : Mistakes<"an interceptor needs something in its context that no earlier one adds">
  : unknown;

export function checkedInterceptors(intercept: Interceptors = []): readonly AnyInterceptor[] {
  if (Array.isArray(intercept) && intercept.every((each) => typeof each === "function")) return intercept;
  throw new TypeError("intercept must be a list of functions, each (context, next) => Response.");
}

function addTo(context: RequestContext, added: object = {}): void {
  if (typeof added !== "object" || added === null) throw new TypeError("next takes an object, such as { tenant }.");
  if ("request" in added || "endpoint" in added)
    throw new TypeError("An interceptor cannot replace the request or the endpoint.");
  Object.assign(context, added);
}

/** Adapters put a `Response` class of their own in place of the global one, so `instanceof` cannot tell. */
const isResponse = (value: Response | undefined): boolean => typeof value?.status === "number" && "headers" in value;

/** Runs `serve` within the interceptors, the first outermost. `recover` turns what any of them throws into a response. */
export function runWithin(
  interceptors: readonly AnyInterceptor[],
  context: RequestContext,
  serve: () => Promise<Response>,
  recover: (error: unknown) => Response,
): Promise<Response> {
  async function runFrom(index: number): Promise<Response> {
    let inner: Promise<Response> | undefined;
    function next(added?: object): Promise<Response> {
      if (inner) throw new TypeError("An interceptor called next twice, but a request can be served only once.");
      addTo(context, added);
      inner = runFrom(index + 1);
      return inner;
    }
    try {
      if (index === interceptors.length) return await serve();
      const response = await interceptors[index](context, next);
      if (isResponse(response)) return response;
      throw new TypeError("An interceptor must return a Response, such as the one that next gives.");
    } catch (error) {
      // Nobody will read the response from within, which may hold a stream open.
      inner?.then(({ body }) => discard(body));
      return recover(error);
    }
  }
  return runFrom(0);
}
