// A value as key and value pairs: the inverse of `stringsReader`.

import type { Decodes, Encodes } from "../core/codec.js";
import { CodecError } from "../core/issue.js";
import { withIntegersAsText } from "../core/long-integers.js";
import { isObject } from "../core/values.js";
import { fromBase64 } from "../fast/base64.js";
import { readEntries } from "./entries.js";
import { ignore, issueAt } from "./issues.js";
import { objectsOfCodec, shapeAt, type TextObject, textShape, valueWhenLeftOut } from "./objects.js";
import type { Shape } from "./shape.js";

export type TextValue = string | Uint8Array | Blob;

type Group = [name: string, values: TextValue[]];
type WireObject = Record<string, unknown>;

function writeValue(wire: unknown, shape: Shape | undefined, binary: boolean): TextValue {
  if (wire instanceof Blob) return wire;
  if (typeof wire !== "string") return JSON.stringify(wire);
  // Where strings fit too, nothing says that this one is base64.
  const isBytes = binary && shape?.takesBytes && !shape.takesEmptyString;
  return (isBytes && fromBase64(wire)) || wire;
}

/** One text for each item of a flat list, and one for any other value. */
function writeValues(wire: unknown, shape: Shape | undefined, binary: boolean): TextValue[] {
  const repeatsKey = !shape || shape.takesAnything || textShape(shape) === "list";
  if (!Array.isArray(wire) || !repeatsKey) return [writeValue(wire, shape, binary)];
  return wire.map((item, index) => writeValue(item, shape?.itemAt?.(index, wire.length), binary));
}

/** Whether leaving the key out says the same as null. */
const omitsNull = (objects: readonly TextObject[], key: string): boolean =>
  objects.some(({ fields }) =>
    fields.some((field) => field.wire === key && (field.nullIsAbsent || valueWhenLeftOut(field) === null)),
  );

const isEmptyList = (wire: unknown): boolean => Array.isArray(wire) && !wire.length;

/** The keys of `written` that came back with another value. An empty list may come back absent. */
function changedKeys(written: WireObject, readBack: WireObject): string[] {
  const values = new Map(Object.entries(readBack));
  return Object.keys(written).filter((key) => {
    if (isEmptyList(written[key]) && !values.has(key)) return false;
    return JSON.stringify(written[key]) !== JSON.stringify(values.get(key));
  });
}

function expectReadBack<T>(codec: Encodes<T> & Partial<Decodes<T>>, wire: WireObject, readBack: WireObject): void {
  if (!changedKeys(wire, readBack).length && !Object.values(wire).some(isEmptyList)) return;
  // What an absent key means is for the codec to say: it may have a default.
  const decoded = codec.safeDecode?.(readBack);
  const lost = changedKeys(
    wire,
    decoded?.ok ? (withIntegersAsText(() => codec.encode(decoded.value)) as WireObject) : readBack,
  );
  const message = "cannot be written as text, which would be read as another value";
  if (lost.length) throw new CodecError(lost.map((key) => issueAt("conversion", message, key)));
}

/**
 * For each key, one value or one for each item, not yet escaped. Throws for a value that would be read back as another.
 * An optional list that is empty is left out, and so reads as absent.
 */
export function toStrings<T>(
  codec: Encodes<T> & Partial<Decodes<T>>,
  value: T,
  { binary = false }: { readonly binary?: boolean | undefined } = {},
): Group[] {
  const wire = withIntegersAsText(() => codec.encode(value));
  if (!isObject(wire)) throw new CodecError([issueAt("type", "expected a value that is written as an object")]);
  const objects = objectsOfCodec(codec);
  const groups: Group[] = [];
  for (const [key, part] of Object.entries(wire)) {
    if (part === undefined || (part === null && omitsNull(objects, key))) continue;
    const values = writeValues(part, shapeAt(objects, key), binary);
    if (values.length) groups.push([key, values]);
  }
  const entries = groups.flatMap(([key, values]) => values.map((text) => [key, text] as const));
  expectReadBack(codec, wire, readEntries(entries, objects, {}, ignore));
  return groups;
}
