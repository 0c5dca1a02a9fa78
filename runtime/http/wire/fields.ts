// What the path, the query, the headers and the cookies share: each is an object whose fields travel as text.
import { CodecError, type Result } from "../../core/issue.js";
import { type FlatField, wireFields } from "../../layout/fields.js";
import { issueAt } from "../../strings/issues.js";
import { objectsOfCodec, shapeAt } from "../../strings/objects.js";
import { toStrings } from "../../strings/write.js";
import { asCodec, type JsonCodec } from "../body/body.js";

export type Reader<Source> = (source: Source) => Result<unknown>;

/** The error for a field that fits its codec, but that its part of the message cannot carry. */
export const unwritable = (name: string, reason: string): CodecError =>
  new CodecError([issueAt("conversion", reason, name)]);

/** Whether a field goes by this name, in the value or on the wire. */
export const hasName = (field: FlatField, name: string): boolean => field.name === name || field.wire === name;

/** The keys of a codec's values. */
export const valueKeysOf = (codec: JsonCodec): string[] =>
  (wireFields(codec) ?? []).flatMap((field) => (field.holders?.[0] ?? field).name ?? []);

/** Divides one argument, such as `headers`, among the codecs of an endpoint and its groups. Each gets what is no other's. */
export function shareOut(codecs: readonly JsonCodec[], value: unknown): [codec: JsonCodec, value: unknown][] {
  if (codecs.length === 1) return [[codecs[0], value]];
  return codecs.map((codec) => {
    const otherKeys = codecs.filter((other) => other !== codec).flatMap(valueKeysOf);
    return [codec, Object.fromEntries(Object.entries(value ?? {}).filter(([key]) => !otherKeys.includes(key)))];
  });
}

/** Each field's wire name, with one text, or one for each item of a list. The texts are not yet escaped. */
export function textsOf(codec: JsonCodec, value: unknown): [name: string, texts: string[]][] {
  // Without `binary`, `toStrings` gives only strings.
  const fields = toStrings(asCodec(codec), value ?? {}) as [string, string[]][];
  for (const [name, texts] of fields) {
    // Half of a surrogate pair has no form in UTF-8, and so no percent escape.
    const hasLoneSurrogate = /\p{Surrogate}/u.test(`${name} ${texts.join()}`);
    if (hasLoneSurrogate) throw unwritable(name, "expected text, found a lone surrogate");
  }
  return fields;
}

/** Where a field takes a single value too, as `string | string[]` does, items joined into one text would be read as one. */
export function expectJoinable(codec: JsonCodec, name: string, items: readonly string[]): void {
  if (items.length < 2 || !shapeAt(objectsOfCodec(codec), name)?.takesSingleValue) return;
  throw unwritable(name, "a list cannot be written here, where it would be read as one value");
}

/** A list as one value, such as `a,b%2Cc` for `a` and `b,c`. */
export const escapeWithCommas = (texts: readonly string[]): string => texts.map(encodeURIComponent).join(",");
