/** The longest delay that `setTimeout` keeps. It would run a longer one at once. */
const maxDelay = 2 ** 31 - 1;

const doNothing = (): void => {};

/** Starts a timer that does not keep the process alive, and gives the function that stops it. Without a delay, it never fires. */
export function startTimer(onTimeout: () => void, delay: number | undefined): () => void {
  if (delay === undefined || delay > maxDelay) return doNothing;
  const timer: number | { unref?(): unknown } = setTimeout(onTimeout, delay);
  if (typeof timer === "object") timer.unref?.();
  else (globalThis as { Deno?: { unrefTimer(id: number): void } }).Deno?.unrefTimer(timer);
  return () => clearTimeout(timer as number);
}
