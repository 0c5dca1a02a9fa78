import type { Description, Rule } from "../core/description.js";
import { formSchema } from "./forms.js";
import type { Draft, Renderer } from "./keywords.js";
import { translateBounds } from "./rare-keywords.js";

/** JSON Schema has no word for flags, and strict validators refuse the format "ulid", which no draft defines. */
function inKeywords(rule: Rule): Rule[] {
  if (rule[0] === "flags") return [["integer"], ["minimum", 0], ["maximum", rule[1]]];
  return [rule.join() === "format,ulid" ? ["pattern", "^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$"] : rule];
}

/** The range of flags also holds other numbers where the mask lacks a bit below its highest, as 5 lacks 2. */
function uncheckedBits(rules: readonly Rule[]): string | undefined {
  const mask = rules.find((rule) => rule[0] === "flags")?.[1];
  return mask?.toString(2).includes("10") ? `no bit outside ${mask}` : undefined;
}

/** Adds each rule as the keyword of its name. A keyword that is there already is repeated under `allOf`. */
export function constrain(base: Draft, rules: readonly Rule[] = [], { dialect }: Renderer): Draft {
  const schema = { ...base };
  for (const [keyword, limit] of rules.flatMap(inKeywords)) {
    if (keyword === "integer") schema.type = "integer";
    else if (schema[keyword] === undefined) schema[keyword] = limit;
    else schema.allOf = [...(schema.allOf ?? []), translateBounds({ [keyword]: limit }, dialect)];
  }
  return translateBounds(schema, dialect);
}

/** Names a check that JSON Schema has no word for, so that a reader, or a comparison of two schemas, can see it change. */
export const alsoChecked = (what: string | false | undefined): Draft =>
  what ? { $comment: `Also checked: ${what}` } : {};

/** The `toSchema` of a string, a number, a bigint, an array or a set that has constraints. */
export function ruledSchema(type: Description & { readonly rules: readonly Rule[] }, renderer: Renderer): Draft {
  const { kind, rules } = type;
  const unconstrained = formSchema(type, renderer) ?? {};
  if (kind === "bigint" && unconstrained.anyOf) {
    // A bigint is decimal text or a safe integer. Keywords can bound only the second.
    const [text, { minimum, maximum }] = unconstrained.anyOf;
    const number = constrain({ type: "integer" }, [...rules, ["minimum", minimum], ["maximum", maximum]], renderer);
    return { anyOf: [{ ...text, ...alsoChecked(rules.join(" ")) }, number] };
  }
  const schema = constrain(unconstrained, rules, renderer);
  const countsDistinct = kind === "set" && schema.minItems > 1;
  return { ...schema, ...alsoChecked(countsDistinct ? "the count of distinct items" : uncheckedBits(rules)) };
}
