import {
  createHandler,
  empty,
  endpoint,
  errorCases,
  fail,
  ok,
  problem,
  route,
  text,
  withHeaders,
} from "derive-codec/http";
import { describe, expect, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { forever, issuesOf, post, serve, serveOne, streamOf } from "./support.js";

const { Id, Name, Page, Order, Located, Retry, Trouble, Writer } = await load(`
  import { deriveCodec, deriveEncoder, type Min } from "derive-codec";
  export const Id = deriveCodec<{ id: number }>();
  export const Name = deriveCodec<{ name: string }>();
  export const Page = deriveCodec<{ page?: number }>();
  export const Order = deriveCodec<{ at: Date; lines: { count: number & Min<1> }[] }>();
  export const Located = deriveCodec<{ location: string; "set-cookie"?: string[] }>();
  export const Retry = deriveCodec<{ retryAfter: number }>({ rename: "kebab-case" });
  export const Trouble = deriveCodec<{ kind: "gone"; id: number } | { kind: "locked" } | { kind: "stale" }>();
  export const Writer = deriveEncoder<{ id: number }>();
`);

const order = { at: new Date(0), lines: [{ count: 1 }] };
const orderText = Order.encodeText(order);
const saveOrder = endpoint({
  method: "POST",
  path: "/orders/{id}",
  params: Id,
  query: Page,
  body: Order,
  output: Order,
});
const echo = ({ body }) => ok(body);

async function expectProblem(response, status, title) {
  expect([response.status, response.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
  expect(await response.clone().json()).toMatchObject({ type: "about:blank", status, title });
}

test("a handler gets decoded input, and its output is encoded without undeclared fields", async () => {
  const { send, seen } = serveOne(saveOrder, ({ body }) => ok({ ...body, secret: 1 }));
  const response = await send("/orders/7?page=2", post(orderText, "Application/JSON; charset=utf-8"));
  expect(seen).toEqual([{ params: { id: 7 }, query: { page: 2 }, body: order, request: expect.any(Request) }]);
  expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
    200,
    "application/json",
    orderText,
  ]);
});

describe("400", () => {
  const { send, seen, errors } = serveOne(saveOrder, echo);

  test("has the issues of every part as problem details, and no value", async () => {
    const response = await send("/orders/hunter2?page=hunter2", post('{"at":"hunter2","lines":[{"count":0}]}'));
    await expectProblem(response, 400, "Bad Request");
    expect(await response.clone().text()).not.toContain("hunter2");
    expect((await response.clone().json()).issues[3]).toEqual({
      in: "body",
      code: "constraint",
      message: expect.any(String),
      path: ["lines", 0, "count"],
      rule: "minimum",
      limit: 1,
    });
    expect(await issuesOf(response)).toEqual([
      "path.id type",
      "query.page type",
      "body.at conversion",
      "body.lines.0.count constraint",
    ]);
    expect([seen, errors]).toEqual([[], []]);
  });

  test.each([
    ["broken JSON", post("{"), "body syntax"],
    ["empty JSON", post(""), "body syntax"],
    ["bytes that are not UTF-8", post(new Uint8Array([0x22, 0xff, 0x22])), "body syntax"],
    ["no body", { method: "POST" }, "body missing"],
  ])("answers %s", async (_, init, issue) => {
    expect(await issuesOf(await send("/orders/1", init))).toEqual([issue]);
  });
});

describe("413", () => {
  const padded = (size) => orderText.padEnd(size);

  test("the limit is 1 MB, and the handler's or the endpoint's may replace it", async () => {
    const statuses = (server, limit) =>
      Promise.all([limit, limit + 1].map(async (size) => (await server.send("/orders/1", post(padded(size)))).status));
    expect(await statuses(serveOne(saveOrder, echo), 2 ** 20)).toEqual([200, 413]);
    expect(await statuses(serveOne(saveOrder, echo, { bodyLimit: 100 }), 100)).toEqual([200, 413]);
    expect(await statuses(serveOne({ ...saveOrder, bodyLimit: 200 }, echo, { bodyLimit: 100 }), 200)).toEqual([
      200, 413,
    ]);
  });

  test.each([
    ["no length", {}, 11],
    ["a length that is too small", { "content-length": "5" }, 11],
    ["a length past the limit", { "content-length": "5000" }, 0],
  ])("reading an endless body with %s stops at the limit", async (_, headers, pulled) => {
    const body = streamOf(forever(" ".repeat(100)));
    const { send } = serveOne(saveOrder, echo, { bodyLimit: 1000 });
    const response = await send("/orders/1", {
      ...post(body.stream),
      headers: { "content-type": "application/json", ...headers },
    });
    await expectProblem(response, 413, "Content Too Large");
    expect(body.pulled).toBe(pulled);
  });
});

test.each([
  ["another media type", post(orderText, "text/plain")],
  ["no media type", { method: "POST", body: Buffer.from(orderText) }],
  [
    "a compressed body",
    { ...post(orderText), headers: { "content-type": "application/json", "content-encoding": "gzip" } },
  ],
])("415 answers %s", async (_, init) => {
  await expectProblem(await serveOne(saveOrder, echo).send("/orders/1", init), 415, "Unsupported Media Type");
});

describe("500", () => {
  const boom = new Error("hunter2");

  test.each([
    ["an exception", () => Promise.reject(boom), "hunter2"],
    ["a CodecError of the handler's own", () => Id.decode({ id: "hunter2" }), "id: expected a number"],
    ["an output that fails its codec", () => ok({ at: "hunter2", lines: [] }), "at: expected a Date"],
    ["an undeclared error", () => fail(404, "hunter2"), "the status 404, which the endpoint does not declare"],
    ["undeclared headers", () => ok(order, { headers: { a: "hunter2" } }), "declares none"],
    ["a bare value", () => order, "must return ok(...) or fail(...)"],
  ])("%s leaks nothing, and reaches onError", async (_, reply, message) => {
    const { send, errors } = serveOne(saveOrder, reply);
    const response = await send("/orders/1", post(orderText));
    expect([response.status, await response.json()]).toEqual([
      500,
      { type: "about:blank", title: "Internal Server Error", status: 500 },
    ]);
    expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  });

  test("onError is told the request and the endpoint; without it, or when it throws, the console is", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const throwing = vi.fn(() => Promise.reject(new Error("second")));
    for (const onError of [undefined, throwing]) {
      const { send } = serveOne(saveOrder, () => Promise.reject(boom), { onError });
      expect((await send("/orders/1", post(orderText))).status).toBe(500);
    }
    expect(throwing).toHaveBeenCalledWith(boom, { request: expect.any(Request), endpoint: saveOrder });
    await vi.waitFor(() => expect(log).toHaveBeenCalledTimes(2));
    expect(log).toHaveBeenCalledWith("POST /orders/{id} failed:", boom);
    log.mockRestore();
  });
});

