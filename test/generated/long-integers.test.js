import { toJsonSchema } from "derive-codec";
import { checkLaws } from "derive-codec/testing";
import { expect, test as plainTest } from "vitest";
import { compileAll, compiledTests } from "./batch.js";
import { faultsOf } from "./wire.js";

const test = compiledTests();

/** Source that exports `codecs`: the same codec with a parser and a printer, and without. */
const bothWays = (type, options = "") => `export const ways = [
  deriveCodec<${type}>({ ${options} }),
  deriveCodec<${type}>({ optimize: "size", ${options} }),
];`;

function reads(ways, text, value) {
  for (const codec of ways) {
    expect(codec.decodeText(text)).toStrictEqual(value);
    expect(codec.decodeBytes(new TextEncoder().encode(text))).toStrictEqual(value);
  }
}

function refuses(ways, text, ...faults) {
  for (const codec of ways) expect(faultsOf(codec.safeDecodeText(text))).toStrictEqual(faults);
}

function prints(ways, value, text) {
  for (const codec of ways) {
    expect(codec.encodeText(value)).toBe(text);
    expect(codec.encodeBytes(value)).toStrictEqual(new TextEncoder().encode(text));
  }
  reads(ways, text, value);
}

test("a bigint reads a JSON integer of up to 1,000 digits exactly", bothWays("bigint"), ({ ways }) => {
  for (const digits of ["9007199254740993", "-9223372036854775809", "9".repeat(400), `-${"7".repeat(1000)}`]) {
    reads(ways, digits, BigInt(digits));
  }
  reads(ways, "\ufeff 9007199254740993\n", 9007199254740993n);
  reads(ways, "1e3", 1000n);
  reads(ways, "-0", 0n);
  refuses(ways, "1".repeat(1001), "range");
  refuses(ways, "9007199254740993.0", "range");
  refuses(ways, "1e20", "range");
  refuses(ways, "1.5", "conversion");
  expect(faultsOf(ways[0].safeDecode(2 ** 60))).toStrictEqual(["range"]);
});

test(
  "neighbours that JSON.parse makes one number stay apart, and other types get the rounded number",
  bothWays("{ ratio: number; ids: bigint[]; note: string; extra: unknown; next?: bigint | null }"),
  ({ ways }) => {
    const text = `{"next":9007199254740993,"ids":[9007199254740992,9007199254740993,9007199254740992],
      "extra":[9007199254740993],"note":"\\"9007199254740993\\\\","ratio":9007199254740993,"other":9007199254740993}`;
    reads(ways, text, {
      ratio: 2 ** 53,
      ids: [2n ** 53n, 2n ** 53n + 1n, 2n ** 53n],
      note: '"9007199254740993\\',
      extra: [2 ** 53],
      next: 2n ** 53n + 1n,
    });
    refuses(ways, text.replace('"note":', '"nota":'), "missing note");
  },
);

test("runs of neighbours, however long", bothWays("bigint[]"), ({ ways }) => {
  for (const start of [2n ** 53n - 5n, -(2n ** 63n), 10n ** 300n, 10n ** 400n]) {
    const ids = Array.from({ length: 20_000 }, (_, at) => start + BigInt((at * 7919) % 5000));
    reads(ways, `[${ids}]`, ids);
  }
});

test(
  "within trials, flattened fields, maps, companions and combinators",
  `type Id = bigint & { __brand: "Id" };
  export const Id = imap(codecs.bigint, (id) => id as Id, (id) => id);
  interface Holder {
    either: { a: bigint; b: string } | { a: number; c: string };
    flat: { x: bigint; y: bigint } | { z: bigint };
    byId: Map<bigint, Id>;
  }
  ${bothWays("Holder", "fields: { flat: { flatten: true } }")}`,
  ({ ways }) => {
    const [low, high] = [2n ** 53n, 2n ** 53n + 1n];
    reads(ways, `{"y":${low},"either":{"a":${high},"c":""},"x":${high},"byId":[[${high},${low}],[${low},${high}]]}`, {
      either: { a: 2 ** 53, c: "" },
      flat: { x: high, y: low },
      byId: new Map([
        [high, low],
        [low, high],
      ]),
    });
  },
);

test(
  "a hand-written codec gets the rounded number, and no digits of another text",
  `const inner = codec<bigint>({ encode: String, decode: (text) => codecs.bigint.decode(JSON.parse(text as string)) });
  ${bothWays("{ id: bigint; parent: bigint }", "fields: { parent: { codec: inner } }")}`,
  ({ ways }) => refuses(ways, '{"id":9007199254740993,"parent":"9007199254740992"}', "range parent"),
);

test(
  'bigints: "number" prints every digit, and encode refuses what a number would round',
  bothWays(
    "{ id: bigint; byName: Record<string, bigint>; either: { a: bigint } | { a: bigint; b: bigint }; note?: string }",
    'bigints: "number"',
  ),
  ({ ways }) => {
    const small = { id: -5n, byName: { a: 1n }, either: { a: 2n } };
    prints(ways, small, '{"id":-5,"byName":{"a":1},"either":{"a":2}}');
    expect(ways[0].encode(small)).toStrictEqual({ id: -5, byName: { a: 1 }, either: { a: 2 } });

    const long = 2n ** 53n + 1n;
    const value = { id: long, byName: { '"': -long }, either: { a: 1n, b: long }, note: "é\n" };
    prints(ways, value, `{"id":${long},"byName":{"\\"":-${long}},"either":{"a":1,"b":${long}},"note":"é\\n"}`);
    expect(faultsOf(ways[0].safeEncode({ ...small, id: long }))).toStrictEqual(["range id"]);
    expect(() => ways[0].encodeText({ ...value, note: 1 })).toThrow(/^(?!.*\bid\b).*note/s);
    expect(() => ways[0].encodeText({ ...small, id: 10n ** 1000n })).toThrow("at most 1000 digits");
    reads(ways, `{"id":"${long}","byName":{},"either":{"a":1}}`, { id: long, byName: {}, either: { a: 1n } });
  },
);

test(
  'bigints: "number" in schemas, laws and beside a string',
  bothWays("{ id: bigint;\n /** @minimum 1 */\n count: bigint; key: bigint | string }", 'bigints: "number"'),
  ({ ways }) => {
    const { id, count } = toJsonSchema(ways[0]).properties;
    expect([id, count]).toStrictEqual([{ type: "integer" }, { type: "integer", minimum: 1 }]);
    checkLaws(ways[0], { seed: 1 });
    prints(ways, { id: 1n, count: 2n ** 64n, key: "12" }, `{"id":1,"count":${2n ** 64n},"key":"12"}`);
    prints(ways, { id: 1n, count: 1n, key: 2n ** 64n }, `{"id":1,"count":1,"key":${2n ** 64n}}`);
  },
);

plainTest('bigints: "number" beside a number is a compile error, since 1n would come back as 1', async () => {
  const [{ diagnostics }] = await compileAll(['deriveCodec<{ size: number | bigint }>({ bigints: "number" });']);
  expect(diagnostics.map(({ message }) => message)).toStrictEqual([expect.stringMatching(/size.*bigint/)]);
});
