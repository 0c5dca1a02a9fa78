import { expect } from "vitest";
import { checkAsJsonParse } from "../laws/as-json-parse.js";
import { randomFrom } from "../laws/random.js";
import { both, compiledTests } from "./batch.js";
import { faultsOf } from "./wire.js";

const test = compiledTests();

const utf8 = (text) => new TextEncoder().encode(text);

/** The parser itself reads each text and its bytes, and gives what `JSON.parse` and `decode` would. */
function parses(codec, ...texts) {
  for (const text of texts) {
    expect([text, checkAsJsonParse(codec, text), checkAsJsonParse(codec, utf8(text))]).toStrictEqual([
      text,
      true,
      true,
    ]);
  }
}

/** The result is that of `JSON.parse` and `decode`, whoever gives it. */
function agrees(codec, ...texts) {
  for (const text of texts) for (const input of [text, utf8(text)]) checkAsJsonParse(codec, input);
}

test(
  "white space, any order, escapes in keys, and keys that repeat",
  both("{ id: number; name?: string }"),
  (codecs) => {
    parses(codecs.json, ' \r\n{\t"name" : "a" ,\n"id" : 1 } ', '{"\\u0069d":1}', '{"id":1,"id":2}', '\ufeff{"id":1}');
    agrees(
      codecs.json,
      '{"id":"one","id":2}',
      '{"id":1,"id":null}',
      '\ufeff\ufeff{"id":1}',
      '{"id":1}\0',
      '{"id":1}\u00a0',
      "",
    );
    parses(codecs.item, '{"id":{"N":"1"},"name":{"NULL":true}}', '{ "Item" : { "id" : { "\\u004e" : "1e2" } } }');
    agrees(
      codecs.item,
      '{"id":{"N":"1","S":"a"}}',
      '{"Item":{"id":{"N":"1"}},"id":{"N":"2"}}',
      '{"M":{"id":{"N":"1"}}}',
    );
  },
);

test("a value that is skipped is still checked", both("{ id: number }"), ({ json }) => {
  const beside = (value) => `{"other":${value},"id":1}`;
  parses(json, ...['"\\"}"', "-0.0E+5", "1e999", '[{"a":[]},null,true]', '"é😀\\ud800"'].map(beside));
  for (const bad of [
    "01",
    "1.",
    "-",
    "1e",
    "tru",
    "nul",
    '"\\x"',
    '"\\u12"',
    '"\n"',
    "[1,]",
    "[1 2]",
    '{"a":}',
    "{1:2}",
    "",
  ]) {
    expect([bad, faultsOf(json.safeDecodeText(beside(bad)))]).toStrictEqual([bad, ["syntax"]]);
    agrees(json, beside(bad));
  }
});

test("strings of every length and script", both("string[]"), ({ json }) => {
  for (let length = 0; length < 130; length++) {
    const plain = Array.from({ length }, (_, at) => String.fromCharCode(0x23 + ((at * 7) % 57))).join("");
    parses(json, JSON.stringify([plain, `${plain}é`, `\n${plain}"`, `${plain}\x7f😀\ufeff\ufffd`, `\ufeff${plain}`]));
  }
  parses(json, '["\\b\\f\\n\\r\\t\\/\\\\\\u00e9\\uD83D\\ude00\\ud800"]');
  expect(json.decodeText('["\ud800","\\ud83d\ude00"]')).toStrictEqual(["\ud800", "😀"]);
});

