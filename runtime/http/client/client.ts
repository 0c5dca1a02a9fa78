import { release } from "../body/source.js";
import type { Endpoint } from "../endpoint.js";
import type { Arguments, Outcome } from "../infer.js";
import { type Operation, operationOf, type Refusals, refusalBodyOf } from "../operation.js";
import type { Intersection, Security } from "../security.js";
import { globalFetch } from "./fetch.js";
import { type CallSettings, requestOf } from "./request.js";
import { outcomeOf } from "./response.js";

/** The credentials of all the schemes that any of the endpoints has. */
type ById<E> = Intersection<E extends { readonly security: Security<unknown, infer Ids> } ? Ids : never>;

/** By the schemes' ids. A function is asked on every call, so it can renew a token. */
export type Credentials<E> = {
  readonly [Id in keyof ById<E>]?:
    | ById<E>[Id]
    | undefined
    | (() => ById<E>[Id] | undefined | PromiseLike<ById<E>[Id] | undefined>);
};

export interface CallOptions<E> {
  /** Sent only to the endpoints that declare their scheme. */
  readonly credentials?: Credentials<E> | undefined;
  /** Headers that the endpoint does not declare, such as a trace id. */
  readonly headers?: Headers | Readonly<Record<string, string>> | undefined;
  readonly signal?: AbortSignal | undefined;
  /** The whole address, in place of `baseUrl` and the endpoint's path, as a webhook or a callback has. */
  readonly url?: string | URL | undefined;
}

export interface ClientOptions<E> extends Omit<CallOptions<E>, "signal" | "url"> {
  /** It may have a path, such as `https://example.com/api`. */
  readonly baseUrl: string | URL;
  /** The body of the server's refusals, where that is not problem details. `ResponseError` then has it as `refusal`. */
  readonly refusals?: Refusals | undefined;
  /** The global `fetch` by default. A handler from `createHandler` fits too, and needs no socket. */
  readonly fetch?: ((request: Request, init?: RequestInit) => Response | Promise<Response>) | undefined;
}

/** The input may be left out if it has no required key. */
type Call<E> =
  Record<never, never> extends Arguments<E>
    ? (input?: Arguments<E>, options?: CallOptions<E>) => Promise<Outcome<E>>
    : (input: Arguments<E>, options?: CallOptions<E>) => Promise<Outcome<E>>;

export type Client<Endpoints> = { readonly [Name in keyof Endpoints]: Call<Endpoints[Name]> };

function parseUrl(url: string | URL): URL | undefined {
  // In a browser, a relative URL such as `/api` starts at the page.
  const page = (globalThis as { location?: { href: string } }).location?.href;
  try {
    return new URL(url, page);
  } catch {
    return undefined;
  }
}

/** The base URL without its last slash, ready for a path to be added. */
function normalizeBaseUrl(baseUrl: string | URL | undefined): string {
  const href = baseUrl === undefined || baseUrl === null ? undefined : parseUrl(baseUrl)?.href;
  if (href !== undefined && !/[?#]/.test(href)) return href.replace(/\/$/, "");
  throw new TypeError("baseUrl must be a URL without a query or a fragment, such as https://example.com/api.");
}

/** The global `fetch` heeds a signal by itself, but a handler that stands in for it may never look. */
function unlessAborted(answer: Response | Promise<Response>, signal?: AbortSignal): Response | Promise<Response> {
  if (!signal) return answer;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    Promise.resolve(answer)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Watches the stream of a request's body, so that a call which fails can close its source and say why it broke. */
class Upload {
  error: unknown;
  private readonly controller = new AbortController();

  readonly context: CallSettings["upload"] = {
    signal: this.controller.signal,
    broken: (error) => {
      this.error = error;
      return error;
    },
  };

  stop(): void {
    this.controller.abort();
  }
}

const cannotTrace = ({ label }: Operation): string =>
  `${label}: Fetch cannot send TRACE, so leave this endpoint out of the client.`;

/** A client is often made of all that a document has. If it has other endpoints, those stay usable, and this only warns. */
function refuseTrace(operations: readonly Operation[]): void {
  const traces = operations.filter(({ endpoint }) => endpoint.method === "TRACE");
  if (traces.length === 0) return;
  const message = traces.map(cannotTrace).join("\n");
  if (traces.length === operations.length) throw new TypeError(message);
  console.warn(`derive-codec: ${message}`);
}

/** One function for each endpoint. A declared status gives a result; any other response throws `ResponseError`. */
export function createClient<Endpoints extends { readonly [Name in keyof Endpoints]: Endpoint }>(
  endpoints: Endpoints,
  options: ClientOptions<Endpoints[keyof Endpoints]>,
): Client<Endpoints>;
export function createClient(endpoints: Record<string, Endpoint>, options: ClientOptions<Endpoint>): unknown {
  const baseUrl = normalizeBaseUrl(options.baseUrl);
  const { fetch: ownFetch } = options;
  const refusalBody = refusalBodyOf(options.refusals, "client");

  async function call(
    operation: Operation,
    input: Record<string, unknown> = {},
    callOptions: CallOptions<Endpoint> = {},
  ) {
    if (operation.endpoint.method === "TRACE") throw new TypeError(cannotTrace(operation));
    const headers = new Headers(options.headers);
    for (const [name, value] of new Headers(callOptions.headers)) headers.set(name, value);
    const credentials = { ...options.credentials, ...callOptions.credentials } as CallSettings["credentials"];
    const { signal } = callOptions;
    const url = callOptions.url === undefined ? undefined : new URL(callOptions.url);
    const upload = new Upload();
    try {
      const request = await requestOf(operation, input, {
        baseUrl,
        url,
        headers,
        credentials,
        signal,
        upload: upload.context,
      });
      signal?.throwIfAborted();
      const answer = ownFetch ? ownFetch(request) : globalFetch(request, operation);
      return await outcomeOf(operation, await unlessAborted(answer, signal), refusalBody);
    } catch (error) {
      upload.stop();
      release(input?.body);
      // When the request's stream breaks off, fetch says only that it failed. The stream's own error says why.
      throw upload.error ?? error;
    }
  }

  const operations = Object.entries(endpoints).map(
    ([name, endpoint]) => [name, operationOf(endpoint, "client")] as const,
  );
  refuseTrace(operations.map(([, operation]) => operation));
  return Object.fromEntries(operations.map(([name, operation]) => [name, call.bind(undefined, operation)]));
}
