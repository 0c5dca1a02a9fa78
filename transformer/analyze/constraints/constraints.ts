import type { Fault } from "../../diagnostics.js";
import type { DateUnit, Messages, Rule } from "../../model/nodes.js";
import { FORMAT_TESTS } from "../../model/rules.js";

/** What tags and JSDoc say about a type. */
export interface Constraints {
  readonly rules: readonly Rule[];
  readonly units?: readonly DateUnit[];
  readonly messages?: Messages | undefined;
  readonly fault?: Fault | undefined;
  /** A rule that does not apply is passed over, since a mapped type has changed the type that it was written for. */
  readonly lenient?: boolean;
  /** What `minLength` and `maxLength` were written for, where a mapped type may have added the other. */
  readonly lengthsOf?: "string" | "items" | undefined;
}

export const NO_CONSTRAINTS: Constraints = { rules: [] };

export const combine = (all: readonly Constraints[]): Constraints => ({
  rules: all.flatMap(({ rules }) => rules),
  units: [...new Set(all.flatMap(({ units = [] }) => units))],
  fault: all.find(({ fault }) => fault)?.fault,
});

export const BOUNDS = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"];
export const SIZES = ["minLength", "maxLength", "minItems", "maxItems"];

function parsePattern(source: string): Rule | string {
  if (source === "") return "a regular expression";
  try {
    new RegExp(source, "u");
    return ["pattern", source];
  } catch (error) {
    return `a regular expression that is valid with the u flag (${(error as Error).message.replace(/.*: /s, "")})`;
  }
}

/** A limit may have separators, as `1_000` has, and words after it. */
function parseLimit(name: string, argument: string): Rule | string {
  const [word] = argument.split(/\s/);
  const limit = word === "" ? Number.NaN : Number(word.replaceAll("_", ""));
  if (SIZES.includes(name) && !(Number.isInteger(limit) && limit >= 0)) return "a whole number from 0";
  if (name === "multipleOf" && !(limit > 0)) return "a number above 0";
  return Number.isFinite(limit) ? ([name, limit] as Rule) : "a number";
}

/** The rule that a tag or a JSDoc tag states, or else what its argument should have been. */
export function parseRule(name: string, argument: string): Rule | string {
  switch (name) {
    case "integer":
      return ["integer"];
    case "format":
      return Object.hasOwn(FORMAT_TESTS, argument) ? (["format", argument] as Rule) : "a known format";
    case "pattern":
      return parsePattern(argument);
    default:
      return parseLimit(name, argument);
  }
}

/** Whether every value that keeps `rule` keeps `other`, as far as the two show it by themselves. */
export function implies([name, argument]: Rule, [otherName, otherArgument]: Rule): boolean {
  if (name !== otherName) return false;
  if (!BOUNDS.includes(name) && !SIZES.includes(name)) return argument === otherArgument;
  const isLowerLimit = /^min|Minimum$/.test(name);
  return isLowerLimit ? Number(argument) >= Number(otherArgument) : Number(argument) <= Number(otherArgument);
}
