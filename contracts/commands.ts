import { parseArgs } from "node:util";
import { mayBeOverflow } from "../runtime/core/thrown.js";
import { compareDocuments, isDirection } from "./compat/documents.js";
import { formatReport } from "./compat/report.js";
import { loadDocument } from "./document/load.js";
import { DocumentError, type Node, printable } from "./document/node.js";
import { compatHelp, importHelp } from "./help.js";
import { type Imported, importDocument } from "./import/module.js";
import { type ImportOptions, importOptions, UsageError } from "./import/options.js";
import { verifyModule } from "./import/verify.js";
import { isUpToDate, writeOutput } from "./output.js";

const exitCodes = { done: 0, checkFailed: 1, userError: 2 } as const;

const flag = { type: "boolean" } as const;
const repeated = { type: "string", multiple: true } as const;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function parseImportArgs(args: string[]) {
  const options = {
    output: { type: "string", short: "o" },
    check: flag,
    strict: flag,
    schema: repeated,
    format: repeated,
    rename: repeated,
    only: repeated,
    "types-only": flag,
    optimize: { type: "string" },
    generate: flag,
    "no-verify": flag,
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { output, check, strict } = values;
  if (positionals.length !== 1) {
    throw new UsageError("name one document, as in: derive-codec import api.yaml -o api.ts");
  }
  if (check && output === undefined) throw new UsageError("--check needs the file to check, as in -o api.ts");
  if (output !== undefined && !/(?<!\.d)\.[cm]?ts$/.test(output)) {
    throw new UsageError(`-o ${output}: name a .ts, .mts or .cts file`);
  }
  return { input: positionals[0], output, check, strict, verify: !values["no-verify"], options: importOptions(values) };
}

function checkOutput(output: string, code: string): number {
  if (!isUpToDate(output, code)) {
    console.error(`${output} is out of date. Run the command again without --check.`);
    return exitCodes.checkFailed;
  }
  console.log(`${output} is up to date.`);
  return exitCodes.done;
}

function verifyImport(imported: Imported, root: Node, options: ImportOptions, output: string): void {
  // The generated file is not there yet. Calls of `deriveCodec` have the same types, and so the same errors.
  const module = options.generatedFile ? importDocument(root, { ...options, generatedFile: undefined }) : imported;
  const obstacle = verifyModule(module, root, output);
  if (obstacle) console.error(printable(`note: the module was not compiled, since ${obstacle}.`));
}

function importCommand(args: string[]): number {
  const { input, output, check, strict, verify, options } = parseImportArgs(args);
  const root = loadDocument(input);
  const imported = importDocument(root, options);
  const { code, warnings, typeCount, endpointCount } = imported;
  for (const { at, message } of warnings) console.error(printable(`warning: ${at.location}: ${message}`));
  if (strict && warnings.length > 0) {
    console.error(`--strict allows no warnings, and there ${warnings.length > 1 ? "are" : "is"} ${warnings.length}.`);
    return exitCodes.checkFailed;
  }
  if (output === undefined) {
    console.log(code.trimEnd());
    return exitCodes.done;
  }

  if (check) return checkOutput(output, code);

  if (verify) verifyImport(imported, root, options, output);
  writeOutput(output, code);
  const counts = [counted(typeCount, "type"), counted(endpointCount, "endpoint"), counted(warnings.length, "warning")];
  console.log(`Wrote ${output}: ${counts.join(", ")}.`);
  if (options.generatedFile) console.log("Run derive-codec generate to write its codecs.");
  return exitCodes.done;
}

function compatCommand(args: string[]): number {
  const options = {
    direction: { type: "string", default: "backward" },
    json: flag,
    "allow-undecided": flag,
    strict: flag,
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { direction } = values;
  if (positionals.length !== 2) {
    throw new UsageError("name two documents, as in: derive-codec compat old.json new.json");
  }
  if (!isDirection(direction)) throw new UsageError("--direction is backward, forward or both");

  const report = compareDocuments(loadDocument(positionals[0]), loadDocument(positionals[1]), { direction });
  console.log(values.json ? JSON.stringify(report, undefined, 2) : formatReport(report));
  if (report.breaking.length > 0) return exitCodes.checkFailed;
  if (report.undecided.length > 0 && !values["allow-undecided"]) return exitCodes.checkFailed;
  if (report.warnings.length > 0 && values.strict) return exitCodes.checkFailed;
  return exitCodes.done;
}

/** The message for a mistake in the arguments or the document. Any other error is a bug, and has none. */
function explain(error: unknown, command: string): string | undefined {
  if (error instanceof DocumentError) return error.message;
  // The commands throw no RangeError of their own, and only references can nest without a limit.
  if (mayBeOverflow(error)) return "the schemas refer to each other in too long a chain";
  const { message, code } = error as NodeJS.ErrnoException;
  if (!(error instanceof UsageError) && !code?.startsWith("ERR_PARSE_ARGS")) return undefined;
  // After an unknown option, Node goes on to advise on positional arguments, which is seldom what was intended.
  const reason = message.replace(/\. To specify.*/s, "");
  return `${printable(reason)}\nSee derive-codec ${command} --help.`;
}

function runCommand(name: string, help: string, args: readonly string[], command: (args: string[]) => number): number {
  if (args.includes("--help") || args.includes("-h")) {
    console.log(help);
    return exitCodes.done;
  }
  try {
    return command([...args]);
  } catch (error) {
    const message = explain(error, name);
    if (message === undefined) throw error;
    console.error(`error: ${message}`);
    return exitCodes.userError;
  }
}

/** Runs `derive-codec import`, and gives the exit code. */
export const runImport = async (args: readonly string[]): Promise<number> =>
  runCommand("import", importHelp, args, importCommand);

/** Runs `derive-codec compat`, and gives the exit code. */
export const runCompat = async (args: readonly string[]): Promise<number> =>
  runCommand("compat", compatHelp, args, compatCommand);
