// The options for large documents, for exact integers and for generated files, and the check that a module compiles.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createClient, createHandler, ok, route } from "derive-codec/http";
import { describe, expect, test } from "vitest";
import { scratchDirectory, writeFiles } from "../support/compile.js";
import { imported, loadAll } from "./importing.js";
import { folder, importCommand, integer, jsonBody, list, object, ref, string, withSchemas } from "./support.js";

const exportsOf = (code) => [...new Set([...code.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name))];
const giving = (operationId, schema, rest) => ({ operationId, responses: { 200: jsonBody(schema) }, ...rest });

const shop = withSchemas(
  {
    Pet: object({ owner: ref("Owner"), born: { ...string, format: "date-time" } }),
    Owner: object({ age: integer }),
    Order: object({ id: string }, { additionalProperties: string, minProperties: 1 }),
    "born-event": object({ name: string }),
  },
  {
    paths: {
      "/pets": { get: giving("pets/list", list(ref("Pet")), { tags: ["pets"] }) },
      "/orders": { get: giving("listOrders", list(ref("Order"))), post: giving("addOrder", ref("Order")) },
    },
  },
);

describe("--only", () => {
  const ofPets = ["SafeInt", "Pet", "Owner", "petsList", "endpoints", "info"];

  test.each([
    [["pets"], ofPets],
    [["pets/list"], ofPets],
    [["petsList"], ofPets],
    [["GET /pets"], ofPets],
    [
      ["addOrder", "born-event"],
      ["Order", "BornEvent", "addOrder", "endpoints", "info"],
    ],
  ])("%j keeps that, and the types that it needs", async (names, expected) => {
    const { code } = await imported(shop, ...names.flatMap((name) => ["--only", name]));
    expect(exportsOf(code)).toEqual(expected);
  });

  test("says nothing of what it leaves out", async () => {
    expect((await imported(shop)).warnings).toHaveLength(1);
    expect((await imported(shop, "--only", "pets")).warnings).toEqual([]);
  });
});

test("--types-only imports nothing at run time, and its types can be derived", async () => {
  const { code, warnings } = await imported(shop, "--types-only");
  expect(code).not.toMatch(/\bconst\b|^import (?!type)/m);
  expect(warnings.at(-1)).toContain("the keys beside its fields are of the type unknown");
  const own = `import { deriveCodec } from "derive-codec";
    import type { Order } from "./api0.js";
    export const codec = deriveCodec<Order>();`;
  const [types, { codec }] = await loadAll([code, own]);
  expect(Object.keys(types)).toEqual([]);
  expect(codec.decode({ id: "1", note: "gift" })).toEqual({ id: "1", note: "gift" });
});

test("--optimize size writes the copies of a type once, and keeps every name and every check", async () => {
  const address = (city = string) => object({ street: string, zip: string, city, "floor?": integer });
  const closed = object({ home: address() }, { additionalProperties: false });
  const api = withSchemas({
    A: object({ from: address(), to: address(), other: address({ ...string, minLength: 2 }) }),
    B: object({ first: closed, second: closed }),
  });
  const [plain, small] = [(await imported(api)).code, (await imported(api, "--optimize", "size")).code];
  expect([plain, small].map((code) => code.match(/street:/g).length)).toEqual([5, 3]);
  expect(exportsOf(small)).toEqual(expect.arrayContaining(exportsOf(plain)));

  const [{ A, B, BSecond, BSecondHome }] = await loadAll([small]);
  const home = { street: "s", zip: "z", city: "c" };
  expect(A.safeDecode({ from: home, to: home, other: home }).issues).toMatchObject([{ path: ["other", "city"] }]);
  expect(B.safeDecode({ first: { home }, second: { home, more: 1 } }).ok).toBe(false);
  expect(BSecond.decode({ home: { ...home, more: 1 } })).toEqual({ home });
  expect(BSecondHome.decode(home)).toEqual(home);
});

test("a document of more than 20,000 fields is optimised for size, unless it is told otherwise", async () => {
  const row = object(Object.fromEntries(Array.from({ length: 201 }, (_, index) => [`f${index}`, string])));
  const api = withSchemas(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`T${index}`, row])));
  expect((await imported(api)).code).toContain('optimize: "size"');
  expect((await imported(api, "--optimize", "speed")).code).not.toContain("optimize");
});

