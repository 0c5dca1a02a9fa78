import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { inBench, resolve, writeFile } from "../harness/paths.js";
import { atMost, duration, times } from "./format.js";
import { EDITS, writeProject } from "./rebuild-project.js";

const command = inBench("../dist/esm/command.js");
const COMPILERS = { "TypeScript 5": "typescript", "TypeScript 7": "typescript-7" };

/** A model of the project in rebuild-project.js, as it is written for generated files. */
const asOwner = (path, text) =>
  text
    .replace('import { deriveCodec } from "derive-codec";', `import * as gen from "./${basename(path, ".ts")}.gen.js";`)
    .replace(/deriveCodec<(\w+)>/, "gen.$1Codec<$1>");

/** `tsc` is given the project before it has generated files, which would only add to its time. */
function writeProjects(compiler) {
  const [plain, generated] = ["plain", "generated"].map((side) => writeProject(`generate-${compiler}-${side}`));
  const installed = dirname(resolve(`${compiler}/package.json`));
  mkdirSync(`${generated}/node_modules`);
  symlinkSync(installed, `${generated}/node_modules/typescript`, "junction");
  for (const name of readdirSync(`${generated}/src/models`)) {
    const path = `${generated}/src/models/${name}`;
    writeFile(path, asOwner(path, readFileSync(path, "utf8")));
  }
  return {
    plain,
    generated,
    tsc: [`${installed}/bin/tsc`, "--noEmit", "-p", plain],
    ours: [command, "generate", "-p", generated],
  };
}

/** By the clock, since the native compiler works in another process and on several cores. */
function timeRun(args) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}`);
  return (performance.now() - start) * 1e6;
}

function timeFirstRuns({ generated, tsc, ours }, rounds) {
  const best = { tsc: Infinity, ours: Infinity };
  for (let round = 0; round < rounds; round++) {
    const outputs = readdirSync(`${generated}/src/models`).filter((name) => name.endsWith(".gen.ts"));
    for (const name of outputs) rmSync(`${generated}/src/models/${name}`);
    best.tsc = Math.min(best.tsc, timeRun(tsc));
    best.ours = Math.min(best.ours, timeRun(ours));
  }
  return best;
}

async function startWatcher(args) {
  // A group of its own, since TypeScript 7's command starts a compiler that would outlive it.
  const child = spawn(process.execPath, [...args, "--watch"], { stdio: ["ignore", "pipe", "inherit"], detached: true });
  // A watcher may run twice for one edit. A run that nobody waits for must not answer the next edit.
  let waiting;
  const finished = () =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
    });
  const fail = () => waiting.reject(new Error(`${args.join(" ")} --watch failed.`));
  child.on("exit", fail);
  createInterface(child.stdout).on("line", (line) => {
    if (/Found [1-9]/.test(line)) fail();
    else if (line.includes("Watching for file changes")) waiting.resolve();
  });
  await finished();
  return {
    /** From the edit to the answer, as a user waits for it. */
    async time(edit) {
      await pause(500);
      const start = performance.now();
      edit();
      await finished();
      return (performance.now() - start) * 1e6;
    },
    close: () => process.kill(-child.pid),
  };
}

async function timeEdits({ plain, generated, tsc, ours }, rounds) {
  const model = (folder) => `${folder}/src/models/model9.ts`;
  const watchers = { tsc: await startWatcher(tsc), ours: await startWatcher(ours) };
  const samples = { tsc: [], ours: [] };
  try {
    for (let round = 0; round < rounds; round++) {
      const word = `edit${round}`;
      samples.tsc.push(await watchers.tsc.time(() => EDITS.type(plain, word)));
      const edited = asOwner(model(plain), readFileSync(model(plain), "utf8"));
      samples.ours.push(await watchers.ours.time(() => writeFile(model(generated), edited)));
      const output = readFileSync(`${generated}/src/models/model9.gen.ts`, "utf8");
      if (!output.includes(word)) throw new Error("generate --watch missed an edit.");
    }
  } finally {
    for (const watcher of Object.values(watchers)) watcher.close();
  }
  // The median, since the best time of a watcher that polls is luck.
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  return { tsc: median(samples.tsc), ours: median(samples.ours) };
}

export async function measure({ quick }) {
  const results = [];
  for (const [name, compiler] of Object.entries(COMPILERS)) {
    const projects = writeProjects(compiler);
    results.push(
      { name, run: "`generate`", against: "`tsc --noEmit`", limit: 2, ...timeFirstRuns(projects, quick ? 1 : 3) },
      {
        name,
        run: "`generate --watch`",
        against: "`tsc --watch`",
        limit: 3,
        ...(await timeEdits(projects, quick ? 3 : 7)),
      },
    );
  }
  return {
    title: "Generating files",
    note: "A project of 500 files with 200 codecs. `generate` writes all 200 files. In watch mode the time is from saving a type that four codecs hold until the answer. `tsc` checks the project without generated files, and emits nothing.",
    columns: ["Compiler", "Command", "Time", "Against", "Time", "Ratio"],
    rows: results.map(({ name, run, against, ours, tsc }) => [
      name,
      run,
      duration(ours),
      against,
      duration(tsc),
      times(ours / tsc),
    ]),
    targets: results.map(({ name, run, against, limit, ours, tsc }) =>
      atMost(`${run} over ${against} on ${name}`, ours / tsc, limit),
    ),
  };
}
