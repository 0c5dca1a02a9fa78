import type { Issue } from "../../core/issue.js";
import { asCodec, finishDecoding, type JsonCodec, type Message, type ReadContext } from "./body.js";
import { type ByteReader, discard } from "./read.js";

/** Cuts a stream of bytes into the JSON text of each value. */
export type Framing = (reader: ByteReader, context: ReadContext) => AsyncIterable<string>;

/** An issue of one value, as an issue of the stream, which is taken for a list. */
const atIndex = (index: number, issue: Issue): Issue => ({
  ...issue,
  path: [index, ...issue.path],
  stack: [{ kind: "index", index }, ...issue.stack],
});

async function* decodeValues<T>(
  codec: JsonCodec,
  framing: Framing,
  reader: ByteReader | undefined,
  context: ReadContext,
): AsyncGenerator<T, void> {
  if (!reader) return;
  let index = 0;
  try {
    for await (const text of framing(reader, context)) {
      const result = await finishDecoding(codec, asCodec<T>(codec).safeDecodeText(text));
      if (!result.ok) {
        const issues = result.issues.map((issue) => atIndex(index, issue));
        throw context.refuse(400, "A value in the stream does not fit its type.", issues);
      }
      index++;
      yield result.value;
    }
  } finally {
    discard(reader);
  }
}

/** The values of a message's body, each read when it is asked for. Leaving the loop cancels the body. */
export function readStream<T>(
  codec: JsonCodec,
  framing: Framing,
  message: Message,
  context: ReadContext,
): AsyncIterable<T> {
  const reader = message.body?.getReader();
  const values = decodeValues<T>(codec, framing, reader, context);
  // A generator's own `return` waits for a pending read, and skips `finally` if nothing was read yet.
  const stop = () => {
    discard(reader);
    return values.return();
  };
  return { [Symbol.asyncIterator]: () => ({ next: () => values.next(), return: stop }) };
}
