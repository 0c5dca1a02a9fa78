// Assertions on `{ validator, guard }`, which must give the same verdicts.
import { deepStrictEqual } from "node:assert";
import { faultsOf } from "./wire.js";

/** Put before a source, beside the imports that every source has. */
export const IN_MEMORY = `import { deriveGuard, deriveValidator, refineAsync, withFallback, withMessages } from "derive-codec";
  import type { DateOnly, Validator, Wire } from "derive-codec";`;

/** Source for an object that holds a validator and a guard of `type`. */
export const checksOf = (type, options = "") =>
  `{ validator: deriveValidator<${type}>(${options}), guard: deriveGuard<${type}>(${options}) }`;

function verdictsOf({ validator, guard }, value) {
  return { validate: faultsOf(validator.validate(value)), is: validator.is(value), guard: guard(value) };
}

/** `copy` is what `validate` gives, where that is not equal to the value. */
export function accepts(checks, value, copy = value) {
  deepStrictEqual(verdictsOf(checks, value), { validate: "accepted", is: true, guard: true });
  deepStrictEqual(checks.validator.validate(value).value, copy);
}

/** `faults` are as `faultsOf` gives them. */
export function rejects(checks, value, ...faults) {
  deepStrictEqual(verdictsOf(checks, value), { validate: faults, is: false, guard: false });
}