test("bytes that are not UTF-8 are a syntax issue, also where they are skipped", both("{ a?: string }"), ({ json }) => {
  const faults = [
    [0x80],
    [0xc0, 0x80],
    [0xc3],
    [0xe0, 0x9f, 0xbf],
    [0xed, 0xa0, 0x80],
    [0xf4, 0x90, 0x80, 0x80],
    [0xff],
  ];
  for (const [before, after] of [
    ['{"a":"', '"}'],
    ['{"b":"', '"}'],
    ['{"', '":1}'],
    [`{"a":"${"x".repeat(200)}`, '"}'],
  ]) {
    for (const fault of faults) {
      const bytes = Uint8Array.from([...utf8(before), ...fault, ...utf8(after)]);
      checkAsJsonParse(json, bytes);
      expect(json.safeDecodeBytes(bytes).issues[0].message).toBe("expected JSON, found bytes that are not UTF-8");
    }
  }
  expect(json.decodeBytes(utf8('xx{"a":"b"}xx').subarray(2, -2))).toStrictEqual({ a: "b" });
  expect([json.safeDecodeBytes("{}"), json.safeDecodeText(utf8("{}"))].flatMap(faultsOf)).toStrictEqual([
    "type",
    "type",
  ]);
});

test("numbers are rounded as JSON.parse rounds them", both("number[]"), ({ json }) => {
  parses(json, "[0,-0,-0.0,0.1,999999999999999,9007199254740993,1e22,1e23,5e-324,1e-400,1.7976931348623157e308]");
  agrees(json, "[1e999]", "[00]", "[-01]", "[0.e1]");
  const random = randomFrom(1);
  const digits = (least, most) => random.some(least, most, () => random.below(10)).join("");
  const texts = [];
  for (let count = 0; count < 20_000; count++) {
    const whole = `${random.pick(["", "-"])}${BigInt(digits(1, 12))}`;
    // Halfway between two numbers, where the last digit decides.
    const halfway = `${2 ** 52 + random.below(2 ** 30)}.${random.pick(["5", "50", "499", "501"])}`;
    texts.push(
      `${whole}.${digits(1, 20)}`,
      `0.${"0".repeat(random.below(8))}${digits(15, 19)}`,
      halfway,
      `9${digits(14, 20)}`,
    );
  }
  const all = `[${texts}]`;
  const { parse, assemble, ...parts } = json["~codec"];
  expect(assemble({ ...parts, parse, read: () => "not the parser" }).decodeText(all)).toStrictEqual(JSON.parse(all));
});

test("__proto__ is a key like any other", both("{ __proto__: number; rest: Record<string, number> }"), ({ json }) => {
  const text = '{"__proto__":1,"rest":{"b":1,"__proto__":2,"1":3,"":4,"b":5}}';
  parses(json, text);
  expect(JSON.stringify(json.decodeText(text))).toBe(JSON.stringify(JSON.parse(text)));
});

test(
  "a tag is found anywhere, and the last one counts",
  `type Shape = { kind: "dot"; x?: number } | { kind: "line" | "ray"; x?: number; y?: number };
  type Dot = { x: number }; type Line = { y: number };
  export const plain = deriveCodec<Shape>();
  export const open = deriveCodec<{ kind: "a" | "other"; x?: 1 } | { kind: "b"; y?: 1 }>({ unknownEnum: "other" });
  export const styled = [
    deriveCodec<Dot | Line>({ union: { style: "internal" } }),
    deriveCodec<Dot | Line>({ union: { style: "adjacent" } }),
    deriveCodec<Dot | Line>({ union: { style: "external" } }),
  ];`,
  ({ plain, open, styled: [internal, adjacent, external] }) => {
    parses(plain, '{"y":1,"z":{"kind":"dot"},"kind":"ray"}', '{"kind":"line","kind":"ray"}');
    agrees(plain, '{"kind":"dot","y":1,"kind":"line"}', '{"kind":"dot","kind":"none"}', '{"kind":["dot"]}', "{}");
    agrees(open, '{"kind":"a","y":1,"kind":"b"}', '{"kind":"a","kind":"none"}');
    parses(internal, '{"y":1,"type":"Line"}');
    agrees(internal, '{"type":"Dot","x":1,"y":2,"type":"Line"}');
    parses(adjacent, '{"body":{"y":1},"type":"Line"}');
    agrees(adjacent, '{"type":"Dot","body":{"x":1,"y":2},"type":"Line"}');
    parses(external, '{"Line":{"y":1}}');
    agrees(external, '{"Dot":{"x":1},"Line":{"y":1}}', '{"other":1,"Line":{"y":1}}');
  },
);

