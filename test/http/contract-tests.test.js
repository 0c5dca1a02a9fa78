import {
  bearer,
  byteStream,
  bytes,
  endpoint,
  events,
  fail,
  form,
  group,
  multipart,
  ndjson,
  ok,
  optional,
  problem,
  route,
  text,
} from "derive-codec/http";
import { arbitraryRequest, checkEndpoints } from "derive-codec/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { forever, serve, serveOne } from "./support.js";

const { Name, Count, Search, Upload, Trace } = await load(`
  import { deriveCodec, type Int, type Max, type Min } from "derive-codec";
  import { file } from "derive-codec/http";
  export const Name = deriveCodec<{ name: string }>();
  export const Count = deriveCodec<{ count: number & Int & Min<0> & Max<1000> }>();
  export const Search = deriveCodec<{ tags: string[]; since?: Date; text?: string | null }>();
  export const Upload = deriveCodec<{ title: string; cover: File; pages?: File[]; thumb?: Uint8Array }>({ use: [file] });
  export const Trace = deriveCodec<{ trace: string }>();
`);

const posting = (more) => endpoint({ method: "POST", path: "/", ...more });

test.each([
  [
    "parameters",
    group({ headers: Trace }).endpoint(
      posting({ path: "/{name*}", params: Name, query: Search, headers: Count, cookies: Name }),
    ),
  ],
  ["optional JSON", posting({ body: optional(Search) })],
  ["a form", posting({ body: form(Search) })],
  ["files", posting({ body: multipart(Upload) })],
  ["text", posting({ body: text() })],
  ["images", posting({ body: bytes({ mediaType: "image/*" }) })],
  ["a stream of bytes", posting({ body: byteStream() })],
  ["lines", posting({ body: ndjson(Count) })],
])("every generated request with %s can be sent, and is accepted", async (_, declared) => {
  const { call, seen } = serveOne(declared);
  const inputs = fc.sample(arbitraryRequest(declared), { seed: 1, numRuns: 30 });
  for (const input of inputs) expect((await call(input)).status).toBe(200);
  expect(seen).toHaveLength(30);
  expect(new Set(inputs.map((input) => fc.stringify(input))).size).toBeGreaterThan(
    declared.body?.mediaType === "image/*" ? 0 : 10,
  );
});

describe("checkEndpoints", () => {
  const api = {
    double: posting({ path: "/double", query: Count, output: Count, errors: { default: problem() } }),
    watch: endpoint({ method: "GET", path: "/watch", output: events(Count) }),
    secret: endpoint({ method: "GET", path: "/secret", security: bearer() }),
  };
  const serving = (double, values = () => forever({ count: 1 })) =>
    serve([
      route(api.double, double),
      route(api.watch, () => ok(values())),
      route(
        api.secret,
        (token) => token === "t",
        () => ok(),
      ),
    ]).handler;
  const careful = ({ query: { count } }) => (count > 500 ? fail(422) : ok({ count: count * 2 }));
  const options = { seed: 1, credentials: { bearer: "t" } };

  test("passes a server that keeps its contract, endless streams included", () =>
    checkEndpoints(api, serving(careful), options));

  test("names each endpoint that does not, with the smallest request", async () => {
    const careless = serving(
      ({ query }) => ok({ count: query.count * 2 }),
      () => [{ count: -1 }],
    );
    const { message } = await checkEndpoints(api, careless, { seed: 1 }).catch((error) => error);
    const reports = message.split("\n\n");
    expect(reports[0]).toMatch(
      /^POST \/double breaks its contract. It answered 500.\nRequest: .*count.*501.*\nRepeat this run with \{ seed: 1 \}/s,
    );
    expect(reports.slice(1)).toEqual([
      expect.stringContaining("GET /watch breaks"),
      expect.stringContaining("the option credentials"),
    ]);
  });

  test.each([
    [() => Response.json({ count: "1" }), "count: expected a number"],
    [() => new Response(null, { status: 202 }), "which it does not declare"],
    [() => new Promise(() => {}), "no answer within 20 ms"],
  ])("finds the fault of another's server: %#", async (fetch, message) => {
    const requests = { double: fc.constant({ query: { count: 1 } }) };
    const timeout = message.includes("20 ms") ? 20 : 10_000;
    await expect(checkEndpoints({ double: api.double }, fetch, { requests, timeout })).rejects.toThrow(message);
  });

  test("needs an address for the global fetch", () =>
    expect(checkEndpoints(api, fetch)).rejects.toThrow("needs baseUrl"));
});
