import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { inBench, resolve, writeFile } from "../harness/paths.js";
import { atMost, duration } from "./format.js";

const MODULES = 20;

const moduleText = (index) => `import { deriveCodec } from "derive-codec";
import type { Address } from "./address.js";

export interface User${index} { id: string; joinedAt: Date; tags: string[]; home?: Address }
export const User${index} = deriveCodec<User${index}>({ rename: "snake_case" });
`;

function writeProject(type) {
  const folder = inBench("..", ".scratch", `register-${type}`);
  const indexes = Array.from({ length: MODULES }, (_, index) => index);
  const compilerOptions = { strict: true, target: "ES2022", module: "NodeNext", types: ["node"], skipLibCheck: true };
  const files = {
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, outDir: "dist" }, include: ["src"] }),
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

function timesIn(cwd, rounds) {
  // Reading extra certificates would add the same time to both sides, and flatter the ratio.
  const { NODE_EXTRA_CA_CERTS, ...inherited } = process.env;
  const env = { ...inherited, DERIVE_CODEC_CACHE: ".cache/derive-codec" };
  function time(...args) {
    const start = performance.now();
    execFileSync(process.execPath, args, { cwd, env });
    return performance.now() - start;
  }
  const registered = () => time("--import", "derive-codec/register", "src/main.ts");

  time(join(resolve("derive-codec/package.json"), "../dist/esm/command.js"), "build");
  const best = { first: registered(), plain: Infinity, second: Infinity };
  for (let round = 0; round < rounds; round++) {
    best.plain = Math.min(best.plain, time("dist/main.js"));
    best.second = Math.min(best.second, registered());
  }
  rmSync(cwd, { recursive: true });
  return best;
}

export async function measure({ quick }) {
  const results = ["module", "commonjs"].map((type) => ({ type, ...timesIn(writeProject(type), quick ? 3 : 25) }));
  return {
    title: "Starting with `register`",
    note: `A whole process that loads ${MODULES} files with a codec each, and decodes with all of them.`,
    columns: ["Package type", "Built JavaScript", "`register`, first start", "`register`, second start"],
    rows: results.map(({ type, plain, first, second }) => [
      type,
      ...[plain, first, second].map((millis) => duration(millis * 1e6)),
    ]),
    targets: results.map(({ type, plain, second }) =>
      atMost(`second start of register over plain Node's, ${type}`, second / plain, 2),
    ),
  };
}
