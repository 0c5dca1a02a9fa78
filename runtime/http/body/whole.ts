// The plain bodies, which are read and written in one piece.
import type { Codec } from "../../formats.js";
import { assembleJson } from "../../json/assemble.js";
import { isJsonCodec } from "../../json/format.js";
import { asCodec, type Body, type BodyOptions, type JsonCodec, type ValueOf } from "./body.js";
import { charsetOf, contentTypeOf, isRange, mediaTypeTest, problemMediaType, sendableType } from "./media.js";
import { decodedValue, decoderOf, discard, readBytes, toText } from "./read.js";

/** Problem details do not count, so that a client never mistakes the handler's own refusal for a declared error. */
const isJson = (mediaType: string): boolean =>
  mediaType === "application/json" || (mediaType.endsWith("+json") && mediaType !== problemMediaType);

/** A codec that an older copy of the package made has no members for bytes. A value that is no codec is for `validate.ts` to report. */
function withBytes<T>(codec: Codec<T>): Codec<T> {
  const lacksBytes = isJsonCodec(codec) && "safeDecodeText" in codec && !codec.safeDecodeBytes;
  return lacksBytes ? (assembleJson(codec["~codec"]) as Codec<T>) : codec;
}

/** JSON, as a bare codec gives, with a media type or a description of its own. */
export function json<C extends JsonCodec>(codec: C, options?: BodyOptions<ValueOf<C>>): Body<ValueOf<C>> {
  const mediaType = options?.mediaType ?? "application/json";
  const contentType = sendableType(mediaType, "application/json");
  const isDeclared = mediaTypeTest(mediaType);
  const valueCodec = withBytes(asCodec<ValueOf<C>>(codec));
  return {
    ...options,
    kind: "json",
    mediaType,
    codec,
    accepts: options?.mediaType ? (found) => isDeclared(found) || found === "application/json" : isJson,
    async read(message, context) {
      return decodedValue(codec, valueCodec.safeDecodeBytes(await readBytes(message, context)), context);
    },
    // Hosts send text faster than bytes, which would be made from the same text.
    write: (value) => ({ content: valueCodec.encodeText(value), headers: { "content-type": contentType } }),
  };
}

/** A string, read by its charset and written as UTF-8. */
export function text(options?: BodyOptions<string>): Body<string> {
  const mediaType = options?.mediaType ?? "text/plain";
  const charset = charsetOf(mediaType);
  if (charset && charset.toLowerCase() !== "utf-8") {
    throw new TypeError(`text() writes UTF-8. Use bytes() for ${charset}.`);
  }
  const contentType = sendableType(mediaType, "text/plain") + (charset ? "" : "; charset=utf-8");
  return {
    ...options,
    kind: "text",
    mediaType,
    accepts: mediaTypeTest(mediaType),
    read: async (message, context) =>
      toText(await readBytes(message, context), context, decoderOf(contentTypeOf(message), context)),
    write(value) {
      if (typeof value !== "string") throw new TypeError("A text() body must be a string.");
      return { content: value, headers: { "content-type": contentType } };
    },
  };
}

/** Raw bytes, of any media type unless one is named. A `Blob` is sent with its own type, where that fits. */
export function bytes(options?: BodyOptions): Body<Uint8Array, Uint8Array | Blob> {
  const mediaType = options?.mediaType ?? "application/octet-stream";
  const accepts = mediaTypeTest(options?.mediaType ?? "*/*");

  function contentTypeFor(value: Uint8Array | Blob): string {
    if (!isRange(mediaType)) return mediaType;
    const contentType = (value instanceof Blob && value.type) || "application/octet-stream";
    if (!accepts(contentType)) throw new TypeError(`A body of ${mediaType} must be a Blob with such a type.`);
    return contentType;
  }

  return {
    ...options,
    kind: "bytes",
    mediaType,
    accepts,
    read: readBytes,
    write(value) {
      if (!ArrayBuffer.isView(value) && !(value instanceof Blob)) {
        throw new TypeError("A bytes() body must be a Uint8Array or a Blob.");
      }
      return { content: value, headers: { "content-type": contentTypeFor(value) } };
    },
  };
}

/** A response without a body. */
export function empty(options?: Pick<BodyOptions, "description" | "extensions">): Body<undefined> {
  return {
    ...options,
    kind: "empty",
    accepts: () => true,
    async read(message) {
      discard(message.body);
    },
    write(value) {
      if (value !== undefined) throw new TypeError("A value was given for a response that declares no body.");
      return { content: null, headers: {} };
    },
  };
}