describe("routing", () => {
  const named = (method, path) =>
    route(
      endpoint({
        method,
        path,
        output: text(),
        params: path.includes("{id}") ? Id : path.includes("{") ? Name : undefined,
      }),
      () => ok(path),
    );
  const routes = [
    named("GET", "/a/{name}"),
    named("GET", "/a/{name}.json"),
    named("GET", "/a/new"),
    named("PUT", "/a/{name}"),
    named("GET", "/"),
    named("GET", "/café"),
  ];

  test("the most specific route wins, in any order of declaration", async () => {
    for (const { send } of [serve(routes), serve(routes.toReversed())]) {
      const paths = ["/a/x", "/a/x.json", "/a/new?b=/c", "/a/%6Eew", "/", "/caf%c3%a9"];
      expect(await Promise.all(paths.map(async (path) => (await send(path)).text()))).toEqual([
        "/a/{name}",
        "/a/{name}.json",
        "/a/new",
        "/a/new",
        "/",
        "/café",
      ]);
    }
  });

  test.each(["/b", "/a", "/a/", "/a/x/", "/a/x/y", "//a/x", "/A/x", "/%", "/constructor"])(
    "%s is 404",
    async (path) => {
      await expectProblem(await serve(routes).send(path), 404, "Not Found");
    },
  );

  test("405 lists the methods that the path takes", async () => {
    const response = await serve(routes).send("/a/x", { method: "DELETE" });
    await expectProblem(response, 405, "Method Not Allowed");
    expect(response.headers.get("allow")).toBe("GET, HEAD, PUT");
  });

  test("HEAD is GET without the body", async () => {
    const response = await serve(routes).send("/a/x", { method: "HEAD" });
    expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
      200,
      "text/plain; charset=utf-8",
      "",
    ]);
  });

  test("basePath goes before every path", async () => {
    const { send } = serve(routes, { basePath: "/api/" });
    expect([(await send("/api/a/x")).status, (await send("/a/x")).status]).toEqual([200, 404]);
  });

  test.each([
    ["/a/new", "/a/new"],
    ["/a/{id}", "/a/{name}"],
    ["/a/{id}", "/{name}/b"],
  ])("%s and %s shadow each other, which is an error at start", (first, second) => {
    expect(() => createHandler([named("GET", first), named("GET", second)])).toThrow(
      `GET ${first} and GET ${second} shadow each other`,
    );
  });
});

