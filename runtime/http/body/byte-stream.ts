import type { Body, BodyOptions, Message, Payload, ReadContext, WriteContext } from "./body.js";
import { essenceOf, isRange, mediaTypeTest } from "./media.js";
import { discard, nextChunk, statedLength, tooLarge } from "./read.js";
import type { Values } from "./source.js";
import { writeStream } from "./write-stream.js";

/** What the reader of a `byteStream` gets. */
export type ByteStream = ReadableStream<Uint8Array> & AsyncIterable<Uint8Array>;

/** What the writer of a `byteStream` may give. Node's readable streams are async iterables. */
export type ByteSource = ReadableStream<Uint8Array> | Values<Uint8Array> | Blob | Uint8Array;

/** The message's bytes, each chunk read when it is asked for. Past the limit, the stream fails. */
function readByteStream(message: Message, context: ReadContext): ByteStream {
  statedLength(message, context);
  const reader = message.body?.getReader();
  let size = 0;

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const chunk = reader && (await nextChunk(reader, context));
    if (!chunk) return controller.close();
    size += chunk.length;
    if (size <= context.limit) return controller.enqueue(chunk);
    discard(reader);
    throw tooLarge(context, "The body");
  }

  return new ReadableStream({ pull, cancel: () => discard(reader) }, { highWaterMark: 0 });
}

function expectBytes(chunk: Uint8Array): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  throw new TypeError("Each chunk of a byteStream() body must be a Uint8Array.");
}

function writeByteStream(source: ByteSource, contentType: string, context: WriteContext): Payload {
  const headers: Record<string, string> = { "content-type": contentType };
  // Fetch streams a request's `Blob` by itself, with its length, and in every browser.
  if (source instanceof Uint8Array || (source instanceof Blob && !context.request)) return { content: source, headers };
  // A `Blob` may stand for a file on disk, which some hosts would read whole for a response.
  if (source instanceof Blob) headers["content-length"] = String(source.size);
  const chunks = source instanceof Blob ? source.stream() : source;
  return { content: writeStream(chunks, { toBytes: expectBytes }, context), headers };
}

/** Raw bytes that are not held in memory, of any media type unless one is named. `bodyLimit` counts them all. */
export function byteStream(options?: BodyOptions): Body<ByteStream, ByteSource> {
  const mediaType = options?.mediaType ?? "application/octet-stream";
  const range = options?.mediaType ?? "*/*";
  const accepts = mediaTypeTest(range);

  function contentTypeFor(source: ByteSource, context: WriteContext): string {
    if (!isRange(range)) return mediaType;
    const contentType = context.contentType || (source instanceof Blob && source.type) || "application/octet-stream";
    if (accepts(essenceOf(contentType))) return contentType;
    throw new TypeError(`A body of ${mediaType} needs a content-type header, or must be a Blob, with such a type.`);
  }

  return {
    ...options,
    kind: "byteStream",
    mediaType,
    accepts,
    read: async (message, context) => readByteStream(message, context),
    write: (source, context) => writeByteStream(source, contentTypeFor(source, context), context),
  };
}
