import { execFileSync } from "node:child_process";
import { program } from "../../scripts/programs.js";

/** The runtime that has every entrant and every measure. The others have the fastest entrants. */
export const HOME = "node";

export const RUNTIMES = [HOME, "newest-node", "bun"];

export const execPathOf = (runtime) => (runtime === HOME ? process.execPath : program(runtime));

/** Such as `Node 20.20`. */
export function titleOf(runtime) {
  const [version] = execFileSync(execPathOf(runtime), ["--version"], { encoding: "utf8" }).match(/\d+\.\d+/);
  return `${runtime === "bun" ? "Bun" : "Node"} ${version}`;
}
