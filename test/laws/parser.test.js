// Compiles random types, and holds their parsers to `JSON.parse` on texts of every spelling, good and damaged.
import { expect } from "vitest";
import { checkAsJsonParse } from "./as-json-parse.js";
import { generate, generateObject } from "./generate.js";
import { mutate, SPELLINGS } from "./mutate.js";
import { show, testCodecs, testCoverage } from "./seeds.js";
import { damage, spell } from "./spell.js";

const VALUES = 8;
const SPELLINGS_OF_EACH = 4;

const counts = { json: { tried: 0, parsed: 0 }, item: { tried: 0, parsed: 0 } };

function check(codec, input, count) {
  try {
    count.tried++;
    if (checkAsJsonParse(codec, input)) count.parsed++;
  } catch (error) {
    throw new Error(
      `${error.message}\ngiven ${show(typeof input === "string" ? [input] : [Buffer.from(input).toString("latin1")])}`,
    );
  }
}

function checkSpellings(format, codec, wire, random) {
  const spelling = SPELLINGS[format];
  for (let count = 0; count < SPELLINGS_OF_EACH; count++) {
    const data = count === 0 ? mutate(wire, spelling, random) : wire;
    const item = random.oneIn(2) ? data?.M : { Item: data?.M ?? data };
    const text =
      (random.oneIn(20) ? "\ufeff " : "") + spell(format === "json" ? data : (item ?? data), spelling, random);
    const bytes = new TextEncoder().encode(text);
    for (const input of [text, bytes, damage(bytes, random)]) check(codec, input, counts[format]);
  }
}

testCodecs({
  seeds: 200,
  generate: (random) => (random.oneIn(2) ? generate(random) : generateObject(random)),
  check({ type, codecs, random }) {
    for (let count = 0; count < VALUES; count++) {
      const value = type.sample(random, 4);
      checkSpellings("json", codecs.json, codecs.json.encode(value), random);
      checkSpellings("item", codecs.item, codecs.item.encode(value), random);
    }
  },
});

testCoverage("the parsers gave many of the results themselves", () => {
  expect(counts.json.parsed / counts.json.tried).toBeGreaterThan(0.25);
  expect(counts.item.parsed / counts.item.tried).toBeGreaterThan(0.1);
});