test("--format int64=exact keeps every digit of a JSON number, in a body and in a parameter", async () => {
  const int64 = { ...integer, format: "int64" };
  const Post = object({
    id: { ...int64, minimum: 1 },
    "even?": { ...int64, multipleOf: 0.4 },
    "text?": { ...string, format: "int64" },
    "either?": { anyOf: [int64, { type: "number" }] },
  });
  const put = giving("put", ref("Post"), {
    parameters: [{ name: "id", in: "path", schema: int64 }],
    requestBody: jsonBody(ref("Post"), { required: true }),
  });
  const api = withSchemas({ Post }, { paths: { "/posts/{id}": { put } } });
  const { code, warnings } = await imported(api, "--format", "int64=exact");
  expect(warnings).toEqual([expect.stringContaining("/anyOf/0: this is a safe integer and not a bigint")]);

  const [module] = await loadAll([code]);
  const text = '{"id":9007199254740993,"text":"1","either":2}';
  expect(module.Post.decodeText(text)).toEqual({ id: 9007199254740993n, text: "1", either: 2 });
  expect(module.Post.encodeText(module.Post.decodeText(text))).toBe(text);

  expect([3, 4].map((even) => module.Post.safeDecode({ id: 1, even }).ok)).toEqual([false, true]);

  const handler = createHandler([route(module.put, ({ params, body }) => ok({ id: params.id + body.id }))]);
  const fetch = (...request) => handler(new Request(...request));
  const client = createClient(module.endpoints, { baseUrl: "http://localhost", fetch });
  const id = 2n ** 53n + 1n;
  expect((await client.put({ params: { id }, body: { id } })).value).toEqual({ id: id * 2n });
});

test("--generate calls the generated file, by a name of its own for each codec", async () => {
  const Dynamo = object({ a: string });
  const path = folder({ "api.json": { ...shop, components: { schemas: { ...shop.components.schemas, Dynamo } } } });
  const { out } = await importCommand(path("api.json"), "-o", path("api0.ts"), "--generate", "--no-verify");
  expect(out).toContain("Run derive-codec generate");
  const code = readFileSync(path("api0.ts"), "utf8");
  expect(code).toContain('import * as gen from "./api0.gen.js";');
  expect(code).toContain("gen.PetsListOutputCodec<Pet[]>()");
  const [module] = await loadAll([code]);
  expect(module.Pet.decode({ owner: { age: 1 }, born: "2030-01-01T00:00:00Z" }).born).toEqual(new Date("2030-01-01"));
  expect(module.Dynamo.encode({ a: "x" })).toEqual({ a: "x" });
});

test.each([
  [["--only", "cats"], "--only cats: the document has no tag, operation or schema of this name"],
  [["--only", "addOrder", "--format", "date-time=string"], "no string in what --only keeps has this format"],
  [["--optimize", "both"], "--optimize is speed or size"],
  [["--generate"], "--generate needs the module's name"],
  [["--generate", "--types-only"], "--types-only leaves no codecs for --generate"],
  [["--format", "a=exact", "--format", "b=bigint"], "use only one of them"],
])("%j is refused", async (flags, message) => {
  const result = await importCommand(folder({ "api.json": shop })("api.json"), ...flags);
  expect(result).toEqual({ status: 2, out: "", err: expect.stringContaining(message) });
});

describe("the module is compiled before it is written", () => {
  /** Imports a schema `A` whose member `Id` is a type of the user's own, which `import` cannot see into. */
  async function importWith(files, ...flags) {
    const directory = scratchDirectory();
    const api = withSchemas({ Id: string, B: object({ b: string }), A: object({ id: ref("Id") }) });
    writeFiles(directory, { "api.json": api, ...files });
    const output = join(directory, "src/api.ts");
    const result = await importCommand(
      join(directory, "api.json"),
      "-o",
      output,
      "--schema",
      "Id=../id.js#Id",
      ...flags,
    );
    return { ...result, isWritten: existsSync(output) };
  }

  const underivable = { "id.ts": "export interface Id { next: () => Id }\nexport const Id = 1;" };

  test.each([[[]], [["--generate"]]])("one that would not compile is refused at its schema, with %j", async (flags) => {
    expect(await importWith(underivable, ...flags)).toMatchObject({
      status: 2,
      err: expect.stringMatching(/#\/components\/schemas\/A: the module would not compile.*TS90010/),
      isWritten: false,
    });
  });

  test("--no-verify writes it all the same", async () => {
    expect(await importWith(underivable, "--no-verify")).toMatchObject({ status: 0, err: "", isWritten: true });
  });

  test("a type that is not written yet is no fault of the module", async () => {
    const err = "note: the module was not compiled, since a type of your own could not be found.";
    expect(await importWith({})).toMatchObject({ status: 0, err, isWritten: true });
  });
});