test.each([
  [{ path: "/a/{id}" }, "params needs the field id, which the path names"],
  [{ path: "/a", params: Id }, "the path needs {id}"],
  [{ path: "/a/:id", params: Id }, "write the placeholder :id as {id}"],
  [{ path: "/a?b={b}" }, "Declare the query with `query`"],
  [{ body: Order }, "a GET request cannot have a body"],
  [{ query: Writer }, "query must be able to decode"],
  [{ output: {} }, "output must be a JSON codec"],
  [{ output: Order, status: 204 }, "a 204 response cannot have a body"],
  [{ errors: { 200: Id } }, "200 is not a status for an error"],
  [{ ouput: Order }, "ouput is not a key of an endpoint"],
  [{ extensions: { owner: "a" } }, "must start with x-"],
])("a faulty declaration is an error at start: %#", (fault, message) => {
  expect(() => serveOne(endpoint({ method: "GET", path: "/a", ...fault }))).toThrow(message);
});

describe("responses", () => {
  test("headers are encoded and decoded, and each cookie has a line of its own", async () => {
    const headers = { location: "/orders/1", "set-cookie": ["a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT", "b=2"] };
    const create = endpoint({ method: "POST", path: "/", status: 201, output: Id, outputHeaders: Located });
    const { call, send } = serveOne(create, () => ok({ id: 1 }, { headers }));
    expect(await call()).toEqual({ ok: true, status: 201, value: { id: 1 }, headers });
    expect((await send("/", { method: "POST" })).headers.getSetCookie()).toEqual(headers["set-cookie"]);
  });

  test("an endpoint may have several successes, and errors by status or range", async () => {
    const replies = [
      [ok({ id: 1 }, { status: 201 }), { ok: true, status: 201, value: { id: 1 } }],
      [ok(undefined, { status: 204 }), { ok: true, status: 204, value: undefined }],
      [
        fail(429, "Later", { headers: { retryAfter: 5 } }),
        { ok: false, status: 429, error: "Later", headers: { retryAfter: 5 } },
      ],
      [fail(418, { name: "tea" }), { ok: false, status: 418, error: { name: "tea" } }],
      [
        fail(503, { detail: "Shut" }),
        {
          ok: false,
          status: 503,
          error: { type: "about:blank", title: "Service Unavailable", status: 503, detail: "Shut" },
        },
      ],
    ];
    const errors = { 429: withHeaders(text(), Retry), "4XX": Name, default: problem() };
    const many = endpoint({ method: "PUT", path: "/{id}", params: Id, outputs: { 201: Id, 204: empty() }, errors });
    const { call } = serveOne(many, ({ params }) => replies[params.id][0]);
    for (const [id, [, outcome]] of replies.entries()) expect(await call({ params: { id } })).toEqual(outcome);
  });

  test("the cases of one union map to statuses", async () => {
    const errors = errorCases(Trouble, "kind", { gone: 404, locked: 409, stale: 409 });
    const { call } = serveOne(endpoint({ method: "POST", path: "/", body: Trouble, errors }), ({ body }) => fail(body));
    for (const [error, status] of [
      [{ kind: "gone", id: 1 }, 404],
      [{ kind: "locked" }, 409],
      [{ kind: "stale" }, 409],
    ]) {
      expect(await call({ body: error })).toEqual({ ok: false, status, error });
    }
    const wrong = serveOne(endpoint({ method: "GET", path: "/", errors }), () => fail(404, { kind: "locked" }));
    expect((await wrong.send("/")).status).toBe(500);
  });
});

test("onResponse carries the endpoint, the status and the duration of every response, and cannot break one", async () => {
  const events = [];
  const onResponse = (event) => {
    events.push(event);
    throw new Error("no metrics");
  };
  const clock = vi.spyOn(performance, "now").mockReturnValue(100);
  const slow = ({ body }) => clock.mockReturnValue(130) && ok(body);
  const { send, errors } = serveOne(saveOrder, slow, { onResponse });
  const responses = [await send("/orders/1", post(orderText)), await send("/orders/1", post("{")), await send("/x")];
  clock.mockRestore();
  expect(responses.map(({ status }) => status)).toEqual([200, 400, 404]);
  expect(events.map(({ endpoint, status, duration }) => [endpoint, status, duration])).toEqual([
    [saveOrder, 200, 30],
    [saveOrder, 400, 0],
    [undefined, 404, 0],
  ]);
  await vi.waitFor(() => expect(errors).toHaveLength(3));
});
