// Server-sent events.
import { asCodec, type BodyOptions, type JsonCodec, type ReadContext, type ValueOf } from "./body.js";
import { linesOf } from "./lines.js";
import { mediaTypeTest, sendableType } from "./media.js";
import type { Stream } from "./ndjson.js";
import { type ByteReader, tooLarge, toUtf8 } from "./read.js";
import { readStream } from "./read-stream.js";
import { type StreamFormat, writeStream } from "./write-stream.js";

export interface EventOptions<T> extends BodyOptions<T> {
  /** The event's name, which `EventSource` listeners choose by. */
  readonly event?: (value: T) => string | undefined;
  /** The event's id, which `EventSource` sends back as `Last-Event-ID`. */
  readonly id?: (value: T) => string | number | undefined;
  /** After this many quiet milliseconds a comment is sent, so that no host or proxy drops the stream: 5,000 by default. */
  readonly heartbeat?: number | false;
  /** How many milliseconds `EventSource` waits before it connects again. */
  readonly retry?: number;
  /** The events that a reader passes over: those with one of these as their name, or as the whole of their data. */
  readonly ignore?: readonly string[];
}

/** The start of a line that names an event or holds its data. The first line of a stream may have a byte-order mark. */
const knownField = /^\uFEFF?(data|event)(?:: ?|$)/;

/** The data of each event, which may span several lines and ends at an empty one. */
async function* eventData(
  reader: ByteReader,
  context: ReadContext,
  ignored: readonly string[],
): AsyncGenerator<string> {
  let name = "message";
  let lines: string[] = [];
  let totalSize = 0;
  for await (const { text, size } of linesOf(reader, context, { endsAtCarriageReturn: true })) {
    const [start = "", field] = knownField.exec(text) ?? [];
    if (field === "event") {
      name = text.slice(start.length) || "message";
    } else if (field === "data") {
      totalSize += size;
      if (totalSize > context.limit) throw tooLarge(context, "A value in the stream");
      lines.push(text.slice(start.length));
    } else if (text === "") {
      const data = lines.join("\n");
      // An event without data only keeps the connection alive.
      if (lines.some(Boolean) && !ignored.includes(name) && !ignored.includes(data)) yield data;
      name = "message";
      lines = [];
      totalSize = 0;
    }
  }
}

function eventField(name: string, value: string | number | undefined): string {
  if (value === undefined) return "";
  if (/[\r\n\0]/.test(String(value))) throw new TypeError(`An event's ${name} cannot hold a line break or a NUL.`);
  return `${name}: ${value}\n`;
}

function eventFormat<T>(codec: JsonCodec, { event, id, heartbeat = 5000, retry }: EventOptions<T>): StreamFormat<T> {
  if (heartbeat !== false && !(typeof heartbeat === "number" && heartbeat >= 0)) {
    throw new TypeError("heartbeat must be a number of milliseconds, or false.");
  }
  if (retry !== undefined && !(Number.isSafeInteger(retry) && retry >= 0)) {
    throw new TypeError("retry must be a whole number of milliseconds.");
  }
  const valueCodec = asCodec<T>(codec);
  const headOf = (value: T) => eventField("event", event?.(value)) + eventField("id", id?.(value));
  return {
    toBytes: (value) => toUtf8(`${headOf(value)}data: ${valueCodec.encodeText(value)}\n\n`),
    preamble: retry === undefined ? undefined : toUtf8(`retry: ${retry}\n\n`),
    heartbeat: heartbeat ? { bytes: toUtf8(":\n\n"), interval: heartbeat } : undefined,
  };
}

/** Server-sent events, each with one JSON value as its data. */
export function events<C extends JsonCodec>(codec: C, options: EventOptions<ValueOf<C>> = {}): Stream<C> {
  const { mediaType = "text/event-stream", description, examples, extensions, ignore = [] } = options;
  if (!Array.isArray(ignore)) throw new TypeError('ignore must be a list of names, such as ["ping"].');
  const format = eventFormat(codec, options);
  const framing = (reader: ByteReader, context: ReadContext) => eventData(reader, context, ignore);
  return {
    kind: "events",
    mediaType,
    description,
    examples,
    extensions,
    codec,
    accepts: mediaTypeTest(mediaType),
    read: async (message, context) => readStream(codec, framing, message, context),
    write: (values, context) => ({
      content: writeStream(values, format, context),
      headers: {
        "content-type": sendableType(mediaType, "text/event-stream"),
        "cache-control": "no-cache",
        // Without this, nginx holds events back until its buffer is full.
        "x-accel-buffering": "no",
      },
    }),
  };
}
