// Holds validators and guards of random types to each other, and to the codecs of the same types.
import { expect } from "vitest";
import { frozen } from "../generated/wire.js";
import { generate, generateOverlapping } from "./generate.js";
import { mutate, SPELLINGS } from "./mutate.js";
import { agree, testCodecs, testCoverage } from "./seeds.js";

const VALUES = 10;
const MUTATIONS = 8;

const counts = { accepted: 0, refused: 0, decoded: 0 };

function withChecks({ program, ...generated }) {
  const checks = `
    import { deriveGuard, deriveValidator } from "derive-codec";
    export const validator = deriveValidator<Root>();
    export const guard = deriveGuard<Root>();
    const options = { unknownKeys: "reject", nearMiss: "drop", maxDepth: 3 } as const;
    export const withOptions = { validator: deriveValidator<Root>(options), guard: deriveGuard<Root>(options) };`;
  return { ...generated, program: program + checks };
}

/** Gives the verdict that `validate`, `is` and the guard share. */
function checkAgreement({ validator, guard }, value) {
  const result = validator.validate(frozen(value));
  agree("is agrees with validate", value, validator.is(value), result.ok);
  agree("the guard agrees with validate", value, guard(value), result.ok);
  counts[result.ok ? "accepted" : "refused"]++;
  if (result.ok) agree("a copy is its own copy", value, validator.validate(result.value), result);
  return result.ok;
}

function checkDecoded(codecs, input) {
  const decoded = codecs.json.safeDecode(input);
  if (!decoded.ok) return;
  counts.decoded++;
  agree("what decode returns is accepted", decoded.value, checkAgreement(codecs, decoded.value), true);
}

/** Encoding does not look at a skipped field, which a validator does. */
function withoutSkipped(value) {
  if (value?.hidden === undefined) return value;
  const { hidden: _, ...others } = value;
  return others;
}

function checkValue(codecs, value, random) {
  const isAccepted = checkAgreement(codecs, value);
  checkAgreement(codecs.withOptions, value);
  const encoded = codecs.json.safeEncode(value);
  if (!encoded.ok || (codecs.dropsNearMisses && !isAccepted)) return;
  agree("what encode accepts is accepted", value, isAccepted, true);
  const copy = codecs.validator.validate(value).value;
  agree("the copy is written as the value is", value, codecs.json.safeEncode(copy), encoded);
  checkDecoded(codecs, encoded.value);
  checkDecoded(codecs, mutate(encoded.value, SPELLINGS.json, random));
}

testCodecs({
  seeds: 60,
  generate: (random) => withChecks(random.oneIn(3) ? generateOverlapping(random) : generate(random)),
  check({ type, codecs: exported, random, usedOptions }) {
    // A codec that drops near misses writes values that a validator without that option reports.
    const codecs = { ...exported, dropsNearMisses: usedOptions.has("nearMiss") };
    for (let count = 0; count < VALUES; count++) {
      const value = type.sample(random, 4);
      agree("a value of the type is accepted", value, checkAgreement(codecs, value), true);
      checkValue(codecs, value, random);
      for (let turn = 0; turn < MUTATIONS; turn++) {
        checkValue(codecs, withoutSkipped(mutate(value, SPELLINGS.value, random)), random);
      }
    }
  },
});

testCoverage("both verdicts were given often", () => {
  expect(counts.refused).toBeGreaterThan(2000);
  expect(counts.accepted).toBeGreaterThan(2000);
  expect(counts.decoded).toBeGreaterThan(1000);
});
