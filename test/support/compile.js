// Compiles TypeScript with the built transformer, and loads the output through Node.
// With DERIVE_CODEC_COMPILER=native, TypeScript 7 does the compiling. With DERIVE_CODEC_MODE=generate, the calls are first
// turned into those of generated files.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const require = createRequire(import.meta.url);

export const isNative = process.env.DERIVE_CODEC_COMPILER === "native";

export const isGenerated = process.env.DERIVE_CODEC_MODE === "generate";

const defaults = {
  target: "ES2022",
  module: "NodeNext",
  strict: true,
  types: [],
  skipLibCheck: true,
  rootDir: ".",
  outDir: "out",
};

let scratch;

/** A new directory inside the repository, so that packages resolve from it. It lasts until the tests end. */
export function scratchDirectory() {
  if (scratch === undefined) {
    mkdirSync(join(root, ".scratch"), { recursive: true });
    scratch = mkdtempSync(join(root, ".scratch", "test-"));
    process.once("exit", removeScratch);
  }
  return mkdtempSync(join(scratch, "p"));
}

function removeScratch() {
  if (scratch !== undefined) rmSync(scratch, { recursive: true, force: true });
}

// Vitest ends its workers with a signal, so they never reach "exit".
if (process.env.VITEST) (await import("vitest")).afterAll(removeScratch);

/** Writes texts as they are, and other values as JSON. */
export function writeFiles(directory, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Writes the generated files that the sources import, as `derive-codec generate` would, and gives its diagnostics. */
async function generate(directory, files) {
  const importsGenerated = Object.values(files).some((text) => typeof text === "string" && text.includes('.gen.js"'));
  if (!isGenerated && !importsGenerated) return undefined;
  const { generateFor } = await import("./generated.js");
  const compiler = isNative ? (await import("./native.js")).compiler : undefined;
  return generateFor(directory, importsGenerated ? {} : files, compiler);
}

/**
 * `source` is the text of main.ts, or texts by file name. `plugin` holds the transformer's options.
 * In the result, `diagnostics` holds the errors and `warnings` the warnings. Their lines count from 1, and `related` is
 * `{ message, file, line }` or undefined. `load` takes the name of an output file.
 */
export async function compile(source, { compilerOptions, plugin, module = "esm" } = {}) {
  const files = typeof source === "string" ? { "main.ts": source } : source;
  const directory = scratchDirectory();
  const plugins = [{ transform: "derive-codec/transformer", transformProgram: true, ...plugin }];
  writeFiles(directory, {
    "package.json": { type: module === "esm" ? "module" : "commonjs" },
    "tsconfig.json": { compilerOptions: { ...defaults, plugins, ...compilerOptions } },
    ...files,
  });

  const { build } = await import(isNative ? "./native.js" : "./classic.js");
  const generated = await generate(directory, files);
  const { errors, warnings, written } = build(join(directory, "tsconfig.json"));
  const outDir = join(directory, compilerOptions?.outDir ?? defaults.outDir);
  const output = Object.fromEntries([...written].map(([path, text]) => [relative(outDir, path), text]));
  writeFiles(outDir, output);

  const place = (at) => ({ file: at && relative(directory, at.file), line: at?.line });
  const describe = ({ code, message, at, related }) => ({
    code,
    message,
    ...place(at),
    related: related && { message: related.message, ...place(related.at) },
  });
  return {
    directory,
    output,
    diagnostics: [...(generated?.errors ?? []), ...errors].map(describe),
    warnings: [...(generated?.warnings ?? []), ...warnings].map(describe),
    // Vitest would take over an `import()` written in this file.
    load: async (name = "main.js") => require("./import.cjs")(join(outDir, name)),
  };
}

/** The exports of main.ts. Throws if the compiler reports an error. */
export async function load(source, options) {
  const compiled = await compile(source, options);
  const lines = compiled.diagnostics.map(({ file, line, code, message }) => `${file}:${line} TS${code}: ${message}`);
  if (lines.length > 0) throw new Error(`The source does not compile:\n${lines.join("\n")}`);
  return compiled.load();
}
