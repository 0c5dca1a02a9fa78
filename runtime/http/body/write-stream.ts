import type { WriteContext } from "./body.js";
import { sourceOf, type Values } from "./source.js";
import { startTimer } from "./timer.js";

/** How a stream's values become bytes, and what is sent beside them. */
export interface StreamFormat<T> {
  readonly toBytes: (value: T) => Uint8Array;
  /** Is sent before the first value. */
  readonly preamble?: Uint8Array | undefined;
  /** `bytes` are sent each time that the source has been quiet for `interval` milliseconds. */
  readonly heartbeat?: { readonly bytes: Uint8Array; readonly interval: number } | undefined;
}

/** A source that was closed, or that watches `request.signal`, throws one of these. */
const isAbort = (error: unknown): boolean =>
  (error as Error)?.name === "AbortError" || (error as { code?: unknown })?.code === "ERR_STREAM_PREMATURE_CLOSE";

/**
 * A stream of the values' bytes. It stops when the values end or throw, when its reader cancels it or stalls, or when the
 * request is aborted. However it stops, the source is closed once, so that a generator's `finally` runs.
 */
export function writeStream<T>(
  values: Values<T> | ReadableStream<T>,
  { toBytes, preamble, heartbeat }: StreamFormat<T>,
  context: WriteContext,
): ReadableStream<Uint8Array> {
  const source = sourceOf(values);
  const signal = context.signal ?? context.request?.signal;
  let controller: ReadableStreamDefaultController<Uint8Array>;
  let isStopped = false;
  /** One timer runs at a time: the heartbeat's while the source is awaited, and the stall's while the reader is. */
  let stopTimer = (): void => {};

  function stop(): void {
    if (isStopped) return;
    isStopped = true;
    stopTimer();
    signal?.removeEventListener("abort", abort);
    // Not awaited: a generator that is waiting for its next value would hold up whoever cancels.
    source.close().catch(context.broken);
  }

  function abort(): void {
    stop();
    // A host that has lost its caller cancels the stream next. It would log an error that came before that.
    setTimeout(() => controller.error(signal?.reason));
  }

  function giveUpOnReader(): void {
    stop();
    controller.error(new Error("The response broke off, since its reader had stalled."));
  }

  function awaitReader(): void {
    stopTimer();
    stopTimer = startTimer(giveUpOnReader, context.stallTimeout);
  }

  function beat(): void {
    // A queue below zero holds the last heartbeat still, so the reader is not reading.
    if ((controller.desiredSize ?? 0) >= 0 && heartbeat) controller.enqueue(heartbeat.bytes.slice());
    awaitSource();
  }

  function awaitSource(): void {
    stopTimer();
    stopTimer = startTimer(beat, heartbeat?.interval);
  }

  function start(streamController: typeof controller): void {
    controller = streamController;
    if (preamble) controller.enqueue(preamble.slice());
    awaitReader();
    if (signal?.aborted) abort();
    else signal?.addEventListener("abort", abort);
  }

  async function pull(): Promise<void> {
    if (isStopped) return;
    try {
      awaitSource();
      const next = await source.next();
      if (isStopped) return;
      awaitReader();
      if (!next.done) return controller.enqueue(toBytes(next.value));
      controller.close();
    } catch (error) {
      if (!(isStopped && isAbort(error))) controller.error(context.broken(error));
    }
    stop();
  }

  // With no queue, a value is made only when the reader asks for one.
  return new ReadableStream({ start, pull, cancel: stop }, { highWaterMark: 0 });
}
