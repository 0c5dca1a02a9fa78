import { fork } from "node:child_process";
import { BARE } from "../entrants/index.js";
import { inBench } from "./paths.js";

const env = { ...process.env, DO_NOT_TRACK: "1" };

function startWorker(execPath, mode, workload, entrant) {
  const child = fork(inBench("harness/worker.js"), [mode, workload, entrant], { execPath, env });
  const reply = () =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`${entrant} failed ${workload}.`));
      child.once("close", fail).once("message", (message) => {
        child.off("close", fail);
        resolve(message);
      });
    });
  const time = async (millis) => {
    child.send({ millis });
    return (await reply()).nanos;
  };
  return { ready: reply(), time, stop: () => child.kill() };
}

/** One fresh process for each entrant, timed in turn, so that a slow spell of the machine falls on all of them. */
async function heat(workload, entrants, { execPath, rounds, millis, warmUp }) {
  const workers = [];
  try {
    for (const entrant of entrants) {
      const worker = startWorker(execPath, "time", workload, entrant);
      workers.push(worker);
      await worker.ready;
      await worker.time(warmUp);
    }
    const times = workers.map(() => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, worker] of workers.entries()) times[index].push(await worker.time(millis));
    }
    return times;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/**
 * Verifies, then times. Gives each entrant's best and median round, in nanoseconds for one input.
 * `pace` also has the runtime's `execPath`.
 */
export async function race(workload, entrants, pace) {
  const verdicts = [];
  for (const entrant of entrants) {
    verdicts.push(entrant === BARE ? {} : await startWorker(pace.execPath, "verify", workload, entrant).ready);
  }
  const heats = [];
  while (heats.length < pace.heats) heats.push(await heat(workload, entrants, pace));
  return Object.fromEntries(
    entrants.map((entrant, index) => {
      const times = heats.flatMap((times) => times[index]).sort((a, b) => a - b);
      const [best, median] = [times[0], times[times.length >> 1]].map((time) => Number(time.toPrecision(4)));
      return [entrant, { best, median, kept: verdicts[index].kept || undefined }];
    }),
  );
}
