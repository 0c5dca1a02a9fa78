import forEsbuild from "derive-codec/esbuild";
import forRollup from "derive-codec/rollup";
import forVite from "derive-codec/vite";
import forWebpack from "derive-codec/webpack";
import { describe, expect, test } from "vitest";
import { buildOnce, esbuildDriver, evaluate, rollupDriver, stripTypes, viteDriver, webpackDriver } from "./drivers.js";
import { compilerOptions, createProject, shop } from "./project.js";

const oldCompiler = {
  "node_modules/typescript/package.json": { name: "typescript", version: "4.2.4" },
  "node_modules/typescript/index.js": 'throw new Error("the compiler was loaded");',
};

describe.each([
  ["esbuild", forEsbuild, esbuildDriver],
  ["vite", forVite, viteDriver],
  ["rollup", forRollup, rollupDriver((ours) => [ours, stripTypes()])],
  ["webpack", forWebpack, webpackDriver()],
])("derive-codec/%s", (name, plugin, driver) => {
  test("refuses options that it does not know", () => {
    expect(() => plugin({ tsConfig: "a.json" })).toThrow(`derive-codec/${name} has no option "tsConfig"`);
    expect(() => plugin({ schema: "false" })).toThrow("must be a boolean");
    expect(() => plugin("tsconfig.json")).toThrow("takes an object of options");
  });

  test("says that the tsconfig is missing, and what to do", async () => {
    const errors = await buildOnce(driver, createProject({ ...shop, "tsconfig.json": undefined }));
    expect(errors).toMatch(/found no tsconfig\.json .* Create one/);
    expect(errors).not.toMatch(/dist.(esm|cjs)\S*:\d+/);
  });

  test("says that the compiler is unsupported, and what to do", async () => {
    const errors = await buildOnce(driver, createProject({ ...shop, ...oldCompiler }, { typescript: undefined }));
    expect(errors).toMatch(/TypeScript 4\.2\.4, .* is too old\. .* npm install/);
  });

  test("needs neither for files without calls", async () => {
    const files = { ...oldCompiler, "tsconfig.json": undefined, "src/main.ts": "export const one: number = 1;" };
    expect(await buildOnce(driver, createProject(files, { typescript: undefined }))).toBe("");
  });

  test('leaves parsers and printers out for optimize: "size", as its option or the tsconfig\'s', async () => {
    const project = createProject(shop);
    const prints = async (options) => {
      expect(await buildOnce(driver, project, { options })).toBe("");
      return /\bprint: \$/.test(project.read("out/main.js"));
    };
    expect([await prints({}), await prints({ optimize: "size" })]).toEqual([true, false]);
    const plugins = [{ transform: "derive-codec/transformer", optimize: "size" }];
    project.write({ "tsconfig.json": { compilerOptions: { ...compilerOptions, plugins } } });
    expect([await prints({}), await prints({ optimize: "speed" })]).toEqual([false, true]);
    expect(() => plugin({ optimize: "small" })).toThrow('must be "speed" or "size"');
  });

  test("takes a tsconfig and leaves schemas out when told to", async () => {
    const project = createProject({
      "tsconfig.json": { compilerOptions: { ...compilerOptions, strict: false } },
      "tsconfig.app.json": { compilerOptions },
      "src/main.ts": `import { deriveCodec, toJsonSchema } from "derive-codec";
export const schema = () => toJsonSchema(deriveCodec<{ id: string }>());`,
    });
    const tsconfig = project.path("tsconfig.app.json");
    expect(await buildOnce(driver, project)).toContain("strictNullChecks");
    expect(await buildOnce(driver, project, { options: { tsconfig } })).toBe("");
    expect(await evaluate(project, "main.schema().required")).toEqual(["id"]);
    expect(await buildOnce(driver, project, { options: { tsconfig, schema: false } })).toBe("");
    await expect(evaluate(project, "main.schema()")).rejects.toThrow('"schema"');
  });
});
