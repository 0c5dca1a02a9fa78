// What package.json says of a project's tools: its dependencies, and the commands in its scripts.
import { relative } from "node:path";
import { resolveFrom } from "../../transformer/host/project/compiler.js";
import { editJson, readJson } from "./json.js";
import type { Project } from "./project.js";

type Texts = Readonly<Record<string, string>>;

export interface Manifest {
  readonly version: string;
  readonly scripts: Texts;
  readonly dependencies: Texts;
  readonly devDependencies: Texts;
}

export const manifestOf = (project: Project): Partial<Manifest> => readJson<Manifest>(project, "package.json");

function rangeOf(project: Project, name: string): string | undefined {
  const { dependencies, devDependencies } = manifestOf(project);
  return dependencies?.[name] ?? devDependencies?.[name];
}

export const dependsOn = (project: Project, ...names: string[]): boolean =>
  names.some((name) => rangeOf(project, name) !== undefined);

/** Of the installed package, or else of the range that is asked for. A tag such as "latest" counts as the newest. */
export function majorVersionOf(project: Project, name: string): number {
  const installed = resolveFrom(project.folder, `${name}/package.json`);
  const version = installed && readJson<Manifest>(project, relative(project.folder, installed)).version;
  return Number(/\d+/.exec(version ?? rangeOf(project, name) ?? "")?.[0] ?? Number.POSITIVE_INFINITY);
}

/** One command of a script, such as `tsc -p src` in `rimraf dist && tsc -p src`. */
export interface Command {
  readonly script: string;
  readonly program: string;
  readonly args: readonly string[];
  /** From the program's name to its last argument. */
  readonly text: string;
  readonly start: number;
}

/** What may stand before a program's name. */
const launcher = String.raw`(?:\w+=(?:"[^"]*"|'[^']*'|\S*)|npx|bunx|cross-env|pnpm exec|dotenv\b[^;&|]*? --)\s+`;
const plainCommand = new RegExp(String.raw`((?:^|[;&|(])\s*(?:${launcher})*)((?:"[^"]*"|'[^']*'|[^;&|()"'])+)`, "g");
const quotedCommand = new RegExp(`(["'](?:${launcher})*)([^;&|()"']+)["']`, "g");

function commandsIn(script: string, line: string): Command[] {
  // These programs take commands as their arguments.
  const nested = /\b(?:concurrently|nodemon)\b/.test(line) ? line.matchAll(quotedCommand) : [];
  return [...line.matchAll(plainCommand), ...nested].map(({ 1: before, 2: command, index = 0 }) => {
    const text = command.trimEnd();
    const [program, ...args] = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [""];
    return { script, program, args, text, start: index + before.length };
  });
}

/** The commands in all scripts that run one of the programs. */
export function commandsOf(project: Project, ...programs: string[]): Command[] {
  return Object.entries(manifestOf(project).scripts ?? {})
    .flatMap(([script, line]) => commandsIn(script, line))
    .filter(({ program }) => programs.includes(program));
}

export function setScript(project: Project, script: string, line: string, reason: string): void {
  editJson(project, { file: "package.json", reason, path: ["scripts", script], value: line });
}

/** `rewrite` gives a command's new text, or nothing to leave it. */
export function rewriteCommands(
  project: Project,
  program: string,
  reason: string,
  rewrite: (command: Command) => string | undefined,
): void {
  // From the last to the first, so that an edit does not move the commands that are still to come.
  for (const command of commandsOf(project, program).sort((one, other) => other.start - one.start)) {
    const { script, start, text } = command;
    const line = manifestOf(project).scripts?.[script] ?? "";
    const replacement = rewrite(command);
    if (replacement === undefined) continue;
    setScript(project, script, line.slice(0, start) + replacement + line.slice(start + text.length), reason);
  }
}
