// A query, and a form's body, which has the same syntax.
import { stringsReader } from "../../strings/read.js";
import { asCodec, type JsonCodec } from "../body/body.js";
import { escapeWithCommas, expectJoinable, type Reader, textsOf, unwritable } from "./fields.js";
import { type Pair, unescapeForm } from "./text.js";

export type Separator = "," | " " | "|";

/** The lists that are written as one value, by wire name. */
export type Separators = Readonly<Record<string, Separator>>;

export const separatorOf = (separators: Separators, name: string): Separator | undefined =>
  Object.hasOwn(separators, name) ? separators[name] : undefined;

/** Each spelling of a separator in an escaped value. */
const separatorPatterns = { " ": /%20|\+/g, "|": /%7C|\|/gi };

/** A browser escapes what its user typed, so an escaped comma never separates: `1%2C5` is not two numbers. */
export const formReader = (codec: JsonCodec): Reader<readonly Pair[]> =>
  stringsReader(asCodec(codec), { commas: "unescaped", unescape: unescapeForm });

export function queryReader(codec: JsonCodec, separators: Separators = {}): Reader<readonly Pair[]> {
  const read = stringsReader(asCodec(codec), { commas: true, unescape: unescapeForm });
  if (Object.values(separators).every((separator) => separator === ",")) return read;

  // The reader splits only at commas, so `a|b,c` is respelt as `a,b%2Cc`.
  function withCommas([name, raw]: Pair): Pair {
    const separator = separatorOf(separators, name);
    if (separator === undefined || separator === ",") return [name, raw];
    return [name, raw.replaceAll(",", "%2C").replace(separatorPatterns[separator], ",")];
  }
  return (pairs) => read(pairs.map(withCommas));
}

function joinList(name: string, texts: readonly string[], separator: Separator): string {
  if (separator === ",") return escapeWithCommas(texts);
  // A space or a bar is escaped between the items too, so one within an item could not be told apart.
  if (texts.some((text) => text.includes(separator))) {
    throw unwritable(name, `an item cannot hold the list's separator, "${separator}"`);
  }
  return encodeURIComponent(texts.join(separator));
}

/** The pairs of a query or a form. A list repeats its key, unless it has a separator. */
export function writeForm(codec: JsonCodec, value: unknown, separators: Separators = {}): Pair[] {
  return textsOf(codec, value).flatMap(([name, texts]): Pair[] => {
    const separator = separatorOf(separators, name);
    if (!separator) return texts.map((text) => [name, encodeURIComponent(text)]);
    expectJoinable(codec, name, texts);
    return [[name, joinList(name, texts, separator)]];
  });
}
