// What `register` keeps from one start to the next, and all that must make it compile again.
import { readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { addressWith, augmentation, compilerOptions, createProject, execute, order, shop } from "./project.js";

const app = `import { basename } from "node:path";
import { decode } from "./main.js";
console.log(basename(Object.keys(decode(${JSON.stringify(order)}).to).sort().join()));
`;

/** Runs in each thread, and reports any request for the compiler's code or for the planner's. */
const spy = `const Module = require("node:module");
const { _load } = Module;
Module._load = function (request, ...rest) {
  if (/typescript|project\\.js$/.test(request)) require("node:fs").writeSync(2, "[compiler]");
  return _load.call(this, request, ...rest);
};`;

function createApp(files, links) {
  const project = createProject({ ...shop, "src/app.ts": app, "spy.cjs": spy, ...files }, links);
  const args = ["--require", "./spy.cjs", "--import", "derive-codec/register", "src/app.ts"];
  const node = process.env.DERIVE_CODEC_NODE ?? process.execPath;
  const run = (env) => execute(node, args, { cwd: project.directory, env: { ...process.env, ...env } });
  /** The fields that the codec knows, and whether a compiler was loaded. */
  async function start(env) {
    const { status, stdout, stderr } = await run(env);
    expect(status, stderr).toBe(0);
    return [stdout.trim(), stderr.includes("[compiler]") ? "compiled" : "cached"];
  }
  return { ...project, run, start };
}

describe.each([
  ["module", "typescript"],
  ["commonjs", "typescript"],
  ["module", "typescript-7"],
])('in a package of type "%s", with %s', (type, typescript) => {
  test("a second start loads no compiler, until a type two imports away changes", async () => {
    const { start, write } = createApp({ "package.json": { type } }, { typescript });
    expect([await start(), await start()]).toEqual([
      ["city", "compiled"],
      ["city", "cached"],
    ]);
    write(addressWith("zip: string"));
    expect([await start(), await start()]).toEqual([
      ["city,zip", "compiled"],
      ["city,zip", "cached"],
    ]);
  });
});

test("an edit that no codec depends on, and a file that is no source, leave the cache as it is", async () => {
  const other = (value) => ({ "src/other.ts": `// A note.\nimport "./order.js";\nexport const other = ${value};\n` });
  const { start, write } = createApp(other(1));
  await start();
  write({ ...other(2), "src/output.log": "text" });
  expect(await start()).toEqual(["city", "cached"]);
});

const extra = augmentation("zip: string")["src/extra.ts"];
const withGlobal = {
  "src/address.ts": "export interface Address extends Shared { city: string }",
  "src/shared.d.ts": "interface Shared {}",
};
const fromPackage = { "src/address.ts": 'export type { Address } from "places";' };
const places = (folder, fields) => ({
  [`${folder}/package.json`]: { name: "places", types: "index.d.ts" },
  [`${folder}/index.d.ts`]: 'export * from "./inner";',
  [`${folder}/inner.d.ts`]: `export interface Address { city: string; ${fields} }`,
});
const aliasTo = (target) => ({
  "tsconfig.base.json": { compilerOptions: { ...compilerOptions, paths: { places: [target] } } },
});

test.for([
  ["a new file augments the type", {}, { "src/deep/extra.ts": extra.replace("./", "../") }],
  ["a file that nothing imports gains an augmentation", { "src/extra.ts": "export {};\n" }, { "src/extra.ts": extra }],
  [
    "a file that nothing imports begins to import an augmentation",
    { "lib/extra.ts": extra.replace("./", "../src/"), "src/other.ts": '/* import "../lib/extra.js"; */ export {};' },
    { "src/other.ts": 'import "../lib/extra.js"; export {};' },
  ],
  [
    "a module becomes a script",
    { ...withGlobal, "src/more.d.ts": "export interface Shared { zip: string }" },
    { "src/more.d.ts": "interface Shared { zip: string }" },
  ],
  [
    "a file deep in a package changes",
    { ...fromPackage, ...places("node_modules/places", "") },
    places("node_modules/places", "zip: string"),
  ],
  [
    "a nearer package appears",
    { ...fromPackage, ...places("node_modules/places", "") },
    places("src/node_modules/places", "zip: string"),
  ],
  [
    "a tsconfig that is extended changes",
    {
      ...fromPackage,
      ...places("one", ""),
      ...places("two", "zip: string"),
      ...aliasTo("./one"),
      "tsconfig.json": { extends: "./tsconfig.base.json", include: ["src"] },
    },
    aliasTo("./two"),
  ],
])("the codec is fresh when %s", async ([, before, edit]) => {
  const { start, write } = createApp(before);
  expect(await start()).toEqual(["city", "compiled"]);
  write(edit);
  expect(await start()).toEqual(["city,zip", "compiled"]);
});

test("the codec is fresh when a link leads to another package with the same manifest", async () => {
  const { start, path } = createApp({ ...fromPackage, ...places("one", ""), ...places("two", "zip: string") });
  symlinkSync(path("one"), path("node_modules/places"), "junction");
  await start();
  rmSync(path("node_modules/places"));
  symlinkSync(path("two"), path("node_modules/places"), "junction");
  expect(await start()).toEqual(["city,zip", "compiled"]);
});

test("another compiler compiles anew", async () => {
  const { start, run, write, path } = createApp();
  await start();
  rmSync(path("node_modules/typescript"));
  write({ "node_modules/typescript/package.json": { name: "typescript", version: "4.2.4" } });
  expect((await run()).stderr).toContain("TypeScript 4.2.4");
});

test("a cached start repeats warnings and errors", async () => {
  const { run, write } = createApp({
    "src/address.ts": 'export class Address { city = ""; toJSON() { return this.city; } }',
  });
  for (const { stderr } of [await run(), await run()]) expect(stderr).toMatch(/DeriveCodecWarning.*toJSON/);
  write(addressWith("notify: () => void"));
  for (const result of [await run(), await run()]) {
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("to.notify is a function") });
  }
});

test("a cache that is damaged, cannot be written or is turned off costs only time", async () => {
  const { start, path } = createApp();
  await start();
  const folder = path("node_modules/.cache/derive-codec");
  for (const name of readdirSync(folder, { recursive: true }).filter((each) => /\.jsonl?$/.test(each))) {
    writeFileSync(join(folder, name), '{"cut');
  }
  expect(await start()).toEqual(["city", "compiled"]);
  expect(await start()).toEqual(["city", "cached"]);
  expect(await start({ DERIVE_CODEC_CACHE: "off" })).toEqual(["city", "compiled"]);
  expect(await start({ DERIVE_CODEC_CACHE: "package.json/cache" })).toEqual(["city", "compiled"]);
});

test("processes that start together share the cache", async () => {
  const { start } = createApp();
  await Promise.all([start(), start(), start()]);
  await start();
  expect(await start()).toEqual(["city", "cached"]);
});
