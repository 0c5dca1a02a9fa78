import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { ENTRANTS } from "../entrants/index.js";
import { inBench } from "../harness/paths.js";
import { HOME } from "../harness/runtimes.js";
import { FROM_TEXT_TITLES, TO_TEXT_TITLES } from "../workloads/index.js";
import { chart } from "./chart.js";
import { fastestPeerTable, overBareTable, speedTable } from "./speed.js";
import { targetTable } from "./targets.js";

const RESULTS = inBench("results.json");
const PAGE = inBench("../docs/performance.md");

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** A Markdown table, padded so that it also reads well in a terminal. */
export function table({ columns, rows }) {
  const widths = columns.map((_, at) => Math.max(...[columns, ...rows].map((row) => String(row[at]).length)));
  const line = (cells) => `| ${cells.map((cell, at) => String(cell).padEnd(widths[at])).join(" | ")} |`;
  return [columns, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

const section = (result) => `## ${result.title}\n\n${result.note}\n\n${table(result)}`;

function setting() {
  const versions = Object.entries(readJson(inBench("package.json")).dependencies)
    .filter(([name]) => ENTRANTS.some((entrant) => entrant.name === name.split("/").at(-1)))
    .map((entry) => entry.join(" "));
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()} (${process.platform} ${process.arch})`;
  return `Measured on ${machine}, against ${versions.join(", ")}.`;
}

const CHARTED = ["order.decodeText", "order.encodeText", "dateless.decode"];

const AGAINST_PEERS = {
  "order.decodeText": "The order, from text",
  "order.encodeText": "The order, to text",
  "order.decode": "The order, from parsed JSON",
  "dateless.decode": "the same, without dates",
  "flat.decode": "The flat object",
  "events.decode": "The events",
  "order.invalid": "Three issues of a bad order",
};

/** Every figure, and last the targets. */
export function report(results) {
  const ofRuntimes = Object.values(results.runtimes).map(({ title, races }) => ({
    title,
    note: "Our time for one input, then each entrant's time over ours.",
    ...speedTable(races),
  }));
  const targets = { title: "Targets", note: "bench/README.md says why any is missed.", ...targetTable(results) };
  const all = [...ofRuntimes, ...Object.values(results.sections), targets];
  return all
    .filter(({ rows }) => rows.length > 0)
    .map(section)
    .join("\n\n");
}

const recorded = () => (existsSync(RESULTS) ? readJson(RESULTS) : { runtimes: {}, sections: {} });

/** Records the results over the earlier ones, then draws the chart and fills the marked parts of the page. */
export function publish({ runtimes, sections }) {
  const results = recorded();
  Object.assign(results.sections, sections);
  for (const [runtime, { title, races }] of Object.entries(runtimes)) {
    results.runtimes[runtime] = { title, races: { ...results.runtimes[runtime]?.races, ...races } };
  }
  const parts = {
    setting: setting(),
    fromText: table(overBareTable(results.runtimes, FROM_TEXT_TITLES, "Time over `JSON.parse`")),
    toText: table(overBareTable(results.runtimes, TO_TEXT_TITLES, "Time over `JSON.stringify`")),
    peers: table(fastestPeerTable(results.runtimes, AGAINST_PEERS)),
    bundle: results.sections.bundle ? table(results.sections.bundle) : "",
  };
  const page = readFileSync(PAGE, "utf8").replace(
    /<!-- (\w+) -->.*?<!-- \/\1 -->/gs,
    (_, name) => `<!-- ${name} -->\n\n${parts[name]}\n\n<!-- /${name} -->`,
  );
  writeFileSync(RESULTS, `${JSON.stringify(results, null, 1)}\n`);
  writeFileSync(PAGE, page);
  writeFileSync(
    inBench("results.md"),
    `# The last full run\n\n${setting()} [README.md](README.md) has the method.\n\n${report(results)}\n`,
  );
  const races = Object.entries(results.runtimes[HOME]?.races ?? {}).filter(([workload]) => CHARTED.includes(workload));
  writeFileSync(inBench("../docs/performance.svg"), chart(Object.fromEntries(races)));
}
