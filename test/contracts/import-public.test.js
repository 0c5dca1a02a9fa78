// What large public documents do that small ones do not, and two such documents whole.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createClient, createHandler, ok, route, toOpenApi } from "derive-codec/http";
import { beforeAll, describe, expect, test } from "vitest";
import { imported, loadAll } from "./importing.js";
import { integer, jsonBody, list, number, object, openApi, ref, string, withSchemas } from "./support.js";

const by = (propertyName, mapping) => ({ discriminator: { propertyName, mapping } });
const extending = (name, schema) => ({ allOf: [ref(name), schema] });

/** The schemas of a document, with what its type `A` reads and refuses. */
const rows = {
  "a string with suggestions, in a union": {
    schemas: { Voice: { anyOf: [string, { enum: ["ash"] }] }, A: { anyOf: [ref("Voice"), integer] } },
    reads: ["ash", "other", 1],
    refuses: [1.5, null],
  },
  "a number with suggestions, through an alias": {
    schemas: { N: number, Size: { anyOf: [ref("N"), { const: 1 }] }, A: { anyOf: [ref("Size"), string] } },
    reads: [1, 2.5, "a"],
    refuses: [true],
  },
  "unions that are one type to the checker": {
    schemas: {
      Text: { anyOf: [string, { ...string, description: "The same." }] },
      Flag: { enum: [true, false] },
      Box: object({ n: number }),
      Alias: ref("Box"),
      Either: { anyOf: [ref("Box"), ref("Alias")] },
      A: { anyOf: [ref("Text"), ref("Flag"), ref("Either")] },
    },
    reads: ["a", true, { n: 1 }],
    refuses: [1, {}],
  },
  "a union with a member that is anything": {
    schemas: {
      Any: {},
      Some: { anyOf: [string, ref("Any")] },
      A: { type: "object", additionalProperties: ref("Some") },
    },
    reads: [{ a: 1, b: [] }],
    refuses: [1],
  },
  "lists that a union of required names makes required": {
    schemas: {
      Base: object({ "ids?": list(integer), "rules?": list(object({ port: integer })) }),
      A: extending("Base", { anyOf: [{ required: ["ids"] }, { required: ["rules"] }] }),
    },
    reads: [{ ids: [1] }, { rules: [{ port: 80 }] }],
    refuses: [{}, { rules: [{}] }],
  },
  "dates under a pattern of keys, beside other text": {
    schemas: {
      A: {
        type: "object",
        patternProperties: { At$: { ...string, format: "date-time" } },
        additionalProperties: string,
      },
    },
    reads: [{ paidAt: "2030-01-01T00:00:00Z", note: "a" }],
    refuses: [{ note: 1 }],
  },
  "a named union that a union of required names makes required": {
    schemas: {
      Target: { anyOf: [list(integer), object({ tag: string })] },
      Base: object({ "to?": ref("Target"), "all?": { const: true } }),
      A: extending("Base", { anyOf: [{ required: ["to"] }, { required: ["all"] }] }),
    },
    reads: [{ to: [1] }, { to: { tag: "a" } }, { all: true }],
    refuses: [{}, { to: {} }],
  },
  "a nullable number with a step, in a union": {
    schemas: {
      Even: { type: ["integer", "null"], minimum: 0, multipleOf: 2 },
      Either: { anyOf: [ref("Even"), string] },
      A: { anyOf: [ref("Either"), list(ref("Even"))] },
    },
    reads: [2, null, "a", [4, null]],
    refuses: [3, [3]],
  },
  "a $ref in place of properties": {
    schemas: {
      Shared: object({ id: integer, inner: object({ $ref: string }) }),
      A: { properties: { $ref: "#/components/schemas/Shared/properties" }, required: ["id"] },
    },
    reads: [{ id: 1 }, { id: 1, inner: { $ref: "a" } }],
    refuses: [{}, { id: "1" }, { id: 1, inner: { $ref: 1 } }],
  },
  "a mapping that is on the members' parent": {
    schemas: {
      Pet: object({ kind: string }, by("kind", { cat: "Cat", dog: "Dog" })),
      Cat: extending("Pet", object({ lives: integer })),
      Dog: extending("Pet", object({ "breed?": string })),
      A: { oneOf: [ref("Cat"), ref("Dog")], ...by("kind") },
    },
    reads: [{ kind: "cat", lives: 9 }, { kind: "dog" }],
    refuses: [{ kind: "Cat", lives: 9 }, { kind: "cat" }],
  },
  "a tag that is optional in every member": {
    schemas: {
      File: object({ "type?": string, size: integer }),
      Link: object({ "type?": string, target: string }),
      A: { oneOf: [ref("File"), ref("Link")], ...by("type", { file: "File", link: "Link" }) },
    },
    reads: [{ size: 1 }, { type: "link", target: "a" }],
    refuses: [{ type: "link", size: 1 }, {}],
  },
};

describe("schemas", () => {
  let modules;
  beforeAll(async () => {
    const codes = [];
    for (const { schemas } of Object.values(rows)) codes.push((await imported(withSchemas(schemas))).code);
    modules = await loadAll(codes);
  });

  test.each(Object.keys(rows).map((name, index) => [name, index]))("%s", (name, index) => {
    const { reads, refuses } = rows[name];
    const { A } = modules[index];
    for (const value of reads) expect(A.encode(A.decode(value))).toEqual(value);
    expect(refuses.filter((value) => A.safeDecode(value).ok)).toEqual([]);
  });

  test("a union that is one type keeps its codec", () => {
    expect([modules[0].Voice.decode("a"), modules[2].Text.safeDecode(1).ok]).toEqual(["a", false]);
  });
});

