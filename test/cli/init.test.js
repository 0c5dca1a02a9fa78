import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeFiles } from "../bundlers/project.js";
import { command } from "../hosts/support.js";

const strict = { compilerOptions: { strict: true } };

function createFolder(files) {
  const cwd = mkdtempSync(join(tmpdir(), "derive-codec-init-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFiles(cwd, { "package.json": {}, "tsconfig.json": strict, ...files });
  const env = { ...process.env, NODE_PATH: "" };
  return {
    cwd,
    run: (...args) => spawnSync(process.execPath, [command, "init", ...args], { cwd, env, encoding: "utf8" }),
    read: () => Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")])),
  };
}

/** The files after `init`, and what it printed. A second run must change nothing. */
function init(files) {
  const { run, read } = createFolder(files);
  const { status, stdout, stderr } = run();
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const after = read();
  expect(run().stdout).toContain("No file needs a change.");
  expect(read()).toEqual(after);
  return { ...after, stdout, scripts: JSON.parse(after["package.json"] ?? "{}").scripts };
}

describe("scripts", () => {
  const register = "--import derive-codec/register";

  test("tsc, Node and tsx are found wherever a script runs them", () => {
    const cases = [
      ["tsc", "derive-codec build"],
      ["rimraf dist && npx tsc -p tsconfig.json -w", "rimraf dist && npx derive-codec build -p tsconfig.json -w"],
      ["tsc -b && tsc --noEmit", "derive-codec build && tsc --noEmit"],
      ['concurrently "tsc -w" "tsx a.ts"', `concurrently "derive-codec build -w" "tsx ${register} a.ts"`],
      ['A="b c" node --test "test/*.ts"', `A="b c" node ${register} --test "test/*.ts"`],
      ["node --import tsx a.ts", `node --import tsx ${register} a.ts`],
      ["tsx watch a.ts", `tsx watch --include "**/*.{ts,tsx,mts,cts}" ${register} a.ts`],
      ["node dist/main.js", "node dist/main.js"],
      ['echo "done; tsc" && tsc-alias', 'echo "done; tsc" && tsc-alias'],
    ];
    const { scripts } = init({ "package.json": { scripts: { ...cases.map(([before]) => before) } } });
    expect(Object.values(scripts)).toEqual(cases.map(([, after]) => after));
  });

  test("a tsc that only checks is left, and one with flags that the command lacks is left to the user", () => {
    const before = { check: "tsc -b", lib: "tsc -p lib.json --outDir lib" };
    const { scripts, stdout } = init({
      "package.json": { scripts: before },
      "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
      "app.json": { extends: "./base" },
      "base.json": { compilerOptions: { strict: true, noEmit: true } },
      "lib.json": strict,
    });
    expect(scripts).toEqual(before);
    expect(stdout).toMatch(/In the script "lib", put "derive-codec build" .* does not take --outDir/);
  });

  test("a project with no tool gets a tsconfig and a build script", () => {
    const after = init({ "tsconfig.json": undefined });
    expect(after.scripts).toEqual({ build: "derive-codec build" });
    expect(JSON.parse(after["tsconfig.json"])).toMatchObject(strict);
    expect(after.stdout).toContain("npm install --save-dev typescript");
  });

  test("a tool that takes no plugin gets the generated files first", () => {
    const { scripts, stdout } = init({
      "package.json": { scripts: { generate: "prisma generate", build: "nest build", types: "wrangler types" } },
    });
    expect(scripts).toEqual({
      generate: "prisma generate",
      build: "derive-codec generate && nest build",
      types: "wrangler types",
      "generate:codecs": "derive-codec generate",
    });
    expect(stdout).toContain("gen.UserCodec<User>()");
  });

  test.for([
    ["CDK", { "cdk.json": {} }],
    ["wrangler", { "wrangler.toml": "" }],
    ["SWC", { "package.json": { devDependencies: { "@swc/core": "1" } } }],
    ["Next.js with webpack", { "package.json": { dependencies: { next: "^15.1.0" } } }],
  ])("%s is found without a script", ([name, files]) => {
    const { scripts, stdout } = init(files);
    expect(stdout).toContain(`Found ${name}.`);
    expect(scripts).toEqual({ generate: "derive-codec generate" });
  });

  test("Deno without a package.json gets a task", () => {
    const after = init({
      "package.json": undefined,
      "deno.jsonc": '{\n  "imports": { "typescript": "npm:typescript@6" },\n  "lock": false // Ours.\n}\n',
    });
    expect(after["deno.jsonc"]).toContain('"generate": "deno run -A npm:derive-codec generate"');
    expect(after["deno.jsonc"]).toContain('"lock": false // Ours.');
    expect(after.stdout.match(/deno add .*/g)).toEqual(["deno add npm:derive-codec"]);
  });
});

describe("ts-patch", () => {
  const manifest = { scripts: { build: "tsc --outDir x" }, devDependencies: { "ts-patch": "3" } };

  test("gets the entry, and the tsconfig keeps its comments, line ends and byte order mark", () => {
    const lines = ["\uFEFF{", "\t// Ours.", '\t"compilerOptions": {', '\t\t"strict": true, // Always.', "\t},", "}"];
    const after = init({ "package.json": manifest, "tsconfig.json": lines.join("\r\n") });
    const written = after["tsconfig.json"].split("\r\n");
    expect(written.filter((line) => lines.includes(line))).toEqual(lines);
    expect(written).toContain('\t\t\t\t"transformProgram": true');
    expect(after.scripts.build).toBe("tspc --outDir x");
  });

  test("keeps the plugins that the tsconfig inherits", () => {
    const after = init({
      "package.json": manifest,
      "tsconfig.json": { extends: "./base.json" },
      "base.json": { compilerOptions: { strict: true, plugins: [{ transform: "other" }] } },
    });
    const { plugins } = JSON.parse(after["tsconfig.json"]).compilerOptions;
    expect(plugins.map(({ transform }) => transform)).toEqual(["derive-codec/transformer", "other"]);
  });
});

describe("configuration files", () => {
  // What init adds is between « and ».
  test.for([
    [
      "vite.config.ts",
      `import { defineConfig, type UserConfig } from 'vite' // Ours.
«import deriveCodec from 'derive-codec/vite'
»
// Not yet: derive-codec/vite
export default defineConfig(({ mode }): UserConfig => {
  const helper = () => { return 1 }
  return {
    plugins: [ // In order.
«      deriveCodec(),
»      // For JSX.
      react(),
    ],
  } satisfies UserConfig
})`,
    ],
    [
      "rollup.config.mjs",
      `«import deriveCodec from "derive-codec/rollup";
»const plugins = [«deriveCodec(), »typescript()].filter(Boolean);
export default [{ plugins }, { plugins }, {« plugins: [deriveCodec()],» input: "a" }];`,
    ],
    [
      "webpack.config.js",
      `// @ts-check
«const deriveCodec = require("derive-codec/webpack");
»/** @type {Configuration} */
module.exports = { plugins: [«deriveCodec()»] };`,
    ],
    [
      "rspack.config.mjs",
      String.raw`export default { module: {« rules: [{ test: /\.[cm]?tsx?$/, enforce: "pre", loader: "derive-codec/loader" }] »} };`,
    ],
    [
      "next.config.ts",
      `const config: NextConfig = {
«  turbopack: { rules: { "*.{ts,tsx,mts,cts}": { loaders: ["derive-codec/loader"] } } },
»  /* config options here */
};
export default withMDX(config, { other: 1 });`,
      { dependencies: { next: "16.0.0" } },
    ],
    [
      "build.mjs",
      `import * as esbuild from "esbuild";
«import deriveCodec from "derive-codec/esbuild";
»await esbuild.build({« plugins: [deriveCodec()],» bundle: true });`,
      { scripts: { build: "node build.mjs" }, devDependencies: { esbuild: "0" } },
    ],
    [
      "jest.config.js",
      String.raw`module.exports = {« transform: { "\\.[cm]?tsx?$": "derive-codec/jest" },» preset: "ts-jest" };`,
      { devDependencies: { jest: "30", "ts-jest": "29" } },
    ],
    [
      "bunfig.toml",
      `«preload = ["derive-codec/bun"]
»# Ours.
[install]
exact = true

[test] # Tests.
preload = [«"derive-codec/bun", »"./setup.ts"]
`,
      { scripts: { test: "bun test" } },
    ],
  ])("%s gains only what it needs", ([name, marked, manifest = {}]) => {
    const after = init({ "package.json": manifest, [name]: marked.replace(/«.*?»/gs, "") });
    expect(after[name]).toBe(marked.replace(/[«»]/g, ""));
    expect(after.scripts).toEqual(manifest.scripts);
  });

  test("are made for tools that have none", () => {
    const after = init({ "package.json": { devDependencies: { vitest: "4", "@types/bun": "1" } } });
    expect(after["vitest.config.mjs"]).toBe(
      'import deriveCodec from "derive-codec/vite";\nexport default { plugins: [deriveCodec()] };\n',
    );
    expect(after["bunfig.toml"]).toBe('preload = ["derive-codec/bun"]\n\n[test]\npreload = ["derive-codec/bun"]\n');
  });

  test("ts-jest's place in package.json is taken, with its options", () => {
    const transform = { "^.+\\.tsx?$": ["ts-jest", { diagnostics: false }] };
    const after = init({ "package.json": { devDependencies: { "ts-jest": "29" }, jest: { transform } } });
    expect(JSON.parse(after["package.json"]).jest.transform).toEqual({
      "^.+\\.tsx?$": ["derive-codec/jest", { diagnostics: false }],
    });
  });

  test.for([
    "export default { ...base };",
    "export default { plugins: [], ...base };",
    "export default { plugins: pluginsFor(mode) };",
    'export { default } from "./other.js";',
    "export default {",
  ])("`%s` is left to the user", (text) => {
    const after = init({ "vite.config.js": text });
    expect(after["vite.config.js"]).toBe(text);
    expect(after.stdout).toMatch(/In vite\.config\.js, import deriveCodec .* plugins: \[deriveCodec\(\)\]/);
  });
});

test("--dry-run prints each change, and writes nothing", () => {
  const { run, read } = createFolder({ "package.json": { scripts: { build: "tsc" } } });
  const before = read();
  expect(run("--dry-run").stdout).toMatch(
    /package\.json: .*\n {2}- +"build": "tsc"\n {2}\+ +"build": "derive-codec build"/,
  );
  expect(read()).toEqual(before);
});

test("strict is the user's to turn on", () => {
  const { stdout } = init({ "package.json": { devDependencies: { typescript: "^5.9.0" } }, "tsconfig.json": {} });
  expect(stdout).toContain('In tsconfig.json, turn "strict" or "strictNullChecks" on');
});

test.for([
  ["no package.json", "package.json", undefined, /has no package\.json/],
  ["broken JSON", "tsconfig.json", '{\n"compilerOptions" {} }', /tsconfig\.json\(2\): ColonExpected/],
  ["a file that is not UTF-8", "vite.config.js", Buffer.from("// é", "latin1"), /vite\.config\.js is not UTF-8/],
])("%s is an error, and nothing is written", ([, name, content, message]) => {
  const { cwd, run, read } = createFolder({ "package.json": { scripts: { start: "tsx a.ts" } }, [name]: undefined });
  if (content) writeFileSync(join(cwd, name), content);
  const before = read();
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(read()).toEqual(before);
});
