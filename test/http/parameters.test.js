import { CodecError } from "derive-codec";
import { endpoint, ok, toOpenApi } from "derive-codec/http";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { issuesOf, serveOne } from "./support.js";

const types = await load(`
  import { deriveCodec } from "derive-codec";
  interface Values { s: string; n: number; b: boolean; e: "asc" | "desc"; at: Date; big: bigint; words: string[]; o?: number; z: number | null }
  export const values = deriveCodec<Values>();
  export const text = deriveCodec<{ s: string }>();
  export const file = deriveCodec<{ fileName: string; ext: string }>({ rename: "snake_case" });
  export const ids = deriveCodec<{ ids: number[] }>();
  export const search = deriveCodec<{ ids?: number[]; tags?: string[]; on?: boolean; size: number; near?: { x: number } }>({
    fields: { size: { default: 20 } },
  });
  export const strict = deriveCodec<{ page?: number }>({ unknownKeys: "reject" });
  export const trace = deriveCodec<{ xRequestId: string; xHops?: number[] }>({ rename: "kebab-case", unknownKeys: "reject" });
  export const meta = deriveCodec<{ [name: \`x-\${string}\`]: number }>();
  export const session = deriveCodec<{ sid: string; dark?: boolean }>();
  export const standard = deriveCodec<{
    lastModified?: Date; ifModifiedSince?: Date; retryAfter?: Date | number; location?: string; contentDisposition?: string; setCookie?: string[];
  }>({ rename: "kebab-case" });
  export const nullable = deriveCodec<{ s?: string | null }>();
`);

const get = (more) => endpoint({ method: "GET", path: "/", ...more });
const options = { seed: 7, numRuns: 200 };
const awkward = fc.constantFrom(...'/?#&=+%,; "\\.\r\n\t\0é😀', "%2F", '%"', "null", "[]", "..");
const texts = fc.string({
  unit: fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1, maxLength: 1 })),
  maxLength: 6,
});
const values = fc.record(
  {
    s: texts,
    n: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
    b: fc.boolean(),
    e: fc.constantFrom("asc", "desc"),
    at: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
    big: fc.bigInt(),
    words: fc.array(texts.filter(Boolean), { maxLength: 3 }),
    o: fc.integer(),
    z: fc.option(fc.integer()),
  },
  { requiredKeys: ["s", "n", "b", "e", "at", "big", "words", "z"] },
);

describe("what the client writes, the handler reads", () => {
  test.each([
    ["query", {}],
    ["query", { separators: { words: "," } }],
    ["headers", {}],
    ["cookies", {}],
  ])("in %s %j", async (place, more) => {
    const { call, seen } = serveOne(get({ [place]: types.values, ...more }));
    const arrives = async (value) => {
      await call({ [place]: value });
      expect(seen.pop()[place]).toEqual(value);
    };
    await fc.assert(fc.asyncProperty(values, arrives), options);
  });

  test("in a path", async () => {
    const { call, seen } = serveOne(get({ path: "/a/{s}/b", params: types.text }));
    const arrives = async (s) => {
      await call({ params: { s } });
      expect(seen.pop().params).toEqual({ s });
    };
    await fc.assert(
      fc.asyncProperty(
        texts.filter((s) => !/^\.{0,2}$/.test(s)),
        arrives,
      ),
      options,
    );
  });

  test("in a response's headers", async () => {
    let headers;
    const { call } = serveOne(get({ outputHeaders: types.values }), () => ok(undefined, { headers }));
    const arrives = async (value) => {
      headers = value;
      expect((await call()).headers).toEqual(value);
    };
    await fc.assert(fc.asyncProperty(values, arrives), options);
  });
});

describe("headers that HTTP defines", () => {
  const [date, httpDate] = [new Date("2024-02-29T12:00:00Z"), "Thu, 29 Feb 2024 12:00:00 GMT"];
  const cached = get({ headers: types.standard, outputHeaders: types.standard });

  test.each([
    [{ lastModified: date }, httpDate],
    [{ retryAfter: 120 }, "120"],
    [{ location: "/café?q=%20\r\n" }, "/caf%C3%A9?q=%20%0D%0A"],
    [{ setCookie: ["name=Zoë; Path=/"] }, "name=Zo%C3%AB; Path=/"],
    [{ contentDisposition: 'attachment; filename="a b.pdf"' }, 'attachment; filename="a b.pdf"'],
    [{ contentDisposition: 'attachment; filename="é (1).pdf"' }, "attachment; filename*=UTF-8''%C3%A9%20%281%29.pdf"],
  ])("%j is written as a browser reads it", async (headers, line) => {
    const { send } = serveOne(cached, () => ok(undefined, { headers }));
    expect([...(await send("/")).headers.values()]).toEqual([line]);
  });

  test("a date is read, and documented, as an HTTP date", async () => {
    const { send, call, seen } = serveOne(cached, () => ok(undefined, { headers: { lastModified: date } }));
    await send("/", { headers: { "if-modified-since": httpDate } });
    expect(seen[0].headers).toEqual({ ifModifiedSince: date });
    expect((await call()).headers).toEqual({ lastModified: date });
    const refused = await send("/", { headers: { "last-modified": "Fri, 30 Feb 2024 12:00:00 GMT" } });
    expect(await issuesOf(refused)).toEqual(["header.last-modified conversion"]);
    const { parameters, responses } = toOpenApi([cached], { title: "", version: "" }).paths["/"].get;
    expect([parameters[0].schema, responses[200].headers["last-modified"].schema]).toEqual([
      { type: "string" },
      { type: "string" },
    ]);
  });
});

