import {
  allOf,
  anyOf,
  apiKey,
  basic,
  bearer,
  createClient,
  createHandler,
  endpoint,
  fail,
  ok,
  optional,
  problem,
  route,
} from "derive-codec/http";
import { describe, expect, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { baseUrl, forever, serve, streamOf } from "./support.js";

const { Page } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Page = deriveCodec<{ page?: number }>({ unknownKeys: "reject" });
`);

/** By default the credentials themselves are the principal. */
function secured(security, authenticate = (given) => given, more = {}) {
  const get = endpoint({ method: "GET", path: "/", query: Page, security, ...more });
  const seen = [];
  const server = serve([route(get, authenticate, (input) => seen.push(input) && ok())]);
  const callWith = (credentials) => createClient({ get }, { baseUrl, fetch: server.handler, credentials }).get();
  return { ...server, seen, callWith };
}

const key = (place) => apiKey({ in: place, name: "key" });

describe.each([
  ["bearer", bearer(), "a.b-c", 'Bearer realm="api"', ({ headers }) => headers.get("authorization"), "Bearer a.b-c"],
  [
    "basic",
    basic(),
    { username: "zoë", password: "a:b" },
    'Basic realm="api", charset="UTF-8"',
    ({ headers }) => headers.get("authorization"),
    "Basic em/DqzphOmI=",
  ],
  ["apiKey", key("header"), "a b", "ApiKey", ({ headers }) => headers.get("key"), "a b"],
  ["apiKey", key("query"), "a&b=+", "ApiKey", ({ url }) => url, "http://localhost/?key=a%26b%3D%2B"],
  ["apiKey", key("cookie"), "a; b", "ApiKey", ({ headers }) => headers.get("cookie"), "key=a%3B%20b"],
])("%s %#", (id, security, credential, challenge, wireOf, wire) => {
  test("the client's credential reaches the authenticator, whose principal reaches the handler", async () => {
    const { callWith, seen } = secured(security, async (given) => ({ given }));
    await callWith({ [id]: credential });
    expect(seen).toMatchObject([{ principal: { given: credential }, query: {} }]);
    expect(wireOf(seen[0].request)).toBe(wire);
  });

  test("without one the answer is 401, with a challenge", async () => {
    const authenticate = vi.fn();
    const response = await secured(security, authenticate).send("/");
    expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, challenge]);
    expect(await response.json()).toMatchObject({ title: "Unauthorized", status: 401 });
    expect(authenticate).not.toHaveBeenCalled();
  });
});

test.each([
  [bearer(), "Bearer"],
  [bearer(), "Basic YTpi"],
  [bearer(), "Bearertoken"],
  [basic(), "Basic ***"],
  [basic(), "Basic YWI="],
  [basic(), "Basic /zo="],
])("malformed credentials are 401: %#", async (security, authorization) => {
  expect((await secured(security).send("/", { headers: { authorization } })).status).toBe(401);
});

const asAda = { headers: { authorization: "bEaReR ada" } };

test.each([undefined, null, false])("an authenticator that gives %s refuses", async (verdict) => {
  const { send, seen } = secured(bearer(), async () => verdict);
  expect([(await send("/", asAda)).status, seen]).toEqual([401, []]);
});

test("an authenticator gets the scopes and may give a declared error; one that throws is a 500", async () => {
  const forbid = (_, { scopes }) => fail(403, { detail: `Needs ${scopes}.` });
  const forbidding = secured(bearer({ scopes: ["admin"] }), forbid, { errors: { 403: problem() } });
  expect(await forbidding.callWith({ bearer: "ada" })).toMatchObject({
    status: 403,
    error: { detail: "Needs admin." },
  });
  const broken = secured(bearer(), () => Promise.reject(new Error("down")));
  expect([(await broken.send("/", asAda)).status, broken.errors.length]).toEqual([500, 1]);
  expect([...forbidding.seen, ...broken.seen]).toEqual([]);
});

test("the authenticator runs before anything is read or checked", async () => {
  const body = streamOf(forever("x"));
  const { send } = secured(bearer(), () => false, { method: "POST", body: Page });
  expect((await send("/?page=x", { ...asAda, method: "POST", body: body.stream })).status).toBe(401);
  expect(body.pulled).toBe(0);
});

test("a secured endpoint cannot be routed without an authenticator, nor an open one with it", () => {
  const open = endpoint({ method: "GET", path: "/" });
  const closed = { ...open, security: bearer() };
  expect(() => route(closed, ok)).toThrow("GET / has security, so call route(endpoint, authenticate, handle).");
  expect(() => createHandler([{ endpoint: closed, handle: ok }])).toThrow("has security");
  expect(() => route(open, () => true, ok)).toThrow("its authenticator would never run");
});

test("schemes combine", async () => {
  const either = secured(anyOf(bearer(), key("header")));
  await either.callWith({ apiKey: "k" });
  const both = secured(allOf(bearer(), key("header")));
  await both.callWith({ apiKey: "k", bearer: async () => "t" });
  expect([...either.seen, ...both.seen].map(({ principal }) => principal)).toEqual([
    { apiKey: "k" },
    { apiKey: "k", bearer: "t" },
  ]);
  expect((await both.send("/", asAda)).status).toBe(401);
});

test("optional security lets a stranger in, but not a wrong credential", async () => {
  const { send, seen } = secured(optional(bearer()), () => false);
  expect([(await send("/")).status, (await send("/", asAda)).status]).toEqual([200, 401]);
  expect(seen.map(({ principal }) => principal)).toEqual([undefined]);
});

test("the client refuses a credential that its place cannot carry, without quoting it", async () => {
  await expect(secured(bearer()).callWith({ bearer: "hunter2\r\nx: y" })).rejects.toThrow(
    /^The credential for bearer has characters that a header cannot carry\.$/,
  );
  await expect(secured(basic()).callWith({ basic: { username: "a:b", password: "" } })).rejects.toThrow("colon");
});
