import { defineConfig } from "vitest/config";

/** The tests of the HTTP handler and client. Those that are left out test Node's servers, or tools that run on Node. */
const httpOn = (runtime, ...leftOut) => ({
  include: ["test/http/*.test.js"],
  exclude: ["test/http/{bundle,docs,hosts,openapi,store,types}*", ...leftOut],
  env: { DERIVE_CODEC_RUNTIME: runtime },
  setupFiles: "test/hosts/on-runtime.js",
});

/** Chosen by `--mode`. */
const suites = {
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["**/node_modules/**", "test/{bundlers,cli,hosts,toolchains}/**", "**/*.moto.test.js"],
  },
  hosts: { include: ["test/{bundlers,cli,hosts}/**/*.test.js"], globalSetup: "test/bundlers/folder.js" },
  native: { include: ["test/{generated,diagnostics}/**/*.test.js"], env: { DERIVE_CODEC_COMPILER: "native" } },
  generated: {
    include: ["test/generated/**/*.test.js"],
    // These two read the text of the file that the plugin has rewritten.
    exclude: ["test/generated/{output,recipe-version}.test.js"],
    // Each project is read twice, and the native compiler starts sooner.
    env: { DERIVE_CODEC_MODE: "generate", DERIVE_CODEC_COMPILER: "native" },
  },
  moto: { include: ["test/**/*.moto.test.js"] },
  // Bun imitates `ws` and node:http, and not closely enough: text arrives as bytes, and a closed connection goes unreported.
  bun: { ...httpOn("bun", "test/http/socket*"), testNamePattern: /^(?!.*WebSocket message)/ },
  deno: httpOn("deno"),
  toolchains: {
    include: ["test/toolchains/**/*.test.js"],
    globalSetup: "test/toolchains/support/pack.js",
  },
};

export default defineConfig(({ mode }) => ({
  test: {
    ...suites[mode],
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // The tests load the built package as Node does, so that they share one copy of it with the code they compile.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
