// Codecs from `refineAsync`, and integers that only text holds exactly, in every place that an endpoint has for a codec.
import {
  createClient,
  endpoint,
  errorCases,
  events,
  fail,
  form,
  group,
  multipart,
  ndjson,
  ok,
  problem,
  typedSocket,
} from "derive-codec/http";
import { expect, test } from "vitest";
import { load } from "../support/compile.js";
import { baseUrl, collect, serveOne } from "./support.js";

const { Free, Long } = await load(`
  import { deriveCodec, refineAsync } from "derive-codec";
  export const Free = refineAsync(deriveCodec<{ name: string }>(), async ({ name }) => {
    if (name === "down") throw Object.assign(new Error("The database is down."), { code: "ECONNRESET" });
    return name !== "taken";
  }, "is taken");
  export const Long = deriveCodec<{ id: bigint }>({ bigints: "number" });
`);

const posting = (more) => endpoint({ method: "POST", path: "/", ...more });
const whole = (value) => value;
const streamed = (value) => [value];
const bodiesOf = (codec) => [
  ["JSON", codec, whole],
  ["a form", form(codec), whole],
  ["multipart", multipart(codec), whole],
  ["lines", ndjson(codec), streamed],
  ["events", events(codec), streamed],
];
const settled = (value) => (value?.[Symbol.asyncIterator] ? collect(value) : value);

test.each([
  ["params", { path: "/{name}", params: Free }, "params", whole],
  ...["query", "headers", "cookies"].map((key) => [key, { [key]: Free }, key, whole]),
  ["a group's headers", group({ headers: Free }).endpoint(posting()), "headers", whole],
  ...bodiesOf(Free).map(([name, body, wrap]) => [name, { body }, "body", wrap]),
])("the handler awaits the test of %s", async (_, declaration, key, wrap) => {
  const { call, errors } = serveOne(posting(declaration), async (input) => (await settled(input[key])) && ok());
  const calling = (name) => call({ [key]: wrap({ name }) });
  expect((await calling("ada")).status).toBe(200);
  await expect(calling("taken")).rejects.toMatchObject({ status: 400, problem: { issues: [{ message: "is taken" }] } });
  await expect(calling("down")).rejects.toMatchObject({ status: 500 });
  expect(errors).toMatchObject([{ message: "The database is down." }]);
});

test.each([
  ["headers", { outputHeaders: Free }, (headers) => ok(undefined, { headers })],
  ["problem members", { errors: { 409: problem(Free) } }, (error) => fail(409, error)],
  ["error cases", { errors: errorCases(Free, "name", { ada: 409, taken: 409 }) }, (error) => fail(error)],
  ...bodiesOf(Free).map(([name, output, wrap]) => [name, { output }, (value) => ok(wrap(value))]),
])("the client awaits the test of %s", async (_, declaration, reply) => {
  const calling = async (name) => settled((await serveOne(posting(declaration), () => reply({ name })).call()).value);
  await calling("ada");
  await expect(calling("taken")).rejects.toThrow("is taken");
});

test("a socket awaits it too", async () => {
  const socket = Object.assign(new EventTarget(), { readyState: 1, close() {} });
  const typed = typedSocket(socket, { send: Free, receive: Free });
  for (const name of ["ada", "taken"])
    socket.dispatchEvent(Object.assign(new Event("message"), { data: JSON.stringify({ name }) }));
  socket.dispatchEvent(new Event("close"));
  expect(await collect(typed)).toMatchObject([{ ok: true }, { ok: false, issues: [{ message: "is taken" }] }]);
});

const long = { id: 2n ** 70n + 1n };

test.each(bodiesOf(Long))("a long integer travels exactly as %s", async (_, body, wrap) => {
  const { call } = serveOne(posting({ body, output: body }), (input) => ok(input.body));
  expect(await settled((await call({ body: wrap(long) })).value)).toEqual(wrap(long));
});

test("and as any parameter", async () => {
  const declared = posting({ path: "/{id}", params: Long, query: Long, headers: Long, cookies: Long });
  const { handler, seen } = serveOne(declared);
  const input = { params: long, query: long, headers: long, cookies: long };
  await createClient({ declared }, { baseUrl, fetch: handler }).declared(input);
  expect(seen[0]).toMatchObject(input);
});
