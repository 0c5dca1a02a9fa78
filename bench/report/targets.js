// What each figure should be.
import { BARE, BASELINE, FLOOR, OURS } from "../entrants/index.js";
import { atMost } from "../measures/format.js";
import { FROM_TEXT, TO_TEXT } from "../workloads/index.js";

/** The most time that a workload may take over bare `JSON`, if it has a target on this runtime. */
function limitOverBare(workload, runtime) {
  const isBun = runtime === "bun";
  if (TO_TEXT.includes(workload)) return 1.3;
  if (/^order\.decode(Text|Bytes)$/.test(workload)) return isBun ? 0.75 : 0.55;
  if (isBun) return undefined;
  if (/^text\.(spaces|shuffled|escapes|scripts)$/.test(workload)) return 0.8;
  return workload === "item.page" ? 0.35 : undefined;
}

function targetsOfRace(runtime, title, workload, results) {
  const over = (name, words, limit) =>
    limit && results[OURS] && results[name]
      ? atMost(`\`${workload}\` on ${title}: time over ${words}`, results[OURS].best / results[name].best, limit)
      : undefined;
  const isText = FROM_TEXT.includes(workload) || TO_TEXT.includes(workload);
  return [
    over(BARE, "bare `JSON`", limitOverBare(workload, runtime)),
    over(BASELINE, "the baseline", workload === "text.invalid" ? 2 : 1.05),
    over(FLOOR, "hand-written", isText ? undefined : 1.1),
  ];
}

export function targetTable({ runtimes, sections }) {
  const ofRaces = Object.entries(runtimes).flatMap(([runtime, { title, races }]) =>
    Object.entries(races).flatMap(([workload, results]) => targetsOfRace(runtime, title, workload, results)),
  );
  const targets = [...ofRaces, ...Object.values(sections).flatMap((section) => section.targets)].filter(Boolean);
  return {
    columns: ["What", "Target", "Reached", "Met"],
    rows: targets.map(({ what, target, reached, met }) => [what, target, reached, met ? "yes" : "NO"]),
  };
}
