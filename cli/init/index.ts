// `derive-codec init`: finds a project's tools, and gives each what it needs to compile codecs.
import { parseArgs } from "node:util";
import { resolveFrom } from "../../transformer/host/project/compiler.js";
import { SetupError } from "../../transformer/host/project/setup-error.js";
import { initHelp } from "../help.js";
import { editJson } from "./json.js";
import { majorVersionOf } from "./manifest.js";
import { type Change, Project } from "./project.js";
import { setUpBun } from "./tools/bun.js";
import { setUpBundlers } from "./tools/bundlers.js";
import { addBuildScript, setUpCompiler } from "./tools/compilers.js";
import { denoConfigs, setUpGeneratedFiles } from "./tools/generated.js";
import { setUpJest, setUpRunners } from "./tools/runners.js";
import { optionsOf, projectsAt } from "./tsconfig.js";

export function runInit(args: string[]): number {
  try {
    const flags = readFlags(args);
    if (flags.help) {
      console.log(initHelp);
      return 0;
    }
    const project = new Project(process.cwd());
    const tools = setUp(project);
    if (!flags["dry-run"]) project.save();
    printOutcome(project, tools, flags["dry-run"] === true);
    return 0;
  } catch (error) {
    // An error with a code is Node's, about a flag or a file.
    if (!(error instanceof SetupError) && !(error instanceof Error && "code" in error)) throw error;
    console.error(`error: ${error.message}`);
    return 1;
  }
}

function readFlags(args: string[]): { "dry-run"?: boolean; help?: boolean } {
  return parseArgs({ args, options: { "dry-run": { type: "boolean" }, help: { type: "boolean", short: "h" } } }).values;
}

/** Gives the names of the tools that it found. */
function setUp(project: Project): string[] {
  if (!project.find("package.json", ...denoConfigs)) {
    throw new SetupError(`${project.folder} has no package.json. Run init in your project's folder.`);
  }
  if (!project.has("tsconfig.json")) createTsconfig(project);
  const withPlugins = [setUpCompiler, setUpBundlers, setUpRunners, setUpJest, setUpBun].flatMap((step) =>
    step(project),
  );
  const tools = [...withPlugins, ...setUpGeneratedFiles(project, withPlugins.length > 0)];
  if (tools.length === 0) addBuildScript(project);
  noteRequirements(project);
  return [...new Set(tools)];
}

/** A project without a package.json is Deno's, which imports files by the extension `.ts`. */
function createTsconfig(project: Project): void {
  const forOutput = project.has("package.json")
    ? { outDir: "dist" }
    : { noEmit: true, allowImportingTsExtensions: true };
  const value = { strict: true, target: "ES2022", module: "NodeNext", skipLibCheck: true, ...forOutput };
  editJson(project, { file: "tsconfig.json", reason: "create it", path: ["compilerOptions"], value });
}

/** These are the user's to change: `strict` may bring up type errors, and packages come from their package manager. */
function noteRequirements(project: Project): void {
  noteMissingPackage(project, "derive-codec", "npm install");
  noteMissingPackage(project, "typescript", "npm install --save-dev");
  for (const file of projectsAt(project, ".")) {
    // `strict` is the default from TypeScript 6 on.
    const { strict = majorVersionOf(project, "typescript") >= 6, strictNullChecks = strict } = optionsOf(project, file);
    if (!strictNullChecks) project.notes.add(`In ${file}, turn "strict" or "strictNullChecks" on. Codecs need it.`);
  }
}

function noteMissingPackage(project: Project, name: string, install: string): void {
  if (resolveFrom(project.folder, `${name}/package.json`)) return;
  const denoConfig = project.has("package.json") ? undefined : project.find(...denoConfigs);
  if (denoConfig === undefined) project.notes.add(`Run: ${install} ${name}`);
  // Deno fills node_modules at its next run.
  else if (!project.read(denoConfig).includes(`"npm:${name}`)) project.notes.add(`Run: deno add npm:${name}`);
}

function printOutcome({ changes, notes }: Project, tools: readonly string[], isDryRun: boolean): void {
  const paragraphs = [
    ...(tools.length > 0 ? [`Found ${new Intl.ListFormat("en").format(tools)}.`] : []),
    ...changes.map(describe),
    ...(changes.length === 0 ? ["No file needs a change."] : []),
    ...(changes.length > 0 && isDryRun ? ["This was a dry run: no file was written."] : []),
    ...(notes.size > 0 ? [["Left to you:", ...notes].join("\n- ")] : []),
  ];
  console.log(paragraphs.join("\n\n"));
}

/** The lines that go and the lines that come. A line that only gains a comma is not worth showing. */
function describe({ file, reason, before, after }: Change): string {
  const withoutComma = (line: string) => line.replace(/,$/, "");
  function linesOnlyIn(text: string, other: string): string[] {
    const unmatched = other.split("\n").map(withoutComma);
    return text.split("\n").filter((line) => {
      const index = unmatched.indexOf(withoutComma(line));
      if (index >= 0) unmatched.splice(index, 1);
      return index < 0 && line !== "";
    });
  }
  const removed = linesOnlyIn(before, after).map((line) => `  - ${line}`);
  const added = linesOnlyIn(after, before).map((line) => `  + ${line}`);
  return [`${file}: ${reason}`, ...removed, ...added].join("\n");
}
