// Cuts a multipart body into its parts (RFC 2046 and RFC 7578). Fetch's `formData` cannot stand in: it turns every part
// without a file name into text, whatever its type, and replaces the bytes that are not UTF-8 in silence.
import { fromBase64 } from "../../fast/base64.js";
import { unescapeLeniently } from "../wire/text.js";
import type { ReadContext } from "./body.js";
import { malformed, toText, toUtf8 } from "./read.js";

export interface Part {
  readonly name: string;
  readonly filename: string | undefined;
  /** Empty for a part that names none. */
  readonly contentType: string;
  readonly bytes: Uint8Array;
}

const broken = (context: ReadContext): Error =>
  malformed(context, "expected multipart form data, found malformed parts");

/** One `; name=value`. A quoted value ends at the quote that a semicolon or the end follows, since not all senders escape quotes. */
const parameter = /;\s*([^\s;=]+)\s*=(?:\s*"(.*?)"\s*|([^;"]*))(?=;|$)/gsy;

/** The parameters of a header such as `form-data; name="a"`, by their names in lower case. */
function parametersOf(header: string): Map<string, string> {
  const matches = header.slice(header.indexOf(";")).matchAll(parameter);
  return new Map([...matches].map(([, name, quoted, bare]) => [name.toLowerCase(), quoted ?? bare.trim()]));
}

/** Browsers write a quote and the line ends in a name as percent escapes, and other senders write a quote as `\"`. */
const unescapeName = (name: string): string =>
  name.replace(/%(?:22|0D|0A)/gi, decodeURIComponent).replaceAll('\\"', '"');

function filenameOf(parameters: ReadonlyMap<string, string>): string | undefined {
  const extended = /^utf-8'[^']*'(.*)/is.exec(parameters.get("filename*") ?? "");
  if (extended) return unescapeLeniently(extended[1]);
  const filename = parameters.get("filename");
  return filename && unescapeName(filename);
}

function hasAt(bytes: Uint8Array, pattern: Uint8Array, at: number): boolean {
  return pattern.every((byte, index) => bytes[at + index] === byte);
}

/** Each pattern starts with a line end, and a boundary holds none, so the search is linear. */
function indexOf(bytes: Uint8Array, pattern: Uint8Array, from: number): number {
  let at = bytes.indexOf(pattern[0], from);
  while (at >= 0 && !hasAt(bytes, pattern, at)) at = bytes.indexOf(pattern[0], at + 1);
  return at;
}

/** The most bytes in the headers of one part. */
const maxHeadSize = 16_384;

function headersOf(lines: readonly string[], context: ReadContext): Map<string, string> {
  return new Map(
    lines.map((line) => {
      const colon = line.indexOf(":");
      if (colon < 0) throw broken(context);
      return [line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim()];
    }),
  );
}

/** RFC 7578 has done away with transfer encodings, but some mail libraries still send base64. */
function withoutTransferEncoding(bytes: Uint8Array, encoding: string, context: ReadContext): Uint8Array {
  if (/^(7bit|8bit|binary)$/i.test(encoding)) return bytes;
  const decoded = /^base64$/i.test(encoding) && fromBase64(toText(bytes, context).replace(/\s/g, ""));
  if (!decoded) throw malformed(context, "expected a part's bytes as they are or as base64, found another encoding");
  return decoded;
}

/** `section` is all that lies between two boundaries: the rest of the first one's line, the headers and the content. */
function parsePart(section: Uint8Array, context: ReadContext): Part {
  const emptyLine = toUtf8("\r\n\r\n");
  const headSize = indexOf(section.subarray(0, maxHeadSize), emptyLine, 0);
  if (headSize < 0) throw broken(context);
  const [padding, ...lines] = toText(section.subarray(0, headSize), context).split(/\r\n(?![ \t])/);
  const headers = headersOf(lines, context);
  const parameters = parametersOf(headers.get("content-disposition") ?? "");
  const name = parameters.get("name");
  if (padding.trim() || name === undefined) throw broken(context);
  const content = section.subarray(headSize + emptyLine.length);
  return {
    name: unescapeName(name),
    filename: filenameOf(parameters),
    contentType: headers.get("content-type") ?? "",
    bytes: withoutTransferEncoding(content, headers.get("content-transfer-encoding") ?? "binary", context),
  };
}

/** What comes before the first boundary and after the last is no part, and is ignored. */
export function parseParts(body: Uint8Array, contentType: string, context: ReadContext): Part[] {
  const boundary = parametersOf(contentType).get("boundary");
  if (!boundary) throw broken(context);
  const delimiter = toUtf8(`\r\n--${boundary}`);
  const closing = toUtf8("--");
  // The first boundary needs no line end before it.
  let at = hasAt(body, delimiter.subarray(2), 0) ? -2 : indexOf(body, delimiter, 0);
  const parts: Part[] = [];
  while (at !== -1) {
    const start = at + delimiter.length;
    if (hasAt(body, closing, start)) return parts;
    at = indexOf(body, delimiter, start);
    if (at !== -1) parts.push(parsePart(body.subarray(start, at), context));
  }
  throw broken(context);
}
