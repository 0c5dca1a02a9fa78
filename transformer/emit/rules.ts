// The code for constraints.

import { allOf, type Code, data, js, not, type Part } from "../code/code.js";
import { kindsOf } from "../layout/kinds.js";
import type { Layout } from "../layout/layout.js";
import type { Rule } from "../model/nodes.js";
import { FORMAT_TESTS } from "../model/rules.js";
import { withMessages } from "./messages.js";
import type { Unit } from "./unit.js";
import type { Walk } from "./walk.js";

const FORMAT_NOUNS = {
  uuid: "a UUID",
  email: "an email address",
  uri: "an absolute URI",
  date: "a date (YYYY-MM-DD)",
  "date-time": "an RFC 3339 date and time",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  hostname: "a host name",
  time: "an RFC 3339 time with its offset",
  duration: "an RFC 3339 duration",
  "uri-reference": "a URI reference",
  ulid: "a ULID",
};

const count = (limit: number, noun: string): string => `${limit} ${noun}${limit === 1 ? "" : "s"}`;

/** What follows "expected" in the message for a broken rule. */
function messageOf(rule: Rule): string {
  switch (rule[0]) {
    case "integer":
      return "an integer, found a fraction";
    case "minimum":
      return `at least ${rule[1]}, found a smaller number`;
    case "maximum":
      return `at most ${rule[1]}, found a larger number`;
    case "exclusiveMinimum":
      return `more than ${rule[1]}, found a number that is not`;
    case "exclusiveMaximum":
      return `less than ${rule[1]}, found a number that is not`;
    case "multipleOf":
      return `a multiple of ${rule[1]}, found another number`;
    case "flags":
      return "a combination of the enum's flags, found another number";
    case "minLength":
      return `at least ${count(rule[1], "character")}, found fewer`;
    case "maxLength":
      return `at most ${count(rule[1], "character")}, found more`;
    case "minItems":
      return `at least ${count(rule[1], "item")}, found fewer`;
    case "maxItems":
      return `at most ${count(rule[1], "item")}, found more`;
    case "pattern":
      return `a string that matches /${rule[1]}/, found another string`;
    case "format":
      return `${FORMAT_NOUNS[rule[1]]}, found another string`;
  }
}

// A code point is one or two units, so most strings need no counting.
const hasAtLeast = (unit: Unit, text: Code, limit: number): Code =>
  js`${text}.length >= ${limit * 2} || ${unit.use("codePoints")}(${text}) >= ${limit}`;
const hasAtMost = (unit: Unit, text: Code, limit: number): Code =>
  js`${text}.length <= ${limit} || (${text}.length <= ${limit * 2} && ${unit.use("codePoints")}(${text}) <= ${limit})`;

/** A test that the value keeps the rule. */
function testOf({ unit, titles }: Walk, layout: Layout, rule: Rule, value: Code): Code {
  const kind = kindsOf(layout, "value")?.[0];
  const size = kind === "set" ? js`${value}.size` : js`${value}.length`;
  switch (rule[0]) {
    case "integer":
      return js`${unit.global("Number")}.isInteger(${value})`;
    case "minimum":
      return js`${value} >= ${rule[1]}`;
    case "maximum":
      return js`${value} <= ${rule[1]}`;
    case "exclusiveMinimum":
      return js`${value} > ${rule[1]}`;
    case "exclusiveMaximum":
      return js`${value} < ${rule[1]}`;
    case "multipleOf":
      if (kind === "bigint") return js`!(${value} % ${unit.global("BigInt")}(${rule[1]}))`;
      return js`${unit.use("isMultiple")}(${value}, ${rule[1]})`;
    case "flags":
      return js`${unit.use("hasOnlyFlags")}(${value}, ${rule[1]})`;
    case "minLength":
      return hasAtLeast(unit, value, rule[1]);
    case "maxLength":
      return hasAtMost(unit, value, rule[1]);
    case "minItems":
      return js`${size} >= ${rule[1]}`;
    case "maxItems":
      return js`${size} <= ${rule[1]}`;
    case "pattern":
      return js`${unit.regExp(rule[1], titles.of(layout, "pattern"))}.test(${value})`;
    case "format":
      return js`${unit.use(FORMAT_TESTS[rule[1]])}(${value})`;
  }
}

/** A pattern can take exponential time, and `maxLength` is how users bound that. So longer text is never matched. */
export function isShortEnough(unit: Unit, { rules = [] }: Layout, text: Code): Code | undefined {
  const limits = rules.flatMap(([rule, limit]) => (rule === "maxLength" ? [limit] : []));
  return limits.length ? hasAtMost(unit, text, Math.min(...limits)) : undefined;
}

const matchesText = ([rule]: Rule): boolean => rule === "pattern" || rule === "format";

const distinctRulesOf = ({ rules = [] }: Layout): Rule[] => [
  ...new Map(rules.map((rule) => [rule.join(" "), rule])).values(),
];

/** A test that the value keeps all of a layout's rules. */
export function keepsRules(walk: Walk, layout: Layout, value: Code): Code {
  const matchesLast = distinctRulesOf(layout).sort(
    (one, other) => Number(matchesText(one)) - Number(matchesText(other)),
  );
  return allOf(matchesLast.map((rule) => testOf(walk, layout, rule, value)));
}

/** Adds each broken rule to `failure`. */
export function ruleChecks(walk: Walk, layout: Layout, value: Code): Part {
  const { unit } = walk;
  return distinctRulesOf(layout).map((rule) => {
    const isBroken = allOf([
      matchesText(rule) ? isShortEnough(unit, layout, value) : undefined,
      not(testOf(walk, layout, rule, value)),
    ]);
    const broken = js`${unit.use("broken")}(${rule[0]}, ${rule[1] ?? js`undefined`}, ${`expected ${messageOf(rule)}`})`;
    // A member of a union has no container of its own to add its messages.
    const failure = layout.messages ? withMessages(unit, [data(layout.messages)], broken) : broken;
    return js`if (${isBroken}) failure = ${unit.use("within")}(failure, undefined, ${failure});`;
  });
}
