import { pathToFileURL } from "node:url";
import { memo } from "../../memo.js";
import { CachedProjects } from "../cache/index.js";
import { mapComment } from "../project/maps.js";
import { formatProblems, type Problem } from "../project/problems.js";
import { SetupError } from "../project/setup-error.js";

export type Format = "module" | "commonjs";

let opened: CachedProjects | undefined;

/** Node has no flags to give us, so the settings come from the environment. Deno must be refused before that is read. */
function cache(): CachedProjects {
  opened ??= new CachedProjects({ tsconfig: process.env.DERIVE_CODEC_TSCONFIG || undefined });
  return opened;
}

/** What the main thread has to know of a file that was compiled, there or in the thread for hooks. */
export interface Compiled {
  readonly watchFiles: readonly string[];
  readonly warnings: readonly Problem[];
}

interface Transpiled extends Compiled {
  /** JavaScript, with its source map. */
  readonly code: string;
  readonly problems: readonly Problem[];
}

let listener: ((compiled: Compiled) => void) | undefined;

export function onCompiled(next: (compiled: Compiled) => void): void {
  listener = next;
}

export function transpile(file: string, format: Format): Transpiled {
  return cache().get(format, file, (projects, text) => {
    const transpiled = projects.transpile(file, format === "module" ? "esm" : "commonjs", text);
    const { code, map, problems, warnings, watchFiles } = transpiled;
    const comment = mapComment({ ...map, sources: [pathToFileURL(file).href] });
    return { code: `${code}\n${comment}\n`, problems, warnings, watchFiles };
  });
}

/** The JavaScript for a TypeScript file. Throws for a type that cannot be derived. */
export function compile(file: string, format: Format): string {
  const { code, problems, warnings, watchFiles } = transpile(file, format);
  listener?.({ watchFiles: [file, ...watchFiles], warnings });
  if (problems.length > 0) throw new SetupError(formatProblems(problems));
  return code;
}

type Aliases = Record<string, string[]>;

const aliasesByFile = new Map<string, Aliases>();

/** The `paths` of the file's tsconfig, with absolute targets. */
export function aliasesOf(file: string): Aliases {
  const find = () =>
    cache().get("aliases", file, (projects) => ({ aliases: projects.aliasesOf(file), watchFiles: [] }));
  return memo(aliasesByFile, file, () => find().aliases);
}
