import {
  createHandler,
  either,
  empty,
  endpoint,
  fail,
  form,
  ndjson,
  negotiated,
  ok,
  route,
  text,
  toOpenApi,
  withHeaders,
} from "derive-codec/http";
import { expect, test } from "vitest";
import { load } from "../support/compile.js";
import { collect, serveOne } from "./support.js";

const { Id, Vary } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Id = deriveCodec<{ id: number }>();
  export const Vary = deriveCodec<{ vary: string }>();
`);

const get = (more) => endpoint({ method: "GET", path: "/", ...more });
const csv = text({ mediaType: "text/csv" });
const report = get({ output: negotiated(Id, csv, ndjson(Id)) });
const forms = { "application/json": { id: 1 }, "text/csv": "id\n1", "application/x-ndjson": [{ id: 1 }] };
const reply = () => ok((mediaType) => forms[mediaType]);
const accepting = (accept) => ({ headers: { accept } });

test.each([
  ["", "application/json"],
  ["*/*", "application/json"],
  ["TEXT/CSV; charset=utf-8", "text/csv"],
  ["text/*", "text/csv"],
  ["text/csv, application/json", "application/json"],
  ["application/json;q=0.5, text/csv;q=0.8", "text/csv"],
  ["application/*, application/json; q=0", "application/x-ndjson"],
  ['text/html;a="b,text/csv", *; q=.2, */*; q=.2', "application/json"],
])("Accept: %s gets %s", async (accept, mediaType) => {
  const { headers } = await serveOne(report, reply).send("/", accepting(accept));
  expect([headers.get("content-type").split(";")[0], headers.get("vary")]).toEqual([mediaType, "Accept"]);
});

test("the client gets the first, or the one that it asks for", async () => {
  const { call } = serveOne(report, reply);
  expect((await call()).value).toEqual({ id: 1 });
  expect((await call({}, accepting("text/csv"))).value).toBe("id\n1");
  expect(await collect((await call({}, accepting("application/x-ndjson"))).value)).toEqual([{ id: 1 }]);
});

test("one value serves the bodies that share its type, and the route's own Vary is kept", async () => {
  const output = withHeaders(negotiated(Id, form(Id)), Vary);
  const { send } = serveOne(get({ output }), () => ok({ id: 1 }, { headers: { vary: "Origin" } }));
  const response = await send("/", accepting("application/x-www-form-urlencoded"));
  expect([await response.text(), response.headers.get("vary")]).toEqual(["id=1", "Origin, Accept"]);
});

test.each(["image/png", "*/*;q=0"])("Accept: %s is a 406, and the route does not run", async (accept) => {
  const { send, seen } = serveOne(get({ outputs: { 200: negotiated(Id, csv), 304: empty() } }));
  const response = await send("/", accepting(accept));
  expect([response.status, (await response.json()).detail, seen]).toEqual([
    406,
    "The response can only be application/json or text/csv.",
    [],
  ]);
});

test("an error that the caller cannot take is sent as the first, and either ignores Accept", async () => {
  const failing = serveOne(get({ errors: { 404: negotiated(Id, form(Id)) } }), () => fail(404, { id: 1 }));
  expect(await (await failing.send("/", accepting("image/png"))).json()).toEqual({ id: 1 });
  const plain = serveOne(get({ output: either(Id, csv) }), () => ok({ id: 1 }));
  expect(await (await plain.send("/", accepting("text/csv"))).json()).toEqual({ id: 1 });
});

test("the document has each media type, and the 406", () => {
  const { responses } = toOpenApi([report], { title: "", version: "" }).paths["/"].get;
  expect([Object.keys(responses), Object.keys(responses[200].content)]).toEqual([["200", "406"], Object.keys(forms)]);
});

test("it is refused for a request, and for bodies that Accept cannot tell apart", () => {
  expect(() => createHandler([route(get({ method: "POST", body: negotiated(Id, csv) }), ok)])).toThrow("Use either()");
  expect(() => negotiated(Id, Vary)).toThrow("a media type of its own");
  expect(() => negotiated(Id, empty())).toThrow("a media type of its own");
});
