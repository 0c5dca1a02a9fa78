// Where each security scheme puts its credential in a request.
import { type BasicCredentials, type Scheme, type Security, schemesOf } from "../security.js";
import { isHeaderText, type Pair, queryOf, splitCookies, splitForm, unescapeForm, unescapeLeniently } from "./text.js";

export type Credential = string | BasicCredentials;

/** The parts of a request that is being built which can hold a credential. The pairs' values are escaped. */
export interface RequestParts {
  readonly query: Pair[];
  readonly cookies: Pair[];
  readonly headers: Headers;
}

/** A credential as it was found: `undefined` if the request has none, and `null` if it has a malformed one. */
type Found<T> = T | null | undefined;

/** What follows the scheme's name in the Authorization header. */
function readAuthorization(request: Request, scheme: "bearer" | "basic"): Found<string> {
  const [, name, rest] = /^(\S+) *(.*)$/s.exec(request.headers.get("authorization") ?? "") ?? [];
  return name?.toLowerCase() === scheme ? rest : undefined;
}

/** A key that comes twice is malformed: a proxy and the server might each take another. */
function readOnlyValue(pairs: readonly Pair[], key: string, unescapeValue: (raw: string) => string): Found<string> {
  const matching = pairs.filter(([name]) => name === key);
  if (matching.length === 0) return undefined;
  return matching.length === 1 ? unescapeValue(matching[0][1]) : null;
}

function readText(scheme: Scheme, request: Request): Found<string> {
  if (scheme.kind !== "apiKey") return readAuthorization(request, scheme.kind);
  if (scheme.in === "header") return request.headers.get(scheme.name) ?? undefined;
  if (scheme.in === "query") return readOnlyValue(splitForm(queryOf(request.url)), scheme.name, unescapeForm);
  return readOnlyValue(splitCookies(request.headers.get("cookie")), scheme.name, unescapeLeniently);
}

function decodeBasic(base64: string): Found<BasicCredentials> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  const colon = text.indexOf(":");
  return colon < 0 ? null : { username: text.slice(0, colon), password: text.slice(colon + 1) };
}

export function readCredential(scheme: Scheme, request: Request): Found<Credential> {
  try {
    const text = readText(scheme, request);
    if (text === undefined) return undefined;
    if (text === null || text === "") return null;
    return scheme.kind === "basic" ? decodeBasic(text) : text;
  } catch {
    // A broken percent escape, base64 or UTF-8.
    return null;
  }
}

/** The message names the scheme, and never the secret. */
const badCredential = (scheme: Scheme, reason: string): TypeError =>
  new TypeError(`The credential for ${scheme.id} ${reason}.`);

function encodeBasic(scheme: Scheme, { username, password }: BasicCredentials): string {
  if (typeof username !== "string" || typeof password !== "string") {
    throw badCredential(scheme, "needs a username and a password");
  }
  if (username.includes(":")) throw badCredential(scheme, "cannot have a colon in its username");
  return btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)));
}

export function writeCredential(
  scheme: Scheme,
  credential: Credential,
  { query, cookies, headers }: RequestParts,
): void {
  if (scheme.kind === "basic") {
    headers.set("authorization", `Basic ${encodeBasic(scheme, credential as BasicCredentials)}`);
    return;
  }
  if (typeof credential !== "string" || credential === "") {
    throw badCredential(scheme, "must be a string that is not empty");
  }
  if (scheme.kind === "apiKey" && scheme.in !== "header") {
    const pairs = scheme.in === "query" ? query : cookies;
    pairs.push([scheme.name, encodeURIComponent(credential)]);
    return;
  }
  if (!isHeaderText(credential)) throw badCredential(scheme, "has characters that a header cannot carry");
  if (scheme.kind === "apiKey") headers.set(scheme.name, credential);
  else headers.set("authorization", `Bearer ${credential}`);
}

/** The standards of Basic and Bearer demand a parameter. An API key has no standard, and names only a realm that it was given. */
function challengeFor({ kind, realm }: Pick<Scheme, "kind" | "realm">): string {
  const parameter = `realm="${(realm ?? "api").replace(/["\\]/g, "\\$&")}"`;
  if (kind === "basic") return `Basic ${parameter}, charset="UTF-8"`;
  if (kind === "bearer") return `Bearer ${parameter}`;
  return realm === undefined ? "ApiKey" : `ApiKey ${parameter}`;
}

/** The WWW-Authenticate header, which every 401 must have (RFC 9110, 15.5.2), even that of an endpoint without security. */
export function challengeOf(security: Security | undefined): string {
  const schemes = security ? schemesOf(security) : [{ kind: "bearer" } as const];
  return [...new Set(schemes.map(challengeFor))].join(", ");
}
