import { compilerPath, locateTsconfig } from "../transformer/host/project/tsconfig.js";
import { Workspace } from "../transformer/host/project/workspace.js";
import { printSetupError, projectOptions, readArguments, wantsPretty } from "./arguments.js";
import { compileHelp } from "./help.js";
import { printReports } from "./print.js";
import { buildSolution, exitCodes } from "./solution.js";
import { watch } from "./watch.js";

/** `derive-codec build` and `derive-codec check`. It gives the exit code. */
export async function runCompile(command: "build" | "check", args: string[]): Promise<number> {
  const cwd = compilerPath(".");
  const workspace = new Workspace(cwd);
  try {
    const values = readArguments(command, args, projectOptions);
    if (values.help) {
      console.log(compileHelp(command));
      return exitCodes.success;
    }
    const tsconfig = locateTsconfig(values.project, cwd);
    const compile = () => {
      const outcome = buildSolution(workspace, tsconfig, command === "build" ? "emit" : "check");
      printReports([...outcome.warnings, ...outcome.errors], cwd, wantsPretty(values));
      return outcome;
    };
    // This throws if there is no compiler, which must end even --watch.
    workspace.engineFor(tsconfig);
    return values.watch ? await watch(workspace, compile) : compile().exitCode;
  } catch (error) {
    printSetupError(error);
    return exitCodes.withheld;
  } finally {
    workspace.close();
  }
}
