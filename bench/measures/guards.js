import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { createAjv } from "../entrants/ajv/order.js";
import { orderSchema } from "../entrants/ajv/schemas.js";
import { inBench, tspc } from "../harness/paths.js";
import { stopwatch } from "../harness/stopwatch.js";
import { flatDecode } from "../workloads/flat.js";
import { orderOf, wireOrders } from "../workloads/order.js";
import { edited } from "../workloads/samples.js";
import { atMost, bytes, duration } from "./format.js";

const OURS = "derive-codec";

const objectOf = (properties) => ({ type: "object", properties, required: Object.keys(properties) });
const [string, number, boolean] = ["string", "number", "boolean"].map((type) => ({ type }));

const FLAT_SCHEMA = objectOf({
  id: number,
  offset: number,
  ratio: number,
  name: string,
  summary: string,
  active: boolean,
  owner: objectOf({ login: string, rank: number, admin: boolean }),
});

/** Each has good `inputs`, and a `fault` that every guard must find. */
const WORKLOADS = {
  flat: { title: "A flat object", inputs: () => flatDecode().inputs, fault: { "owner.rank": Infinity } },
  textOrder: { title: "The order, with dates as text", inputs: wireOrders, fault: { "lines.7.price": Infinity } },
  order: { title: "The order", inputs: () => wireOrders().map(orderOf), fault: { updatedAt: "today" } },
};

async function compiledGuards(folder) {
  execFileSync(process.execPath, [tspc, "-p", inBench("typed/guards", folder)], { stdio: "inherit" });
  const load = (name) => import(`../dist/guards/${folder}/${name}.js`);
  return { ...(await load("order")), ...(await load("plain")) };
}

/** JSON Schema has no `Date`, so ajv takes no part in the order that has some. */
function ajvGuards() {
  const ajv = createAjv({ messages: false });
  return { flat: ajv.compile(FLAT_SCHEMA), textOrder: ajv.compile(orderSchema(string)) };
}

/** Nanoseconds for one input. All guards are called from this one place, so the engine inlines none into the loop. */
function timeOf(guard, inputs, passes) {
  const elapsed = stopwatch();
  let accepted = 0;
  for (let pass = 0; pass < passes; pass++) {
    for (let index = 0; index < inputs.length; index++) if (guard(inputs[index])) accepted++;
  }
  const nanos = elapsed() * 1e6;
  deepStrictEqual(accepted, passes * inputs.length);
  return nanos / accepted;
}

/** The best time of each entrant that has a guard for the workload, over alternating rounds. */
function race(entrants, workload, rounds) {
  const inputs = WORKLOADS[workload].inputs();
  const guards = Object.entries(entrants).flatMap(([name, all]) => (all[workload] ? [[name, all[workload]]] : []));
  const best = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, guard] of guards) best[name] = Math.min(best[name] ?? Infinity, timeOf(guard, inputs, 300));
  }
  // Last, so that bad inputs do not spoil what the engine learns about the good ones.
  const bad = edited(inputs[0], WORKLOADS[workload].fault);
  for (const [name, guard] of guards) deepStrictEqual([name, guard(bad)], [name, false]);
  return best;
}

function gzippedSize(file) {
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", write: false, logLevel: "error" };
  const [{ contents }] = buildSync({ entryPoints: [inBench(file)], ...options }).outputFiles;
  return gzipSync(contents, { level: 9 }).length;
}

export async function measure({ quick }) {
  const entrants = { [OURS]: await compiledGuards("derive"), typia: await compiledGuards("typia"), ajv: ajvGuards() };
  const races = Object.entries(WORKLOADS).map(([workload, { title }]) => ({
    title,
    best: race(entrants, workload, quick ? 30 : 150),
  }));
  const guardSize = gzippedSize("dist/guards/derive/order.js");
  const formSize = gzippedSize("dist/guards/derive/signup.js");
  const valibotSize = gzippedSize("entrants/valibot/signup.js");
  return {
    title: "Guards and validators",
    note: "One call of a guard on a good value, and bundles minified by esbuild and gzipped. All three refuse NaN and the infinities; only ours also refuses an invalid `Date`. The form has six fields, four messages and a rule across two fields; ours checks email addresses by RFC 5321, and shares its issues and `refine` with codecs.",
    columns: ["", OURS, "typia", "ajv", "valibot"],
    rows: [
      ...races.map(({ title, best }) => [
        title,
        ...Object.keys(entrants).map((name) => (best[name] ? duration(best[name]) : "")),
        "",
      ]),
      ["Bundle of the order's guard", bytes(guardSize), bytes(gzippedSize("dist/guards/typia/order.js")), "", ""],
      ["Bundle of the form's validator", bytes(formSize), "", "", bytes(valibotSize)],
    ],
    targets: [
      ...races.flatMap(({ title, best: { [OURS]: ours, ...peers } }) =>
        Object.entries(peers).map(([peer, time]) =>
          atMost(`guard over that of ${peer}: ${title.toLowerCase()}`, ours / time, 1),
        ),
      ),
      atMost("bundle of the order's guard, gzipped", guardSize, 1536, bytes),
      atMost("bundle of the form's validator over that of valibot", formSize / valibotSize, 1),
    ],
  };
}
