// The keys in which one field passes a test. DynamoDB takes one comparison of the whole key, so a range may have to be
// wider than the test. It then comes with a check that drops the keys in between.
import type { AttributeValue, Item } from "../../dynamodb/attribute-value.js";
import { compareText } from "../../dynamodb/expressions/compare.js";
import { compares } from "../../dynamodb/expressions/evaluate.js";
import { ALWAYS, beginsWith, between, compare, type Predicate } from "../../dynamodb/expressions/predicate.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import { type KeyAttribute, validKey } from "./key-schema.js";
import type { Bound, Interval, SortTest } from "./sort-test.js";
import {
  inCasing,
  type Placeholder,
  patternOf,
  separatorOf,
  textBefore,
  textOf,
  widthOf,
  withoutSeparator,
} from "./template.js";

export interface KeyRange {
  /** `undefined` where no key can pass. */
  readonly predicate: Predicate | undefined;
  /** Which of the items in the range pass. Absent where all do. */
  readonly accepts?: ((item: Item) => boolean) | undefined;
}

const NO_KEYS: KeyRange = { predicate: undefined };

/** `exact` has the attributes of the fields before the placeholder at `position`. */
export function keyRange(
  attribute: KeyAttribute,
  exact: Item,
  position: number,
  test: Exclude<SortTest, { kind: "eq" }>,
): KeyRange {
  const { template } = attribute;
  const placeholder = template.placeholders[position];
  if (template.bare && test.kind === "interval") return attributeRange(attribute, test);

  const before = textBefore(template, exact, position);
  if (test.kind === "interval") return textRange(attribute, inCasing(before, template.casing), position, test);
  const prefix = test.kind === "beginsWith" ? checkedPrefix(attribute, placeholder, test.prefix) : "";
  const start = inCasing(before + prefix, template.casing);
  if (start === "") return { predicate: ALWAYS };
  validKey(attribute, { S: start });
  return { predicate: beginsWith([attribute.name], start) };
}

/** A prefix must end within its field, or it would test the next one. */
function checkedPrefix({ template }: KeyAttribute, placeholder: Placeholder, prefix: string): string {
  const stack = atAttr(placeholder.field.name);
  if (template.bare?.dateUnit?.startsWith("epoch"))
    throw refusal("type", "is a number in its key, so it takes no beginsWith", stack);
  const width = widthOf(placeholder) ?? Infinity;
  if (prefix.length > width) throw refusal("range", `expected at most ${width} characters in beginsWith`, stack);
  return withoutSeparator(prefix, placeholder, template.casing);
}

function isWithin(value: AttributeValue, { lower, upper }: Interval<AttributeValue>): boolean {
  if (lower && !compares(value, lower.isIncluded ? ">=" : ">", lower.value)) return false;
  return !upper || compares(value, upper.isIncluded ? "<=" : "<", upper.value);
}

/** A range of whole keys. No key is empty, and DynamoDB refuses an empty bound. */
function attributeRange(attribute: KeyAttribute, { lower, upper }: Interval<AttributeValue>): KeyRange {
  const path = [attribute.name];
  const isEmpty = ({ value }: Bound<AttributeValue>): boolean => (value.S ?? value.B)?.length === 0;
  if (upper && isEmpty(upper)) return NO_KEYS;
  if (lower && isEmpty(lower)) return attributeRange(attribute, { upper });
  for (const bound of [lower, upper]) if (bound) validKey(attribute, bound.value);

  if (!lower) return { predicate: upper ? compare(path, upper.isIncluded ? "<=" : "<", upper.value) : ALWAYS };
  if (!upper) return { predicate: compare(path, lower.isIncluded ? ">=" : ">", lower.value) };
  if (compares(lower.value, ">", upper.value)) return NO_KEYS;
  const predicate = between(path, lower.value, upper.value);
  if (lower.isIncluded && upper.isIncluded) return { predicate };
  return { predicate, accepts: (item) => isWithin(item[attribute.name], { lower, upper }) };
}

/** The text with its last character one step later or earlier: `"ORDER$"` comes after all that starts with `"ORDER#"`. */
function shifted(text: string, step: 1 | -1): string {
  const characters = [...text];
  const last = characters.pop()?.codePointAt(0) ?? 0;
  return characters.join("") + String.fromCodePoint(last + step);
}

/** `before` is the key's text up to the field. Keys that start otherwise are outside the range at both ends. */
function textRange(
  attribute: KeyAttribute,
  before: string,
  position: number,
  test: Interval<AttributeValue>,
): KeyRange {
  const { template } = attribute;
  const placeholder = template.placeholders[position];
  if (
    (test.lower ?? test.upper)?.value.N !== undefined &&
    placeholder.field.kind !== "date" &&
    placeholder.digits === 0
  ) {
    const message = "is not padded in its key, so it does not sort: test it with eq, or in where";
    throw refusal("type", message, atAttr(placeholder.field.name));
  }
  const [lower, upper] = [test.lower, test.upper].map(
    (bound) => bound && { ...bound, value: inCasing(textOf(placeholder, bound.value), template.casing) },
  );
  const isFixedWidth = widthOf(placeholder) !== undefined;
  const isLast = position === template.placeholders.length - 1 && placeholder.after === "";
  const [from, to] = isFixedWidth
    ? fixedWidthEnds({ lower, upper }, isLast)
    : [lower?.value, upper && upperEnd(upper.value, separatorOf(placeholder, template.casing))];

  const included = (S: string) => ({ value: { S }, isIncluded: true });
  const afterAll = before === "" ? undefined : included(shifted(before, 1));
  const { predicate } = attributeRange(attribute, {
    lower: included(before + (from ?? "")),
    upper: to === undefined ? afterAll : included(before + to),
  });
  if (isFixedWidth) return { predicate };

  const pattern = patternOf(template);
  const [lowerText, upperText] = [lower, upper].map((bound) => bound && { ...bound, value: { S: bound.value } });
  const accepts = (item: Item): boolean => {
    const text = pattern.exec(item[attribute.name].S ?? "")?.[position + 1];
    return text !== undefined && isWithin({ S: text }, { lower: lowerText, upper: upperText });
  };
  return { predicate, accepts };
}

/**
 * Exact ends, both included. A date ends in a letter or a digit, and a number in a digit, so one step in the last character
 * passes over no other value. Where more text follows, the keys of a value lie between it and its next step.
 */
function fixedWidthEnds({ lower, upper }: Interval<string>, isLast: boolean): [string | undefined, string | undefined] {
  const from = lower && (lower.isIncluded ? lower.value : shifted(lower.value, 1));
  if (!upper) return [from, undefined];
  if (isLast) return [from, upper.isIncluded ? upper.value : shifted(upper.value, -1)];
  return [from, upper.isIncluded ? shifted(upper.value, 1) : upper.value];
}

/**
 * Text that comes after the keys of all values up to `bound`. `"ada"` is before `"ada b"`, but its key `"ada#"` is after
 * it, since a space comes before `#`. So the bound is cut at its first character that is not after the separator.
 */
function upperEnd(bound: string, separator: string | undefined): string {
  if (separator === undefined) return bound;
  const characters = [...bound];
  const cut = characters.findIndex((character) => compareText(character, separator) <= 0);
  return (cut < 0 ? bound : characters.slice(0, cut).join("")) + shifted(separator, 1);
}
