// Types as text. The text does not depend on the order in which a compiler lists members, and users' strings are quoted.
import type { Checker, Type } from "../../analyze/checker/checker.js";
import { intersectionParts } from "../../analyze/checker/queries.js";
import { sortedBy } from "../../model/sorting.js";

export function unionText(members: readonly string[]): string {
  if (members.includes("any")) return "any";
  return members.length === 0 ? "never" : [...new Set(members)].sort().join(" | ");
}

export interface PropertyText {
  readonly key: string;
  readonly type: string;
  readonly isOptional?: boolean;
}

export function objectText(properties: readonly PropertyText[]): string {
  const texts = sortedBy(properties, ({ key }) => key).map(({ key, type, isOptional }) => {
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
    return `${name}${isOptional ? "?" : ""}: ${type}`;
  });
  return texts.length === 0 ? "{}" : `{ ${texts.join("; ")} }`;
}

export function literalText(value: string | number | bigint | boolean): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : `${value}`;
}

const KEYWORDS = ["String", "Number", "BigInt", "Boolean", "Null", "Undefined", "Never"];

/**
 * A type that is assignable to `type` and back, for a member of a union that is no object. It is `any` where only a
 * name would do, as for an enum, a brand or a type parameter.
 */
export function primitiveText(checker: Checker, type: Type): string {
  const [base, ...others] = intersectionParts(checker, type).filter((part) => !isTag(checker, part));
  if (!base || others.length > 0 || checker.typeHas(base, "EnumLike")) return "any";
  if (checker.typeHas(base, "TemplateLiteral")) return templateText(checker, base);
  const literal = checker.literalOf(base);
  if (literal !== undefined) return isFinitelyWritten(literal) ? literalText(literal) : "any";
  return KEYWORDS.find((flag) => checker.typeHas(base, flag))?.toLowerCase() ?? "any";
}

/** The literal type `1e999` has the value `Infinity`, which is not a type. */
const isFinitelyWritten = (literal: unknown): boolean => typeof literal !== "number" || Number.isFinite(literal);

/** A tag such as `Min<0>` never affects assignability. */
function isTag(checker: Checker, type: Type): boolean {
  if (!checker.typeHas(type, "Object")) return false;
  const properties = checker.propertiesOf(type);
  const areTags = properties.every(
    (each) => checker.nameOf(each).startsWith("~") && checker.symbolHas(each, "Optional"),
  );
  return properties.length > 0 && areTags;
}

function templateText(checker: Checker, type: Type): string {
  const { texts, types } = checker.templateOf(type);
  const holes = types.map((hole) => (checker.typeHas(hole, "Intersection") ? "any" : primitiveText(checker, hole)));
  if (holes.includes("any")) return "any";
  const escaped = texts.map((text) => JSON.stringify(text).slice(1, -1).replace(/[`$]/g, "\\$&"));
  return `\`${escaped.map((text, index) => (index === 0 ? text : `\${${holes[index - 1]}}${text}`)).join("")}\``;
}
