// The values of a path's placeholders.
import { wireFields } from "../../layout/fields.js";
import { issueAt } from "../../strings/issues.js";
import { stringsReader } from "../../strings/read.js";
import { asCodec, type JsonCodec } from "../body/body.js";
import { escapeWithCommas, expectJoinable, type Reader, shareOut, textsOf, unwritable } from "./fields.js";
import { fillSegment, matchSegment, normalize, type Segment } from "./path.js";
import { type Pair, unescapeUrl } from "./text.js";

/** A placeholder has its field's name in the value, and not on the wire, because only that is known to the types. */
export const placeholderOf = (field: { readonly name?: string; readonly wire: string }): string =>
  field.name ?? field.wire;

const wireNamesByPlaceholder = (codec: JsonCodec): Map<string, string> =>
  new Map(wireFields(codec)?.map((field) => [placeholderOf(field), field.wire]));

/**
 * Whether an escaped rest of a path holds `.` or `..` as a step, as `..%2Fsecret` does. A URL resolves those between
 * plain slashes only, and a route that joins the rest to a folder would be led out of it by the others.
 */
const hasDotStep = (raw: string): boolean => /(^|\/|%2F|%5C)\.\.?($|\/|%2F|%5C)/.test(raw);

/** The reader takes the texts of all the path's placeholders, and passes over those that are another codec's. */
export function paramsReader(codec: JsonCodec, segments: readonly Segment[]): Reader<readonly Pair[]> {
  const wireNames = wireNamesByPlaceholder(codec);
  const read = stringsReader(asCodec(codec), { commas: true, unescape: unescapeUrl });
  const rest = segments.find(({ isRest }) => isRest)?.names[0];
  return (params) => {
    const pairs: Pair[] = [];
    for (const [placeholder, raw] of params) {
      const name = wireNames.get(placeholder);
      if (name === undefined) continue;
      if (placeholder === rest && hasDotStep(raw)) {
        return { ok: false, issues: [issueAt("syntax", "expected a path without . or .. in it", name)] };
      }
      pairs.push([name, raw]);
    }
    return read(pairs);
  };
}

/** The first placeholder whose value a server would not get back from the segment's text. */
function misreadPlaceholder(segment: Segment, text: string, textOf: (name: string) => string): string | undefined {
  // URLs resolve `.` and `..` even when escaped, so such a value would reach another endpoint.
  if (text === "." || text === ".." || (segment.isRest && hasDotStep(text))) return segment.names[0];
  const readBack: [string, string][] = [];
  if (!matchSegment(segment, normalize(text), readBack)) return segment.names[0];
  return readBack.find(([name, raw]) => raw !== normalize(textOf(name)))?.[0];
}

/** The escaped text of each of the codec's placeholders. */
function placeholderTexts(codec: JsonCodec, value: unknown): Pair[] {
  const texts = new Map(textsOf(codec, value));
  for (const [name, items] of texts) expectJoinable(codec, name, items);
  return [...wireNamesByPlaceholder(codec)].map(([placeholder, name]) => [
    placeholder,
    escapeWithCommas(texts.get(name) ?? []),
  ]);
}

/** The path with its placeholders filled in. */
export function writePath(segments: readonly Segment[], codecs: readonly JsonCodec[], value: unknown): string {
  const texts = new Map(shareOut(codecs, value).flatMap(([codec, share]) => placeholderTexts(codec, share)));
  const textOf = (placeholder: string): string => texts.get(placeholder) ?? "";
  let path = "";
  for (const segment of segments) {
    const text = fillSegment(segment, textOf);
    const misread = misreadPlaceholder(segment, text, textOf);
    if (misread !== undefined) {
      throw unwritable(misread, "cannot be written in this path, where it would be read as something else");
    }
    path += `/${segment.isRest ? text.replaceAll("%2F", "/") : text}`;
  }
  return path;
}
