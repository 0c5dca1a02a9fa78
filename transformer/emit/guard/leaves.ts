// A guard's tests of leaves, each one expression.
import { allOf, type Code, js, not } from "../../code/code.js";
import type { Layout } from "../../layout/layout.js";
import { inlineOf } from "../leaves.js";
import { isAmong } from "../literals.js";
import { keepsRules } from "../rules.js";
import { isInstance, isNarrowed } from "../validate/leaves.js";
import type { Walk } from "../walk.js";

export const refuseUnless = (test: Code): Code => js`if (${not(test)}) return false;`;

/** A test that a value keeps a layout's constraints, if it has any. */
export const rulesTest = (walk: Walk, layout: Layout, value: Code): Code | undefined =>
  layout.rules?.length ? keepsRules(walk, layout, value) : undefined;

function kindTest(walk: Walk, layout: Layout, value: Code): Code | undefined {
  switch (layout.kind) {
    case "bigint":
    case "bytes":
    case "url":
      return walk.from.is(layout.kind, value);
    case "date":
      return js`${walk.unit.use(layout.unit === "dateOnly" ? "isDateOnly" : "isValidDate")}(${value})`;
    case "instance":
      return isInstance(walk, layout, value);
    case "unknown":
      return layout.only ? isNarrowed(layout.only, value) : js`true`;
    default:
      return inlineOf(walk, layout)?.test(value);
  }
}

/** What a template, or the literals of a `bigint`, ask of a value that has their kind. */
function narrowingTest({ unit, titles }: Walk, layout: Layout, value: Code): Code | undefined {
  if (layout.kind === "string" && layout.template) {
    return js`${unit.regExp(layout.template.pattern, titles.of(layout, "template"))}.test(${value})`;
  }
  if (layout.kind === "bigint" && layout.only)
    return isAmong(unit, js`"" + ${value}`, layout.only, titles.of(layout, "values"));
  return undefined;
}

/** `undefined` for a layout that is no leaf. The rules go before a template, since `maxLength` bounds the time of a match. */
export function leafTest(walk: Walk, layout: Layout, value: Code): Code | undefined {
  const isOfKind = kindTest(walk, layout, value);
  return isOfKind && allOf([isOfKind, rulesTest(walk, layout, value), narrowingTest(walk, layout, value)]);
}
