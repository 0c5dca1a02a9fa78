// Groups, interceptors and a service's own refusals.
import { CodecError } from "derive-codec";
import {
  apiKey,
  bearer,
  byteStream,
  createClient,
  createHandler,
  endpoint,
  fail,
  group,
  ok,
  optional,
  problem,
  Refusal,
  route,
  routeGroup,
  text,
  toOpenApi,
} from "derive-codec/http";
import { describe, expect, test, vi } from "vitest";
import { expectValidOpenApi } from "../schema/support.js";
import { load } from "../support/compile.js";
import { baseUrl, forever, issuesOf, post, serve, serveOne, streamOf } from "./support.js";

const { Tenant, Id, Trace, Version, Meta, Oops } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Tenant = deriveCodec<{ tenant: string }>({ unknownKeys: "reject" });
  export const Id = deriveCodec<{ id: number }>({ unknownKeys: "reject" });
  export const Trace = deriveCodec<{ xTrace: string }>({ rename: "kebab-case" });
  export const Version = deriveCodec<{ version?: number }>();
  export const Meta = deriveCodec<{ [name: \`m-\${string}\`]: string }>();
  export const Oops = deriveCodec<{ code: number; says: string; requestId?: string }>({ rename: "snake_case" });
`);

const info = { title: "", version: "" };
const hello = endpoint({ method: "GET", path: "/", output: text() });

describe("a group", () => {
  const tenants = group({
    prefix: "/t/{tenant}",
    params: Tenant,
    headers: Trace,
    security: bearer(),
    errors: { 403: problem() },
    tags: ["T"],
  });
  const orders = tenants.group({ prefix: "/orders/", tags: ["Orders"], errors: { 404: problem() } });
  const api = {
    list: orders.endpoint({ method: "GET", path: "/", output: text() }),
    get: orders.endpoint({ method: "GET", path: "/{id}", params: Id, headers: Version, errors: { 404: Id } }),
  };
  const authenticate = (token) => (token === "eve" ? fail(403) : token === "ada" && { name: token });
  const secured = routeGroup(tenants, { authenticate });
  const seen = [];
  const { handler, send } = serve([
    secured.route(api.list, ({ params }) => ok(params.tenant)),
    secured.route(api.get, (input) => seen.push(input) && fail(404, { id: input.params.id })),
  ]);
  const clientOf = (token) => createClient(api, { baseUrl, fetch: handler, credentials: { bearer: token } });
  const input = { params: { tenant: "a b", id: 7 }, headers: { xTrace: "t", version: 2 } };

  test("gives its endpoints its prefix, parameters, security and errors", async () => {
    expect(await clientOf("ada").get(input)).toEqual({ ok: false, status: 404, error: { id: 7 } });
    expect(seen[0]).toMatchObject({
      ...input,
      principal: { name: "ada" },
      request: { url: `${baseUrl}/t/a%20b/orders/7` },
    });
    expect((await clientOf("ada").list({ params: { tenant: "x" }, headers: { xTrace: "t" } })).value).toBe("x");
    expect((await clientOf("eve").get(input)).status).toBe(403);
    await expect(clientOf("bob").get(input)).rejects.toMatchObject({ status: 401 });
    await expect(clientOf("ada").get({ ...input, headers: {} })).rejects.toThrow(CodecError);
    const refused = await send("/t/a/orders/x", { headers: { authorization: "Bearer ada", version: "x" } });
    expect(await issuesOf(refused)).toEqual(["path.id type", "header.x-trace missing", "header.version type"]);
  });

  test("is in the document", async () => {
    const document = toOpenApi(api, info);
    expect(Object.keys(document.paths)).toEqual(["/t/{tenant}/orders", "/t/{tenant}/orders/{id}"]);
    const { parameters, responses, tags, security } = document.paths["/t/{tenant}/orders/{id}"].get;
    expect([parameters.map(({ name }) => name), Object.keys(responses), tags, security]).toEqual([
      ["tenant", "id", "x-trace", "version"],
      ["200", "400", "401", "403", "404"],
      ["T", "Orders"],
      [{ bearer: [] }],
    ]);
    await expectValidOpenApi(document);
  });

  test("shares headers with an index signature of the endpoint's", async () => {
    const { call, seen } = serveOne(group({ headers: Trace }).endpoint({ method: "GET", path: "/", headers: Meta }));
    await call({ headers: { xTrace: "t", "m-a": "1" } });
    expect(Object.fromEntries(seen[0].request.headers)).toEqual({ "x-trace": "t", "m-a": "1" });
    expect(seen[0].headers).toEqual({ xTrace: "t", "m-a": "1" });
  });

  test("lends its authenticator only to endpoints with its schemes", () => {
    const withSecurity = (security) => tenants.endpoint({ method: "GET", path: "/", security });
    secured.route(withSecurity(optional(bearer({ scopes: ["admin"] }))), ok);
    const keyed = withSecurity(apiKey({ in: "header", name: "key" }));
    expect(() => secured.route(keyed, ok)).toThrow("has other security than its group");
    expect(secured.route(keyed, Boolean, ok).authenticate).toBe(Boolean);
    expect(() => secured.route(hello, ok)).toThrow("its authenticator would never run");
    expect(() => route(api.list, ok)).toThrow("has security");
    expect(() => routeGroup(tenants, { intercept: [] }).route(api.list, ok)).toThrow("has security");
  });

  test.each([
    [
      () => serveOne(group({ headers: Trace }).endpoint({ ...hello, headers: Trace })),
      "headers has the field xTrace, and so has a group",
    ],
    [() => serveOne(group({ headers: Meta }).endpoint({ ...hello, headers: Trace })), "cannot have an index signature"],
    [() => serveOne(group({ prefix: "/{id}" }).endpoint(hello)), "params needs the field id"],
    [() => group({ secruity: bearer() }), "secruity is not a key of a group"],
    [() => group({ prefix: "/a" }).endpoint({ ...hello, path: "b" }), "must start with a slash"],
    [() => routeGroup({ authenticate }), "needs a group that has security"],
    [() => routeGroup(tenants, { intercpet: [] }), "not intercpet"],
  ])("that is faulty is an error at start: %#", (start, message) => expect(start).toThrow(message));
});

describe("interceptors", () => {
  function logging(log, name, added) {
    return async (context, next) => {
      log.push(`${name} ${context.endpoint?.path}`);
      const response = await next(added);
      log.push(`${name} ${response.status}`);
      return response;
    };
  }

  test("run from the handler's inwards, once each, before the authenticator, and add to the context", async () => {
    const log = [];
    const [outer, inner] = [logging(log, "outer", { id: 1 }), logging(log, "inner", { tenant: "a" })];
    const base = group({ security: bearer() });
    const authenticate = (_, { context }) => log.push(`authenticate ${context.tenant}`);
    const routes = [
      routeGroup(base, { intercept: [outer, inner], authenticate }).route(base.endpoint(hello), ({ context }) =>
        ok(`${context.id}${context.tenant}`),
      ),
    ];
    const onResponse = vi.fn();
    const response = await serve(routes, { intercept: [outer], onResponse }).send("/", {
      headers: { authorization: "Bearer t" },
    });
    expect(await response.text()).toBe("1a");
    expect(log).toEqual(["outer /", "inner /", "authenticate a", "inner 200", "outer 200"]);
    expect(onResponse.mock.calls[0][0]).toMatchObject({ id: 1, tenant: "a", status: 200 });
  });

  test("of the handler see every refusal as a response", async () => {
    const log = [];
    const failing = endpoint({ method: "POST", path: "/", body: Id });
    const { send } = serveOne(failing, () => Promise.reject(new Error("down")), { intercept: [logging(log, "saw")] });
    for (const request of [["/x"], ["/"], ["/", post("{")], ["/", post('{"id":1}')]]) await send(...request);
    expect(log.join()).toBe("saw undefined,saw 404,saw undefined,saw 405,saw /,saw 400,saw /,saw 500");
  });

  test("keep the contexts of concurrent requests apart", async () => {
    const naming = async ({ request }, next) => next({ name: await Promise.resolve(request.url.slice(-1)) });
    const { send } = serveOne(hello, async ({ context }) => ok(context.name), { intercept: [naming] });
    expect(await Promise.all(["/?a", "/?b"].map(async (path) => (await send(path)).text()))).toEqual(["a", "b"]);
  });

  test("may answer by themselves, or refuse", async () => {
    const limit = () => Promise.reject(new Refusal(429, "Slow down.", { headers: { "retry-after": "5" } }));
    const limited = serveOne({ ...hello, errors: { 429: problem() } }, undefined, { intercept: [limit] });
    expect(await limited.call()).toMatchObject({
      status: 429,
      error: { title: "Too Many Requests", detail: "Slow down." },
    });
    expect((await limited.send("/")).headers.get("retry-after")).toBe("5");
    const cached = serveOne(hello, undefined, { intercept: [() => new Response("cached")] });
    expect(await (await cached.send("/")).text()).toBe("cached");
    expect([limited.seen, limited.errors, cached.seen]).toEqual([[], [], []]);
    expect(() => new Refusal(200)).toThrow(RangeError);
  });

  test.each([
    ["returns nothing", async (_, next) => void (await next()), "must return a Response"],
    ["calls next twice", (_, next) => next().then(() => next()), "called next twice"],
    ["throws afterwards", (_, next) => next().then(() => Promise.reject(new Error("late"))), "late"],
  ])("one that %s gives a 500, and the route's stream is closed", async (_, interceptor, message) => {
    const source = streamOf(forever("a"));
    const { send, errors } = serveOne({ ...hello, output: byteStream() }, () => ok(source.stream), {
      intercept: [interceptor],
    });
    expect((await send("/")).status).toBe(500);
    expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
    await vi.waitFor(() => expect(source.cancelled).toBe(true));
  });

  test("cannot replace the request", async () => {
    const { send, errors } = serveOne(hello, undefined, { intercept: [({ request }, next) => next({ request })] });
    expect([(await send("/")).status, errors[0].message]).toEqual([500, expect.stringContaining("cannot replace")]);
  });
});

describe("a service's own refusals", () => {
  const refusals = {
    body: Oops,
    make: ({ status, title, detail }, { requestId }) => ({ code: status, says: detail ?? title, requestId }),
  };
  const intercept = [(_, next) => next({ requestId: "r1" })];
  const save = endpoint({
    method: "POST",
    path: "/",
    body: Id,
    security: optional(bearer()),
    bodyLimit: 20,
    errors: { 400: Id },
  });
  const logic = ({ body }) => (body.id ? fail(400, body) : Promise.reject(new Error("hunter2")));
  const docs = { path: "/docs", ...info };
  const { send } = serve([route(save, () => false, logic)], { refusals, intercept, docs });

  test.each([
    [400, "/", post("{")],
    [401, "/", { method: "POST", headers: { authorization: "Bearer t" } }],
    [404, "/none", undefined],
    [405, "/", undefined],
    [413, "/", post(" ".repeat(21))],
    [415, "/", post("", "text/xml")],
    [500, "/", post('{"id":0}')],
  ])("%i has the body, and keeps its headers", async (code, path, init) => {
    const response = await send(path, init);
    const { status, headers } = response;
    expect([status, headers.get("content-type"), headers.has("allow"), headers.has("www-authenticate")]).toEqual([
      code,
      "application/json",
      code === 405,
      code === 401,
    ]);
    expect(await response.json()).toEqual({ code, says: expect.not.stringContaining("hunter2"), request_id: "r1" });
  });

  test("the client decodes them, also where a declared error has the same status", async () => {
    const calling = (init) =>
      createClient({ save }, { baseUrl, refusals, fetch: () => send("/", init) }).save({ body: { id: 1 } });
    expect(await calling(post('{"id":1}'))).toEqual({ ok: false, status: 400, error: { id: 1 } });
    await expect(calling(post("{"))).rejects.toMatchObject({ status: 400, refusal: { code: 400, requestId: "r1" } });
    await expect(calling(post("", "text/xml"))).rejects.toMatchObject({ status: 415, refusal: { code: 415 } });
  });

  test("another's JSON error is no refusal, and can still be read", async () => {
    const fetch = () => Response.json({ proxy: "down" }, { status: 502 });
    const error = await createClient({ hello }, { baseUrl, refusals, fetch })
      .hello()
      .catch((error) => error);
    expect([error.refusal, await error.response.json()]).toEqual([undefined, { proxy: "down" }]);
  });

  test("the document has them in place of problem details", async () => {
    const document = await (await send("/docs/openapi.json")).json();
    expect(document).toEqual(toOpenApi([save], { ...info, refusals }));
    const schemaAt = (status) => document.paths["/"].post.responses[status].content["application/json"].schema;
    expect(schemaAt(415).required).toEqual(["code", "says"]);
    expect(schemaAt(400).anyOf.map(({ required }) => required)).toEqual([["id"], ["code", "says"]]);
    expect(JSON.stringify(document)).not.toMatch(/problem/i);
  });

  test("problem details stand in for a body that cannot be made, and onError is told", async () => {
    const broken = serve([], { refusals: { body: Oops, make: () => ({}) } });
    expect(await (await broken.send("/")).json()).toEqual({ type: "about:blank", title: "Not Found", status: 404 });
    expect(broken.errors).toMatchObject([{ name: "CodecError" }]);
    expect(() => createHandler([], { refusals: { body: Oops } })).toThrow("needs make");
    expect(() => createHandler([], { refusals: { ...refusals, body: byteStream() } })).toThrow("or a stream");
  });
});

test("an error that is marked as the caller's, as that for a bad page cursor is, gives a 400", async () => {
  const error = Object.assign(new CodecError([{ code: "syntax", message: "bad", path: ["cursor"], stack: [] }]), {
    badRequest: true,
  });
  const { send, errors } = serveOne(hello, () => Promise.reject(error));
  expect([await issuesOf(await send("/")), errors]).toEqual([["query.cursor syntax"], []]);
});
