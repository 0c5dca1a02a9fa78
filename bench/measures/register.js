import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { program } from "../../scripts/programs.js";
import { inBench, resolve, writeFile } from "../harness/paths.js";
import { atMost, duration } from "./format.js";

const MODULES = 20;

const moduleText = (index) => `import { deriveCodec } from "derive-codec";
import type { Address } from "./address.js";

export interface User${index} { id: string; joinedAt: Date; tags: string[]; home?: Address }
export const User${index} = deriveCodec<User${index}>({ rename: "snake_case" });
`;

/** What any tool of this kind costs at least. Before 22.15, Node runs hooks in a thread of their own. */
const idleHook = `import Module from "node:module";
export const resolve = (specifier, context, next) => next(specifier, context);
if (Module.registerHooks) Module.registerHooks({ resolve });
else Module.register(\`data:text/javascript,export const resolve = \${resolve}\`);
`;

function writeProject(type) {
  const folder = inBench("..", ".scratch", `register-${type}`);
  const indexes = Array.from({ length: MODULES }, (_, index) => index);
  const compilerOptions = { strict: true, target: "ES2022", module: "NodeNext", types: ["node"], skipLibCheck: true };
  const files = {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, outDir: "dist" }, include: ["src"] }),
    "hook.mjs": idleHook,
    "src/address.ts": "export interface Address { city: string; zip: string }\n",
    "src/main.ts": [
      ...indexes.map((index) => `import { User${index} } from "./user${index}.js";`),
      ...indexes.map((index) => `User${index}.decode({ id: "a", joined_at: "2020-01-02T03:04:05Z", tags: [] });`),
    ].join("\n"),
    ...Object.fromEntries(indexes.map((index) => [`src/user${index}.ts`, moduleText(index)])),
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) writeFile(join(folder, name), text);
  return folder;
}

function timesIn(cwd, node, rounds) {
  // Reading extra certificates would add the same time to both sides, and flatter the ratio.
  const { NODE_EXTRA_CA_CERTS, ...inherited } = process.env;
  const env = { ...inherited, DERIVE_CODEC_CACHE: ".cache/derive-codec" };
  function time(...args) {
    const start = performance.now();
    execFileSync(node, args, { cwd, env });
    return performance.now() - start;
  }
  const registered = () => time("--import", "derive-codec/register", "src/main.ts");

  time(join(resolve("derive-codec/package.json"), "../dist/esm/command.js"), "build");
  const best = { first: registered(), plain: Infinity, hooked: Infinity, second: Infinity };
  for (let round = 0; round < rounds; round++) {
    best.plain = Math.min(best.plain, time("dist/main.js"));
    best.hooked = Math.min(best.hooked, time("--import", "./hook.mjs", "dist/main.js"));
    best.second = Math.min(best.second, registered());
  }
  rmSync(cwd, { recursive: true });
  return best;
}

export async function measure({ quick }) {
  const results = [process.execPath, program("newest-node")].flatMap((node) =>
    ["module", "commonjs"].map((type) => ({
      name: `Node ${execFileSync(node, ["--print", "process.versions.node"], { encoding: "utf8" }).trim()}, ${type}`,
      ...timesIn(writeProject(type), node, quick ? 3 : 15),
    })),
  );
  return {
    title: "Starting with `register`",
    note: `A whole process that loads ${MODULES} files with a codec each, and decodes with all of them.`,
    columns: ["Package", "Built JavaScript", "The same, with an idle hook", "First start", "Second start"],
    rows: results.map(({ name, plain, hooked, first, second }) => [
      name,
      ...[plain, hooked, first, second].map((millis) => duration(millis * 1e6)),
    ]),
    targets: results.map(({ name, plain, second }) =>
      atMost(`second start of register over the plain one, ${name}`, second / plain, 2),
    ),
  };
}
