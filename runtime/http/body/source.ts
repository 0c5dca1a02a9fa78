// Where the values of a stream come from, and how each kind of source is let go.
import { discard } from "./read.js";

export type Values<T> = AsyncIterable<T> | Iterable<T>;

type Next<T> = { readonly done?: false; readonly value: T } | { readonly done: true };

export interface Source<T> {
  next(): Next<T> | Promise<Next<T>>;
  close(): Promise<void>;
}

/** A stream of Node's, such as that of a file. */
interface Destroyable {
  destroy?(): unknown;
}

function iteratorOf<T>(values: Values<T>): AsyncIterator<T> | Iterator<T> {
  // A string is iterable too, but nobody means to stream its characters.
  if (values && typeof values !== "string") {
    const iterable = values as Partial<AsyncIterable<T> & Iterable<T>>;
    const iterator = iterable[Symbol.asyncIterator]?.() ?? iterable[Symbol.iterator]?.();
    if (iterator) return iterator;
  }
  throw new TypeError("A stream's body must be an iterable or an async iterable.");
}

const isNodeStream = (values: unknown): values is Destroyable =>
  typeof (values as { pipe?: unknown })?.pipe === "function";

/**
 * Streams are closed directly. Their iterators would first wait for a read that is pending, and Node's would leave
 * the file open if nothing was read yet, as for `HEAD`.
 */
export function sourceOf<T>(values: Values<T> | ReadableStream<T>): Source<T> {
  if (values instanceof ReadableStream) {
    const reader = values.getReader();
    return { next: () => reader.read(), close: async () => discard(reader) };
  }
  const iterator = iteratorOf(values);
  return {
    next: () => iterator.next(),
    async close() {
      if (isNodeStream(values)) values.destroy?.();
      await iterator.return?.();
    },
  };
}

/** Closes a value that will never be written, if it is a stream. A generator that has not started holds nothing. */
export function release(value: unknown): void {
  if (value instanceof ReadableStream) discard(value);
  else if (isNodeStream(value)) value.destroy?.();
}
