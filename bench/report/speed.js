// The timed workloads as tables of ratios.
import { BARE, BASELINE, FLOOR, OURS } from "../entrants/index.js";
import { duration, times } from "../measures/format.js";

const COLUMNS = [FLOOR, "typia", "zod-compiled", "zod", "arktype", "valibot", "ajv", "effect"];

/** Marks an entrant that keeps fewer of the inputs' fields than another does. */
function lossOf(results, name) {
  const share = results[name].kept / Math.max(...Object.values(results).map(({ kept }) => kept));
  return share < 1 ? ` (loses ${Number(((1 - share) * 100).toPrecision(2))}%)` : "";
}

export function speedTable(races) {
  const rows = Object.entries(races).map(([workload, results]) => {
    const ours = results[OURS];
    const cell = (name) => {
      const result = results[name];
      if (!result) return "";
      return (ours && name !== OURS ? times(result.best / ours.best) : duration(result.best)) + lossOf(results, name);
    };
    const others = Object.keys(results).filter((name) => name !== OURS && !COLUMNS.includes(name));
    const spread = Math.max(...Object.values(results).map(({ best, median }) => median / best - 1));
    return [
      `\`${workload}\``,
      ...[OURS, ...COLUMNS].map(cell),
      others.map((name) => `${name} ${cell(name)}`).join(", "),
      `${Math.round(spread * 100)}%`,
    ];
  });
  return { columns: ["Workload", OURS, ...COLUMNS, "Others", "Spread"], rows };
}

/** Our time over that of bare `JSON`, on each runtime. `titles` name the workloads. */
export function overBareTable(runtimes, titles, heading) {
  const cell = (results) => (results?.[OURS] && results[BARE] ? times(results[OURS].best / results[BARE].best) : "");
  const all = Object.values(runtimes);
  return {
    columns: [heading, ...all.map(({ title }) => title)],
    rows: Object.entries(titles).map(([workload, title]) => [title, ...all.map(({ races }) => cell(races[workload]))]),
  };
}

/** The entrants that are other libraries, from the fastest. */
export const peersOf = (results) =>
  Object.keys(results)
    .filter((name) => ![OURS, FLOOR, BARE, BASELINE].includes(name))
    .sort((one, other) => results[one].best - results[other].best);

/** The fastest other library's time over ours, on each runtime. */
export function fastestPeerTable(runtimes, titles) {
  function cell(results = {}) {
    const [peer] = peersOf(results);
    return peer && results[OURS] ? `${times(results[peer].best / results[OURS].best)} ${peer}` : "";
  }
  const all = Object.values(runtimes);
  return {
    columns: ["Job", ...all.map(({ title }) => title)],
    rows: Object.entries(titles).map(([workload, title]) => [title, ...all.map(({ races }) => cell(races[workload]))]),
  };
}
