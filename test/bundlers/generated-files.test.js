// A bundler without our plugin drops the generated codecs that nothing uses.
import { join } from "node:path";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import { beforeAll, expect, test } from "vitest";
import webpack from "webpack";
import { command, createProject, tsconfig } from "../hosts/support.js";

let project;

beforeAll(() => {
  const files = {
    "tsconfig.json": tsconfig(),
    "src/codecs.ts": `import * as gen from "./codecs.gen.js";
      export const Used = gen.UsedCodec<{ usedField: Date }>();
      export const Plain = gen.PlainCodec<{ unmarkedField: Date }>({ unknownKeys: "reject" });
      export const Marked = /* @__PURE__ */ gen.MarkedCodec<{ pureField: Date }>();`,
    "src/main.ts": 'import { Used } from "./codecs.js";\nexport const { decode } = Used;',
  };
  project = createProject(files, "native");
  project.run(command, "generate");
  expect(project.run("node_modules/typescript/bin/tsc")).toEqual({ status: 0, text: "" });
});

const external = /^derive-codec/;
const fieldsIn = (code) => [...new Set(code.match(/(used|unmarked|pure)Field/g))].sort();

test("Rollup", async () => {
  const bundle = await rollup({ input: project.path("out/main.js"), external });
  expect(fieldsIn((await bundle.generate({})).output[0].code)).toEqual(["usedField"]);
});

test("Vite", async () => {
  const build = { write: false, lib: { entry: "src/main.ts", formats: ["es"] }, rollupOptions: { external } };
  const [{ output }] = await vite.build({ root: project.directory, configFile: false, logLevel: "silent", build });
  expect(fieldsIn(output[0].code)).toEqual(["usedField"]);
});

test("webpack", async () => {
  const config = {
    mode: "production",
    entry: project.path("out/main.js"),
    output: { path: join(project.directory, "bundle"), library: { type: "commonjs2" } },
    externals: external,
  };
  await new Promise((resolve, reject) => webpack(config, (error) => (error ? reject(error) : resolve())));
  expect(fieldsIn(project.read("bundle/main.js"))).toEqual(["usedField"]);
});

test("esbuild, where the call is marked", async () => {
  const options = { bundle: true, write: false, format: "esm", packages: "external" };
  const { outputFiles } = await esbuild.build({ ...options, entryPoints: [project.path("src/main.ts")] });
  expect(fieldsIn(outputFiles[0].text)).toContain("usedField");
  expect(fieldsIn(outputFiles[0].text)).not.toContain("pureField");
});
