import { integerFormats, sizeOf } from "../../document/bounds.js";
import type { Node } from "../../document/node.js";
import { collect, compilePattern } from "../../document/schema.js";
import { type Fault, undecided } from "../fault.js";
import type { Flow } from "../flow.js";
import type { Shape } from "./shape.js";
import { compareSizes } from "./sizes.js";
import type { Verdict } from "./verdict.js";

/** Formats that refuse no string. */
const annotatingFormats = /^(password|binary|float|double|int64)$/;

/** Formats that are known to refuse some strings. Of a custom format, nothing is known. */
const standardFormats =
  /^(date(-time)?|time|duration|(idn-)?(email|hostname)|ipv[46]|[ui]ri(-reference|-template)?|uuid|ulid|regex|(relative-)?json-pointer|base64)$/;

/** By format, the others that allow all of its texts. */
const widerFormats = new Map([
  ["uri", ["uri-reference", "iri", "iri-reference"]],
  ["uri-reference", ["iri-reference"]],
  ["iri", ["iri-reference"]],
  ["email", ["idn-email"]],
  ["hostname", ["idn-hostname"]],
]);

const base64Character = "[A-Za-z0-9+/]";

/** Versions of `toJsonSchema` spell the pattern of bytes in two ways, and a committed schema may have either. */
export const canonicalPattern = (pattern: Node): string =>
  pattern.text().replace(`^(?:${base64Character}{4})*`, `^(?:${base64Character.repeat(4)})*`);

export const patternsOf = ({ allOf }: Shape): string[] => collect(allOf, "pattern").map(canonicalPattern);

/** The formats that constrain a string. OpenAPI 3.0's `format: byte` is 3.1's `contentEncoding: base64`. */
export const formatsOf = ({ allOf }: Shape): string[] =>
  [...collect(allOf, "format"), ...collect(allOf, "contentEncoding")]
    .map((format) => (format.text() === "byte" ? "base64" : format.text()))
    .filter((format) => !annotatingFormats.test(format) && !integerFormats.has(format));

/** Cannot tell for a pattern that JavaScript does not compile. */
export const matches = (pattern: string, text: string): Verdict =>
  (compilePattern(pattern, "u") ?? compilePattern(pattern, ""))?.test(text);

/** A pattern that only the reader has surely breaks, unless a pattern or a format of the writer may imply it. */
function readerOnlyPattern(flow: Flow, at: Node, writer: Shape, pattern: string): Fault {
  const written = patternsOf(writer);
  const change = flow.changed("the pattern", written[0] && `/${written[0]}/`, `/${pattern}/`);
  const writesAnyText = written.length === 0 && formatsOf(writer).length === 0;
  return writesAnyText ? flow.breaks(at, change) : undecided(at, `${change}, and patterns are not compared`);
}

/** A format that only the reader has surely breaks, unless it is a custom one, or the writer's pattern may imply it. */
function readerOnlyFormat(flow: Flow, at: Node, writer: Shape, format: string): Fault {
  const change = flow.changed("the format", formatsOf(writer)[0], format);
  const isCertain = standardFormats.test(format) && patternsOf(writer).length === 0;
  return isCertain ? flow.breaks(at, change) : undecided(at, `${change}, and it is not known what fits it`);
}

export function compareStrings(flow: Flow, at: Node, writer: Shape, reader: Shape): Fault[] {
  const ofLength = compareSizes(flow, at, "Length", sizeOf(writer.allOf, "Length"), sizeOf(reader.allOf, "Length"));
  const writtenPatterns = patternsOf(writer);
  const writtenFormats = formatsOf(writer).flatMap((format) => [format, ...(widerFormats.get(format) ?? [])]);
  const patterns = patternsOf(reader).filter((pattern) => !writtenPatterns.includes(pattern));
  const formats = formatsOf(reader).filter((format) => !writtenFormats.includes(format));
  return [
    ...ofLength,
    ...patterns.map((pattern) => readerOnlyPattern(flow, at, writer, pattern)),
    ...formats.map((format) => readerOnlyFormat(flow, at, writer, format)),
  ];
}
