// Requests and responses as the RFCs define them.
import {
  apiKey,
  bearer,
  bytes,
  createClient,
  endpoint,
  fail,
  json,
  multipart,
  ok,
  problem,
  ResponseError,
  route,
  text,
  toOpenApi,
} from "derive-codec/http";
import { ContentDisposition, SetCookie } from "derive-codec/http/headers";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { baseUrl, issuesOf, post, serve, serveOne } from "./support.js";

const types = await load(`
  import { deriveCodec } from "derive-codec";
  import { file } from "derive-codec/http";
  import { ContentDisposition, SetCookie } from "derive-codec/http/headers";
  export const Upload = deriveCodec<{ data?: Uint8Array; note?: string; meta?: { n: number }; doc?: File }>({ use: [file] });
  export const Dates = deriveCodec<{ ifModifiedSince?: Date; ifUnmodifiedSince?: Date; expires?: Date }>({ rename: "kebab-case" });
  export const Lists = deriveCodec<{ "If-None-Match"?: string[]; link?: string[]; tags?: string[]; ids?: number[] }>();
  export const Lifetime = deriveCodec<{ expires: Date | number }>();
  export const OneOrMany = deriveCodec<{ tag: string | string[] }>();
  export const Cookie = deriveCodec<{ c: string }>();
  export const Typed = deriveCodec<{ "set-cookie"?: SetCookie[]; "content-disposition"?: ContentDisposition }>();
  export const Id = deriveCodec<{ id: number }>();
  export const Ignored = deriveCodec<{ Authorization?: string; accept?: string }>();
  export const Credit = deriveCodec<{ balance: bigint; dueAt?: Date }>({ rename: "snake_case", unknownKeys: "reject", bigints: "number" });
  export const Typed403 = deriveCodec<{ type: "urn:no-credit"; balance: number }>();
`);

const get = (more) => endpoint({ method: "GET", path: "/", ...more });
const info = { title: "", version: "" };

/** What the route gets under `key`, or the issues. */
async function read(declaration, key, init) {
  const { send, seen } = serveOne(get(declaration));
  const response = await send("/", init);
  return response.ok ? seen[0][key] : issuesOf(response);
}