test("the client's spelling of each place", async () => {
  const s = "a/b?c=d&e, é\r\nx: y";
  const { text } = types;
  const { call, seen } = serveOne(
    get({ path: "/{s}", params: text, query: types.search, headers: text, cookies: text }),
  );
  await call({
    params: { s },
    query: { tags: ["a,b", "c d"], size: 1, near: { x: 1 } },
    headers: { s },
    cookies: { s },
  });
  const { url, headers } = seen[0].request;
  const escaped = "a%2Fb%3Fc%3Dd%26e%2C%20%C3%A9%0D%0Ax%3A%20y";
  expect(url).toBe(`http://localhost/${escaped}?tags=a%2Cb&tags=c%20d&size=1&near=%7B%22x%22%3A1%7D`);
  expect(Object.fromEntries(headers)).toEqual({ s: '%"a/b?c=d&e%2c %c3%a9%0d%0ax: y"', cookie: `s=${escaped}` });
});

test.each([
  ["an empty segment", { path: "/a/{s}", params: types.text }, { params: { s: "" } }],
  ["a dot", { path: "/a/{s}", params: types.text }, { params: { s: "." } }],
  ["two dots", { path: "/a/{s}", params: types.text }, { params: { s: ".." } }],
  [
    "a part of another placeholder",
    { path: "/{fileName}.{ext}", params: types.file },
    { params: { fileName: "a", ext: "b.c" } },
  ],
  ["half a surrogate pair", { query: types.text }, { query: { s: "\ud800" } }],
  ["a null that would be read as a word", { query: types.nullable }, { query: { s: null } }],
  [
    "an item with its list's separator",
    { query: types.search, separators: { tags: "|" } },
    { query: { size: 1, tags: ["a|b"] } },
  ],
  ["a value that fails its codec", { query: types.search }, { query: { size: Number.NaN } }],
])("the client refuses %s, and sends nothing", async (_, declaration, input) => {
  const { call, seen } = serveOne(get(declaration));
  await expect(call(input)).rejects.toThrow(CodecError);
  expect(seen).toEqual([]);
});

describe("other clients' requests", () => {
  const read = async (declaration, path, headers) => {
    const { send, seen } = serveOne(get(declaration));
    const response = await send(path, { headers });
    if (!response.ok) return issuesOf(response);
    const { request: _, ...input } = seen[0];
    return Object.values(input)[0];
  };

  test.each([
    ["", {}],
    ["ids=1&ids=2", { ids: [1, 2] }],
    ["ids=1,2&ids=3", { ids: [1, 2, 3] }],
    ["ids=1%2C2", { ids: [1, 2] }],
    ["tags=a,b%2Cc&tags=d+e", { tags: ["a", "b,c", "d e"] }],
    ["on=ON&size=&other=1", { on: true }],
    ["near=%7B%22x%22:1%7D", { near: { x: 1 } }],
  ])("the query %j", async (query, expected) => {
    expect(await read({ query: types.search }, `/?${query}`)).toEqual({ size: 20, ...expected });
  });

  test.each([
    ["ids=1,x", "query.ids.1 type"],
    ["size=1&size=2", "query.size type"],
    ["size=9007199254740993", "query.size range"],
    ["tags=%ff", "query.tags.0 syntax"],
    ["near=1", "query.near syntax"],
  ])("the query %j is refused", async (query, issue) => {
    expect(await read({ query: types.search }, `/?${query}`)).toEqual([issue]);
  });

  test("a list may have another separator", async () => {
    const declaration = { query: types.search, separators: { ids: " ", tags: "|" } };
    expect(await read(declaration, "/?ids=1+2%203&tags=a,b|c")).toEqual({
      ids: [1, 2, 3],
      tags: ["a,b", "c"],
      size: 20,
    });
  });

  test("unknown query keys can be refused", async () => {
    expect(await read({ query: types.strict }, "/?pgae=2")).toEqual(["query.pgae unknownKey"]);
  });

  test("placeholders bear the fields' own names, and may share a segment or hold a list", async () => {
    expect(await read({ path: "/{fileName}.{ext}", params: types.file }, "/a.tar.gz")).toEqual({
      fileName: "a.tar",
      ext: "gz",
    });
    expect(await read({ path: "/{ids}", params: types.ids }, "/1,2")).toEqual({ ids: [1, 2] });
    expect(await read({ path: "/{s}", params: types.text }, "/%E0%A4")).toEqual(["path.s syntax"]);
  });

  test("headers match in any case, and undeclared ones are never refused", async () => {
    const headers = { "X-Request-ID": "a, b", "x-hops": "1, 2", accept: "*/*" };
    expect(await read({ headers: types.trace }, "/", headers)).toEqual({ xRequestId: "a, b", xHops: [1, 2] });
    expect(await read({ headers: types.trace }, "/")).toEqual(["header.x-request-id missing"]);
  });

  test("an index signature takes the headers that fit it", async () => {
    expect(await read({ headers: types.meta }, "/", { "X-A": "1", b: "c" })).toEqual({ "x-a": 1 });
  });

  test("the first cookie of a name counts", async () => {
    expect(await read({ cookies: types.session }, "/", { cookie: 'x=%; sid="a=b"; sid=c; dark=1' })).toEqual({
      sid: "a=b",
      dark: true,
    });
    expect(await read({ cookies: types.session }, "/")).toEqual(["cookie.sid missing"]);
  });
});
