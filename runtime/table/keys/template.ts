// A key's template, such as `"{placedAt}#{id}"`, and the text that it makes of an item's attributes. Keys are made from
// what is stored and not from values, so a key is the same before a value is written and after it is read.
import { setupError } from "../../core/setup-error.js";
import type { AttributeValue, Item } from "../../dynamodb/attribute-value.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import type { Casing } from "../types/options.js";
import type { KeyField } from "./key-field.js";

export interface Placeholder {
  readonly field: KeyField;
  /** The digits that a number is padded to. With 0 it keeps its own, and does not sort. */
  readonly digits: number;
  /** The template's text from here to the next placeholder, or to its end. */
  readonly after: string;
}

export interface Template {
  readonly source: string;
  /** The text before the first placeholder. */
  readonly start: string;
  readonly placeholders: readonly Placeholder[];
  readonly casing: Casing;
  /** For a template such as `"{score}"` whose key is the field's attribute as it is stored, also a number or bytes. */
  readonly bare?: KeyField | undefined;
}

export interface TemplateContext {
  /** Starts each message: `the entity "order"`. */
  readonly subject: string;
  readonly fieldNamed: (name: string) => KeyField;
  readonly casing: Casing;
  readonly padNumbers: boolean;
}

/** Every safe integer has at most 16 digits, and every number that DynamoDB stores exactly at most 38. */
const NUMBER_DIGITS = 16;
const DECIMAL_DIGITS = 38;

/** `attribute` is the key's. Where that is the field's own, the key can only be the field as it is stored. */
export function parseTemplate(source: string, attribute: string, context: TemplateContext): Template {
  const refuse = (why: string): Error =>
    setupError(`${context.subject} has the template ${JSON.stringify(source)} for ${attribute}, but ${why}.`);
  if (typeof source !== "string" || source === "") throw refuse("a template is text that is not empty");
  // Text, then for each placeholder its field, its width and the text after it.
  const [start, ...pieces] = source.split(/\{([^{}]+?)(?::(\d{1,2}))?\}/);
  const placeholders: Placeholder[] = [];
  for (let at = 0; at < pieces.length; at += 3) {
    const [name, width, after] = pieces.slice(at, at + 3);
    const field = context.fieldNamed(name);
    if (width !== undefined && !["number", "bigint", "other"].includes(field.kind))
      throw refuse("only a number has a width");
    placeholders.push({ field, digits: width === undefined ? defaultDigits(field, context) : Number(width), after });
  }
  if (/[{}]/.test(start + placeholders.map(({ after }) => after).join("")))
    throw refuse("a brace in it is not part of a {field}");

  const sole = placeholders[0]?.field;
  const isCased =
    sole?.attribute !== attribute && context.casing !== "none" && !["number", "bigint", "bytes"].includes(sole?.kind);
  if (source === `{${sole?.name}}` && sole.kind !== "boolean" && !isCased) {
    return { source, start, placeholders, casing: "none", bare: sole };
  }
  if (placeholders.some(({ field }) => field.kind === "bytes")) throw refuse("bytes can only be a key by themselves");
  const runsOn = placeholders.slice(0, -1).find((each) => each.after === "" && widthOf(each) === undefined);
  if (runsOn) throw refuse(`nothing shows where {${runsOn.field.name}} ends: put a separator such as # after it`);
  return { source, start, placeholders, casing: context.casing };
}

function defaultDigits({ kind }: KeyField, { padNumbers }: TemplateContext): number {
  if (!padNumbers) return 0;
  return kind === "number" ? NUMBER_DIGITS : DECIMAL_DIGITS;
}

/** The length of a placeholder's text, if all its values have the same. */
export function widthOf({ field, digits }: Placeholder): number | undefined {
  if (field.kind === "date") return (field.dateUnit === "dateOnly" ? "2024-03-09" : "2024-03-09T10:00:00.000Z").length;
  return (field.kind === "number" || field.kind === "bigint") && digits > 0 ? digits : undefined;
}

