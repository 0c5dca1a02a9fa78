import type { FieldDescription } from "../../core/description.js";
import { descriptionOf, objectOf, wireFields, wireNames } from "../../layout/fields.js";
import { objectsOfCodec, shapeAt, textShape } from "../../strings/objects.js";
import { stringsReader } from "../../strings/read.js";
import type { Shape } from "../../strings/shape.js";
import { asCodec, type JsonCodec } from "../body/body.js";
import { fromDateHeader, isHttpDate, toHttpDate } from "./dates.js";
import { expectJoinable, type Reader, textsOf, unwritable } from "./fields.js";
import { isOneItem, splitList } from "./lists.js";
import { escapeStandard } from "./standard-headers.js";
import { escapeHeader, isDisplayString, isToken, type Pair, toDisplayString, unescapeHeader } from "./text.js";

/** The codec's fields that hold an HTTP date, by their names in lower case. */
const dateHeadersOf = (codec: JsonCodec): Map<string, FieldDescription> =>
  new Map(
    wireFields(codec)
      ?.filter(isHttpDate)
      .map((field) => [field.wire.toLowerCase(), field]),
  );

/** The names, in lower case, of all the headers that the codec reads. With an index signature, there is no such list. */
function declaredHeadersOf(codec: JsonCodec): string[] | undefined {
  const object = objectOf(descriptionOf(codec));
  if (!object || object.indexes?.length) return undefined;
  return [...new Set(object.fields.flatMap(wireNames).map((name) => name.toLowerCase()))];
}

/** The reader splits a list at every comma, so those within an item are escaped before it sees them. */
function hideCommas(item: string): string {
  if (!item.includes(",")) return item;
  return isDisplayString(item) ? item.replaceAll(",", "%2c") : toDisplayString(item);
}

/** A list as the reader takes it. Empty items do not count, except in a tuple, whose other items would move. */
function plainList(name: string, raw: string, { isPositional, itemAt }: Shape): string {
  const items = splitList(name, raw).filter((item) => isPositional || item !== "");
  // Where the items are no strings, the list may be a JSON array, whose quotes are JSON's own.
  return raw.startsWith("[") && !itemAt?.(0, 1).takesString ? raw : items.map(hideCommas).join(",");
}

/** Makes the function that gives the shape of a header that the reader takes for a list, by its name in lower case. */
function listFinder(codec: JsonCodec): (name: string) => Shape | undefined {
  const spellings = new Map(
    wireFields(codec)
      ?.flatMap(wireNames)
      .map((name) => [name.toLowerCase(), name]),
  );
  const objects = objectsOfCodec(codec);
  return (name) => {
    const shape = shapeAt(objects, spellings.get(name) ?? name);
    return shape && textShape(shape) === "list" && !shape.takesSingleValue ? shape : undefined;
  };
}

export function headerReader(codec: JsonCodec): Reader<Headers> {
  const read = stringsReader(asCodec(codec), {
    commas: true,
    unescape: unescapeHeader,
    caseless: true,
    unknownKeys: "ignore",
  });
  const declared = declaredHeadersOf(codec);
  const dateHeaders = dateHeadersOf(codec);
  const listShapeOf = listFinder(codec);

  function textsIn(headers: Headers, name: string): string[] {
    const raw = headers.get(name);
    if (raw === null) return [];
    // Set-Cookie is the one header whose items cannot be joined by commas.
    if (name === "set-cookie") return headers.getSetCookie().map(hideCommas);
    const dateField = dateHeaders.get(name);
    if (dateField) return [fromDateHeader(dateField, raw)].filter((text) => text !== undefined);
    const list = raw.includes(",") && listShapeOf(name);
    return [list ? plainList(name, raw, list) : raw];
  }

  return (headers) => {
    const pairs: Pair[] = [];
    // Adapters look one header up far faster than they list them all.
    for (const name of declared ?? new Set(headers.keys())) {
      for (const text of textsIn(headers, name)) pairs.push([name, text]);
    }
    return read(pairs);
  };
}

function escapeItem(name: string, text: string): string {
  const standard = escapeStandard(name, text);
  if (standard !== undefined) return standard;
  return isOneItem(name, text) ? escapeHeader(text) : toDisplayString(text);
}

const escapeValue = (name: string, text: string): string => escapeStandard(name, text) ?? escapeHeader(text);

/** Adds the value's fields to `headers`. */
export function writeHeaders(codec: JsonCodec, value: unknown, headers: Headers): void {
  // Only the wire form tells a list of one item from a single value, whose commas need no escape.
  const wire: Record<string, unknown> = JSON.parse(asCodec(codec).encodeText(value ?? {}));
  const dateHeaders = dateHeadersOf(codec);
  for (const [name, texts] of textsOf(codec, value)) {
    if (!isToken(name)) throw unwritable(name, "is not a header's name");
    const escapeText = Array.isArray(wire[name]) ? escapeItem : escapeValue;
    const items = texts.map((text) =>
      dateHeaders.has(name.toLowerCase()) ? toHttpDate(text) : escapeText(name, text),
    );
    if (name.toLowerCase() === "set-cookie") {
      for (const item of items) headers.append(name, item);
    } else {
      expectJoinable(codec, name, items);
      headers.set(name, items.join(", "));
    }
  }
}
