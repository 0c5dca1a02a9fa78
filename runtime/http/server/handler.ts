import type { Content } from "../body/body.js";
import type { DocsOptions } from "../docs/pages.js";
import type { Security } from "../security.js";
import { isByteLimit } from "../validate.js";
import {
  type AddedByAll,
  checkedInterceptors,
  type InOrder,
  type Interceptors,
  type RequestContext,
  runWithin,
} from "./intercept.js";
import { callHook, errorReporter, type OwnRefusals, refuser } from "./recover.js";
import { type Reason, refusalFor } from "./refusal.js";
import { withoutBody } from "./response.js";
import type { Route } from "./route.js";
import { createRouter, type Match } from "./router.js";
import { docsTargets, fixedSegmentsOf, routeTarget, type Target } from "./targets.js";

export interface ResponseEvent extends RequestContext {
  readonly status: number;
  /** In milliseconds, until the response was ready. A stream may go on after that. */
  readonly duration: number;
}

/** What the interceptors add is partial in a hook, since one of them may be what failed. */
type Added<List> = Partial<AddedByAll<List>>;

export interface HandlerOptions<
  List extends Interceptors = Interceptors,
  RefusalBody extends Content = Content,
  DocsSecurity extends Security = Security,
> {
  /** Where the handler is mounted, if that is still in the URLs that it gets: `/api`, say. */
  readonly basePath?: string | undefined;
  /** The most bytes in a request's body, or in one value of a stream: 1,048,576 by default. */
  readonly bodyLimit?: number | undefined;
  /**
   * How many milliseconds a caller may take to send a whole body, or to send or read the next piece of a stream: 300,000
   * by default. `Infinity` waits for ever.
   */
  readonly stallTimeout?: number | undefined;
  /** They run around every request, refused ones included, with the first outermost. */
  readonly intercept?: (List & InOrder<List>) | undefined;
  readonly refusals?: OwnRefusals<RefusalBody, RequestContext & Added<List>> | undefined;
  readonly docs?: DocsOptions<DocsSecurity> | undefined;
  /** Gets what a 500 hides from the caller. By default it goes to `console.error`. */
  readonly onError?: ((error: unknown, context: RequestContext & Added<List>) => unknown) | undefined;
  readonly onResponse?: ((event: ResponseEvent & Added<List>) => unknown) | undefined;
}

type Handler = (request: Request) => Promise<Response>;

function unrouted(allowedMethods: readonly string[]): Reason {
  if (allowedMethods.length === 0) return { status: 404 };
  const allow = allowedMethods.join(", ");
  return { status: 405, message: `This path takes ${allow}.`, headers: new Headers({ allow }) };
}

/** A Fetch handler for the routes. This call throws for a faulty declaration, and the handler itself never throws. */
export function createHandler<List extends Interceptors, RefusalBody extends Content, DocsSecurity extends Security>(
  routes: readonly Route[],
  options?: HandlerOptions<List, RefusalBody, DocsSecurity>,
): Handler;
export function createHandler(routes: readonly Route[], options: HandlerOptions = {}): Handler {
  const { bodyLimit = 1_048_576, stallTimeout = 300_000, docs, refusals, onResponse } = options;
  if (!isByteLimit(bodyLimit)) throw new TypeError("bodyLimit must be a number of bytes.");
  if (!(typeof stallTimeout === "number" && stallTimeout > 0))
    throw new TypeError("stallTimeout must be a number of milliseconds above 0.");
  const basePath = options.basePath?.replace(/\/$/, "") ?? "";
  const base = fixedSegmentsOf("basePath", basePath);
  const reportError = errorReporter(options.onError);
  const refuse = refuser(refusals, reportError);
  const interceptors = checkedInterceptors(options.intercept);
  const settings = { limits: { limit: bodyLimit, stallTimeout }, interceptors, reportError, basePath, refusals };
  const targets = routes.map((route) => routeTarget(route, settings));
  if (docs) targets.push(...docsTargets(routes, docs, settings));
  const router = createRouter(targets.map((target) => ({ ...target, segments: [...base, ...target.segments] })));

  /** A refusal tells the caller why. Any other error is the server's own, and goes only to `onError`. */
  function recover(error: unknown, context: RequestContext, security: Security | undefined): Response {
    const refusal = refusalFor(error);
    if (!refusal) reportError(error, context);
    return refuse(refusal ?? { status: 500 }, context, security);
  }

  function answer(match: Match<Target> | undefined, context: RequestContext): Promise<Response> {
    const serve = match
      ? () => match.target.serve(context, match.params)
      : async () => refuse(unrouted(router.allowedMethods(context.request.url)), context, undefined);
    const target = match?.target;
    return runWithin(target?.interceptors ?? interceptors, context, serve, (error) =>
      recover(error, context, target?.security),
    );
  }

  return async (request) => {
    const started = onResponse ? performance.now() : 0;
    const match = router.find(request.method, request.url);
    const context = { request, endpoint: match?.target.endpoint };
    const response = await answer(match, context);
    if (onResponse) {
      const event = { ...context, status: response.status, duration: performance.now() - started };
      callHook(
        () => onResponse(event),
        (error) => reportError(error, context),
      );
    }
    return request.method === "HEAD" ? withoutBody(response) : response;
  };
}
