import { type DocsOptions, docsPages } from "../docs/pages.js";
import type { Endpoint } from "../endpoint.js";
import { labelOf, operationOf } from "../operation.js";
import { isByteLimit } from "../validate.js";
import { challengeOf } from "../wire/credentials.js";
import { isFixed, parsePath, type Segment } from "../wire/path.js";
import type { Pair } from "../wire/text.js";
import { authenticate } from "./authenticate.js";
import { inputReader } from "./input.js";
import { respond, withoutBody } from "./output.js";
import type { Routable } from "./precedence.js";
import { problemOf, problemResponse, Refusal } from "./refusal.js";
import type { AnyReply } from "./reply.js";
import { checkRoute, type Route } from "./route.js";
import { createRouter } from "./router.js";

export interface RequestContext {
  readonly request: Request;
  /** `undefined` when no route matched, and for the documentation. */
  readonly endpoint: Endpoint | undefined;
}

export interface ResponseEvent extends RequestContext {
  readonly status: number;
  /** In milliseconds, until the response was ready. A stream may go on after that. */
  readonly duration: number;
}

export interface HandlerOptions {
  /** Where the handler is mounted, if that is still in the URLs that it gets: `/api`, say. */
  readonly basePath?: string | undefined;
  /** The most bytes in a request's body, or in one value of a stream: 1,048,576 by default. */
  readonly bodyLimit?: number | undefined;
  readonly docs?: DocsOptions | undefined;
  /** Gets what a 500 hides from the caller. By default it goes to `console.error`. */
  readonly onError?: ((error: unknown, context: RequestContext) => unknown) | undefined;
  readonly onResponse?: ((event: ResponseEvent) => unknown) | undefined;
}

/** What a request can be routed to: a route, or a page of the documentation. */
interface Target extends Routable {
  readonly endpoint?: Endpoint;
  readonly serve: (request: Request, params: readonly Pair[]) => Promise<Response>;
}

type ReportError = (error: unknown, context: RequestContext) => void;

/** Calls one of the user's hooks without waiting for it. Whether it throws or rejects, `onFailure` gets the error. */
async function callHook(hook: () => unknown, onFailure: (error: unknown) => void): Promise<void> {
  try {
    await hook();
  } catch (error) {
    onFailure(error);
  }
}

const logError: ReportError = (error, { endpoint }) =>
  console.error(`${endpoint ? labelOf(endpoint) : "A request"} failed:`, error);

function errorReporter(onError: HandlerOptions["onError"]): ReportError {
  if (!onError) return logError;
  return (error, context) => {
    const logBoth = (second: unknown) => logError(new AggregateError([error, second], "onError threw"), context);
    callHook(() => onError(error, context), logBoth);
  };
}

function fixedSegmentsOf(option: "basePath" | "docs.path", path: string): Segment[] {
  const segments = path === "" ? [] : parsePath(path);
  if (!("fault" in segments) && segments.every(isFixed) && !path.includes("?")) return segments;
  throw new TypeError(`${option} must be a path without placeholders, such as /api.`);
}

function routeTarget(route: Route, bodyLimit: number, reportError: ReportError): Target {
  checkRoute(route);
  const { endpoint, handle } = route;
  const operation = operationOf(endpoint, "server");
  const readInput = inputReader(operation, bodyLimit);

  async function serve(request: Request, params: readonly Pair[]): Promise<Response> {
    // The status of a stream is sent before it breaks, so the caller can only be cut off, and is told nothing more.
    const broken = (error: unknown) => {
      if (!(error instanceof Refusal)) reportError(error, { request, endpoint });
      return new Error("The response broke off.");
    };
    const input: Record<string, unknown> = { request };
    if (endpoint.security) {
      const verdict = (await authenticate(endpoint.security, route, request)) as AnyReply | undefined;
      if (verdict?.ok === false) return respond(operation, verdict, request, broken);
      input.principal = verdict;
    }
    await readInput(request, params, input);
    const reply = (await handle(input as never)) as AnyReply;
    return respond(operation, reply, request, broken);
  }

  const { label, segments, fixedQuery } = operation;
  return { method: endpoint.method, label, segments, fixedQuery, endpoint, serve };
}

function docsTargets(routes: readonly Route[], docs: DocsOptions, basePath: string): Target[] {
  const endpoints = routes.map(({ endpoint }) => endpoint);
  return docsPages(endpoints, docs, basePath).map(({ path, serve }) => ({
    method: "GET",
    label: `the documentation at ${path}`,
    segments: fixedSegmentsOf("docs.path", path),
    fixedQuery: [],
    serve: async () => serve(),
  }));
}

function unroutedResponse(allowedMethods: readonly string[]): Response {
  if (allowedMethods.length === 0) return problemResponse(404);
  const allow = allowedMethods.join(", ");
  return problemResponse(405, { detail: `This path takes ${allow}.` }, { allow });
}

/** A refusal tells the caller why. Any other error is the server's own, and goes only to `onError`. */
function errorResponse(error: unknown, context: RequestContext, reportError: ReportError): Response {
  if (!(error instanceof Refusal)) {
    reportError(error, context);
    return problemResponse(500);
  }
  const security = context.endpoint?.security;
  const headers = error.status === 401 && security ? { "www-authenticate": challengeOf(security) } : undefined;
  return problemResponse(error.status, problemOf(error), headers);
}

/** A Fetch handler for the routes. This call throws for a faulty declaration, and the handler itself never throws. */
export function createHandler(
  routes: readonly Route[],
  options: HandlerOptions = {},
): (request: Request) => Promise<Response> {
  const { bodyLimit = 1_048_576, docs, onResponse } = options;
  if (!isByteLimit(bodyLimit)) throw new TypeError("bodyLimit must be a number of bytes.");
  const basePath = options.basePath?.replace(/\/$/, "") ?? "";
  const base = fixedSegmentsOf("basePath", basePath);
  const reportError = errorReporter(options.onError);
  const targets = routes.map((route) => routeTarget(route, bodyLimit, reportError));
  if (docs) targets.push(...docsTargets(routes, docs, basePath));
  const router = createRouter(targets.map((target) => ({ ...target, segments: [...base, ...target.segments] })));

  return async (request) => {
    const started = onResponse ? performance.now() : 0;
    const match = router.find(request.method, request.url);
    const endpoint = match?.target.endpoint;
    let response: Response;
    try {
      response = match
        ? await match.target.serve(request, match.params)
        : unroutedResponse(router.allowedMethods(request.url));
    } catch (error) {
      response = errorResponse(error, { request, endpoint }, reportError);
    }
    if (onResponse) {
      const event = { request, endpoint, status: response.status, duration: performance.now() - started };
      callHook(
        () => onResponse(event),
        (error) => reportError(error, { request, endpoint }),
      );
    }
    return request.method === "HEAD" ? withoutBody(response) : response;
  };
}
