// The steps that most bodies are read by: bytes within a limit, then text, then a value.

import type { Issue, Result } from "../../core/issue.js";
import { type BytesDecoder, utf8Decoder, utf8Encoder } from "../../core/text.js";
import { issueAt } from "../../strings/issues.js";
import { finishDecoding, type JsonCodec, type Message, type ReadContext } from "./body.js";
import { charsetOf } from "./media.js";
import { startTimer } from "./timer.js";

export type ByteReader = ReadableStreamDefaultReader<Uint8Array>;

export const toUtf8 = (text: string): Uint8Array => utf8Encoder().encode(text);

export const tooLarge = ({ refuse, limit }: ReadContext, what: "The body" | "A value in the stream"): Error =>
  refuse(413, `${what} is larger than the limit of ${limit} bytes.`);

export const malformed = ({ refuse }: ReadContext, message: string): Error =>
  refuse(400, message, [issueAt("syntax", message)]);

export const mistyped = ({ refuse }: ReadContext, issues: readonly Issue[]): Error =>
  refuse(400, "The body does not fit its type.", issues);

function valueOrRefuse<T>(result: Result<T>, context: ReadContext): T {
  if (result.ok) return result.value;
  throw mistyped(context, result.issues);
}

/** The value of a body that `asCodec(codec)` decoded, once it has passed the codec's asynchronous tests too. */
export function decodedValue<T>(codec: JsonCodec, result: Result<T>, context: ReadContext): T | Promise<T> {
  const finished = finishDecoding(codec, result);
  return "ok" in finished ? valueOrRefuse(finished, context) : finished.then((last) => valueOrRefuse(last, context));
}

/** Tells the sender to stop. Whether that succeeds is of no consequence, since the rest is not wanted. */
export function discard(source: { cancel(): Promise<void> } | null | undefined): void {
  source?.cancel().catch(() => {});
}

export function concat(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Waits for bytes from the sender, but not for ever. */
function inTime<T>(reading: Promise<T>, { refuse, stallTimeout }: ReadContext): Promise<T> {
  if (stallTimeout === undefined) return reading;
  return new Promise((resolve, reject) => {
    const stopTimer = startTimer(() => reject(refuse(408, "The body did not arrive in time.")), stallTimeout);
    reading.then(resolve, reject);
    reading.then(stopTimer, stopTimer);
  });
}

/** Gives `undefined` at the end of the stream. */
export async function nextChunk(reader: ByteReader, context: ReadContext): Promise<Uint8Array | undefined> {
  const reading = reader.read().catch((error) => Promise.reject(context.interrupted?.() ?? error));
  try {
    return (await inTime(reading, context)).value;
  } catch (error) {
    discard(reader);
    throw error;
  }
}

/** All the stream's bytes, or `undefined` as soon as they pass the limit. */
async function bytesWithin(reader: ByteReader, limit: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (true) {
    const { done, value: chunk } = await reader.read();
    if (done) return concat(chunks, size);
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
}

async function readChunks({ body }: Message, context: ReadContext): Promise<Uint8Array> {
  if (!body) return new Uint8Array();
  const reader = body.getReader();
  try {
    const bytes = await inTime(bytesWithin(reader, context.limit), context);
    if (!bytes) throw tooLarge(context, "The body");
    return bytes;
  } finally {
    discard(reader);
  }
}

/** The Content-Length, or `NaN` without one. It throws for one past the limit, so that nothing need be read. */
export function statedLength({ headers }: Message, context: ReadContext): number {
  const length = Number(headers.get("content-length") ?? Number.NaN);
  if (length > context.limit) throw tooLarge(context, "The body");
  return length;
}

/** A read may also fail by the program's fault, as when something has read the body already. */
const hasLostConnection = (message: Message, error: unknown): boolean =>
  ("signal" in message && message.signal.aborted) || (error as { code?: unknown })?.code === "ECONNRESET";

/** Reads the whole body, and stops as soon as it is known to pass the limit. */
export async function readBytes(message: Message, context: ReadContext): Promise<Uint8Array> {
  const { headers } = message;
  const length = statedLength(message, context);
  // A request with a Host came through an HTTP parser, which ends the body at the stated length. Adapters hand such a
  // body over several times faster in one piece than as a stream. Any other length is only a claim.
  const isLengthEnforced = length >= 0 && headers.has("host") && !headers.has("transfer-encoding");
  try {
    if (!isLengthEnforced) return await readChunks(message, context);
    const bytes = new Uint8Array(await inTime(message.arrayBuffer(), context));
    if (bytes.length > context.limit) throw tooLarge(context, "The body");
    return bytes;
  } catch (error) {
    throw (hasLostConnection(message, error) && context.interrupted?.()) || error;
  }
}

/** Refuses bytes that are not text, which a lenient decoder would replace in silence. */
export function toText(bytes: Uint8Array, context: ReadContext, decoder: BytesDecoder = utf8Decoder()): string {
  try {
    return decoder.decode(bytes);
  } catch {
    throw malformed(context, `expected ${decoder.encoding.toUpperCase()} text, found other bytes`);
  }
}

/** The decoder for the charset in a Content-Type. */
export function decoderOf(contentType: string, context: ReadContext): BytesDecoder {
  const charset = charsetOf(contentType);
  if (charset === undefined || charset.toLowerCase() === "utf-8") return utf8Decoder();
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch {
    throw context.refuse(415, "The body's charset is not known. Send UTF-8.");
  }
}