test(
  "deep nesting is an issue, or is passed over, and never overflows the stack",
  `interface Nest { next?: Nest; any?: unknown } type Late = { next: Late; kind: "more" } | { pad: string; kind: "end" };
  export const json = deriveCodec<Nest>();
  export const unlimited = deriveCodec<Nest>({ maxDepth: 1e9 });
  export const late = deriveCodec<Late>();`,
  ({ json, unlimited, late }) => {
    const nested = (levels) => `${'{"next":'.repeat(levels)}{}${"}".repeat(levels)}`;
    const brackets = "[".repeat(200_000) + "]".repeat(200_000);
    expect(json.safeDecodeText(nested(511)).ok).toBe(true);
    for (const text of [nested(512), nested(200_000), `{"any":${brackets}}`]) {
      expect(json.safeDecodeText(text).issues.map(({ code }) => code)).toStrictEqual(["depth"]);
    }
    expect(unlimited.safeDecodeText(nested(200_000)).issues.map(({ code }) => code)).toStrictEqual(["depth"]);
    expect(json.decodeText(`{"skipped":${brackets}}`)).toStrictEqual({});

    // Each level would scan the padding again for its tag, so the parser stands down.
    const tagsLast = `${'{"next":'.repeat(20)}{"pad":"${"x".repeat(999)}","kind":"end"}${',"kind":"more"}'.repeat(20)}`;
    expect([checkAsJsonParse(late, tagsLast), late.safeDecodeText(tagsLast).ok]).toStrictEqual([false, true]);
  },
);

test(
  "a user's function may call another codec in the middle",
  `interface Inner { words: string[] }
  const inner = deriveCodec<Inner>();
  const embedded = imap(codecs.string, inner.decodeText, inner.encodeText);
  export const json = deriveCodec<{ a: string; b: Inner; c: string; d: string[] }>({
    fields: { b: { codec: embedded }, d: { default: () => inner.decodeText('{"words":["default"]}').words } },
  });`,
  ({ json }) => {
    const text = JSON.stringify({ a: "before", b: JSON.stringify({ words: ["x".repeat(100)] }), c: "after" });
    parses(json, text);
    expect(json.decodeText(text)).toStrictEqual({
      a: "before",
      b: { words: ["x".repeat(100)] },
      c: "after",
      d: ["default"],
    });
    agrees(json, text.replace("[", "("));
  },
);

test(
  "combinators and companions keep their checks, and their parsers",
  `interface Range { low: number; high: number }
  export const Range = refine(deriveCodec<Range>({ maxDepth: 1 }), ({ low, high }) => low <= high, "reversed");
  export const ranges = deriveCodec<Range[]>();
  export const width = labelled("width", map(Range, ({ low, high }) => high - low));`,
  ({ Range, ranges, width }) => {
    const [good, bad] = ['{"low":1,"high":3}', '{"low":3,"high":1}'];
    parses(Range, good);
    parses(width, good);
    parses(ranges, `[${good}]`);
    expect([Range.safeDecodeText(bad), ranges.safeDecodeText(`[${bad}]`)].flatMap(faultsOf)).toStrictEqual([
      "custom",
      "custom 0",
    ]);
    agrees(width, bad);
  },
);

test("a parser that keeps losing rests, and comes back", both("{ note: string; counts: number[] }"), ({ json }) => {
  const { parse, assemble, ...parts } = json["~codec"];
  let calls = 0;
  const codec = assemble({ ...parts, parse: (...given) => ++calls && parse(...given) });
  const callsFor = (text) => {
    calls = 0;
    for (let count = 0; count < 1000; count++) codec.safeDecodeText(text);
    return calls;
  };
  const usual = JSON.stringify({ note: "short", counts: [1, 2, 3] });
  expect(callsFor(usual)).toBe(1000);
  expect(callsFor(JSON.stringify({ note: "long".repeat(1000), counts: [] }))).toBeLessThan(20);
  expect(callsFor(usual)).toBeGreaterThan(700);
  expect(callsFor("{}")).toBeLessThan(20);
});

