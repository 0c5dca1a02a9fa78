import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../../bundlers/project.js";
import { delivery, reportWith, withZip } from "./delivery.js";
import { folderWith, shell, succeed } from "./install.js";
import { snippetOf } from "./page.js";
import { expected, refusal, sample, underivable, withToJson } from "./sample.js";

const run = (folder) => succeed(`node dist/main.${existsSync(join(folder, "dist/main.mjs")) ? "mjs" : "js"}`, folder);

/** How each kind of host shows that it worked, given what its command printed. */
const outcomes = {
  async compiler(folder) {
    expect(readFileSync(join(folder, "dist/codecs.d.ts"), "utf8")).toMatch(
      /^export declare const Orders: .*Codec<Order/m,
    );
    return run(folder);
  },
  bundler(folder) {
    writeFiles(folder, { "dist/package.json": { type: "module" } });
    return run(folder);
  },
  runner: (_, printed) => printed,
  tester: (folder) => readFileSync(join(folder, "report.txt"), "utf8"),
};

const testFile = (runner) => ({
  "test/report.test.js": `${runner}
test("reports", () => writeFileSync("report.txt", report));
`,
});

const fromPage = (kind, heading, { files, flags = "", ...rest } = {}) => {
  const snippet = snippetOf(heading);
  return { ...rest, kind, files: { ...snippet.files, ...files }, command: `${snippet.command} ${flags}`.trim() };
};

/** A host of the page with some text of its files replaced. */
export const varied = (host, ...replacements) => {
  const vary = (text) => replacements.reduce((result, [from, to]) => result.replace(from, to), text);
  const files = Object.fromEntries(Object.entries(host.files).map(([name, text]) => [name, vary(text)]));
  for (const [from] of replacements) expect(Object.values(host.files).join()).toContain(from);
  return { ...host, files };
};

const tspc = fromPage("compiler", "ts-patch");

export const hosts = {
  command: fromPage("compiler", "The command"),
  tspc,
  plainEntry: varied(tspc, [', "transformProgram": true', ""]),
  withEditorEntry: { ...tspc, files: snippetOf("The editor").files },
  ttypescript: fromPage("compiler", "ttypescript"),
  esbuild: fromPage("bundler", "esbuild"),
  vite: fromPage("bundler", "Vite", { flags: "--ssr src/main.ts" }),
  rollup: fromPage("bundler", "Rollup"),
  rollupOnNative: fromPage("bundler", "Rollup on TypeScript 7", { plainExtensionsIn: ["module", "commonjs"] }),
  webpack: fromPage("bundler", "webpack"),
  webpackOnNative: fromPage("bundler", "webpack on TypeScript 7"),
  register: fromPage("runner", "Node"),
  tsx: fromPage("runner", "tsx"),
  rspack: fromPage("bundler", "Rspack"),
  bun: fromPage("runner", "Bun"),
  bunBuild: fromPage("bundler", "Bun.build"),
  vitest: fromPage("tester", "vitest", {
    plainExtensionsIn: ["commonjs"],
    files: testFile(`import { writeFileSync } from "node:fs";
import { test } from "vitest";
import { report } from "../src/report.ts";`),
  }),
  jest: fromPage("tester", "Jest", {
    files: testFile(`const { writeFileSync } = require("node:fs");
const { report } = require("../src/report.ts");`),
  }),
};

/** The sample in a new folder, set up for a host. The page's tsconfig adds its options to the sample's. */
export function projectFor(root, { files, plainExtensionsIn = [] }, type, compilerOptions) {
  const { "tsconfig.json": tsconfig = "{}", ...others } = files;
  const options = { ...JSON.parse(tsconfig).compilerOptions, ...compilerOptions };
  const plainExtensions = plainExtensionsIn.includes(type);
  return folderWith(root, { ...sample({ type, compilerOptions: options, plainExtensions }), ...others });
}

/** Sets the option in the tsconfig's entry, which every host reads. */
export function setWarnings(folder, warnings) {
  const tsconfig = JSON.parse(readFileSync(join(folder, "tsconfig.json"), "utf8"));
  const [entry = { transform: "derive-codec/transformer" }] = tsconfig.compilerOptions.plugins ?? [];
  tsconfig.compilerOptions.plugins = [{ ...entry, warnings }];
  writeFiles(folder, { "tsconfig.json": tsconfig });
}

const placeOfCall = /codecs\.ts(\(5,23\)|:5:2[23])/;

/** The host must show a warning once, with its code and both places, and fail only when it is told to. */
async function expectWarning(host, folder) {
  writeFiles(folder, withToJson());
  setWarnings(folder, undefined);
  const warned = await shell(host.command, folder);
  expect(warned.output.match(/warning.*toJSON/gi), warned.output).toHaveLength(1);
  expect(warned.output).toMatch(/TS9\d{4}/);
  expect(warned.output).toMatch(placeOfCall);
  expect(warned.output).toMatch(/note\.ts[(:]\d/);
  expect(warned.status).toBe(0);

  setWarnings(folder, "error");
  const failed = await shell(host.command, folder);
  expect(failed.output).toMatch(/error.*toJSON/i);
  expect(failed.status).not.toBe(0);
}

/** Declares the tests of one host. `root()` gives the installation. The last type is also built with faults. */
export function testHost(name, host, root, { types = ["commonjs", "module"], compilerOptions } = {}) {
  test.for(types)(`${name}, in a package of type "%s"`, async (type) => {
    const folder = projectFor(root(), host, type, compilerOptions);
    const printed = await succeed(host.command, folder);
    expect((await outcomes[host.kind](folder, printed)).trim()).toBe(expected);
    if (type !== types.at(-1)) return;

    await expectWarning(host, folder);

    writeFiles(folder, underivable);
    const { status, output } = await shell(host.command, folder);
    expect(output).toContain(refusal);
    expect(output).toMatch(placeOfCall);
    expect(status).not.toBe(0);
  });
}

/** The same command must give a fresh codec after an edit two imports away. `andThen` runs what a bundler built. */
export function testFreshness(name, host, root, { files, andThen = "true" } = {}) {
  test(`${name} has a fresh codec after an edit two imports away`, async () => {
    const folder = folderWith(root(), { ...delivery(), ...host.files, ...files });
    const printed = () => succeed(`${host.command} && ${andThen}`, folder);
    expect(await printed()).toContain(reportWith("city"));
    writeFiles(folder, withZip);
    expect(await printed()).toContain(reportWith("city", "zip"));
  });
}
