import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { root, scratchDirectory, writeFiles } from "../support/compile.js";

const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");

/** Builds examples/store with its own tsconfig, into a directory of the caller's own. */
export async function buildStore() {
  const outDir = scratchDirectory();
  writeFiles(outDir, { "package.json": { type: "module" } });
  await promisify(execFile)(process.execPath, [tspc, "-p", join(root, "examples/store"), "--outDir", outDir]).catch(
    (error) => Promise.reject(new Error(`The example does not compile:\n${error.stdout}${error.stderr}`)),
  );
  return outDir;
}

/** Starts the built example on a free port. */
export async function startStore(outDir, env) {
  const child = spawn(process.execPath, [join(outDir, "main.js")], {
    env: { ...process.env, PORT: "0", STORE_TABLE: "", STORE_MANUALS: scratchDirectory(), ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) return { url, stop: () => child.kill() && once(child, "exit") };
  }
  throw new Error("The example ended before it listened.");
}