describe("multipart (RFC 7578)", () => {
  const declaration = { method: "POST", body: multipart(types.Upload) };
  const readBody = (body, type = "multipart/form-data; boundary=b") =>
    read(declaration, "body", post(Buffer.from(body, "latin1"), type));
  const part = (name, more, content) =>
    `--b\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${content}\r\n`;
  const readPart = (...fields) => readBody(`${part(...fields)}--b--`);
  const abcd = new Uint8Array([97, 98, 99, 100]);

  test.each([
    ["data", "\r\nContent-Type: application/octet-stream", "abcd", abcd],
    ["data", "\r\ncontent-type: image/png", "\xff\x00\r\n--c", new Uint8Array([255, 0, 13, 10, 45, 45, 99])],
    ["data", "", "YWJjZA==", abcd],
    ["data", '; filename="a"\r\nContent-Transfer-Encoding: base64', "YWJj\r\nZA==", abcd],
    ["note", "\r\nContent-Type: text/plain; charset=iso-8859-1", "\xe9", "é"],
    ["note", "\r\nContent-Type: text/html; charset=iso-8859-1", "\xe9", "é"],
    ["note", "", "\xef\xbb\xbfa\nb", "\uFEFFa\nb"],
    ["meta", "\r\nContent-Type: application/json", '{"n":1}', { n: 1 }],
  ])("the part %s with %j is read by its type", async (name, headers, content, value) => {
    expect(await readPart(name, headers, content)).toEqual({ [name]: value });
  });

  test.each(["", "\r\nContent-Type: application/octet-stream", '; filename="a"'])(
    "text that is not UTF-8 is refused: %j",
    async (more) => {
      expect(await readPart("note", more, "a\xffb")).toEqual(["body.note syntax"]);
    },
  );

  test.each([
    ['; filename="a %22b%22;c.txt"', 'a "b";c.txt'],
    ['; filename="a \\"b\\".txt"', 'a "b".txt'],
    ['; filename="C:\\dir\\a.txt"', "C:\\dir\\a.txt"],
    ["; filename=a.txt; filename*=UTF-8''%C3%A9.txt", "é.txt"],
    ["\r\nContent-Type: application/pdf", "blob"],
  ])("a file with %j has its name", async (more, name) => {
    const { doc } = await readPart("doc", more, "x");
    expect([doc.name, await doc.text()]).toEqual([name, "x"]);
  });

  test("a preamble, an epilogue, padding and a quoted boundary are read", async () => {
    const body = "hello\r\n--a b \r\nContent-Disposition: form-data;\r\n name=note\r\n\r\n\r\n--a b--\r\nbye";
    expect(await readBody(body, 'multipart/form-data; charset=utf-8; Boundary="a b"')).toEqual({ note: "" });
  });

  test.each([
    ["no last boundary", part("note", "", "a")],
    ["no name", "--b\r\nContent-Disposition: form-data\r\n\r\na\r\n--b--"],
    ["an unknown transfer encoding", `${part("note", "\r\nContent-Transfer-Encoding: quoted-printable", "=41")}--b--`],
    ["a quote that is never closed", `--b\r\nContent-Disposition: form-data; name="a\r\n\r\na\r\n--b--`],
    ["a megabyte of near boundaries", "\r\n--".repeat(250_000)],
  ])("a body with %s is refused", async (_, body) => {
    expect(await readBody(body)).toEqual(["body syntax"]);
  });

  test.each(["multipart/mixed", "multipart/*"])(
    "any bytes and text that the client sends as %s arrive",
    async (mediaType) => {
      const { call, seen } = serveOne(get({ method: "POST", body: multipart(types.Upload, { mediaType }) }));
      const awkward = fc.string({ unit: fc.constantFrom("\r", "\n", "-", '"', "é", "part-") });
      const bodies = fc.record({ data: fc.uint8Array({ minLength: 1 }), note: awkward });
      const arrives = async (body) => {
        await call({ body });
        expect(seen.pop().body).toEqual(body);
      };
      await fc.assert(fc.asyncProperty(bodies, arrives), { seed: 1, numRuns: 50 });
    },
  );
});

describe("dates (RFC 9110, 5.6.7)", () => {
  const readDates = (headers) => read({ headers: types.Dates }, "headers", { headers });

  test.each([
    "Sun, 06 Nov 1994 08:49:37 GMT",
    "Sunday, 06-Nov-94 08:49:37 GMT",
    "Sun Nov  6 08:49:37 1994",
    "1994-11-06T08:49:37Z",
  ])("%s is read", async (date) => {
    expect(await readDates({ "if-modified-since": date })).toEqual({
      ifModifiedSince: new Date("1994-11-06T08:49:37Z"),
    });
  });

  test("a year of two digits is at most 50 years ahead", async () => {
    const latest = new Date().getUTCFullYear() + 50;
    const yearOf = async (year) =>
      (await readDates({ expires: `Monday, 01-Jan-${String(year).slice(2)} 00:00:00 GMT` })).expires.getUTCFullYear();
    expect([await yearOf(latest), await yearOf(latest + 1)]).toEqual([latest, latest - 99]);
  });

  test.each(["0", "", "Fri, 30 Feb 2024 12:00:00 GMT", "Sun, 06 Nov 1994 08:49:37 GMT, Sun, 06 Nov 1994 08:49:37 GMT"])(
    "%j is no condition",
    async (date) => expect(await readDates({ "if-modified-since": date, "if-unmodified-since": date })).toEqual({}),
  );

  test("Expires: 0 is in the past, unless the field takes a number too", async () => {
    expect(await readDates({ expires: "0" })).toEqual({ expires: new Date(0) });
    expect(await readDates({ expires: "soon" })).toEqual(["header.expires conversion"]);
    expect(await read({ headers: types.Lifetime }, "headers", { headers: { expires: "0" } })).toEqual({ expires: 0 });
  });
});

