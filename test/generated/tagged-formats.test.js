// The formats that are checked only as a tag. The package of the JSON Schema test suite has its draft 4. To run a later
// one too, set JSON_SCHEMA_TEST_SUITE to a checkout of json-schema-org/JSON-Schema-Test-Suite.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isIPv4, isIPv6 } from "node:net";
import { domainToASCII } from "node:url";
import { toJsonSchema } from "derive-codec";
import { expect } from "vitest";
import { randomFrom } from "../laws/random.js";
import { both, compiledTests } from "./batch.js";
import { IN_MEMORY } from "./in-memory.js";
import { refuses, roundTrips } from "./wire.js";

const test = compiledTests();

const DRAFT_4 = createRequire(import.meta.url)("json-schema-test-suite/tests/draft4/optional/format.json");

function suiteCasesOf(format) {
  const checkout = process.env.JSON_SCHEMA_TEST_SUITE;
  const isLater = checkout && format !== "ulid";
  const later = isLater
    ? JSON.parse(readFileSync(`${checkout}/tests/draft2020-12/optional/format/${format}.json`))
    : [];
  const groups = [...DRAFT_4.filter(({ schema }) => schema.format === format), ...later];
  return groups.flatMap(({ tests }) => tests).filter(({ data }) => typeof data === "string");
}

const CASES = {
  ipv4: { valid: ["10.0.0.255", "0.0.0.0"], invalid: ["10.0.0.256", "010.0.0.1", "10.0.1", "10.0.0.1\n"] },
  ipv6: {
    valid: ["::", "fe80::2", "::ffff:10.0.0.1"],
    invalid: ["1::2::3", "::ffff:10.0.0.01", "fe80::2%lo", "[::2]"],
  },
  hostname: {
    valid: [
      "localhost",
      "A-1.b.test",
      `${"a".repeat(63)}.test`,
      ...["müller.test", "例え.test", "col·legi.test"].map(domainToASCII),
    ],
    invalid: [
      "",
      "a..b",
      "a.",
      "-a",
      "a_b",
      "müller.test",
      "a".repeat(64),
      `${"a.".repeat(127)}a`,
      "xn--0",
      "xn--ls8h",
      "xn--999999999a",
    ],
  },
  time: {
    valid: ["07:15:00Z", "07:15:00.123456789012+05:30", "18:59:60-05:00"],
    invalid: ["07:15:00", "07:15Z", "07:15:00+0530", "12:00:60Z", "24:00:00Z"],
  },
  duration: {
    valid: ["P3D", "PT90M", "P1Y6M", "P2M1DT3H", "P5W"],
    invalid: ["P", "P3DT", "P3H", "P1W2D", "P3Y1D", "PT1.5S", "p3d", "P#D"],
  },
  "uri-reference": {
    valid: ["", "../a?b=1#c", "//u:p@[::2]:80/a", "mailto:a@b.test", "a/b:c", "%41"],
    invalid: ["a b", "#a#b", "%4", "9a:b", ":a", "//a:b", "//[nope]", "a[0]", "é"],
  },
  ulid: {
    valid: ["01HF7YAT00R0PQ8XW2ZK3M4N5V", "7zzzzzzzzzzzzzzzzzzzzzzzzz"],
    invalid: ["8ZZZZZZZZZZZZZZZZZZZZZZZZZ", "01HF7YAT00R0PQ8XW2ZK3M4N5U", "01HF7YAT00R0PQ8XW2ZK3M4N5"],
  },
};

const MEGABYTES = ["1", "a.", "1:", "%41", "@", "1D"].map((piece) => piece.repeat(1e6));

for (const [format, { valid, invalid }] of Object.entries(CASES)) {
  const type = `string & Format<"${format}">`;
  test(
    `${format} accepts what is valid, and refuses the rest`,
    `${IN_MEMORY} ${both(type)} export const guard = deriveGuard<${type}>();`,
    ({ guard, ...codecs }) => {
      for (const text of valid) roundTrips(codecs, text);
      refuses(codecs, invalid[0], "constraint");
      expect([valid.filter(guard), invalid.filter(guard)]).toEqual([valid, []]);
      expect(suiteCasesOf(format).filter(({ data, valid }) => guard(data) !== valid)).toEqual([]);
      for (const text of MEGABYTES)
        for (const start of ["", "P", "//", "//[", "07:15:00."]) expect(guard(`${start}${text} `)).toBe(false);
    },
  );
}

test(
  "addresses are judged as Node judges them",
  `export const v4 = deriveCodec<string & Format<"ipv4">>(), v6 = deriveCodec<string & Format<"ipv6">>();`,
  ({ v4, v6 }) => {
    expect(["ipv4", "ipv6", "hostname"].map((format) => suiteCasesOf(format).length)).not.toContain(0);
    const random = randomFrom(1);
    const joined = (most, pieces, separator) =>
      random.some(most - 2, most + 1, () => random.pick(pieces)).join(separator);
    const dotted = () => joined(4, ["0", "7", "07", "255", "256", "10", "99"], ".");
    const texts = Array.from({ length: 3000 }, () => [
      dotted(),
      joined(7, ["", "0", "a", "ffff", "1", "2", "12345", dotted()], ":"),
    ]).flat();
    expect(texts.filter((text) => v4.safeDecode(text).ok)).toEqual(texts.filter(isIPv4));
    expect(texts.filter((text) => v6.safeDecode(text).ok)).toEqual(texts.filter(isIPv6));
    expect(Math.min(texts.filter(isIPv4).length, texts.filter(isIPv6).length)).toBeGreaterThan(50);
  },
);

test(
  "in JSDoc these formats are notes, which check nothing",
  both("{\n/** @format ipv4 */\nhost: string }"),
  (codecs) => {
    roundTrips(codecs, { host: "nope" });
    expect(toJsonSchema(codecs.json).properties.host).toEqual({ type: "string", format: "ipv4" });
  },
);