export function inCasing(text: string, casing: Casing): string {
  if (casing === "none") return text;
  return casing === "lower" ? text.toLowerCase() : text.toUpperCase();
}

/** The character that ends a value of any length. A value of fixed width needs none, and the last one may have none. */
export function separatorOf(placeholder: Placeholder, casing: Casing): string | undefined {
  const [first] = inCasing(placeholder.after, casing);
  return widthOf(placeholder) === undefined ? first : undefined;
}

/** The text of a field's attribute, which sorts as the field's values do. */
export function textOf({ field, digits }: Placeholder, { S, N, BOOL }: AttributeValue): string {
  if (field.kind === "date") return S ?? isoText(field, N);
  if (N !== undefined) return digits > 0 ? paddedNumber(field, N, digits) : N;
  const text = S ?? BOOL?.toString();
  if (text === undefined)
    throw refusal("type", "is part of a key, so it must be stored as S, N or BOOL", atAttr(field.name));
  // UTF-8 has no form for half of a surrogate pair, so two such keys could be stored as one.
  if (/\p{Surrogate}/u.test(text))
    throw refusal("conversion", "is part of a key, so it must be well-formed text", atAttr(field.name));
  return text;
}

/** Codecs take only the years 0 to 9999, so every date has the same length. */
const isoText = ({ dateUnit }: KeyField, count: string | undefined): string =>
  new Date(Number(count) * (dateUnit === "epochSeconds" ? 1000 : 1)).toISOString();

function paddedNumber({ name }: KeyField, decimal: string, digits: number): string {
  if (/^\d+$/.test(decimal) && decimal.length <= digits) return decimal.padStart(digits, "0");
  throw refusal(
    "range",
    `is padded in a key, so it must be a whole number from 0, of at most ${digits} digits`,
    atAttr(name),
  );
}

/** Gives back text that does not hold the separator. With it, `"a#b"` and `"c"` would make the key of `"a"` and `"b#c"`. */
export function withoutSeparator(text: string, placeholder: Placeholder, casing: Casing): string {
  const separator = separatorOf(placeholder, casing);
  if (separator === undefined || !inCasing(text, casing).includes(separator)) return text;
  const message = `is part of a key, so it must not hold ${JSON.stringify(separator)}, which follows it there`;
  throw refusal("constraint", message, atAttr(placeholder.field.name));
}

/** The key's text before the placeholder at `count`, not yet in its casing. `item` has the fields up to there. */
export function textBefore({ start, placeholders, casing }: Template, item: Item, count: number): string {
  const parts = placeholders.slice(0, count).map((placeholder) => {
    const text = textOf(placeholder, item[placeholder.field.attribute]);
    return withoutSeparator(text, placeholder, casing) + placeholder.after;
  });
  return start + parts.join("");
}

/** The key. `item` has an attribute for each of the template's fields. Throws `CodecError`. */
export function render(template: Template, item: Item): AttributeValue {
  const { bare, placeholders, casing } = template;
  if (!bare) return { S: inCasing(textBefore(template, item, placeholders.length), casing) };
  const stored = item[bare.attribute];
  // Only to refuse text that would not sort, or not be stored, as it is.
  if (stored.S !== undefined) textOf(placeholders[0], stored);
  return stored;
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Matches the keys that a template makes, and captures each placeholder's text. It never backtracks far. */
export function patternOf({ start, placeholders, casing }: Template): RegExp {
  const parts = placeholders.map(
    (placeholder) => `(${valuePattern(placeholder, casing)})${escaped(inCasing(placeholder.after, casing))}`,
  );
  return new RegExp(`^${escaped(inCasing(start, casing))}${parts.join("")}$`, "su");
}

function valuePattern(placeholder: Placeholder, casing: Casing): string {
  const width = widthOf(placeholder);
  if (width !== undefined)
    return placeholder.field.kind === "date" ? `\\d{4}-.{${width - "2024-".length}}` : `\\d{${width}}`;
  const separator = separatorOf(placeholder, casing);
  return separator === undefined ? ".*" : `[^${escaped(separator)}]*`;
}