test.each([
  ["headers", {}],
  ["cookies", {}],
  ["params", { path: "/{tag}" }],
])("in %s, a list that would be read as one value is not sent", async (key, more) => {
  const { call } = serveOne(get({ [key]: types.OneOrMany, ...more }));
  expect((await call({ [key]: { tag: "a,b" } })).status).toBe(200);
  await expect(call({ [key]: { tag: ["a", "b"] } })).rejects.toThrow("would be read as one value");
});

describe("lists in headers (RFC 9110, 5.6.1)", () => {
  test.each([
    ["If-None-Match", '"a,b", W/"c"', ['"a,b"', 'W/"c"']],
    ["If-None-Match", '"a", , "b",', ['"a"', '"b"']],
    ["If-None-Match", '"a\\", "b"', ['"a\\"', '"b"']],
    ["tags", 'a="x\\",y", b', ['a="x\\",y"', "b"]],
    ["tags", '5" disk, tape', ['5" disk', "tape"]],
    ["link", '</a,b>; rel="next", </c>', ['</a,b>; rel="next"', "</c>"]],
    ["ids", "1,, 2", [1, 2]],
    ["ids", "[1, 2]", [1, 2]],
  ])("%s: %s", async (name, line, items) => {
    expect(await read({ headers: types.Lists }, "headers", { headers: { [name]: line } })).toEqual({ [name]: items });
  });

  test("the client writes entity tags as they are, and any other items so that they come back", async () => {
    const { call, seen } = serveOne(get({ headers: types.Lists }));
    await call({ headers: { "If-None-Match": ['"a,b"', 'W/"c"'] } });
    expect(seen[0].request.headers.get("if-none-match")).toBe('"a,b", W/"c"');
    const items = fc.array(fc.string({ unit: fc.constantFrom(...'a",\\ %[é', '%"'), maxLength: 5 }), {
      minLength: 2,
      maxLength: 4,
    });
    const arrives = async (tags) => {
      const headers = { tags, "If-None-Match": tags };
      await call({ headers });
      expect(seen.pop().headers).toEqual(headers);
    };
    await fc.assert(fc.asyncProperty(items, arrives), { seed: 1, numRuns: 300 });
  });
});

describe("cookies and file names", () => {
  test.each(["50%", "%ff", "%zz%20"])("the cookie %s is read as it is, also as an API key", async (value) => {
    const init = { headers: { cookie: `c=${value}` } };
    expect(await read({ cookies: types.Cookie }, "cookies", init)).toEqual({ c: value });
    const secured = get({ security: apiKey({ in: "cookie", name: "c" }), output: text() });
    const { send } = serve([
      route(
        secured,
        (key) => key,
        ({ principal }) => ok(principal),
      ),
    ]);
    expect(await (await send("/", init)).text()).toBe(value);
  });

  const answering = (headers) => serveOne(get({ outputHeaders: types.Typed }), () => ok(undefined, { headers }));

  test("users' text stays text", async () => {
    const cookie = { name: "c", value: "50%; Domain=é,\r\n", path: "/", httpOnly: true, expires: new Date(0) };
    const response = await answering({
      "set-cookie": [cookie],
      "content-disposition": { type: "attachment", filename: 'é"; x=.pdf' },
    }).send("/");
    expect(Object.fromEntries(response.headers)).toEqual({
      "set-cookie": "c=50%25%3B%20Domain%3D%C3%A9%2C%0D%0A; Path=/; Expires=Thu, 01 Jan 1970 00:00:00 GMT; HttpOnly",
      "content-disposition": `attachment; filename="?\\"; x=.pdf"; filename*=UTF-8''%C3%A9%22%3B%20x%3D.pdf`,
    });
  });

  test("any text comes back to the client, and a cookie to the server", async () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a%";,=\\/ \r\né😀', "%20", "filename*="), maxLength: 6 });
    const comesBack = async (value) => {
      const headers = {
        "set-cookie": [
          { name: "c", value, expires: new Date(0) },
          { name: "d", value: "", sameSite: "lax" },
        ],
        "content-disposition": { type: "inline", filename: value },
      };
      expect((await answering(headers).call()).headers).toEqual(headers);
      const cookie = SetCookie.encode({ name: "c", value });
      expect(await read({ cookies: types.Cookie }, "cookies", { headers: { cookie } })).toEqual({ c: value });
    };
    await fc.assert(fc.asyncProperty(texts, comesBack), { seed: 1, numRuns: 100 });
  });

  test("what cannot be escaped is refused", () => {
    expect(SetCookie.safeEncode({ name: "a;b", value: "" }).ok).toBe(false);
    expect(SetCookie.safeEncode({ name: "a", value: "", path: "/; Secure" }).ok).toBe(false);
    expect(SetCookie.safeEncode({ name: "a" }).ok).toBe(false);
    expect(ContentDisposition.safeEncode({ type: "inline; x=1" }).ok).toBe(false);
  });
});