test("a path keeps its fixed query and its rest", async () => {
  const giving = (operationId, ...parameters) => ({ operationId, parameters, responses: { 200: jsonBody(string) } });
  const paths = {
    "/responses": { get: giving("stable") },
    "/responses?beta=true": { get: giving("beta") },
    "/files/{path}": { get: giving("file", { name: "path", in: "path", schema: string, "x-rest": true }) },
  };
  const { code, warnings } = await imported(openApi({ paths }));
  expect(warnings).toEqual([]);
  const [{ endpoints, info }] = await loadAll([code]);
  expect(Object.keys(toOpenApi(endpoints, info).paths)).toEqual(Object.keys(paths));

  const handler = createHandler(Object.entries(endpoints).map(([name, each]) => route(each, () => ok(name))));
  const urls = [];
  const fetch = (request) => {
    urls.push(request.url);
    return handler(request);
  };
  const client = createClient(endpoints, { baseUrl: "http://localhost", fetch });
  const results = [await client.stable(), await client.beta(), await client.file({ params: { path: "a/b" } })];
  expect(results.map(({ value }) => value)).toEqual(["stable", "beta", "file"]);
  expect(urls.slice(1)).toEqual(["http://localhost/responses?beta=true", "http://localhost/files/a/b"]);
});

describe("an example that the codec refuses is a warning", () => {
  const withExamples = (schema, ...values) => {
    const examples = Object.fromEntries(values.map((a, index) => [index, { value: { a } }]));
    const content = { "application/json": { schema: ref("A"), examples } };
    const paths = { "/a": { get: { responses: { 200: { description: "", content } } } } };
    return withSchemas({ A: object({ a: schema }) }, { paths });
  };
  const tagged = (kind, fields) => object({ kind: { const: kind }, ...fields });
  const uri = { ...string, format: "uri" };

  // A schema, an example that fits, one that does not, and the words for that one.
  const cases = [
    [uri, "https://a.example/", "/a.json", "--format uri=string"],
    [{ ...string, format: "date-time" }, "2030-01-01T00:00:00Z", "2030-01-01 00:00", "--format date-time=string"],
    [{ ...string, format: "byte" }, "AQI=", "?", "--format byte=string"],
    [{ ...integer, format: "int64" }, 1, 2 ** 60, "--format int64=number"],
    [integer, 1, -(2 ** 60), "--format integer=number"],
    [
      { oneOf: [tagged("a", {}), tagged("b", { at: uri, to: uri })] },
      { kind: "a" },
      { kind: "b", at: "/", to: "/" },
      "--format uri=string",
    ],
    [string, "", null, "null where the schema allows none"],
    [object({ b: string }), { b: "", c: 1 }, {}, 'lacks a required field (here "b")'],
    [object({}, { additionalProperties: false }), {}, { b: 1 }, "a key that the schema forbids"],
    [{ enum: ["x", "y"] }, "x", "z", "a value that the schema does not list"],
    [list(number), [1], ["1"], "a value of another type"],
    [{ ...number, exclusiveMinimum: 0 }, 1, 0, "breaks a constraint"],
    [list(string, { maxItems: 1 }), [""], ["", ""], "breaks a constraint"],
  ];

  test("with its cause, and with an option that does cure it", async () => {
    const codes = [];
    for (const [schema, good, bad, words] of cases) {
      expect((await imported(withExamples(schema, good))).warnings).toEqual([]);
      const api = withExamples(schema, good, bad);
      const { code, warnings } = await imported(api);
      expect(warnings).toEqual([expect.stringContaining(words)]);
      expect(warnings[0]).toContain("/examples/1/value/a");
      const cured = words.startsWith("--") ? await imported(api, ...words.split(" ")) : { code, warnings: [] };
      expect(cured.warnings).toEqual([]);
      codes.push(code, cured.code);
    }
    const modules = await loadAll(codes);
    for (const [index, [, good, bad, words]] of cases.entries()) {
      const [plain, cured] = modules.slice(index * 2);
      const verdicts = [
        plain.A.safeDecode({ a: good }),
        plain.A.safeDecode({ a: bad }),
        cured.A.safeDecode({ a: bad }),
      ];
      expect(verdicts.map(({ ok }) => ok)).toEqual([true, false, words.startsWith("--")]);
    }
  });

  test("once for each cause, with the number of examples", async () => {
    const { warnings } = await imported(withExamples(list(uri), ["/a", "/b"], ["/c"], ["/d"]));
    expect(warnings).toEqual([expect.stringContaining("this example and 2 more are refused for text that is not")]);
  });

  test("of a field, only where an option cures it", async () => {
    const A = object({ count: { ...integer, example: "42" }, next: { ...uri, example: "/2" } });
    const { warnings } = await imported(withSchemas({ A }));
    expect(warnings).toEqual([expect.stringContaining("/next/example: this example is refused")]);
  });
});

test.each(["@figma/rest-api-spec/openapi/openapi.yaml", "@blockfrost/openapi/openapi.yaml"])(
  "%s compiles, with an endpoint for each of its operations",
  async (name) => {
    const path = fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url));
    const [{ endpoints, info }] = await loadAll([(await imported(path, "--optimize", "size")).code]);
    const operations = readFileSync(path, "utf8").match(/^ {4}(get|put|post|patch|delete):$/gm);
    expect(Object.keys(createClient(endpoints, { baseUrl: "http://localhost" }))).toHaveLength(operations.length);
    expect(Object.values(toOpenApi(endpoints, info).paths).flatMap(Object.keys)).toHaveLength(operations.length);
  },
);
