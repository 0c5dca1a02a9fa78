// What `npm install typescript` brings: the native compiler, and no other.
import { beforeAll, expect, test } from "vitest";
import { delivery, reportWith } from "./support/delivery.js";
import { hosts, testFreshness, testHost } from "./support/hosts.js";
import { folderWith, install, nativeVersion, putOnPath, succeed } from "./support/install.js";
import { workspace } from "./support/sample.js";

let installed;
const root = () => installed;

beforeAll(async () => {
  putOnPath("bun", "deno");
  const bundlers = ["esbuild", "vite", "vitest", "rollup", "rollup-plugin-esbuild", "webpack", "webpack-cli"];
  installed = await install([`typescript@${nativeVersion}`, ...bundlers, "esbuild-loader"], workspace);
});

testHost("the command", hosts.command, root);
testHost("esbuild", hosts.esbuild, root);
testHost("Vite", hosts.vite, root);
testHost("vitest", hosts.vitest, root);
testHost("Rollup", hosts.rollupOnNative, root);
testHost("webpack", hosts.webpackOnNative, root);
testHost("register", hosts.register, root);
testFreshness("bun run", hosts.bun, root);

test("Deno runs the command", async () => {
  const folder = folderWith(installed, delivery({ extension: ".ts", isGenerated: true }));
  await succeed("deno run -A --cached-only npm:derive-codec generate", folder);
  expect(await succeed("deno run --cached-only src/main.ts", folder)).toContain(reportWith("city"));
});
