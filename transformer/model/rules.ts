import { hasOnlyFlags } from "../../runtime/core/flags.js";
import { codePoints, formatChecks, isMultiple } from "../../runtime/core/rules.js";
import type { Literal, Rule } from "./nodes.js";

/** The name of the runtime's test for each checked format. */
export const FORMAT_TESTS = {
  uuid: "isUuid",
  email: "isEmail",
  uri: "isUri",
  date: "isCalendarDate",
  "date-time": "isDateTime",
  ipv4: "isIpv4",
  ipv6: "isIpv6",
  hostname: "isHostname",
  time: "isTime",
  duration: "isDuration",
  "uri-reference": "isUriReference",
  ulid: "isUlid",
} as const;

export type Subject = "string" | "number" | "items";

export function subjectOf([rule]: Rule): Subject {
  if (rule === "minItems" || rule === "maxItems") return "items";
  return /Length|pattern|format/.test(rule) ? "string" : "number";
}

/** Whether a value that is known at build time keeps a rule. A rule for another kind of value does not concern it. */
export function keeps(value: Literal, rule: Rule): boolean {
  if (typeof value !== subjectOf(rule)) return true;
  const [text, number] = [value as string, value as number];
  switch (rule[0]) {
    case "integer":
      return Number.isInteger(number);
    case "minimum":
      return number >= rule[1];
    case "maximum":
      return number <= rule[1];
    case "exclusiveMinimum":
      return number > rule[1];
    case "exclusiveMaximum":
      return number < rule[1];
    case "multipleOf":
      return isMultiple(number, rule[1]);
    case "minLength":
      return codePoints(text) >= rule[1];
    case "maxLength":
      return codePoints(text) <= rule[1];
    case "flags":
      return hasOnlyFlags(number, rule[1]);
    case "pattern":
      return new RegExp(rule[1], "u").test(text);
    case "format":
      return formatChecks[rule[1]](text);
    default:
      return true;
  }
}

export const allowsNoItems = (rules: readonly Rule[] = []): boolean =>
  !rules.some(([rule, limit]) => rule === "minItems" && limit > 0);
