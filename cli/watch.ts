import { type FSWatcher, watch as watchPath } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { printSetupError } from "./arguments.js";
import { printStatus } from "./print.js";

interface Watched {
  /** Looks at the disk again, and tells whether anything that matters has changed. */
  refresh(): boolean;
  /** The folders in which an edit is likely. */
  directories?(): readonly string[];
}

interface Run {
  readonly errors: readonly unknown[];
  /** False when a source changed during the run. */
  readonly isCurrent: boolean;
}

/** Runs `compile` now and after each change, until the process is ended. */
export async function watch(watched: Watched, compile: () => Run): Promise<never> {
  printStatus("Starting compilation in watch mode...");
  for (;;) {
    const { errorCount, isCurrent } = compileInWatchMode(compile);
    printStatus(`Found ${errorCount} ${errorCount === 1 ? "error" : "errors"}. Watching for file changes.`);
    if (isCurrent) await nextChange(watched);
    await endOfChanges(watched);
    printStatus("File change detected. Starting incremental compilation...");
  }
}

/** A fault in the set-up, such as a misspelt option, counts as one error, since the next edit may mend it. */
function compileInWatchMode(compile: () => Run): { errorCount: number; isCurrent: boolean } {
  try {
    const { errors, isCurrent } = compile();
    return { errorCount: errors.length, isCurrent };
  } catch (error) {
    printSetupError(error);
    return { errorCount: 1, isCurrent: true };
  }
}

/**
 * Polling also works in containers and on network drives. It is given at most a twentieth of the time. Where the system
 * reports an edit, that only brings the next look forward.
 */
async function nextChange(watched: Watched): Promise<void> {
  let wake = () => {};
  const watchers = (watched.directories?.() ?? []).flatMap((directory) => watcherOf(directory, () => wake()) ?? []);
  try {
    for (;;) {
      const start = performance.now();
      if (watched.refresh()) return;
      const pause = sleep(Math.max(100, (performance.now() - start) * 20));
      const edit = new Promise<void>((resolve) => {
        wake = resolve;
      });
      await Promise.race([pause, edit]);
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}

/** A log that grows beside the sources must not keep the loop busy, so only their kinds of file wake it. */
function watcherOf(directory: string, wake: () => void): FSWatcher | undefined {
  try {
    return watchPath(directory, (_, name) => /\.[cm]?tsx?$/.test(name ?? "") && wake()).on("error", () => {});
  } catch {
    // The system has no watchers left, or the folder has gone. Polling covers both.
    return undefined;
  }
}

/** An editor or a checkout may be halfway through writing. */
async function endOfChanges(watched: Watched): Promise<void> {
  do await sleep(30);
  while (watched.refresh());
}
