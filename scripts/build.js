// Builds dist/esm and dist/cjs. Entries are bundled, with shared chunks, because loading a few files starts faster
// than loading many. `--no-types` leaves the declarations as they are, for a quick rebuild.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { rollup } from "rollup";

process.chdir(dirname(dirname(fileURLToPath(import.meta.url))));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

// Entries for which `require()` gives the default export itself, as configuration files and tsserver expect.
const callableEntries = {
  transformer: "transformer/index.ts",
  esbuild: "transformer/host/bundlers/esbuild.ts",
  vite: "transformer/host/bundlers/vite.ts",
  rollup: "transformer/host/bundlers/rollup.ts",
  webpack: "transformer/host/bundlers/webpack.ts",
};

const entries = {
  index: "runtime/index.ts",
  dynamodb: "runtime/dynamodb/index.ts",
  ...(existsSync("runtime/table/index.ts") && { table: "runtime/table/index.ts" }),
  http: "runtime/http/index.ts",
  testing: "runtime/testing/index.ts",
  runtime: "runtime/generated.ts",
  compat: "contracts/compat/index.ts",
  register: "transformer/host/register/index.ts",
  jest: "transformer/host/jest/index.ts",
  ...callableEntries,
  // The package does not export these. They are loaded by path: by Node, by webpack, by the command or by the tests.
  "register-hooks": "transformer/host/register/hooks.ts",
  "webpack-loader": "transformer/host/bundlers/webpack-loader.ts",
  "jest-ast": "transformer/host/jest/ast.ts",
  project: "transformer/host/project/index.ts",
  command: "cli/index.ts",
  planner: "transformer/planner.ts",
  contracts: "contracts/index.ts",
};

const typescript = {
  name: "typescript",
  resolveId: (source, importer) =>
    importer && source.startsWith(".") ? join(dirname(importer), source.replace(/\.js$/, ".ts")) : null,
  transform: async (source, sourcefile) =>
    (await transform(source.replace(/^#!.*/, ""), { loader: "ts", target: "es2022", sourcefile })).code,
};

async function buildCode() {
  const bundle = await rollup({
    input: entries,
    external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id),
    plugins: [typescript],
    treeshake: { moduleSideEffects: false },
    onwarn: (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning),
  });
  for (const [format, type] of [
    ["esm", "module"],
    ["cjs", "commonjs"],
  ]) {
    const dir = `dist/${format}`;
    rmSync(`${dir}/chunks`, { recursive: true, force: true });
    const footer = ({ isEntry, name }) =>
      format === "cjs" && isEntry && name in callableEntries
        ? "module.exports = Object.assign(exports.default, exports);"
        : "";
    await bundle.write({
      dir,
      format,
      banner: ({ isEntry, name }) => (isEntry && name === "command" ? "#!/usr/bin/env node" : ""),
      footer,
      exports: "named",
      esModule: true,
      // Every program loads these two, and each further file adds to its start.
      manualChunks: { core: [entries.index, entries.runtime] },
      chunkFileNames: "chunks/[name].js",
      // Bare imports of chunks would make esbuild warn, since we declare that they have no side effects.
      hoistTransitiveImports: false,
    });
    // Bundlers and ts-patch read the nearest manifest, so these settings must be repeated here.
    writeFileSync(
      `${dir}/package.json`,
      JSON.stringify({ type, sideEffects: manifest.sideEffects, tsp: manifest.tsp }),
    );
  }
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--emitDeclarationOnly", "--noCheck", "--outDir", "dist/esm/types"];
  if (spawnSync(process.execPath, [tsc, ...flags], { stdio: "inherit" }).status !== 0) process.exit(1);
  cpSync("dist/esm/types", "dist/cjs/types", { recursive: true });
  for (const [name, source] of Object.entries(callableEntries)) {
    const lines = [
      `import entry = require("./types/${source.replace(/\.ts$/, ".js")}");`,
      "declare const callable: typeof entry.default & typeof entry;",
      "export = callable;",
    ];
    writeFileSync(`dist/cjs/${name}.d.ts`, `${lines.join("\n")}\n`);
  }
}

if (!process.argv.includes("--no-types")) {
  rmSync("dist", { recursive: true, force: true });
  buildTypes();
}
await buildCode();
chmodSync(manifest.bin["derive-codec"], 0o755);
