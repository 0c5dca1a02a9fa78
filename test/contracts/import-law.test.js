// Any document is either refused with a place, or gives a module that compiles without a warning, and that works.
// SEED and RUNS choose other documents.
import { readFileSync } from "node:fs";
import { createClient, toOpenApi } from "derive-codec/http";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadAll } from "./importing.js";
import { document } from "./random-documents.js";
import { folder, importCommand, integer } from "./support.js";

const seed = Number(process.env.SEED ?? 1);
const runs = Number(process.env.RUNS ?? 120);

/** `--format` must match something. */
function withInt64(api) {
  const schemas = { ...api.components.schemas, Id: { ...integer, format: "int64" } };
  return { ...api, components: { ...api.components, schemas } };
}

const variants = [
  { flags: [], share: 1 },
  { flags: ["--optimize", "size", "--format", "int64=exact"], share: 1 / 3 },
  { flags: ["--format", "int64=bigint", "--only", "A", "--only", "Id"], share: 1 / 4 },
  { flags: ["--types-only"], share: 1 / 6 },
  { flags: ["--generate"], share: 1 / 12 },
];

test.each(variants.map((variant, index) => ({ ...variant, index })))("with $flags", async ({ flags, share, index }) => {
  const documents = fc.sample(document, { seed: seed + index * 1000, numRuns: Math.ceil(runs * share) });
  const codes = [];
  for (const api of documents.map(withInt64)) {
    const path = folder({ "api.json": api });
    // `loadAll` compiles them all at once, under these names.
    const output = path(`api${codes.length}.ts`);
    const { status, err } = await importCommand(path("api.json"), "-o", output, "--no-verify", ...flags);
    if (status === 0) codes.push(readFileSync(output, "utf8"));
    else expect([status, err]).toEqual([2, expect.stringMatching(/^error: .*api\.json:\d+:\d+ #\/\S+: /)]);
  }
  expect(codes.length).toBeGreaterThan(documents.length * 0.8);

  for (const { endpoints = {}, info } of await loadAll(codes)) {
    // Fetch cannot send TRACE.
    const callable = Object.fromEntries(Object.entries(endpoints).filter(([, { method }]) => method !== "TRACE"));
    expect(Object.keys(createClient(callable, { baseUrl: "http://localhost" }))).toEqual(Object.keys(callable));
    if (info) expect(toOpenApi(endpoints, { ...info, onWarning: () => {} }).info.title).toBe("Random");
  }
});
