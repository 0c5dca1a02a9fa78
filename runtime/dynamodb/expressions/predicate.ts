// A condition expression as data. It has no placeholders yet, so it can be compared, reused and asked questions.
import type { AttributeKind, AttributeValue } from "../attribute-value.js";
import { MAX_IN_OPERANDS } from "../limits.js";
import { distinct } from "../same-data.js";
import type { DocumentPath } from "./document-path.js";

export type Comparator = "=" | "<" | "<=" | ">" | ">=";
type BinaryFunction = "attribute_type" | "contains" | "begins_with";

export type Predicate =
  | { readonly kind: "AND" | "OR"; readonly parts: readonly Predicate[] }
  | { readonly kind: "NOT"; readonly part: Predicate }
  | { readonly kind: "attribute_exists" | "attribute_not_exists"; readonly path: DocumentPath }
  | { readonly kind: BinaryFunction; readonly path: DocumentPath; readonly value: AttributeValue }
  | { readonly kind: "IN"; readonly path: DocumentPath; readonly values: readonly AttributeValue[] }
  | {
      readonly kind: "BETWEEN";
      readonly path: DocumentPath;
      readonly lower: AttributeValue;
      readonly upper: AttributeValue;
    }
  | Comparison
  | { readonly kind: "choice"; readonly full: Predicate; readonly short: Predicate };

/** Compares an attribute, or with `"size"` its size, with a value. */
interface Comparison {
  readonly kind: "value" | "size";
  readonly path: DocumentPath;
  readonly comparator: Comparator;
  readonly value: AttributeValue;
}

export const ALWAYS: Predicate = { kind: "AND", parts: [] };

export const isAlways = (predicate: Predicate): boolean => predicate.kind === "AND" && predicate.parts.length === 0;

function joined(kind: "AND" | "OR", predicates: readonly Predicate[]): Predicate {
  const parts = predicates.flatMap((predicate) => (predicate.kind === kind ? predicate.parts : [predicate]));
  const unique = parts.length > 1 ? distinct(parts) : parts;
  return unique.length === 1 ? unique[0] : { kind, parts: unique };
}

export const allOf = (predicates: readonly Predicate[]): Predicate => joined("AND", predicates);

/** There must be at least one. */
export const anyOf = (predicates: readonly Predicate[]): Predicate =>
  predicates.some(isAlways) ? ALWAYS : joined("OR", predicates);

export const not = (part: Predicate): Predicate =>
  part.kind === "attribute_exists" ? notExists(part.path) : { kind: "NOT", part };

export const exists = (path: DocumentPath): Predicate => ({ kind: "attribute_exists", path });
export const notExists = (path: DocumentPath): Predicate => ({ kind: "attribute_not_exists", path });

/** DynamoDB has no word for it, so it is a contradiction about any attribute. */
export const NEVER: Predicate = {
  kind: "AND",
  parts: [
    { kind: "attribute_exists", path: ["_"] },
    { kind: "attribute_not_exists", path: ["_"] },
  ],
};

/** `not` for any predicate. It keeps no choice, since the negation of a `short` would hold for too many items. */
export function negation(predicate: Predicate): Predicate {
  const full = withChoices(predicate, "full");
  if (isAlways(full)) return NEVER;
  if (full.kind === "attribute_not_exists") return exists(full.path);
  return full.kind === "NOT" ? full.part : not(full);
}

/** The predicate with each choice made. One within a `NOT` is left to whoever looks inside that. */
export function withChoices(predicate: Predicate, detail: "full" | "short"): Predicate {
  switch (predicate.kind) {
    case "choice":
      return withChoices(predicate[detail], detail);
    case "AND":
      return allOf(predicate.parts.map((part) => withChoices(part, detail)));
    case "OR":
      return anyOf(predicate.parts.map((part) => withChoices(part, detail)));
    default:
      return predicate;
  }
}

/** The predicates that must all hold for this one to hold. */
export const conjunctsOf = (predicate: Predicate): readonly Predicate[] =>
  predicate.kind === "AND" ? predicate.parts : [predicate];

/** The attributes of the item itself that a predicate looks at, or into. */
export function attributesIn(predicate: Predicate): string[] {
  if ("parts" in predicate) return predicate.parts.flatMap(attributesIn);
  if (predicate.kind === "NOT") return attributesIn(predicate.part);
  return predicate.kind === "choice" ? attributesIn(predicate.full) : [`${predicate.path[0]}`];
}

export const hasType = (path: DocumentPath, type: AttributeKind): Predicate => ({
  kind: "attribute_type",
  path,
  value: { S: type },
});

export const contains = (path: DocumentPath, value: AttributeValue): Predicate => ({ kind: "contains", path, value });

export const beginsWith = (path: DocumentPath, prefix: string): Predicate => ({
  kind: "begins_with",
  path,
  value: { S: prefix },
});

export const compare = (path: DocumentPath, comparator: Comparator, value: AttributeValue): Predicate => ({
  kind: "value",
  path,
  comparator,
  value,
});

export const compareSize = (path: DocumentPath, comparator: Comparator, size: number): Predicate => ({
  kind: "size",
  path,
  comparator,
  value: { N: `${size}` },
});

/** Both bounds are included, and `lower` must not be above `upper`. */
export const between = (path: DocumentPath, lower: AttributeValue, upper: AttributeValue): Predicate => ({
  kind: "BETWEEN",
  path,
  lower,
  upper,
});

export const equals = (path: DocumentPath, value: AttributeValue): Predicate => compare(path, "=", value);

/** There must be at least one value. */
export function isOneOf(path: DocumentPath, values: readonly AttributeValue[]): Predicate {
  if (values.length === 1) return equals(path, values[0]);
  const first: Predicate = { kind: "IN", path, values: values.slice(0, MAX_IN_OPERANDS) };
  return values.length > MAX_IN_OPERANDS ? anyOf([first, isOneOf(path, values.slice(MAX_IN_OPERANDS))]) : first;
}

/** `full`, unless the request would then break a limit. `short` is safe in its place, but fails on more items. */
export const ifRoom = (full: Predicate, short: Predicate): Predicate => ({ kind: "choice", full, short });

/** Whether a predicate holds where there is no item, and so no attribute. An update then creates one. */
export function holdsWithoutItem(predicate: Predicate): boolean {
  switch (predicate.kind) {
    case "AND":
      return predicate.parts.every(holdsWithoutItem);
    case "OR":
      return predicate.parts.some(holdsWithoutItem);
    case "NOT":
      return !holdsWithoutItem(predicate.part);
    case "choice":
      return holdsWithoutItem(predicate.full);
    default:
      return predicate.kind === "attribute_not_exists";
  }
}
