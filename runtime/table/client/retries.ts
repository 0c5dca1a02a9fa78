// The client retries a request that failed. These retries are for what it cannot: unprocessed items and lost races.
import type { Call } from "./send.js";

const DEFAULT_MAX_ATTEMPTS = 10;
const DEFAULT_BASE_DELAY_MS = 25;
const MAX_DELAY_MS = 2000;

/** Yields once for each attempt, and waits between two: for a random time, whose limit doubles. */
export async function* attempts({ table, options }: Call): AsyncGenerator<void> {
  const { maxAttempts = DEFAULT_MAX_ATTEMPTS, baseDelayMs = DEFAULT_BASE_DELAY_MS } = table.options.retries ?? {};
  yield;
  for (let retry = 0; retry < maxAttempts - 1; retry++) {
    await sleep(Math.random() * Math.min(MAX_DELAY_MS, baseDelayMs * 2 ** retry), options.signal);
    yield;
  }
}

function sleep(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Errors are known by their names, since the client may come from another copy of the SDK. */
export const nameOf = (error: unknown): string => Object(error).name;

const THROTTLING = ["ProvisionedThroughputExceededException", "ThrottlingException", "RequestLimitExceeded"];

export const isThrottling = (error: unknown): boolean => THROTTLING.includes(nameOf(error));