test.each([
  [text(), "é", "2"],
  [types.Id, { id: 1 }, "8"],
  [bytes(), new Blob(["abc"]), "3"],
])("HEAD states the length that GET has: %#", async (output, value, length) => {
  const { send } = serveOne(get({ output }), () => ok(value));
  expect((await send("/", { method: "HEAD" })).headers.get("content-length")).toBe(length);
  const refusal = await (await send("/none")).text();
  expect((await send("/none", { method: "HEAD" })).headers.get("content-length")).toBe(`${refusal.length}`);
});

test("a 401 always has a challenge, with a realm", async () => {
  const challengeOf = async ({ send }) => (await send("/")).headers.get("www-authenticate");
  expect(await challengeOf(serveOne(get({ errors: { 401: problem() } }), () => fail(401)))).toBe('Bearer realm="api"');
  const named = route(get({ security: bearer({ realm: 'the "shop"' }) }), Boolean, () => ok());
  expect(await challengeOf(serve([named]))).toBe('Bearer realm="the \\"shop\\""');
  expect(() => bearer({ realm: "a\r\nb" })).toThrow("printable ASCII");
});

describe("problem details (RFC 9457)", () => {
  test.each([
    [408, "Request Timeout"],
    [416, "Range Not Satisfiable"],
    [423, "Locked"],
    [451, "Unavailable For Legal Reasons"],
  ])("%i has its title", async (status, title) => {
    const { call } = serveOne(get({ errors: { default: problem() } }), () => fail(status));
    expect((await call()).error.title).toBe(title);
  });

  test("a codec's members travel beside the standard ones, exactly", async () => {
    const error = { detail: "No credit.", balance: 30n, dueAt: new Date(0) };
    const { call, send } = serveOne(get({ errors: { 403: problem(types.Credit) } }), () =>
      fail(403, { ...error, secret: 1 }),
    );
    expect(await (await send("/")).text()).toBe(
      '{"type":"about:blank","title":"Forbidden","status":403,"detail":"No credit.","balance":30,"due_at":"1970-01-01T00:00:00.000Z"}',
    );
    expect((await call()).error).toEqual({ type: "about:blank", title: "Forbidden", status: 403, ...error });
    error.balance = 2n ** 70n + 1n;
    expect((await call()).error.balance).toBe(error.balance);
  });

  test("a codec may declare a standard member, and the handler's own refusal is not taken for its error", async () => {
    const error = { type: "urn:no-credit", balance: 1 };
    const declared = get({ query: types.Id, errors: { 400: problem(types.Typed403) } });
    const { call, send } = serveOne(declared, () => fail(400, error));
    expect((await call({ query: { id: 1 } })).error).toEqual({ ...error, title: "Bad Request", status: 400 });
    const refused = createClient({ declared }, { baseUrl, fetch: () => send("/") }).declared({ query: { id: 1 } });
    await expect(refused).rejects.toMatchObject({ problem: { issues: [{ in: "query", path: ["id"] }] } });
    const { schema } = toOpenApi([declared], info).paths["/"].get.responses[400].content["application/problem+json"];
    const standard = { $ref: "#/components/schemas/Problem" };
    expect(schema).toMatchObject({ anyOf: [{ allOf: [standard, { required: ["type", "balance"] }] }, standard] });
  });
});

