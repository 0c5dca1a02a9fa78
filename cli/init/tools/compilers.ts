// tsc, and the compilers that are patched to take a transformer.
import { pluginName } from "../../../transformer/host/plugin/options.js";
import { editJson, readJson } from "../json.js";
import { type Command, commandsOf, dependsOn, manifestOf, rewriteCommands, setScript } from "../manifest.js";
import type { Project } from "../project.js";
import { emitsJavaScript, optionsOf, projectsAt, type Tsconfig } from "../tsconfig.js";

export function setUpCompiler(project: Project): string[] {
  if (dependsOn(project, "ts-patch") || commandsOf(project, "tspc").length > 0) {
    addPluginEntries(project, { name: pluginName, transform: pluginName, transformProgram: true });
    const patchesTsc = commandsOf(project, "ts-patch").some(({ args }) => args[0] === "install" || args[0] === "patch");
    if (!patchesTsc) replaceTsc(project, "tspc");
    return ["ts-patch"];
  }
  if (dependsOn(project, "ttypescript")) {
    addPluginEntries(project, { transform: pluginName });
    replaceTsc(project, "ttsc");
    return ["ttypescript"];
  }
  const isUsed = commandsOf(project, "tsc").some((command) => emits(project, command));
  rewriteCommands(project, "tsc", "compile with derive-codec build", (command) => asOurCommand(project, command));
  return isUsed || commandsOf(project, "derive-codec").some(({ args }) => args[0] === "build") ? ["tsc"] : [];
}

/** For a project in which no tool was found. */
export function addBuildScript(project: Project): void {
  if (manifestOf(project).scripts?.build === undefined && emitsJavaScript(project, ".")) {
    setScript(project, "build", "derive-codec build", "add a script that compiles the project");
    return;
  }
  project.notes.add(
    'Found no tool that compiles TypeScript. Generated files work with any tool: see "derive-codec generate --help".',
  );
}

function addPluginEntries(project: Project, entry: object): void {
  const named = commandsOf(project, "tsc", "tspc", "ttsc").map(tsconfigOf);
  for (const file of [".", ...named].flatMap((path) => projectsAt(project, path))) {
    const { plugins = [] } = optionsOf(project, file);
    if (plugins.some(({ transform }) => transform === pluginName)) continue;
    const edit = { file, reason: `add ${pluginName}` };
    const path = ["compilerOptions", "plugins"];
    // A list replaces the one that the tsconfig inherits, so a new one repeats that.
    if (!readJson<Tsconfig>(project, file).compilerOptions?.plugins) {
      editJson(project, { ...edit, path, value: [entry, ...plugins] });
    } else {
      editJson(project, { ...edit, path: [...path, 0], value: entry, isInsertion: true });
    }
  }
}

function replaceTsc(project: Project, program: string): void {
  rewriteCommands(project, "tsc", `compile with ${program}`, (command) =>
    emits(project, command) ? command.text.replace("tsc", program) : undefined,
  );
}

const namesProject = (flag: string): boolean => ["-p", "--project", "-b", "--build"].includes(flag);

function tsconfigOf({ args }: Command): string {
  const path = args.find((arg, index) => namesProject(args[index - 1]) && !arg.startsWith("-"));
  return path?.replace(/^["']|["']$/g, "") ?? ".";
}

/** A command that only checks types, or writes declarations, needs no codecs. */
function emits(project: Project, command: Command): boolean {
  const writesNoCode = command.args.some((arg) => /^--(?:noEmit|emitDeclarationOnly|clean|init|version)$/i.test(arg));
  return !writesNoCode && emitsJavaScript(project, tsconfigOf(command));
}

/** `derive-codec build` takes few of tsc's flags. It always builds references, so `--build` is not needed. */
function asOurCommand(project: Project, command: Command): string | undefined {
  if (!emits(project, command)) return undefined;
  const words = ["derive-codec", "build"];
  for (const [index, arg] of command.args.entries()) {
    if (namesProject(arg)) continue;
    if (["-w", "--watch", "--pretty"].includes(arg)) {
      words.push(arg);
    } else if (namesProject(command.args[index - 1]) && !arg.startsWith("-")) {
      words.push("-p", arg);
    } else {
      project.notes.add(
        `In the script "${command.script}", put "derive-codec build" in the place of tsc. ` +
          `It does not take ${arg}: compiler options belong in the tsconfig.`,
      );
      return undefined;
    }
  }
  return words.join(" ");
}
