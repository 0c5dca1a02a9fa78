import { formatProblems, type Problem } from "./project/problems.js";

/** A file is compiled more than once when `import` and `require` both reach it. */
const warned = new Set<string>();

/** For a host that runs the program, and has no list of warnings of its own. Each is shown once. */
export function showWarning(warning: Problem): void {
  const message = formatProblems([warning]);
  if (warned.has(message)) return;
  warned.add(message);
  // Bun prints nothing for this event.
  if (process.versions.bun && process.listenerCount("warning") === 0) console.warn(message);
  // `process.emitWarning` waits for the next tick, which a script that calls `process.exit` never reaches.
  process.emit("warning", Object.assign(new Error(message), { name: "DeriveCodecWarning", code: `TS${warning.code}` }));
}
