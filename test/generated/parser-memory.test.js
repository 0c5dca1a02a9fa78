import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";
import { compiledTests } from "./batch.js";

const test = compiledTests();

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

/** The megabytes in use. Buffers are given back a little after the collection that finds them. */
async function megabytesInUse() {
  for (let round = 0; round < 3; round++) {
    collect();
    await new Promise(setImmediate);
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

const PROGRAM = "export const json = deriveDecoder<{ ids: string[]; byName: Record<string, 1>; counts: number[] }>();";

/** A text of so many megabytes, which starts with strings of each length that the parser treats in its own way. */
function pageOf(megabytes, name) {
  const ids = [5, 13, 36, 41, 200].flatMap((length) => [name.padEnd(length, "x"), name.padEnd(length, "é")]);
  return `{"ids":${JSON.stringify(ids)},"byName":{"${ids[4]}":1},"counts":[],"other":[${"1,".repeat(megabytes * 2 ** 19)}1]}`;
}

test("a decoded string does not keep its input alive", PROGRAM, async ({ json }) => {
  const before = await megabytesInUse();
  const kept = Array.from({ length: 30 }, (_, at) => json.decodeText(pageOf(1, `${at}`)));
  expect((await megabytesInUse()) - before).toBeLessThan(8);
  expect(kept[29].ids[0]).toBe("29xxx");
});

test("a large input leaves no large buffer behind", PROGRAM, async ({ json }) => {
  const before = await megabytesInUse();
  expect(json.decodeText(pageOf(24, "text")).ids).toHaveLength(10);
  expect(json.decodeBytes(new TextEncoder().encode(pageOf(24, "bytes"))).ids).toHaveLength(10);
  expect((await megabytesInUse()) - before).toBeLessThan(8);
});
