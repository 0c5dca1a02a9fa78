// Under `optimize: "size"`, objects are converted by tables. They must give what the statements for each field give.
import { arbitrary } from "derive-codec/testing";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { compile } from "../support/compile.js";

const fieldTypes = [
  ...["string", "number", "boolean", "null", '"a" | "b"', "1", "Date", "bigint", "Uint8Array", "URL", "unknown"],
  ...["string & MinLength<2>", "number & Int", "string[]", "Set<number>", "Record<string, Date>", "[string, number?]"],
  ...["string | number", "Linked", "Linked[]", "Inner", "Inner | Other", "Tagged", "Root"],
];

/** Each type as a required, an optional and a nullable field, in a seeded order, in objects of several sizes. */
function objectTypes() {
  const fields = fieldTypes.flatMap((type, at) => [
    `a${at}${type === "Root" ? "?" : ""}: ${type}`,
    `"b-${at}"?: ${type}`,
    `c${at}${at % 2 ? "?" : ""}: (${type}) | null`,
  ]);
  const draw = (minLength, maxLength, numRuns) =>
    fc.sample(fc.shuffledSubarray(fields, { minLength, maxLength }), { seed: 1, numRuns });
  return [fields, ...draw(2, 4, 12), ...draw(12, 20, 4)].map((some) => `{ ${some.join("; ")} }`);
}

const sourceFor = (optimize) => `
  import { deriveCodec, type Int, type MinLength, refine } from "derive-codec";
  interface Linked { at: Date; note?: string }
  const Linked = deriveCodec<Linked>({ optimize: "${optimize}" });
  interface Inner { shop: string; aisle?: number; since?: Date }
  interface Other { shop: string; floor: number | null }
  type Tagged = { kind: "x"; n: number; inner?: Inner } | { kind: "y"; n?: string | null };
  interface Root { next?: Root; kids: Root[] | null }
  export const codecs = [
    ${objectTypes().map((type) => `deriveCodec<${type}>({ optimize: "${optimize}" })`)},
    deriveCodec<Inner | Other>({ optimize: "${optimize}" }),
    deriveCodec<Root>({ optimize: "${optimize}", maxDepth: 3 }),
    refine(deriveCodec<Inner>({ optimize: "${optimize}" }), ({ shop, since }) => shop > "m" && !since?.getTime(), {
      message: "refined",
      from: ["shop", "since"],
    }),
  ];`;

let output;
let bySpeed;
let bySize;
beforeAll(async () => {
  const compiled = await compile({ "speed.ts": sourceFor("speed"), "size.ts": sourceFor("size") });
  expect(compiled.diagnostics).toEqual([]);
  output = compiled.output;
  bySpeed = (await compiled.load("speed.js")).codecs;
  bySize = (await compiled.load("size.js")).codecs;
});

const replacement = fc.constantFrom(undefined, null, "", "a", 1, 1.5, true, [], [null], {}, { shop: "s" }, new Date(0));

/** The value with the part that `steps` lead to replaced. They choose among the keys that are there. */
function damaged(value, [step, ...steps], part) {
  const isPlain = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
  const keys = isPlain ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return part;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: damaged(value[key], steps, part) });
}

const damages = fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), replacement), { maxLength: 3 });
const withDamages = (value, all) => all.reduce((whole, [steps, part]) => damaged(whole, steps, part), value);

function expectAlike(actual, expected) {
  expect(actual).toStrictEqual(expected);
  if (expected.ok) expect(Object.keys(actual.value)).toEqual(Object.keys(expected.value));
}

test("tables give the same values, keys in the same order, and the same issues, in both directions", () => {
  const outcomes = new Set();
  for (const [index, expected] of bySpeed.entries()) {
    const actual = bySize[index];
    const law = fc.property(arbitrary(expected), damages, (value, all) => {
      const written = expected.safeEncode(value);
      const [badValue, badWire] = [withDamages(value, all), withDamages(written.value ?? {}, all)];
      expectAlike(actual.safeEncode(badValue), expected.safeEncode(badValue));
      expectAlike(actual.safeDecode(badWire), expected.safeDecode(badWire));
      outcomes.add(expected.safeDecode(badWire).ok);
    });
    fc.assert(law, { seed: 1, numRuns: 100 });
  }
  expect(outcomes).toEqual(new Set([true, false]));
});

test("a value with two cycles ends at the depth limit", () => {
  const root = { kids: [] };
  root.next = root;
  root.kids.push(root);
  expect(bySize.at(-2).safeEncode(root)).toEqual(bySpeed.at(-2).safeEncode(root));
});

test("only a file with many fields, all for size, has tables", async () => {
  const textOf = (files, name) =>
    Object.entries(files)
      .flatMap(([file, text]) => (file.startsWith(name) ? text : []))
      .join();
  expect(textOf(output, "size")).toContain("convertFields");
  expect(textOf(output, "speed")).not.toContain("convertFields");
  const small = await compile(`import { deriveCodec } from "derive-codec";
    export const Pair = deriveCodec<{ a: string; b: number }>({ optimize: "size" });`);
  expect(textOf(small.output, "main")).not.toContain("convertFields");
});
