import { dirname } from "node:path";
import { memo } from "../../memo.js";
import { formatProblems } from "./problems.js";
import { SetupError } from "./setup-error.js";
import { ancestorsOf } from "./tsconfig.js";
import type { LoadedConfig, Workspace } from "./workspace.js";

const rootsByConfig = new WeakMap<LoadedConfig, ReadonlySet<string>>();

/**
 * The project whose options a file is read with: one that includes it, found as an editor would, or else the nearest
 * one that has any files. `named` is the tsconfig that the user chose, if any.
 */
export function ownerOf(workspace: Workspace, file: string, named: string | undefined): LoadedConfig | undefined {
  const exists = (path: string) => workspace.disk.kindOf(path) === "file";
  const starts = named ? [named] : ancestorsOf(dirname(file)).map(tsconfigIn).filter(exists);
  let nearest: LoadedConfig | undefined;
  for (const start of starts) {
    for (const config of withReferences(workspace, start)) {
      if (includes(config, file)) return readable(config);
    }
    nearest ??= [...withReferences(workspace, start)].find((config) => surrounds(config, file));
    nearest ??= workspace.configAt(start);
  }
  return nearest && readable(nearest);
}

/** A project and then all that it refers to, nearest first. Each tsconfig is read only when it is reached. */
export function* withReferences(workspace: Workspace, start: string): Generator<LoadedConfig> {
  const paths = new Set([start]);
  for (const path of paths) {
    const config = workspace.configAt(path);
    yield config;
    for (const reference of config.references) {
      if (workspace.disk.kindOf(reference) === "file") paths.add(reference);
    }
  }
}

/** A tsconfig without files only lists references, and its options are nobody's. */
function surrounds(config: LoadedConfig, file: string): boolean {
  return config.fileNames.length > 0 && file.startsWith(`${dirname(config.path)}/`);
}

const tsconfigIn = (directory: string): string => `${directory.replace(/\/$/, "")}/tsconfig.json`;

function includes(config: LoadedConfig, file: string): boolean {
  return memo(rootsByConfig, config, () => new Set(config.fileNames)).has(file);
}

/** The compiler's codes for a tsconfig that cannot be read, parsed or found, or that extends itself. */
const unreadable = new Set([5012, 5014, 5083, 6053, 18000]);

const isSyntaxError = (code: number): boolean => code < 2000;

/** Bad syntax, or a base that is missing, may have lost `strict` or `paths`. Other faults are for `tsc` to report. */
export function readable(config: LoadedConfig): LoadedConfig {
  const fatal = config.reports.filter(({ code }) => isSyntaxError(code) || unreadable.has(code));
  if (fatal.length === 0) return config;
  throw new SetupError(`derive-codec cannot read ${config.path}. Correct it:\n${formatProblems(fatal)}`);
}
