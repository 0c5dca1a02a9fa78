// Contract tests: a server is sent generated requests, and must answer each as its endpoint declares.
import fc from "fast-check";
import { type CallOptions, type ClientOptions, createClient } from "../http/client/client.js";
import { ResponseError } from "../http/client/response.js";
import type { Endpoint } from "../http/endpoint.js";
import type { Arguments } from "../http/infer.js";
import { labelOf } from "../http/operation.js";
import { show } from "./difference.js";
import { arbitraryRequest } from "./endpoints-arbitrary.js";

type Fetch = NonNullable<ClientOptions<Endpoint>["fetch"]>;

export interface EndpointCheckOptions<Endpoints>
  extends Partial<Omit<ClientOptions<Endpoints[keyof Endpoints]>, "fetch">> {
  /** How many requests each endpoint gets: 25 by default. */
  readonly runs?: number | undefined;
  /** Repeats the run that a failure names. */
  readonly seed?: number | undefined;
  /** The arguments to try for some endpoints, in place of `arbitraryRequest(endpoint)`. */
  readonly requests?: { readonly [Name in keyof Endpoints]?: fc.Arbitrary<Arguments<Endpoints[Name]>> } | undefined;
  /** How many milliseconds a response may take, and for how long a stream is read: 2,000 by default. */
  readonly timeout?: number | undefined;
}

type Options = EndpointCheckOptions<Record<string, Endpoint>>;
type Outcome = { readonly status: number; readonly value?: unknown; readonly error?: unknown };
type Call = (input: unknown, options: CallOptions<Endpoint>) => Promise<Outcome>;

/** A stream may never end, so only its start is checked. */
const maxStreamValues = 20;

/** Reads the start of a body that is a stream. It throws for a value that does not fit, and ends when `signal` does. */
async function readStart(body: unknown, signal: AbortSignal): Promise<void> {
  const iterator = (body as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator]?.();
  if (!iterator) return;
  const timeUp = new Promise<{ done: true }>((resolve) =>
    signal.addEventListener("abort", () => resolve({ done: true })),
  );
  for (let count = 0; count < maxStreamValues && !signal.aborted; count++) {
    if ((await Promise.race([timeUp, iterator.next()])).done) return;
  }
}

/** What is wrong with the server's answer to one request, if anything. */
async function faultOf(call: Call, input: unknown, timeout: number): Promise<string | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(() => controller.abort(new Error(`There was no answer within ${timeout} ms.`)), timeout);
  try {
    const outcome = await call(input, { signal });
    // A declared `default` or `5XX` covers a crash too, which is still a fault.
    if (outcome.status === 500) return "It answered 500.";
    // A copy has no `value` where the status has no body, and asking for one would throw.
    const { value, error } = { ...outcome };
    await readStart(value ?? error, signal);
    return undefined;
  } catch (error) {
    const needsCredentials = error instanceof ResponseError && error.status === 401;
    return `${(error as Error)?.message ?? error}${needsCredentials ? " Give checkEndpoints the option credentials." : ""}`;
  } finally {
    clearTimeout(timer);
    // This closes a stream that has not ended.
    controller.abort();
  }
}

/** The report of the smallest request found that the server answers wrongly, if there is one. */
async function reportOn(name: string, endpoint: Endpoint, call: Call, options: Options): Promise<string | undefined> {
  const { runs = 25, seed, requests, timeout = 2000 } = options;
  // The server has state, so the fault is kept: sending the request again might not show it.
  let lastFault: string | undefined;
  const isAnsweredAsDeclared = async (input: unknown): Promise<boolean> => {
    const fault = await faultOf(call, input, timeout);
    lastFault = fault ?? lastFault;
    return fault === undefined;
  };
  const inputs: fc.Arbitrary<unknown> = requests?.[name] ?? arbitraryRequest(endpoint);
  const result = await fc.check(fc.asyncProperty(inputs, isAnsweredAsDeclared), {
    numRuns: runs,
    ...(seed !== undefined && { seed }),
  });
  if (!result.failed) return undefined;
  if (!result.counterexample) return fc.defaultReportMessage(result);
  return `${labelOf(endpoint)} breaks its contract. ${lastFault}\nRequest: ${show(result.counterexample[0])}\nRepeat this run with { seed: ${result.seed} }.`;
}

/**
 * Sends each endpoint generated requests through `fetch`, which may be a handler. It rejects with every endpoint whose
 * server answers 500, a status that is not declared, or a body or headers that do not fit. The requests are real, writes
 * included, so give it a server that holds test data.
 */
export function checkEndpoints<Endpoints extends { readonly [Name in keyof Endpoints]: Endpoint }>(
  endpoints: Endpoints,
  fetch: Fetch,
  options?: EndpointCheckOptions<Endpoints>,
): Promise<void>;
export async function checkEndpoints(
  endpoints: Record<string, Endpoint>,
  fetch: Fetch,
  options: Options = {},
): Promise<void> {
  const { runs, baseUrl = "http://localhost" } = options;
  if (typeof fetch !== "function")
    throw new TypeError("checkEndpoints needs a handler, or fetch, as its second argument.");
  if (fetch === globalThis.fetch && options.baseUrl === undefined)
    throw new TypeError("With the global fetch, checkEndpoints needs baseUrl.");
  if (runs !== undefined && !(Number.isInteger(runs) && runs > 0))
    throw new RangeError("runs must be a positive integer.");
  const client = createClient(endpoints, { ...options, baseUrl, fetch });
  const reports: string[] = [];
  for (const [name, endpoint] of Object.entries(endpoints)) {
    const report = await reportOn(name, endpoint, client[name] as unknown as Call, options);
    if (report) reports.push(report);
  }
  if (reports.length > 0) throw new Error(reports.join("\n\n"));
}
