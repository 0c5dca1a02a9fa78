import { beforeAll, expect, test } from "vitest";
import { writeFiles } from "../bundlers/project.js";
import { address, delivery, reportWith, withZip } from "./support/delivery.js";
import { hosts, testFreshness, testHost } from "./support/hosts.js";
import { folderWith, install, keepRunning, putOnPath, shell, succeed } from "./support/install.js";
import { workspace } from "./support/sample.js";

let installed;
const root = () => installed;

beforeAll(async () => {
  putOnPath("bun");
  installed = await install(["typescript"], workspace);
});

const preloading = (files) => folderWith(installed, { ...delivery(), ...hosts.bun.files, ...files });

testHost("bun run", hosts.bun, root, { types: ["module"] });
testHost("Bun.build", hosts.bunBuild, root, { types: ["module"] });

testFreshness("bun run", hosts.bun, root);
testFreshness("Bun.build", hosts.bunBuild, root, { andThen: "node dist/main.js" });
testFreshness("bun test", { ...hosts.bun, command: "bun test" }, root, {
  files: { "src/main.test.ts": 'import { test } from "bun:test";\nimport "./main.js";\ntest("runs", () => {});' },
});

test("derive-codec/register loads the plugin", async () => {
  const folder = folderWith(installed, delivery());
  expect(await succeed("bun --preload derive-codec/register src/main.ts", folder)).toContain(reportWith("city"));
});

test("a preloaded file may give the plugin options", async () => {
  const folder = folderWith(installed, {
    ...delivery(),
    "preload.js": 'import deriveCodec from "derive-codec/bun";\nBun.plugin(deriveCodec({ schema: false }));',
    "src/schema.ts": `import { toJsonSchema } from "derive-codec";\nimport { Orders } from "./codecs.js";\ntoJsonSchema(Orders);`,
  });
  expect((await shell("bun --preload ./preload.js src/schema.ts", folder)).stderr).toContain('"schema": false');
});

test("stack traces name the user's lines", async () => {
  const folder = preloading({
    "src/main.ts": `import { deriveCodec } from "derive-codec";
const Point = deriveCodec<{
  x: number;
}>();
console.log(new Error(Point.encodeText({ x: 1 })).stack);`,
  });
  expect(await succeed("bun src/main.ts", folder)).toMatch(/{"x":1}.*main\.ts:5:/s);
});

test("CommonJS files and scripts run as they do without the plugin", async () => {
  const folder = preloading({
    "src/named.cts": "module.exports = { named: __dirname.slice(-3) };",
    "src/whole.ts": 'export = () => "whole";',
    "src/strict.ts": '"use strict";\nconsole.log("strict");',
    "src/waits.ts": 'console.log(await "waits");',
    "src/types.ts": "export interface Nothing {}",
    "src/imports.ts": `import "./strict.ts";
import "./types.ts";
import { named } from "./named.cts";
import whole from "./whole.ts";
await import("./waits.ts");
console.log(named, whole(), import.meta.main);`,
    "src/requires.ts": 'console.log(require("./named.cts").named, require("./whole.ts")(), require.main === module);',
  });
  expect(await succeed("bun src/imports.ts", folder)).toBe("strict\nwaits\nsrc whole true\n");
  expect(await succeed("bun src/requires.ts", folder)).toBe("src whole true\n");
});

test.for(["--watch", "--hot"])("%s runs again for a type, for an error's cure and for any other file", async (flag) => {
  const folder = preloading();
  const { shows } = keepRunning(`bun ${flag} --no-clear-screen src/main.ts`, folder);
  await shows(/to city\./);
  writeFiles(folder, address("notify: () => void"));
  await shows(/notify is a function/);
  writeFiles(folder, withZip);
  await shows(/to city,zip\./);
  writeFiles(folder, { "src/main.ts": 'import "./codecs.js";\nconsole.log("edited");' });
  await shows(/edited/);
});
