// Compiles random types, and holds their codecs to the oracle on values and on mutations of them.
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { toJsonSchema } from "derive-codec";
import { expect } from "vitest";
import { caught, frozen } from "../generated/wire.js";
import { generate } from "./generate.js";
import { mutate, SPELLINGS } from "./mutate.js";
import { item, json, Refusal, tally, UNSPECIFIED } from "./oracle/format.js";
import { checkRoundTrips, outcomeOf } from "./round-trips.js";
import { agree, testCodecs, testCoverage } from "./seeds.js";

const VALUES = 10;
const MUTATIONS = 5;

const counts = { accepted: 0, refused: 0, unspecified: 0, nearMisses: 0 };

/** The oracle's outcome, in the form of `outcomeOf`, or undefined where it has none. */
function judge(convert) {
  Object.assign(tally, { vague: false, nearMiss: false });
  try {
    const value = convert();
    counts.accepted++;
    return { value };
  } catch (error) {
    if (error !== UNSPECIFIED && !(error instanceof Refusal)) throw error;
    counts[error === UNSPECIFIED ? "unspecified" : "refused"]++;
    if (tally.nearMiss) counts.nearMisses++;
    return error === UNSPECIFIED ? undefined : "refused";
  }
}

// All data is frozen, so a codec that changes its input fails.
function checkEncoding(type, codec, format, value) {
  const outcome = outcomeOf(codec.safeEncode(frozen(value)));
  agree(`${format.name}: encode`, value, outcome, judge(() => type.write(value, format)) ?? outcome);
  if (format === json) {
    const text = outcome.value === undefined ? outcome : { value: JSON.stringify(outcome.value) };
    agree("encodeText", value, outcomeOf(caught(() => codec.encodeText(value))), text);
  }
  return outcome.value;
}

/** Gives the input, and whether the oracle is sure that no near miss decides it. */
function checkDecoding(type, codec, format, input) {
  const outcome = outcomeOf(codec.safeDecode(frozen(input)));
  const expected = judge(() => type.read(input, format));
  agree(`${format.name}: decode`, input, outcome, expected ?? outcome);
  return { input, isNoNearMiss: expected !== undefined && !tally.nearMiss };
}

/** Checks one format, and gives what `checkDecoding` gave for each input that it tried. */
function checkFormat(type, codec, format, random) {
  return Array.from({ length: VALUES }).flatMap(() => {
    const value = type.sample(random, 4);
    const tried = [checkDecoding(type, codec, format, checkEncoding(type, codec, format, value))];
    for (let count = 0; count < MUTATIONS; count++) {
      checkEncoding(type, codec, format, mutate(value, SPELLINGS.value, random));
      tried.push(checkDecoding(type, codec, format, mutate(random.pick(tried).input, SPELLINGS[format.name], random)));
    }
    return tried;
  });
}

// Ajv passes over the key __proto__ in places, and a schema checks an alias even where the field's own name hides it.
const isFairToAjv = (input) =>
  !JSON.stringify(input).includes("__proto__") && !(input?.was !== undefined && input["Named-As"] !== undefined);

/** A schema accepts all that the decoder does. It may also accept a near miss, since `anyOf` takes any member that fits. */
function checkSchema(codec, tried, isExact) {
  const ajv = addFormats(new Ajv({ strict: true, strictTuples: false, ownProperties: true, validateSchema: false }));
  const validate = ajv.compile(toJsonSchema(codec));
  for (const { input, isNoNearMiss } of tried.filter(({ input }) => isFairToAjv(input))) {
    const { ok } = codec.safeDecode(input);
    if (ok || (isExact && isNoNearMiss)) agree("the schema gives the decoder's verdict", input, validate(input), ok);
  }
}

testCodecs({
  seeds: 200,
  generate,
  check({ type, codecs, random, hasExactSchema }) {
    checkRoundTrips(type, codecs.json, random);
    checkRoundTrips(type, codecs.item, random);
    const tried = checkFormat(type, codecs.json, json, random);
    checkFormat(type, codecs.item, item, random);
    checkSchema(codecs.json, tried, hasExactSchema);
  },
});

testCoverage("the oracle gave both verdicts often, and seldom none", () => {
  const all = counts.accepted + counts.refused + counts.unspecified;
  expect(counts.accepted / all).toBeGreaterThan(0.2);
  expect(counts.refused / all).toBeGreaterThan(0.2);
  expect(counts.unspecified / all).toBeLessThan(0.05);
  expect(counts.nearMisses).toBeGreaterThan(20);
});
