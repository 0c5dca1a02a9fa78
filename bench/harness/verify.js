// Holds an entrant to the job before it is timed.

const isObject = (value) => typeof value === "object" && value !== null;
const definedKeys = (object) => Object.keys(object).filter((key) => object[key] !== undefined);

/** Where two values first differ. A key that holds `undefined` counts as absent. With `partial`, `actual` may lack keys. */
function difference(actual, expected, partial) {
  if (!isObject(actual) || !isObject(expected)) return actual === expected ? undefined : "";
  if (actual.constructor !== expected.constructor) return "";
  if (expected instanceof Date) return difference(actual.getTime(), expected.getTime());
  if (expected instanceof Set) return difference([...actual], [...expected]);
  if (Array.isArray(expected) && actual.length !== expected.length) return ".length";
  for (const key of partial ? definedKeys(actual) : Object.keys({ ...actual, ...expected })) {
    if (actual[key] === expected[key]) continue;
    const below = difference(actual[key], expected[key], partial);
    if (below !== undefined) return `.${key}${below}`;
  }
  return undefined;
}

function sameAs(actual, expected, partial) {
  const path = difference(actual, expected, partial);
  if (path !== undefined) throw new Error(`the output differs at $${path}`);
}

function countKeys(value) {
  return isObject(value) ? definedKeys(value).reduce((sum, key) => sum + 1 + countKeys(value[key]), 0) : 0;
}

function sharesObject(output, input) {
  if (!isObject(output) || !isObject(input)) return false;
  return output === input || Object.keys(output).some((key) => sharesObject(output[key], input[key]));
}

function refuses(run, input) {
  try {
    return run(input) === null;
  } catch {
    return true;
  }
}

/** Throws unless `run` does the workload's job. Without expected outputs, returns how many keys it kept. */
export function verifyOutputs(run, { inputs, expected, wholes = inputs, comparable = (output) => output }) {
  let kept = 0;
  inputs.forEach((input, index) => {
    const output = comparable(run(input));
    sameAs(output, (expected ?? wholes)[index], !expected);
    // Values of type `unknown` may be passed through, and only the payloads without an expected output have them.
    if (expected ? sharesObject(output, input) : output === input) throw new Error("the output is not a fresh value");
    if (!expected) kept += countKeys(output);
  });
  return kept;
}

export function verifyStrictness(run, { expected, withUnknownKeys, bad = {}, comparable = (output) => output }) {
  if (withUnknownKeys) {
    const before = structuredClone(withUnknownKeys);
    sameAs(comparable(run(withUnknownKeys)), expected[0]);
    sameAs(withUnknownKeys, before);
  }
  const accepted = Object.keys(bad).filter((name) => !refuses(run, bad[name]));
  if (accepted.length > 0) throw new Error(`it accepts bad input: ${accepted.join("; ")}`);
}
