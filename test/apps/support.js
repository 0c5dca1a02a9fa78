import { compiledTests } from "../generated/batch.js";

const IMPORTS = [
  'import { deriveValidator, extendSchema, issuesByField, plainEnglish, refineAsync, toJsonSchema, withFallback, withMessages, withSchema } from "derive-codec";',
  'import type { DateOnly, Validator, Wire } from "derive-codec";',
].join(" ");

/** As `compiledTests`, for programs that use the functions for forms too. */
export function appTests(options) {
  const test = compiledTests(options);
  return (title, program, check = () => {}) => test(title, IMPORTS + program, check);
}

/** A result's issues as lines such as `"confirm: The passwords differ"`. */
export const linesOf = ({ issues = [] }) => issues.map(({ path, message }) => `${path.join(".")}: ${message}`);

/** A result's issues as lines such as `"custom confirm"`. */
export const codesOf = ({ issues = [] }) => issues.map(({ code, path }) => `${code} ${path.join(".")}`.trim());

/** Source for a test of types: `exactly<A, B>(true)` compiles only if the two are the same. */
export const EXACTLY = `
  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  const exactly = <A, B>(_: Same<A, B>) => {};`;