test.each([
  ["Identity", 200, null],
  ["identity, identity", 200, null],
  ["identity, gzip", 415, "identity"],
])("Content-Encoding: %s is answered %i", async (encoding, status, accepted) => {
  const headers = { "content-type": "text/plain", "content-encoding": encoding };
  const response = await serveOne(get({ method: "POST", body: text() })).send("/", {
    method: "POST",
    body: "a",
    headers,
  });
  expect([response.status, response.headers.get("accept-encoding")]).toEqual([status, accepted]);
});

test("a 415 for a media type names those that are taken", async () => {
  const { headers } = await serveOne(get({ method: "POST", body: types.Id })).send("/", post("a", "text/xml"));
  expect([headers.get("accept"), headers.get("accept-encoding")]).toEqual(["application/json", null]);
});

test.each([
  ["2XX", 204],
  ["3XX", 304],
])("%s with a body also answers %i, which has no value to give", async (range, status) => {
  const { call, errors } = serveOne(get({ outputs: { [range]: json(types.Id) } }), () => ok(undefined, { status }));
  const outcome = await call();
  expect([{ ...outcome }, errors]).toEqual([{ ok: true, status }, []]);
  expect(() => outcome.value).toThrow(ResponseError);
  expect(() => outcome.value).toThrow(`Declare ${status}: empty() in outputs`);
});

test("a client refuses TRACE when it is made, since Fetch cannot send it", () => {
  expect(() => createClient({ trace: get({ method: "TRACE" }) }, { baseUrl })).toThrow(
    "TRACE /: Fetch cannot send TRACE",
  );
});

test("beside other endpoints, TRACE is a warning, and only its call is refused", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const client = createClient(
    { trace: get({ method: "TRACE" }), get: get() },
    { baseUrl, fetch: serveOne(get()).handler },
  );
  expect(warn.mock.calls).toEqual([[expect.stringContaining("Fetch cannot send TRACE")]]);
  warn.mockRestore();
  expect((await client.get()).status).toBe(200);
  await expect(client.trace()).rejects.toThrow("Fetch cannot send TRACE");
});

describe("what readers of OpenAPI must ignore", () => {
  function warningsOf(declaration, openapi) {
    const warnings = [];
    toOpenApi([get(declaration)], { ...info, openapi, onWarning: (warning) => warnings.push(warning) });
    return warnings;
  }

  test("is said, unless it is hidden or the version allows it", () => {
    const deleting = { method: "DELETE", body: types.Id };
    expect(warningsOf({ headers: types.Ignored, parameters: { headers: { accept: { hidden: true } } } })).toEqual([
      "GET /: readers of OpenAPI ignore the header parameter Authorization. Declare it with security, or hide it in parameters.",
    ]);
    expect(warningsOf(deleting, "3.0")).toEqual([expect.stringContaining("ignore the body of a DELETE request")]);
    expect(warningsOf(deleting, "3.1")).toEqual([]);
  });

  test("goes to the console by default", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    toOpenApi([get({ headers: types.Ignored })], info);
    expect(warn).toHaveBeenCalledTimes(2);
    warn.mockRestore();
  });
});
