import { CodecError, formatIssues } from "derive-codec";
import { expect } from "vitest";
import { both, compiledTests } from "./batch.js";
import { attribute, faultsOf, refuses, refusesInput, refusesValue, stacksOf } from "./wire.js";

const test = compiledTests();

test(
  "an issue has a code, a message, what was expected and found, a path and a stack",
  `type Payment = { kind: "card"; cvc: number } | { kind: "cash" }; ${both("{ payments: Payment[] }")}`,
  ({ json, item }) => {
    const input = { payments: [{ kind: "cash" }, { kind: "cash" }, { kind: "card", cvc: "123" }] };
    const issue = {
      code: "type",
      message: "expected a number, found a string",
      expected: "number",
      found: "string",
      path: ["payments", 2, "cvc"],
      stack: [
        { kind: "attr", name: "payments" },
        { kind: "index", index: 2 },
        { kind: "case", name: "card" },
        { kind: "attr", name: "cvc" },
      ],
    };
    for (const result of [json.safeDecode(input), json.safeEncode(input), item.safeEncode(input)]) {
      expect(result).toStrictEqual({ ok: false, issues: [issue] });
    }
    expect(item.safeDecodeItem(attribute(input).M).issues).toStrictEqual([
      { ...issue, message: "expected a number (N), found a string (S)", expected: "number (N)", found: "string (S)" },
    ]);
    expect(formatIssues([issue])).toBe("payments[2].cvc: expected a number, found a string");
    expect(() => json.decode(input)).toThrow(new CodecError([issue]));
    expect(() => json.decode(input)).toThrow(CodecError);
  },
);

test("a missing field's path ends at that field", both("{ a: { b: { c: 1 } } }"), (codecs) => {
  refuses(codecs, { a: {} }, "missing a.b");
  expect(codecs.json.safeDecode({ a: {} }).issues[0].message).toBe("expected an object, but it is missing");
});

const KINDS = [
  "string",
  "number",
  "boolean",
  "null",
  "bigint",
  "Date",
  "Uint8Array",
  "URL",
  '"a"',
  '"a" | 1',
  "E",
].concat(
  ["1[]", "[1]", "Set<{ a: 1 }>", "Map<string, 1>", "Record<string, 1>", "object", "string | 1[]", "`v${number}`"],
  ['{ k: "a" } | { k: "b" }', "{ a: 1 } | { b: 1 }", "string & MinLength<1>"],
);

test(
  "a field of any type is reported as missing",
  `enum E { A, B } ${both(`{ ${KINDS.map((type, index) => `f${index}: ${type}`).join(";")} }`)}`,
  (codecs) => refuses(codecs, {}, ...KINDS.map((_, index) => `missing f${index}`)),
);

test("issues come in declaration order", both("{ z: string; a?: { y: 1; b: 1 }; m: string[] }"), (codecs) => {
  refuses(
    codecs,
    { m: [0, 1], a: { b: 2, y: 2 }, z: 0 },
    "type z",
    "literal a.y",
    "literal a.b",
    "type m.0",
    "type m.1",
  );
});

test("the first hundred issues are reported", both("{ rows: { a: 1; b: 1; c: 1 }[]; last: 1 }"), (codecs) => {
  const all = Array.from({ length: 50 }, (_, row) => ["a", "b", "c"].map((name) => `missing rows.${row}.${name}`));
  refuses(codecs, { rows: Array(50).fill({}) }, ...all.flat().slice(0, 100));
});

test("reading stops once there are a hundred issues", both("string[]"), ({ json }) => {
  let furthest = 0;
  const watch = (list, key) => {
    furthest = Math.max(furthest, Number(String(key)) || 0);
    return list[key];
  };
  json.safeDecode(new Proxy(Array(10_000).fill(0), { get: watch }));
  expect(furthest).toBeLessThan(200);
});

test(
  "nested codecs share the count of issues",
  `interface Row { cells: string[] } const Row = deriveCodec<Row>(); export const json = deriveCodec<Row[]>();`,
  ({ json }) => expect(json.safeDecode(Array(5).fill({ cells: Array(70).fill(0) })).issues).toHaveLength(100),
);

test("an enum adds its frame", `enum Colour { Red = "r", Green = "g" } ${both("{ c: Colour }")}`, (codecs) => {
  expect(stacksOf(codecs, { c: "b" })).toEqual([
    [
      { kind: "attr", name: "c" },
      { kind: "enum", name: "Colour" },
    ],
  ]);
  expect(codecs.json.safeDecode({ c: "b" }).issues[0].message).toMatch(/^expected .*"r".*"g".*, found another string$/);
});

test(
  "decoding uses wire names, and encoding the value's own",
  both("{ homeAddress: { zipCode: string } }", `{ rename: "snake_case" }`),
  (codecs) => {
    refusesInput(codecs, { home_address: { zip_code: 1 } }, "type home_address.zip_code");
    refusesValue(codecs, { homeAddress: { zipCode: 1 } }, "type homeAddress.zipCode");
  },
);

test(
  "messages never hold the input's values",
  `enum E { A, B } ${both(`{ ${KINDS.map((type, index) => `f${index}: ${type}`).join(";")} }`)}`,
  ({ json, item }) => {
    for (const secret of ["hunter2!", 4242.4242, { k: "hunter2!" }, ["hunter2!"]]) {
      const input = Object.fromEntries(KINDS.map((_, index) => [`f${index}`, secret]));
      const results = [json.safeDecode(input), json.safeEncode(input), item.safeDecode(attribute(input))];
      for (const { message } of results.flatMap(({ issues }) => issues)) {
        expect(message).toMatch(/^expected /);
        expect(message).not.toMatch(/hunter|4242|undefined|\[object/);
      }
    }
    expect(json.safeDecodeText('{"password": hunter2}').issues[0].message).not.toMatch(/hunter/);
  },
);

test("one call's failure does not leak into the next", both("{ a?: string } | undefined"), ({ json }) => {
  expect(faultsOf(json.safeDecode({ a: 1 }))).toEqual(["type a"]);
  expect(json.safeDecode(json.encode(undefined))).toEqual({ ok: true, value: undefined });
});