test("an addition to Object.prototype changes nothing", both("{ count: 1 | 2; name?: string }"), ({ json, item }) => {
  Object.assign(Object.prototype, { S: "polluted", name: "polluted" });
  let results;
  try {
    results = [json.decodeText('{"count":1}'), item.decodeItemText('{"count":{"N":"1"}}')];
  } finally {
    delete Object.prototype.S;
    delete Object.prototype.name;
  }
  expect(results).toStrictEqual([{ count: 1 }, { count: 1 }]);
});

const wide = `{ ${Array.from({ length: 501 }, (_, at) => `f${at}: string`).join("; ")} }`;

test(
  '"size" leaves out the parser and the printer, and a very large type has a parser only on request',
  `interface Point { x: number } type Wide = ${wide};
  export const Point = deriveCodec<Point>({ optimize: "size" });
  export const stored = dynamo.deriveCodec<{ at: Point }>();
  export const large = deriveCodec<Wide>();
  export const asked = deriveCodec<Wide>({ optimize: "speed" });`,
  (codecs) => {
    const stepsOf = (name) => ["parse", "print"].filter((step) => codecs[name]["~codec"][step]);
    expect(["Point", "stored", "large", "asked"].map(stepsOf)).toStrictEqual([
      [],
      ["parse"],
      ["print"],
      ["parse", "print"],
    ]);
  },
);

const lateKeys = Array.from({ length: 30 }, (_, at) => `key${at}`);

test(
  "the text is the same with a printer and without, down to the order of its keys",
  `interface Row { early?: 1; ${lateKeys.map((key) => `${key}: 1;`).join(" ")} 7: 1; 3?: 1; "01": 1 }
  export const ways = [deriveCodec<Row>(), deriveCodec<Row>({ optimize: "size" })];`,
  ({ ways: [printing, plain] }) => {
    const row = Object.fromEntries(["early", ...lateKeys, "7", "3", "01"].map((key) => [key, 1]));
    expect(printing.encodeText(row)).toBe(plain.encodeText(row));
  },
);

test(
  "one-way fields, flattening, aliases, fallbacks, messages and older forms",
  `import { withFallback, withMessages, type DateOnly } from "derive-codec";
  interface Place { city: string; street?: string }
  interface User { id?: number; name: string; born: Date & DateOnly; home?: Place; limit: { max: bigint } }
  const limit = withFallback(deriveCodec<User["limit"]>(), { max: 0n });
  const current = deriveCodec<User>({
    unknownKeys: "reject",
    fields: { id: { skip: "decode" }, name: { aliases: ["nick"] }, home: { flatten: true }, limit: { codec: limit } },
  });
  const older = map(deriveDecoder<{ old: true }>(), (): User => ({ name: "old", born: new Date(0), limit: { max: 1n } }));
  export const json = withMessages(migrate(current, older), ({ code }) => code);
  export const open = deriveCodec<Omit<User, "limit">>({ fields: { id: { skip: "decode" }, home: { flatten: true } } });`,
  ({ json, open }) => {
    const user = (rest) => `{"name":"a","born":"2000-01-31",${rest}}`;
    parses(open, user('"id":[1]'), user('"city":"Oslo","id":"any"'));
    agrees(open, user('"city":null'), user('"street":"High"'), user('"born":"2000-01-31T00:00:00.000Z"'));
    const rests = ['"limit":{"max":1}', '"limit":{"max":"x"},"id":1', '"nick":"b","city":"Oslo"', '"other":1', '"a"'];
    agrees(json, ...rests.map(user), '{"old":true}');
    expect(json.decodeText(user('"limit":{"max":9007199254740993}')).limit).toStrictEqual({ max: 2n ** 53n + 1n });
    expect(json.safeDecodeBytes(Uint8Array.of(0xff)).issues[0].message).toBe("syntax");
  },
);
