import { choicesOf, type Payload, type WriteContext } from "../body/body.js";
import { mediaTypesOf } from "../body/media.js";
import { codecsOf, type Endpoint, parameterKeys } from "../endpoint.js";
import type { Operation } from "../operation.js";
import { type Security, schemesOf } from "../security.js";
import { writeCookies } from "../wire/cookies.js";
import { type Credential, type RequestParts, writeCredential } from "../wire/credentials.js";
import { shareOut, unwritable } from "../wire/fields.js";
import { writeHeaders } from "../wire/headers.js";
import { writePath } from "../wire/params.js";
import { writeForm } from "../wire/query.js";
import { joinForm, type Pair } from "../wire/text.js";

type Lazy<T> = T | (() => T | PromiseLike<T>);

/** The options of the client and of one call, merged. */
export interface CallSettings {
  readonly baseUrl: string;
  /** In place of `baseUrl` and the path. */
  readonly url: URL | undefined;
  /** The request's own headers are added to these. */
  readonly headers: Headers;
  readonly credentials: Readonly<Record<string, Lazy<Credential | undefined>>>;
  readonly signal: AbortSignal | undefined;
  /** For the body's stream. */
  readonly upload: Pick<WriteContext, "broken" | "signal">;
}

/** An argument that the endpoint does not declare would be dropped in silence. */
function refuseUndeclared({ endpoint, label }: Operation, input: Record<string, unknown>): void {
  const declared: string[] = parameterKeys.filter((key) => codecsOf(endpoint, key).length > 0);
  if (endpoint.body) declared.push("body");
  for (const [key, value] of Object.entries(input)) {
    if (value !== undefined && !declared.includes(key)) throw new TypeError(`${label} takes no ${key}.`);
  }
}

function credentialFor(
  id: string,
  { credentials }: CallSettings,
): Credential | undefined | PromiseLike<Credential | undefined> {
  const credential = Object.hasOwn(credentials, id) ? credentials[id] : undefined;
  return typeof credential === "function" ? credential() : credential;
}

/** Sends the first alternative that there are credentials for. With none, the server decides. */
async function addCredentials(security: Security, settings: CallSettings, parts: RequestParts): Promise<void> {
  for (const schemes of security.alternatives) {
    const credentials = await Promise.all(schemes.map(({ id }) => credentialFor(id, settings)));
    if (!credentials.every((credential) => credential !== undefined)) continue;
    for (const [index, scheme] of schemes.entries()) writeCredential(scheme, credentials[index], parts);
    return;
  }
}

/** The endpoint's cookies go before any that the caller set as a header, since the first of a name counts. */
function addCookies(cookies: readonly Pair[], headers: Headers): void {
  if (cookies.length === 0) return;
  const pairs = cookies.map(([name, raw]) => `${name}=${raw}`);
  const existing = headers.get("cookie");
  if (existing) pairs.push(existing);
  headers.set("cookie", pairs.join("; "));
}

function addAccept({ responses }: Operation, headers: Headers): void {
  const mediaTypes = new Set(Object.values(responses).flatMap(mediaTypesOf));
  if (mediaTypes.size > 0 && !headers.has("accept")) headers.set("accept", [...mediaTypes].join(", "));
}

function payloadOf({ body }: Operation, value: unknown, { upload, headers }: CallSettings): Payload | undefined {
  if (!body || (body.optional && value === undefined)) return undefined;
  return body.write(value as never, { ...upload, contentType: headers.get("content-type") });
}

const sendsKeyInHeader = ({ security }: Endpoint): boolean =>
  schemesOf(security).some((scheme) => scheme.kind === "apiKey" && scheme.in === "header");

function redirectModeOf({ responses, endpoint, body }: Operation): RequestRedirect {
  // Following a redirect would hide one that the endpoint declares.
  if (Object.keys(responses).some((status) => status.startsWith("3") && status !== "304")) return "manual";
  // In any other mode, Node's fetch keeps a copy of all that it uploads, in case it must send it again.
  if (body && choicesOf(body)[0].kind === "byteStream") return "error";
  // Following one would also carry an API key's header to wherever it leads.
  return sendsKeyInHeader(endpoint) ? "manual" : "follow";
}

/** The fixed query goes first. The arguments may repeat one of its keys, but only with the same value. */
function withFixedQuery({ fixedQuery }: Operation, query: Pair[]): Pair[] {
  const fixed = new Map(fixedQuery.map(([name, value]) => [name, encodeURIComponent(value)]));
  const clash = query.find(([name, raw]) => fixed.has(name) && fixed.get(name) !== raw);
  if (clash) throw unwritable(clash[0], "expected the value that the endpoint's path fixes, found another");
  return [...fixed, ...query.filter(([name]) => !fixed.has(name))];
}

function addressOf({ baseUrl, url }: CallSettings, path: string, query: readonly Pair[]): string {
  const start = url ? url.href.split("#")[0] : baseUrl + path;
  if (query.length === 0) return start;
  return `${start}${start.includes("?") ? "&" : "?"}${joinForm(query)}`;
}

/**
 * Writes all the arguments but the body, and adds the declared headers to `headers`. Throws `CodecError` for those that
 * fail their codecs, or that their part of the request cannot carry.
 */
export function writeParameters(
  operation: Operation,
  input: Record<string, unknown>,
  headers: Headers,
): RequestParts & { path: string } {
  const { endpoint, segments } = operation;
  const path = writePath(segments, codecsOf(endpoint, "params"), input.params);
  const query = endpoint.query ? writeForm(endpoint.query, input.query, endpoint.separators) : [];
  const cookies = endpoint.cookies ? writeCookies(endpoint.cookies, input.cookies) : [];
  for (const [codec, value] of shareOut(codecsOf(endpoint, "headers"), input.headers))
    writeHeaders(codec, value, headers);
  return { path, query: withFixedQuery(operation, query), cookies, headers };
}

export async function requestOf(
  operation: Operation,
  input: Record<string, unknown>,
  settings: CallSettings,
): Promise<Request> {
  const { endpoint } = operation;
  const { headers, signal } = settings;
  refuseUndeclared(operation, input);

  const declared = new Headers();
  const { path, query, cookies } = writeParameters(operation, input, declared);
  if (endpoint.security) await addCredentials(endpoint.security, settings, { query, cookies, headers });
  // An argument wins over a credential, and over the headers of the client and of the call.
  for (const name of declared.keys()) headers.set(name, declared.get(name) ?? "");
  addCookies(cookies, headers);
  addAccept(operation, headers);
  const payload = payloadOf(operation, input.body, settings);
  if (payload) headers.set("content-type", payload.headers["content-type"]);

  return new Request(addressOf(settings, path, query), {
    method: endpoint.method,
    headers,
    body: payload?.content as BodyInit | undefined,
    signal,
    redirect: redirectModeOf(operation),
    // Fetch demands this option for a body that is a stream.
    ...(payload?.content instanceof ReadableStream && { duplex: "half" }),
  });
}
