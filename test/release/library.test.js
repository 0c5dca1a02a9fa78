// The library, as the release compiled it and as it is compiled today, does on today's runtime what the release recorded.
import { deepStrictEqual } from "node:assert";
import * as core from "derive-codec";
import * as dynamo from "derive-codec/dynamodb";
import { createClient, createHandler, fail, ok, route } from "derive-codec/http";
import * as runtime from "derive-codec/runtime";
import { checkGolden, checkLaws } from "derive-codec/testing";
import { beforeAll, describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import * as outcomes from "./outcomes.js";
import { order, valuesOf } from "./samples.js";
import { filesOf, loadCompiled, pathOf, recorded } from "./support.js";

const stored = recorded("stored");

async function compileSource() {
  const { "underivable.ts": _, "index.ts": index, ...files } = filesOf("source");
  return load({ ...files, "main.ts": index });
}

/** Holds one type of `library` to the data that the release stored for it. */
function checkStoredData(library, name) {
  const { json, item } = library[name];
  const values = valuesOf(library)[name];
  for (const [index, value] of values.entries()) {
    if (json) {
      const text = stored[name].json[index];
      deepStrictEqual(json.decodeText(text), value);
      deepStrictEqual(json.decodeBytes(json.encodeBytes(value)), value);
      deepStrictEqual(json.decode(JSON.parse(text)), value);
      deepStrictEqual(json["~standard"].validate(JSON.parse(text)), { value });
      deepStrictEqual(json.encode(value), JSON.parse(text));
      deepStrictEqual(json.encodeText(value), text);
    }
    if (item) {
      const attributes = outcomes.withBytes(stored[name].item[index]);
      deepStrictEqual(item.decodeItem(attributes), value);
      deepStrictEqual(item.encodeItem(value), attributes);
    }
  }
}

describe.for([
  ["compiled by the release", () => loadCompiled("esm/index.js")],
  ["compiled today", compileSource],
])("the library, %s", ([, loadLibrary]) => {
  let library;
  beforeAll(async () => {
    library = await loadLibrary();
  });

  test.for(Object.keys(stored))("opens each stored %s whole, and writes the same", (name) => {
    checkStoredData(library, name);
  });

  test("reads aliases, defaults and other styles", () => {
    for (const { actual, expected } of outcomes.otherForms(library)) deepStrictEqual(actual, expected);
  });

  test("gives the same issues", () => {
    expect(outcomes.issues(library)).toEqual(recorded("issues"));
  });

  test("gives the same JSON Schemas", () => {
    // The release's pattern for bytes matches the same texts, but overflows a validator's stack on long ones.
    const sextet = "[A-Za-z0-9+/]";
    const expected = JSON.stringify(recorded("schemas")).replaceAll(`${sextet}{4}`, sextet.repeat(4));
    // The release's schema of a record by numbers allows keys such as "01", which lose their entry.
    const schemas = outcomes.schemas(core, library);
    const isRecordByNumbers = (schema) => schema?.patternProperties && schema.propertyNames?.not;
    const withoutKeyRule = (_, schema) =>
      isRecordByNumbers(schema) ? { ...schema, propertyNames: undefined } : schema;
    // The release writes a type beside `oneOf`. A reader that closes every object makes that accept nothing.
    const withoutUnionType = (_, schema) => {
      if (schema?.oneOf) delete schema.type;
      return schema;
    };
    expect(JSON.parse(JSON.stringify(schemas, withoutKeyRule))).toEqual(JSON.parse(expected, withoutUnionType));
  });

  test("gives the same keys, conditions and updates", () => {
    expect(outcomes.requests(dynamo, library)).toEqual(recorded("requests"));
  });

  test("passes its golden files", () => {
    checkGolden(library.Payment.json, pathOf("data/golden-payment.json"), { update: false });
    checkGolden(library.Row.item, pathOf("data/golden-row.json"), { update: false });
  });

  test.for(Object.keys(stored).filter((name) => name !== "Session"))("generates lawful values of %s", (name) => {
    for (const codec of Object.values(library[name])) checkLaws(codec, { seed: 1, runs: 20 });
  });

  test("reads text", () => {
    const Search = core.fromStrings(library.Search.json);
    expect(Search.decode(new URLSearchParams("ids=1,2&exact=on"))).toEqual({ limit: 10, ids: [1, 2], exact: true });
    expect(Search.safeDecode(new URLSearchParams("limit=many")).issues).toMatchObject([{ path: ["limit"] }]);
    expect(core.fromStrings(library.Internal.json).decode({ shape: "Circle", radius: "2" })).toEqual({ radius: 2 });
    const flat = { no: "o1", total: '{"c":250,"currency":"EUR"}', retries: "0", "zip-code": "10115" };
    expect(core.fromStrings(library.Order.json).decode(flat)).toEqual({
      ...order,
      address: { zipCode: "10115" },
      extra: {},
    });
  });

  test("serves its endpoint", async () => {
    const { pay } = library;
    const received = [];
    const paid = route(pay, ({ params, query, body }) => {
      received.push({ params, query, body });
      return params.id === 7 ? ok(order) : fail(404, params);
    });
    const client = createClient({ pay }, { baseUrl: "http://localhost", fetch: createHandler([paid]) });
    const input = { params: { id: 7 }, query: { limit: 1, ids: [4, 5] }, body: { kind: "card", last4: "4242" } };
    expect(await client.pay(input)).toEqual({ ok: true, status: 200, value: order });
    expect(received).toEqual([input]);
    expect(await client.pay({ ...input, params: { id: 8 } })).toEqual({ ok: false, status: 404, error: { id: 8 } });
  });
});

describe("what the release compiled", () => {
  test.for(["Money", "Fare"])("runs as CommonJS: %s", async (name) => {
    checkStoredData(await loadCompiled("cjs/money.js"), name);
  });

  test('says that a codec from "schema": false has no schema', async () => {
    const { Session } = await loadCompiled("esm/index.js");
    expect(() => core.toJsonSchema(Session.json)).toThrow(/"schema": false/);
  });

  test("throws the compile error of a call that was emitted all the same", async () => {
    const { derive } = await loadCompiled("esm/underivable.js");
    expect(derive).toThrow(/onChange is a function/);
  });

  test("finds each of the 120 names that derive-codec/runtime had", () => {
    const names = recorded("runtime-names");
    expect(names).toHaveLength(120);
    expect(Object.keys(runtime)).toEqual(expect.arrayContaining(names));
  });

  test("uses each of those names", () => {
    const code = Object.values(filesOf("compiled/esm")).join("\n");
    expect(recorded("runtime-names").filter((name) => !code.includes(`$runtime.${name};`))).toEqual([]);
  });
});
