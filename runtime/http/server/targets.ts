// What a request can be routed to: a route, or a page of the documentation.
import { preferredChoice } from "../body/accept.js";
import type { AnyBody } from "../body/body.js";
import { type DocsOptions, docsPages } from "../docs/pages.js";
import type { Endpoint } from "../endpoint.js";
import { negotiableBodiesOf, operationOf, type Refusals } from "../operation.js";
import type { Security } from "../security.js";
import { isFixed, parsePath, type Segment } from "../wire/path.js";
import type { Pair } from "../wire/text.js";
import { authenticate, type RouteStart } from "./authenticate.js";
import type { BodyLimits } from "./body.js";
import { inputReader } from "./input.js";
import { type AnyInterceptor, checkedInterceptors, type RequestContext } from "./intercept.js";
import { respond } from "./output.js";
import type { Routable } from "./precedence.js";
import type { ReportError } from "./recover.js";
import { Refusal, refusalFor } from "./refusal.js";
import type { AnyReply } from "./reply.js";
import { toResponse } from "./response.js";
import { checkRoute, type Route } from "./route.js";

export interface Target extends Routable {
  readonly endpoint?: Endpoint;
  readonly security: Security | undefined;
  /** The handler's, and then the target's own. */
  readonly interceptors: readonly AnyInterceptor[];
  readonly serve: (context: RequestContext, params: readonly Pair[]) => Promise<Response>;
}

/** The handler's options, as its targets need them. */
export interface TargetSettings {
  readonly limits: BodyLimits;
  readonly interceptors: readonly AnyInterceptor[];
  readonly reportError: ReportError;
}

export function fixedSegmentsOf(option: "basePath" | "docs.path", path: string): Segment[] {
  const segments = path === "" ? [] : parsePath(path);
  if (!("fault" in segments) && segments.every(isFixed) && !path.includes("?")) return segments;
  throw new TypeError(`${option} must be a path without placeholders, such as /api.`);
}

/** A group lists one of the handler's interceptors to get the type of what that adds. It still runs once. */
const withOwn = (outer: readonly AnyInterceptor[], own: readonly AnyInterceptor[] = []): readonly AnyInterceptor[] => [
  ...outer,
  ...own.filter((interceptor) => !outer.includes(interceptor)),
];

/** This comes before the route, so that nothing is done for a caller who could not take the answer. */
function expectAcceptable(choices: readonly AnyBody[], request: Request): void {
  if (choices.length === 0 || preferredChoice(choices, request)) return;
  const mediaTypes = [...new Set(choices.map(({ mediaType }) => mediaType))].join(" or ");
  throw new Refusal(406, `The response can only be ${mediaTypes}.`, { headers: { vary: "Accept" } });
}

export function routeTarget(route: Route, settings: TargetSettings): Target {
  checkRoute(route);
  const { endpoint, handle } = route;
  const { method, security } = endpoint;
  const { limits, reportError } = settings;
  const operation = operationOf(endpoint, "server");
  const readInput = inputReader(operation, limits);
  const negotiable = negotiableBodiesOf(operation);
  const interceptors = withOwn(settings.interceptors, route.intercept);
  const getsContext = interceptors.length > 0 || route.intercept !== undefined;

  async function serve(context: RequestContext, params: readonly Pair[]): Promise<Response> {
    const { request } = context;
    // The status of a stream is sent before it breaks, so the caller can only be cut off, and is told nothing more.
    const broken = (error: unknown) => {
      if (!refusalFor(error)) reportError(error, context);
      return new Error("The response broke off.");
    };
    const replyContext = { request, broken, stallTimeout: limits.stallTimeout };
    const input: RouteStart & Record<string, unknown> = getsContext ? { request, context } : { request };
    if (security) {
      const verdict = (await authenticate(security, route.authenticate, input)) as AnyReply | undefined;
      if (verdict?.ok === false) return respond(operation, verdict, replyContext);
      input.principal = verdict;
    }
    expectAcceptable(negotiable, request);
    await readInput(request, params, input);
    return respond(operation, (await handle(input as never)) as AnyReply, replyContext);
  }

  const { label, segments, fixedQuery } = operation;
  return { method, label, segments, fixedQuery, endpoint, security, interceptors, serve };
}

/** Makes the function that throws a `Refusal` for a reader whom the documentation's security does not let in. */
function docsGuard({ security, authenticate: authenticator }: DocsOptions): (context: RequestContext) => Promise<void> {
  if (!security !== !authenticator) throw new TypeError("docs.security and docs.authenticate need each other.");
  return async (context) => {
    if (!security) return;
    const verdict = (await authenticate(security, authenticator, { request: context.request, context })) as
      | AnyReply
      | undefined;
    // The pages declare no errors, so only the status of a `fail` is taken.
    if (verdict?.ok === false) throw new Refusal(verdict.status ?? 403);
  };
}

export function docsTargets(
  routes: readonly Route[],
  docs: DocsOptions,
  {
    basePath,
    refusals,
    interceptors,
  }: TargetSettings & { readonly basePath: string; readonly refusals: Refusals | undefined },
): Target[] {
  const endpoints = routes.map(({ endpoint }) => endpoint);
  const guard = docsGuard(docs);
  return docsPages(endpoints, { ...docs, refusals: refusals ?? docs.refusals }, basePath).map((page) => ({
    method: "GET",
    label: `the documentation at ${page.path}`,
    segments: fixedSegmentsOf("docs.path", page.path),
    fixedQuery: [],
    security: docs.security,
    interceptors: withOwn(interceptors, checkedInterceptors(docs.intercept)),
    async serve(context) {
      await guard(context);
      const { status, ...payload } = page.serve();
      // A shared cache must not hand a page that needs a login to the next reader.
      const headers = docs.security ? new Headers({ "cache-control": "private, no-cache" }) : undefined;
      return toResponse(payload, { status, request: context.request, headers });
    },
  }));
}
