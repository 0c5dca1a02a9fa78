// What the commands that work on a tsconfig have in common.
import { type ParseArgsConfig, parseArgs } from "node:util";
import { showsColour } from "../transformer/host/project/problems.js";
import { SetupError } from "../transformer/host/project/setup-error.js";

export const flag = { type: "boolean" } as const;

export const projectOptions = {
  project: { type: "string", short: "p" },
  watch: { ...flag, short: "w" },
  help: { ...flag, short: "h" },
  pretty: flag,
  "no-pretty": flag,
} as const;

export function readArguments<Options extends ParseArgsConfig["options"]>(
  command: string,
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ args: string[]; options: Options }>>["values"] {
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    // Node's message goes on with advice about positional arguments, which this command does not take.
    const cause = (error as Error).message.replace(/\.( To specify| This command|\n).*/s, "");
    throw new SetupError(
      `${cause}. Files and compiler options belong in the tsconfig. See derive-codec ${command} --help.`,
    );
  }
}

export function wantsPretty(values: { pretty?: boolean | undefined; "no-pretty"?: boolean | undefined }): boolean {
  return !values["no-pretty"] && (values.pretty ?? showsColour(process.stdout));
}

/** Any other error is a fault of ours, and keeps its stack. */
export function printSetupError(error: unknown): void {
  if (!(error instanceof SetupError)) throw error;
  console.error(`error: ${error.message}`);
}
