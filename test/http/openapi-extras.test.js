// What a document may say beyond its types, and who may read it.
import {
  basic,
  bearer,
  createClient,
  endpoint,
  errorCases,
  fail,
  json,
  ok,
  problem,
  route,
  text,
  toOpenApi,
} from "derive-codec/http";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { expectValidOpenApi } from "../schema/support.js";
import { load } from "../support/compile.js";
import { baseUrl, serve, serveOne } from "./support.js";

const { Order, Search, Since, Trouble, Styled, Credit } = await load(`
  import { deriveCodec, type Min } from "derive-codec";
  export const Order = deriveCodec<{ placedAt: Date }>({ rename: "snake_case" });
  export const Search = deriveCodec<{ pageSize: number & Min<1>; debug?: boolean; near?: { x: number } }>({ rename: "snake_case" });
  export const Since = deriveCodec<{ "if-modified-since"?: Date }>();
  type Trouble = { kind: "gone"; id: number } | { kind: "locked" } | { kind: "stale" };
  export const Trouble = deriveCodec<Trouble>();
  export const Styled = deriveCodec<Trouble>({ union: { style: "external" } });
  export const Credit = deriveCodec<{ balance: number }>({ unknownKeys: "reject" });
`);

const info = { title: "", version: "" };
const order = { placedAt: new Date(0) };
const shipped = endpoint({
  method: "POST",
  path: "/hooks/shipped",
  body: Order,
  security: bearer({ id: "hook" }),
  status: 204,
});
const place = endpoint({
  method: "POST",
  path: "/",
  query: Search,
  headers: Since,
  parameters: {
    query: {
      pageSize: { examples: { small: { value: 5 } }, extensions: { "x-unit": "rows" } },
      near: { examples: { origin: { value: { x: 0 } } } },
      debug: { hidden: true },
    },
    headers: { "if-modified-since": { examples: { epoch: { value: "1970-01-01T00:00:00Z" } } } },
  },
  body: json(Order, { examples: { first: { value: order, summary: "The first" } }, extensions: { "x-name": "order" } }),
  output: text({ examples: { done: { value: "Done" } }, extensions: { "x-cached": false } }),
  errors: { 403: problem(Credit, { examples: { poor: { value: { balance: 0 } } } }) },
  callbacks: { onShipped: { url: "{$request.query.hook}", endpoint: shipped } },
});

describe.each([
  ["3.1", "webhooks"],
  ["3.0", "x-webhooks"],
])("OpenAPI %s", (openapi, webhooksKey) => {
  const document = toOpenApi({ place }, { ...info, openapi, webhooks: { orderShipped: shipped } });
  const { parameters, requestBody, responses, callbacks } = document.paths["/"].post;

  test("is valid", () => expectValidOpenApi(document));

  test("has examples in their wire form, and extensions, but no hidden parameter", () => {
    expect(parameters).toMatchObject([
      { name: "page_size", examples: { small: { value: 5 } }, "x-unit": "rows" },
      { name: "near", content: { "application/json": { examples: { origin: { value: { x: 0 } } } } } },
      { name: "if-modified-since", examples: { epoch: { value: "Thu, 01 Jan 1970 00:00:00 GMT" } } },
    ]);
    expect(requestBody).toMatchObject({
      "x-name": "order",
      content: {
        "application/json": {
          examples: { first: { summary: "The first", value: { placed_at: "1970-01-01T00:00:00.000Z" } } },
        },
      },
    });
    expect(responses[200]).toMatchObject({
      "x-cached": false,
      content: { "text/plain": { examples: { done: { value: "Done" } } } },
    });
    const { examples, schema } = responses[403].content["application/problem+json"];
    expect(examples.poor.value).toEqual({ type: "about:blank", title: "Forbidden", status: 403, balance: 0 });
    expect(schema.allOf[1]).not.toHaveProperty("additionalProperties");
  });

  test("has callbacks and webhooks, with their security and without the handler's refusals", () => {
    const callback = callbacks.onShipped["{$request.query.hook}"].post;
    expect(document[webhooksKey]).toEqual({ orderShipped: { post: { ...callback, operationId: "orderShipped" } } });
    expect([Object.keys(callback.responses), Object.keys(document.components.securitySchemes)]).toEqual([
      ["204"],
      ["hook"],
    ]);
  });
});

test("a hidden parameter is still sent and read", async () => {
  const { call, seen } = serveOne(place, () => ok(""));
  await call({ query: { pageSize: 1, debug: true }, body: order });
  expect(seen[0].query.debug).toBe(true);
});

test("a webhook is sent to the address that its receiver chose", async () => {
  const urls = [];
  const fetch = ({ url }) => urls.push(url) && new Response(null, { status: 204 });
  const hooks = createClient({ shipped, place }, { baseUrl, fetch });
  await hooks.shipped({ body: order }, { url: "https://example.com/in?key=1" });
  await hooks.place({ query: { pageSize: 1 }, body: order }, { url: "https://example.com/in?key=1" }).catch(() => {});
  expect(urls).toEqual(["https://example.com/in?key=1", "https://example.com/in?key=1&page_size=1"]);
});

