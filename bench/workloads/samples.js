// Seeded sample data, and the edits that turn it into bad input.

const WORDS =
  `amber birch cedar copper cotton delta ember fjord granite harbour indigo juniper kettle lantern linen maple
  meadow nickel oak pebble quartz river slate timber umber velvet walnut willow`.split(/\s+/);

export function sampler(seed) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const integer = (min, max) => min + Math.floor(next() * (max - min + 1));
  const pick = (choices) => choices[integer(0, choices.length - 1)];
  return {
    integer,
    pick,
    chance: (probability) => next() < probability,
    words: (count) => Array.from({ length: count }, () => pick(WORDS)).join(" "),
    digits: (count) => Array.from({ length: count }, () => integer(0, 9)).join(""),
    money: (max) => integer(1, max * 100) / 100,
  };
}

/** A copy with the flat strings and the object shapes that `JSON.parse` gives. */
export const parsed = (value) => JSON.parse(JSON.stringify(value));

/** A copy of `value` with something else at each dotted path. `undefined` removes the key. */
export function edited(value, edits) {
  const copy = structuredClone(value);
  for (const [path, replacement] of Object.entries(edits)) {
    const keys = path.split(".");
    const last = keys.pop();
    const holder = keys.reduce((inner, key) => inner[key], copy);
    if (replacement === undefined) delete holder[last];
    else holder[last] = replacement;
  }
  return copy;
}

/** A decoding workload with each input as text. */
export function asText({ inputs, withUnknownKeys, bad, ...rest }) {
  const print = (value) => parsed(JSON.stringify(value));
  return {
    ...rest,
    inputs: inputs.map(print),
    withUnknownKeys: withUnknownKeys && print(withUnknownKeys),
    bad: { ...Object.fromEntries(Object.entries(bad).map(([name, value]) => [name, print(value)])), syntax: "{" },
  };
}

/** The same from bytes. Bare `JSON.parse` still gets text, so it is spared the decoding. */
export function asBytes({ inputs, withUnknownKeys, bad, ...rest }) {
  const encode = (text) => text && new TextEncoder().encode(text);
  return {
    ...rest,
    inputs: inputs.map(encode),
    bareInputs: inputs,
    withUnknownKeys: encode(withUnknownKeys),
    bad: Object.fromEntries(Object.entries(bad).map(([name, text]) => [name, encode(text)])),
  };
}

/** An encoding workload to text. Measuring the text flattens it: without that, concatenation would look free. */
export const toText = (workload) => ({
  ...workload,
  // Bare `JSON.stringify` gets dates as text, since `Date#toJSON` would be most of its time.
  bareInputs: workload.expected,
  consume: Buffer.byteLength,
  comparable: JSON.parse,
});

/** Bad inputs by name: one for each fault, and two that are not objects at all. */
export function faulty(value, faults) {
  const each = faults.map(([path, fault]) => [`${path} = ${String(fault)}`, edited(value, { [path]: fault })]);
  return { ...Object.fromEntries(each), null: null, "a string": "text" };
}
