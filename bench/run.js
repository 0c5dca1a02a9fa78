import { parseArgs } from "node:util";
import { BASELINE, ENTRANTS, FASTEST, OURS } from "./entrants/index.js";
import { build } from "./harness/build.js";
import { race } from "./harness/race.js";
import { execPathOf, HOME, RUNTIMES, titleOf } from "./harness/runtimes.js";
import { duration } from "./measures/format.js";
import { publish, report } from "./report/page.js";
import { WORKLOADS } from "./workloads/index.js";

/** Each exports `measure({ entrants, quick })`, which gives a titled table. */
const MEASURES = {
  bundle: "./measures/bundle.js",
  coldStart: "./measures/coldStart.js",
  growth: "./measures/growth.js",
  compile: "./measures/compile.js",
  rebuild: "./measures/rebuild.js",
  generate: "./measures/generate.js",
  register: "./measures/register.js",
  guards: "./measures/guards.js",
  table: "./measures/table.js",
  imports: "./measures/imports.js",
  http: "./http.js",
  httpStreams: "./measures/http-streams.js",
};

const FULL = { heats: 3, rounds: 3, millis: 50, warmUp: 400 };
const QUICK = { heats: 1, rounds: 3, millis: 30, warmUp: 200 };

const ALL = [...WORKLOADS, ...Object.keys(MEASURES)];
const NAMES = ENTRANTS.map(({ name }) => name);
const USAGE = `Usage: npm run bench -- [workload, entrant or runtime ...] [--quick] [--write]

Workloads: ${ALL.join(" ")}
           "order" stands for every "order.*". With none, all are run.
Entrants:  ${NAMES.join(" ")}
           With none, all take part.
Runtimes:  ${RUNTIMES.join(" ")}
           With none, all are used. The last two are installed with micromamba.
--quick    fewer and shorter rounds
--write    record the results in bench/results.md and docs/performance.md; needs full rounds and every entrant`;

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: "boolean" };
  try {
    return parseArgs({ allowPositionals: true, options: { quick: flag, write: flag, help: flag } });
  } catch (error) {
    return refuse(error.message);
  }
}

function choose({ positionals, values }) {
  const selects = (word, name) => name === word || name.startsWith(`${word}.`);
  const chosen = (names) => names.filter((name) => positionals.some((word) => selects(word, name)));
  const unknown = positionals.find((word) => ![...ALL, ...NAMES, ...RUNTIMES].some((name) => selects(word, name)));
  if (unknown !== undefined) refuse(`"${unknown}" is no workload, entrant or runtime.`);
  const [workloads, names, runtimes] = [ALL, NAMES, RUNTIMES].map((all) =>
    chosen(all).length > 0 ? chosen(all) : all,
  );
  if (values.write && (values.quick || names.length < NAMES.length)) refuse("Only a whole measurement is recorded.");
  return { workloads, runtimes, entrants: ENTRANTS.filter(({ name }) => names.includes(name)), ...values };
}

async function racesOn(runtime, { workloads, entrants, quick }) {
  const pace = { ...(quick ? QUICK : FULL), execPath: execPathOf(runtime) };
  const present = entrants.filter(({ name }) => runtime === HOME || FASTEST.includes(name));
  const races = {};
  for (const workload of workloads.filter((name) => WORKLOADS.includes(name))) {
    const names = present.filter(({ enters }) => enters.test(workload)).map(({ name }) => name);
    if (names.length === 0) continue;
    races[workload] = await race(workload, names, pace);
    console.error(
      `${runtime} ${workload}: ${names.map((name) => `${name} ${duration(races[workload][name].best)}`).join(", ")}`,
    );
  }
  return { title: titleOf(runtime), races };
}

async function measureAll(chosen) {
  const { workloads, runtimes, entrants, quick } = chosen;
  await build({
    ours: workloads.includes("growth") || entrants.some(({ name }) => name === OURS || name === BASELINE),
  });
  const results = { runtimes: {}, sections: {} };
  if (workloads.some((name) => WORKLOADS.includes(name))) {
    for (const runtime of runtimes) results.runtimes[runtime] = await racesOn(runtime, chosen);
  }
  for (const name of workloads.filter((each) => each in MEASURES)) {
    console.error(`measuring ${name}`);
    results.sections[name] = await (await import(MEASURES[name])).measure({ entrants, quick });
  }
  return results;
}

const chosen = choose(readArguments());
if (chosen.help) console.log(USAGE);
else {
  const results = await measureAll(chosen);
  console.log(report(results));
  if (chosen.write) publish(results);
}