test.each([
  [
    { body: json(Order, { examples: { bad: { value: {} } } }) },
    "POST /: the example bad does not fit its type: placedAt",
  ],
  [{ body: json(Order, { examples: { bare: order } }) }, "expected { value }"],
  [{ body: json(Order, { extensions: { name: 1 } }) }, "must start with x-"],
  [{ parameters: { query: { pageSize: { examples: { none: { value: 0 } } } } } }, "the example none does not fit"],
  [{ parameters: { query: { size: {} } } }, "parameters names size, which is not a field of query"],
  [{ parameters: { qeury: {} } }, "parameters has qeury"],
  [{ callbacks: { done: shipped } }, "needs a url and an endpoint"],
  [{ callbacks: { done: { url: "", endpoint: { ...shipped, path: "/?a=1" } } } }, "chooses its address"],
])("a faulty note is refused: %#", (fault, message) => {
  expect(() => toOpenApi([{ ...place, ...fault }], info)).toThrow(message);
});

test("the document can be edited in place or replaced", () => {
  const audience = (document) => {
    document.info["x-audience"] = "partners";
  };
  expect(toOpenApi([], { ...info, edit: audience }).info["x-audience"]).toBe("partners");
  expect(toOpenApi([place], { ...info, edit: (document) => ({ ...document, paths: {} }) }).paths).toEqual({});
  expect(() => toOpenApi([], { ...info, edit: (document) => delete document.paths })).toThrow(
    "must return the document",
  );
});

test.each([
  ["a plain union", Trouble],
  ["a union with a style", Styled],
])("an endpoint may have some of the cases of %s", async (_, codec) => {
  const errors = errorCases(codec, "kind", { gone: 404, locked: 409 });
  const partial = endpoint({ method: "POST", path: "/", body: codec, errors });
  const { call, errors: reported } = serveOne(partial, ({ body }) => fail(body));
  expect(await call({ body: { kind: "locked" } })).toEqual({ ok: false, status: 409, error: { kind: "locked" } });
  await expect(call({ body: { kind: "stale" } })).rejects.toMatchObject({ status: 500 });
  expect(reported).toHaveLength(1);
  const described = JSON.stringify(toOpenApi([{ method: "GET", path: "/", errors }], info));
  expect(["gone", "locked", "stale"].filter((name) => described.includes(name))).toEqual(["gone", "locked"]);
});

describe("the handler's docs", () => {
  const routes = [route(endpoint({ method: "GET", path: "/hello", output: text() }), () => ok("Hello"))];
  const docs = { path: "/docs", ...info, yaml: stringify };
  const pages = ["", "/", "/redoc", "/openapi.json", "/openapi.yaml", "/start.js", "/swagger-ui.css"].map(
    (page) => `/docs${page}`,
  );
  const statusesOf = async (send, init) =>
    new Set(await Promise.all(pages.map(async (page) => (await send(page, init)).status)));

  test("are served as YAML too, edited alike", async () => {
    const { send } = serve(routes, { docs: { ...docs, edit: (document) => ({ ...document, "x-a": "yes: no" }) } });
    const [asYaml, asJson] = [await send("/docs/openapi.yaml"), await send("/docs/openapi.json")];
    expect(asYaml.headers.get("content-type")).toMatch(/^application\/yaml/);
    expect(parse(await asYaml.text())).toEqual({ ...(await asJson.json()), "x-a": "yes: no" });
    expect(() => serve(routes, { docs: { ...docs, yaml: true } })).toThrow('stringify from the package "yaml"');
  });

  test("may be behind a login, every one of them", async () => {
    const authenticate = ({ username, password }) => (username === "eve" ? fail(403) : password === "open");
    const { send } = serve(routes, { docs: { ...docs, security: basic({ realm: "docs" }), authenticate } });
    const as = (login) => ({ headers: { authorization: `Basic ${btoa(login)}` } });
    const statuses = await Promise.all(
      [undefined, as("ada:shut"), as("eve:open"), as("ada:open")].map((init) => statusesOf(send, init)),
    );
    expect(statuses).toEqual([401, 401, 403, 200].map((status) => new Set([status])));
    expect((await send("/docs")).headers.get("www-authenticate")).toBe('Basic realm="docs", charset="UTF-8"');
    expect((await send("/docs/swagger-ui.css", as("ada:open"))).headers.get("cache-control")).toContain("private");
    expect((await send("/hello")).status).toBe(200);
    expect(() => serve(routes, { docs: { ...docs, authenticate } })).toThrow("need each other");
  });

  test("may have interceptors of their own", async () => {
    const { send } = serve(routes, { docs: { ...docs, intercept: [() => Response.redirect(`${baseUrl}/login`)] } });
    expect([await statusesOf(send), (await send("/hello")).status]).toEqual([new Set([302]), 200]);
  });
});
