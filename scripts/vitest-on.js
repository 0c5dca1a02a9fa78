// `node scripts/vitest-on.js bun` runs the HTTP tests on Bun, and `deno` on Deno. Further arguments go to vitest.
import { spawnSync } from "node:child_process";
import { program, quiet } from "./programs.js";

/** Each runs the installed vitest itself, and fetches nothing. */
const flags = {
  bun: ["--no-install", "--bun"],
  deno: ["run", "--allow-all", "--cached-only", "--no-lock", "--node-modules-dir=manual"],
};

const [runtime, ...rest] = process.argv.slice(2);
const args = [...flags[runtime], "node_modules/vitest/vitest.mjs", "run", "--mode", runtime, ...rest];
process.exitCode =
  spawnSync(program(runtime), args, { stdio: "inherit", env: { ...process.env, ...quiet } }).status ?? 1;
