// The values of a path's placeholders.
import { wireFields } from "../../layout/fields.js";
import { issueAt } from "../../strings/issues.js";
import { stringsReader } from "../../strings/read.js";
import { asCodec, type JsonCodec } from "../body/body.js";
import { escapeWithCommas, type Reader, textsOf, unwritable } from "./fields.js";
import { fillSegment, matchSegment, normalize, type Segment } from "./path.js";
import { type Pair, unescapeUrl } from "./text.js";

/** A placeholder has its field's name in the value, and not on the wire, because only that is known to the types. */
export const placeholderOf = (field: { readonly name?: string; readonly wire: string }): string =>
  field.name ?? field.wire;

function wireNameFinder(codec: JsonCodec): (placeholder: string) => string {
  const wireNames = new Map(wireFields(codec)?.map((field) => [placeholderOf(field), field.wire]));
  return (placeholder) => wireNames.get(placeholder) ?? placeholder;
}

/**
 * Whether an escaped rest of a path holds `.` or `..` as a step, as `..%2Fsecret` does. A URL resolves those between
 * plain slashes only, and a route that joins the rest to a folder would be led out of it by the others.
 */
const hasDotStep = (raw: string): boolean => /(^|\/|%2F|%5C)\.\.?($|\/|%2F|%5C)/.test(raw);

export function paramsReader(codec: JsonCodec, segments: readonly Segment[]): Reader<readonly Pair[]> {
  const wireNameOf = wireNameFinder(codec);
  const read = stringsReader(asCodec(codec), { commas: true, unescape: unescapeUrl });
  const rest = segments.find(({ isRest }) => isRest)?.names[0];
  return (params) => {
    if (rest !== undefined && params.some(([placeholder, raw]) => placeholder === rest && hasDotStep(raw))) {
      return { ok: false, issues: [issueAt("syntax", "expected a path without . or .. in it", wireNameOf(rest))] };
    }
    return read(params.map(([placeholder, raw]) => [wireNameOf(placeholder), raw]));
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

function textFinder(codec: JsonCodec, value: unknown): (placeholder: string) => string {
  const wireNameOf = wireNameFinder(codec);
  const texts = new Map(textsOf(codec, value));
  return (placeholder) => escapeWithCommas(texts.get(wireNameOf(placeholder)) ?? []);
}

/** The path with its placeholders filled in. Without `codec`, it has none. */
export function writePath(segments: readonly Segment[], codec: JsonCodec | undefined, value: unknown): string {
  const textOf = codec ? textFinder(codec, value) : () => "";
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
