import { defineConfig } from "vitest/config";

/** The tests of the HTTP handler and client. Those that are left out test Node's servers, or tools that run on Node. */
const httpOn = (runtime) => ({
  include: ["test/http/*.test.js"],
  exclude: ["test/http/{bundle,docs,hosts,openapi,store,types}*"],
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
  generated: { include: ["test/generated/**/*.test.js"], env: { DERIVE_CODEC_MODE: "generate" } },
  moto: { include: ["test/**/*.moto.test.js"] },
  bun: httpOn("bun"),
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
