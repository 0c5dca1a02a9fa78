import type { DecodesAsync } from "../core/async.js";
import type { Json } from "../core/codec.js";
import type { Result } from "../core/issue.js";
import type { Decoder, Encoder } from "../formats.js";
import { asCodec, finishDecoding } from "./body/body.js";

/** The members of a standard `WebSocket` that are used. The `ws` package has them too. */
export interface WebSocketLike {
  readonly readyState: number;
  readonly bufferedAmount?: number;
  send(data: string): void;
  close(code?: number, reason?: string): void;
  // biome-ignore lint/suspicious/noExplicitAny: each implementation has event types of its own
  addEventListener(type: "open" | "message" | "close" | "error", listener: (event: any) => void): void;
}

export interface SocketOptions<Out, In> {
  readonly send: Encoder<Out>;
  readonly receive: Decoder<In> | DecodesAsync<In, Json>;
  /** The most characters of messages that may wait unread: 16 million by default. Past it, the socket closes with 4429. */
  readonly queueLimit?: number;
}

/** Iterates over the messages until the socket closes. Leaving the loop closes it. */
export interface TypedSocket<Out, In> extends AsyncIterable<Result<In>> {
  /** Waits for the socket to open and for its buffer to drain. Rejects a value that fails its codec, or a closed socket. */
  readonly send: (value: Out) => Promise<void>;
  readonly close: (code?: number, reason?: string) => void;
  readonly closed: Promise<{ readonly code: number; readonly reason: string }>;
}

const readyStates = { connecting: 0, open: 1, closed: 3 };

const closeCodes = { normal: 1000, abnormal: 1006, tooManyUnread: 4429 };

/** `send` waits while the socket's buffer holds more bytes than this. */
const bufferLimit = 1_048_576;

/** A message that waits to be read: its text, or `undefined` for a binary one. */
type Unread = string | undefined;

/** What a message counts for against `queueLimit`. It is more than the text's length, so that empty ones count too. */
const sizeOf = (message: Unread): number => 16 + (message?.length ?? 0);

const binaryMessage: Result<never> = {
  ok: false,
  issues: [{ code: "type", message: "expected a text message, found a binary one", path: [], stack: [] }],
};

/** The messages that have arrived and are not read yet. A socket pushes them, and one loop pulls. */
class Inbox {
  size = 0;
  isEnded = false;
  private messages: Unread[] = [];
  private wakeReader = (): void => {};

  add(message: Unread): void {
    this.size += sizeOf(message);
    this.messages.push(message);
    this.wakeReader();
  }

  /** The messages that are waiting can still be read. */
  end(): void {
    this.isEnded = true;
    this.wakeReader();
  }

  async *read<T>(decode: (message: Unread) => T | Promise<T>): AsyncGenerator<T> {
    while (this.messages.length > 0 || !this.isEnded) {
      if (this.messages.length === 0) await new Promise<void>((resolve) => (this.wakeReader = resolve));
      // They are taken all at once, since `shift` is slow on a long array.
      for (const message of this.messages.splice(0)) {
        this.size -= sizeOf(message);
        yield decode(message);
      }
    }
  }
}

function mustWait({ readyState, bufferedAmount = 0 }: WebSocketLike): boolean {
  return readyState === readyStates.connecting || (readyState === readyStates.open && bufferedAmount > bufferLimit);
}

async function sendWhenReady(socket: WebSocketLike, text: string): Promise<void> {
  // The standard has no event for a drained buffer, so this polls.
  while (mustWait(socket)) await new Promise((resolve) => setTimeout(resolve, 5));
  if (socket.readyState !== readyStates.open) throw new Error("The WebSocket is closed, so the message was not sent.");
  socket.send(text);
}

/** Makes a function that sends texts in the order of its calls, even when some have to wait. */
function orderedSender(socket: WebSocketLike): (text: string) => Promise<void> {
  let previous = Promise.resolve();
  return (text) => {
    const sent = previous.then(() => sendWhenReady(socket, text));
    // A failure is for its own caller to handle, and does not stop the next message from being tried.
    previous = sent.catch(() => {});
    return sent;
  };
}

function whenClosed(socket: WebSocketLike): Promise<{ code: number; reason: string }> {
  // The real code of a socket that has closed already is not known.
  if (socket.readyState === readyStates.closed) return Promise.resolve({ code: closeCodes.abnormal, reason: "" });
  return new Promise((resolve) => socket.addEventListener("close", ({ code, reason }) => resolve({ code, reason })));
}

/** Typed JSON messages over a WebSocket, on either side. A bad message is a failed result, so a peer cannot cause a throw. */
export function typedSocket<Out, In>(socket: WebSocketLike, options: SocketOptions<Out, In>): TypedSocket<Out, In> {
  const { queueLimit = 16_000_000 } = options;
  const sendText = orderedSender(socket);
  const inbox = new Inbox();
  if (socket.readyState === readyStates.closed) inbox.end();

  function stopReceiving(code: number, reason?: string): void {
    inbox.end();
    if (socket.readyState <= readyStates.open) socket.close(code, reason);
  }

  socket.addEventListener("message", ({ data }: { data: unknown }) => {
    if (inbox.isEnded) return;
    const message = typeof data === "string" ? data : undefined;
    if (inbox.size + sizeOf(message) > queueLimit) stopReceiving(closeCodes.tooManyUnread, "Too many unread messages");
    else inbox.add(message);
  });
  socket.addEventListener("close", () => inbox.end());
  // A close event follows every error, and `ws` would throw an error that nobody listens for.
  socket.addEventListener("error", () => {});

  const decode = (text: Unread): Result<In> | Promise<Result<In>> =>
    text === undefined
      ? binaryMessage
      : finishDecoding(options.receive, asCodec<In>(options.receive).safeDecodeText(text));

  async function* receive(): AsyncGenerator<Result<In>> {
    try {
      yield* inbox.read(decode);
    } finally {
      stopReceiving(closeCodes.normal);
    }
  }

  const messages = receive();
  return {
    [Symbol.asyncIterator]: () => messages,
    send: async (value) => sendText(options.send.encodeText(value)),
    close: (code = closeCodes.normal, reason) => socket.close(code, reason),
    closed: whenClosed(socket),
  };
}
