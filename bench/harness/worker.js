// One entrant on one workload. With "verify" it checks the entrant and exits; the timed process is another, so that
// bad inputs do not spoil what the engine learns about the good ones.
import { BARE, ENTRANTS } from "../entrants/index.js";
import { loadWorkload } from "../workloads/index.js";
import { stopwatch } from "./stopwatch.js";

const [mode, workloadName, entrantName] = process.argv.slice(2);
const entrant = ENTRANTS.find(({ name }) => name === entrantName);
const run = await (await import(`../entrants/${entrant.module}`)).default[workloadName]();

/** Where results go, so that the engine cannot leave out making them. */
export let sink;

function pass(inputs, consume) {
  if (consume) for (let index = 0; index < inputs.length; index++) sink = consume(run(inputs[index]));
  else for (let index = 0; index < inputs.length; index++) sink = run(inputs[index]);
}

/** Nanoseconds for one input, over whole passes that last at least `millis`. */
function round(inputs, consume, millis) {
  const elapsed = stopwatch();
  const end = performance.now() + millis;
  let passes = 0;
  do {
    pass(inputs, consume);
    passes++;
  } while (performance.now() < end);
  return (elapsed() * 1e6) / (passes * inputs.length);
}

if (mode === "verify") {
  const { verifyOutputs, verifyStrictness } = await import("./verify.js");
  const workload = await loadWorkload(workloadName);
  const kept = verifyOutputs(run, workload);
  verifyStrictness(run, workload);
  process.send({ kept }, () => process.disconnect());
} else {
  const workload = await loadWorkload(workloadName);
  const { consume } = workload;
  const inputs = (entrantName === BARE && workload.bareInputs) || workload.inputs;
  process.on("message", ({ millis }) => process.send({ nanos: round(inputs, consume, millis) }));
  process.send({});
}
