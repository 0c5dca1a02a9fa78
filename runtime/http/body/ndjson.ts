import { asCodec, type Body, type BodyOptions, type JsonCodec, type ReadContext, type ValueOf } from "./body.js";
import { linesOf } from "./lines.js";
import { mediaTypeTest, sendableType } from "./media.js";
import { type ByteReader, toUtf8 } from "./read.js";
import { readStream } from "./read-stream.js";
import type { Values } from "./source.js";
import { writeStream } from "./write-stream.js";

/** A body that carries a stream of a codec's values. */
export type Stream<C> = Body<AsyncIterable<ValueOf<C>>, Values<ValueOf<C>>>;

async function* jsonLines(reader: ByteReader, context: ReadContext): AsyncGenerator<string> {
  for await (const { text } of linesOf(reader, context, { endsAtCarriageReturn: false })) {
    if (text.trim()) yield text;
  }
}

/** A stream of values, one JSON text on each line. */
export function ndjson<C extends JsonCodec>(codec: C, options?: BodyOptions<ValueOf<C>>): Stream<C> {
  const mediaType = options?.mediaType ?? "application/x-ndjson";
  const isDeclared = mediaTypeTest(mediaType);
  const valueCodec = asCodec<ValueOf<C>>(codec);
  const toBytes = (value: ValueOf<C>) => toUtf8(`${valueCodec.encodeText(value)}\n`);
  return {
    ...options,
    kind: "ndjson",
    mediaType,
    codec,
    accepts: (found) => isDeclared(found) || /^application\/(?:(?:x-)?ndjson|jsonl)$/.test(found),
    read: async (message, context) => readStream(codec, jsonLines, message, context),
    write: (values, context) => ({
      content: writeStream(values, { toBytes }, context),
      headers: { "content-type": sendableType(mediaType, "application/x-ndjson") },
    }),
  };
}
