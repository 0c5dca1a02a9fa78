import { wireNames } from "../../layout/fields.js";
import { issueAt } from "../../strings/issues.js";
import { type TextField, textFields } from "../../strings/objects.js";
import { stringsReader } from "../../strings/read.js";
import { type TextValue, toStrings } from "../../strings/write.js";
import {
  asCodec,
  type Body,
  type BodyOptions,
  type JsonCodec,
  type Payload,
  type ReadContext,
  type ValueOf,
} from "./body.js";
import { allowingFiles, holdsFiles } from "./file.js";
import { charsetOf, contentTypeOf, essenceOf, mediaTypeTest, sendableType } from "./media.js";
import { type Part, parseParts } from "./parts.js";
import { decodedValue, decoderOf, mistyped, readBytes } from "./read.js";

/** A part without a file name is plain text, unless it has another type (RFC 7578, 4.2 and 4.4). */
const isText = ({ filename, contentType }: Part): boolean =>
  filename === undefined && ["", "text/plain"].includes(essenceOf(contentType));

function textOf({ name, contentType, bytes }: Part, context: ReadContext): string {
  const decoder = decoderOf(contentType, context);
  try {
    return decoder.decode(bytes);
  } catch {
    throw mistyped(context, [
      issueAt("syntax", `expected ${decoder.encoding.toUpperCase()} text, found other bytes`, name),
    ]);
  }
}

/** Makes the test of whether a part's name belongs to a field, among those that `wanted` chooses. */
function fieldTest(codec: JsonCodec, wanted: (field: TextField) => boolean): (key: string) => boolean {
  const names = (textFields(codec) ?? []).filter(wanted).flatMap(({ field }) => wireNames(field));
  // The items of a list may also come as `photos[]` or `photos[0]`.
  return (key) => names.some((name) => key === name || key.startsWith(`${name}[`));
}

/** An upload is a `File` for a field that is derived with `file`, and bytes for any other. */
function entriesOf(parts: readonly Part[], codec: JsonCodec, context: ReadContext): [string, TextValue][] {
  const takesFile = fieldTest(codec, ({ field }) => holdsFiles(field.type));
  const takesBytes = fieldTest(codec, ({ bytes }) => bytes);

  function contentOf(part: Part): TextValue {
    const { name, filename, contentType, bytes } = part;
    if (isText(part)) return textOf(part, context);
    if (takesFile(name))
      return new File([bytes as BlobPart], filename ?? "blob", { type: contentType || "text/plain" });
    // The reader takes bytes for UTF-8 where the field is text, so a part that names its charset is decoded here.
    return charsetOf(contentType) && filename === undefined && !takesBytes(name) ? textOf(part, context) : bytes;
  }

  // A browser sends a nameless, empty file for an input that was left alone.
  const chosen = parts.filter(({ filename, bytes }) => filename !== "" || bytes.length > 0);
  return chosen.map((part) => [part.name, contentOf(part)]);
}

/** A name in a part's header, escaped as browsers do. */
const quote = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

function headersOfPart(name: string, value: TextValue): string {
  const disposition = `Content-Disposition: form-data; name=${quote(name)}`;
  if (typeof value === "string") return disposition;
  const { name: filename, type } = value as Partial<File>;
  return `${disposition}; filename=${quote(filename || "blob")}\r\nContent-Type: ${type || "application/octet-stream"}`;
}

/** `FormData` is not used, because it rewrites the line ends in text. */
function writeParts(fields: readonly [name: string, values: TextValue[]][], mediaType: string): Payload {
  const boundary = `part-${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const pieces = fields.flatMap(([name, values]) =>
    values.flatMap((value) => [`--${boundary}\r\n${headersOfPart(name, value)}\r\n\r\n`, value as BlobPart, "\r\n"]),
  );
  return {
    content: new Blob([...pieces, `--${boundary}--\r\n`]),
    headers: { "content-type": `${mediaType}; boundary=${boundary}` },
  };
}

/** `multipart/form-data`. A file is a `Uint8Array` field, or a `File` field derived with `use: [file]`. */
export function multipart<C extends JsonCodec>(codec: C, options?: BodyOptions<ValueOf<C>>): Body<ValueOf<C>> {
  const mediaType = options?.mediaType ?? "multipart/form-data";
  const valueCodec = asCodec<ValueOf<C>>(codec);
  const decode = stringsReader(valueCodec);
  return {
    ...options,
    kind: "multipart",
    mediaType,
    codec,
    accepts: mediaTypeTest(mediaType),
    async read(message, context) {
      const parts = parseParts(await readBytes(message, context), contentTypeOf(message), context);
      return decodedValue(codec, decode(entriesOf(parts, codec, context)), context);
    },
    write(value) {
      // Named for the sake of webpack's minifier, as in `toJsonSchema`.
      const toFields = () => toStrings(valueCodec, value, { binary: true });
      return writeParts(allowingFiles(toFields), sendableType(mediaType, "multipart/form-data"));
    },
  };
}
