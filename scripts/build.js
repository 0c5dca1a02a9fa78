// Builds dist/esm and dist/cjs. Entries are bundled, with shared chunks, because loading a few files starts faster
// than loading many. `--no-types` leaves the declarations as they are, for a quick rebuild.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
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
  loader: "transformer/host/bundlers/loader.ts",
  bun: "transformer/host/bun/index.ts",
};

const entries = {
  index: "runtime/index.ts",
  dynamodb: "runtime/dynamodb/index.ts",
  table: "runtime/table/index.ts",
  http: "runtime/http/index.ts",
  "http-headers": "runtime/http/headers/index.ts",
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

// These load before every start of a user's program, so each is one file, with no more in it than it needs.
const preloadedEntries = ["register", "register-hooks", "bun"];

const typescript = {
  name: "typescript",
  resolveId(source, importer) {
    if (importer === undefined) return null;
    // `false` leaves a package, or a module of Node's, to be imported at run time.
    return source.startsWith(".") && join(dirname(importer), source.replace(/\.js$/, ".ts"));
  },
  transform: async (source, sourcefile) =>
    (
      await transform(source.replace(/^#!.*/, ""), {
        loader: "ts",
        target: "es2022",
        sourcefile: sourcefile.replace("\0", ""),
      })
    ).code,
};

/** An `import` of one of Node's modules runs all its lazy getters, which load streams, Web Crypto and more. */
const builtinsAtRunTime = {
  name: "builtins-at-run-time",
  resolveId: (source) => (source.startsWith("node:") ? { id: `\0${source}`, syntheticNamedExports: true } : null),
  load: (id) =>
    id.startsWith("\0node:") ? `export default /* @__PURE__ */ process.getBuiltinModule("${id.slice(1)}");` : null,
};

const formats = { esm: "module", cjs: "commonjs" };

/** Bundles the entries into both formats, and gives all the code that it wrote. */
async function writeBundle(input, { manualChunks, plugins = [] }) {
  const bundle = await rollup({
    input,
    plugins: [...plugins, typescript],
    treeshake: { moduleSideEffects: false },
    onwarn: (warning, warn) => warning.code === "CIRCULAR_DEPENDENCY" || warn(warning),
  });
  let code = "";
  for (const format of Object.keys(formats)) {
    const footer = ({ isEntry, name }) =>
      format === "cjs" && isEntry && name in callableEntries
        ? "module.exports = Object.assign(exports.default, exports);"
        : "";
    const { output } = await bundle.write({
      dir: `dist/${format}`,
      format,
      banner: ({ isEntry, name }) => (isEntry && name === "command" ? "#!/usr/bin/env node" : ""),
      footer,
      exports: "named",
      esModule: true,
      manualChunks,
      chunkFileNames: "chunks/[name].js",
      // Bare imports of chunks would make esbuild warn, since we declare that they have no side effects.
      hoistTransitiveImports: false,
    });
    code += output.map((chunk) => chunk.code).join("");
  }
  return code;
}

async function buildCode() {
  for (const format of Object.keys(formats)) rmSync(`dist/${format}/chunks`, { recursive: true, force: true });
  const sharing = Object.fromEntries(Object.entries(entries).filter(([name]) => !preloadedEntries.includes(name)));
  // Every program loads these two, and each further file adds to its start.
  let code = await writeBundle(sharing, { manualChunks: { core: [entries.index, entries.runtime] } });
  for (const name of preloadedEntries)
    code += await writeBundle({ [name]: entries[name] }, { plugins: [builtinsAtRunTime] });

  // The cache of compiled files is void when this changes.
  const build = createHash("sha256").update(code).digest("hex");
  for (const [format, type] of Object.entries(formats)) {
    // Bundlers and ts-patch read the nearest manifest, so these settings must be repeated here.
    const { sideEffects, tsp } = manifest;
    writeFileSync(`dist/${format}/package.json`, JSON.stringify({ type, sideEffects, tsp, build }));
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
