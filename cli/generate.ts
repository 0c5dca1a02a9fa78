import { renameSync, rmSync, writeFileSync } from "node:fs";
import { type Change, Generator } from "../transformer/host/generate/generator.js";
import { type Report, shortPath } from "../transformer/host/project/problems.js";
import { SetupError } from "../transformer/host/project/setup-error.js";
import { compilerPath, locateTsconfig } from "../transformer/host/project/tsconfig.js";
import { flag, printSetupError, projectOptions, readArguments, wantsPretty } from "./arguments.js";
import { printReports } from "./print.js";
import { watch } from "./watch.js";

const help = `Usage: derive-codec generate [options]

Writes user.gen.ts beside each user.ts that imports it, so that no tool needs a plugin:

  import * as gen from "./user.gen.js";
  export const User = gen.UserCodec<User>();

It covers a project and those in its references. It never edits your own files, and after an error it writes nothing.

Options:
  -p, --project <path>  A tsconfig, or its folder (default: the nearest tsconfig.json)
  -w, --watch           Run again whenever a file changes
  --check               Write nothing, and fail if a generated file is missing, out of date or left over
  --pretty, --no-pretty Show errors in colour with their source lines (default: on a terminal)
  -h, --help            Show this text

Exit codes:
  0  The generated files are up to date, though there may be warnings
  1  They are not, or the options or the set-up are wrong`;

interface Settings {
  readonly cwd: string;
  readonly isPretty: boolean;
}

/** `derive-codec generate`. It gives the exit code. */
export async function runGenerate(args: string[]): Promise<number> {
  try {
    const values = readArguments("generate", args, { ...projectOptions, check: flag });
    if (values.help) {
      console.log(help);
      return 0;
    }
    if (values.watch && values.check) throw new SetupError("--watch and --check cannot be used together. Remove one.");
    const settings = { cwd: compilerPath("."), isPretty: wantsPretty(values) };
    const generator = new Generator(locateTsconfig(values.project, settings.cwd), settings.cwd);
    try {
      if (values.watch) return await watch(generator, () => ({ errors: write(generator, settings), isCurrent: true }));
      const errors = values.check ? check(generator, settings) : write(generator, settings);
      return errors.length === 0 ? 0 : 1;
    } finally {
      generator.close();
    }
  } catch (error) {
    printSetupError(error);
    return 1;
  }
}

/** Brings the generated files up to date, and gives the errors. */
function write(generator: Generator, { cwd, isPretty }: Settings): readonly Report[] {
  const { errors, warnings, files, changes } = generator.generate();
  printReports([...warnings, ...errors], cwd, isPretty);
  if (errors.length > 0) return errors;

  try {
    applyChanges(changes);
  } catch (error) {
    throw new SetupError(`derive-codec cannot write a generated file: ${(error as Error).message}`);
  } finally {
    generator.refreshOutputs();
  }
  for (const { kind, path } of changes)
    console.log(`${kind === "remove" ? "Removed" : "Wrote"} ${shortPath(path, cwd)}`);
  if (changes.length === 0) console.log(upToDate(files.length));
  return [];
}

const FINDINGS: Record<Change["kind"], string> = {
  create: "is missing",
  update: "is out of date",
  remove: "is left over",
};

/** Gives the errors, with one for each file that `write` would change. */
function check(generator: Generator, { cwd, isPretty }: Settings): readonly Report[] {
  const { errors, warnings, files, changes } = generator.generate();
  const reportOf = ({ kind, path }: Change): Report => ({
    severity: "error",
    code: 90095,
    message: `${shortPath(path, cwd)} ${FINDINGS[kind]}: run derive-codec generate`,
  });
  const failures = errors.length > 0 ? errors : changes.map(reportOf);
  printReports([...warnings, ...failures], cwd, isPretty);
  if (failures.length === 0) console.log(upToDate(files.length));
  return failures;
}

function upToDate(count: number): string {
  if (count === 0)
    return 'Nothing to generate: no file imports its generated module, as user.ts would "./user.gen.js".';
  return `${count} generated ${count === 1 ? "file is" : "files are"} up to date.`;
}

/**
 * Every new text is written beside its file before any file is replaced. So a full disk or a read-only folder leaves
 * the earlier files as they were, and a dev server never reads half a file.
 */
function applyChanges(changes: readonly Change[]): void {
  const writes = changes.filter((change) => change.kind !== "remove");
  const draftOf = (path: string) => `${path}.${process.pid}.tmp`;
  try {
    for (const { path, text } of writes) writeFileSync(draftOf(path), text);
    for (const { path } of writes) renameSync(draftOf(path), path);
  } catch (error) {
    for (const { path } of writes) rmSync(draftOf(path), { force: true });
    throw error;
  }
  for (const { kind, path } of changes) if (kind === "remove") rmSync(path, { force: true });
}
