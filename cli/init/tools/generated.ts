// The tools that take no plugin. They get generated files, and their scripts write those first.
import { editJson, readJson } from "../json.js";
import { type Command, commandsOf, dependsOn, manifestOf, setScript } from "../manifest.js";
import type { Project } from "../project.js";
import { usesTurbopack } from "./bundlers.js";

interface Tool {
  readonly name: string;
  /** The commands that compile TypeScript with it. */
  readonly commands: readonly Command[];
  /** Whether a file or a dependency shows it, though no script may run it. */
  readonly isPresent?: boolean;
}

export const denoConfigs = ["deno.json", "deno.jsonc"];

function toolsOf(project: Project, hasOtherTools: boolean): Tool[] {
  const run = (...programs: string[]) => commandsOf(project, ...programs);
  const runWith = (program: string, subcommands: RegExp) =>
    run(program).filter(({ args }) => subcommands.test(args[0] ?? ""));
  const has = (...files: string[]) => project.find(...files) !== undefined;
  // A bundler that takes our plugin may use one of these within it.
  const alone = (...packages: string[]) => !hasOtherTools && dependsOn(project, ...packages);
  const isOlderNext = dependsOn(project, "next") && !usesTurbopack(project);
  const isOtherJest = dependsOn(project, "jest") && !dependsOn(project, "ts-jest");
  return [
    { name: "Deno", commands: runWith("deno", /^(?:run|serve|test|compile)$/), isPresent: has(...denoConfigs) },
    { name: "SWC", commands: run("swc"), isPresent: alone("@swc/core", "@swc/cli") },
    { name: "Babel", commands: run("babel", "babel-node"), isPresent: alone("@babel/preset-typescript") },
    { name: "esbuild's command", commands: run("esbuild"), isPresent: alone("esbuild") },
    { name: "bun build", commands: runWith("bun", /^build$/) },
    { name: "NestJS", commands: runWith("nest", /^(?:build|start)$/), isPresent: has("nest-cli.json") },
    {
      name: "wrangler",
      commands: runWith("wrangler", /^(?:dev|deploy)$/),
      isPresent: dependsOn(project, "wrangler") || has("wrangler.toml", "wrangler.json", "wrangler.jsonc"),
    },
    { name: "CDK", commands: run("cdk"), isPresent: has("cdk.json") || dependsOn(project, "aws-cdk-lib") },
    { name: "SAM", commands: runWith("sam", /^(?:build|sync)$/), isPresent: has("samconfig.toml", "samconfig.yaml") },
    {
      name: "Next.js with webpack",
      commands: isOlderNext ? runWith("next", /^(?:dev|build|)$/) : [],
      isPresent: isOlderNext,
    },
    { name: "Jest without ts-jest", commands: isOtherJest ? run("jest") : [] },
    ...["ts-node", "tsup", "tsdown", "parcel"].map((name) => ({ name, commands: run(name) })),
  ];
}

const generate = "derive-codec generate";

export function setUpGeneratedFiles(project: Project, hasOtherTools: boolean): string[] {
  const tools = toolsOf(project, hasOtherTools).filter(({ commands, isPresent }) => isPresent || commands.length > 0);
  if (tools.length === 0) return [];
  if (project.has("package.json")) addScripts(project, tools);
  else addDenoTask(project);

  const names = tools.map(({ name }) => name);
  project.notes.add(
    `No plugin reaches ${new Intl.ListFormat("en").format(names)}, so derive codecs through generated files. In user.ts:
    import * as gen from "./user.gen.ts"; // or "./user.gen.js", as your other imports are written
    export const User = gen.UserCodec<User>();
  Keep "${generate} --watch" running while you edit, and run "${generate} --check" in CI.`,
  );
  return names;
}

function addScripts(project: Project, tools: readonly Tool[]): void {
  const scripts = manifestOf(project).scripts ?? {};
  if (!Object.values(scripts).includes(generate)) {
    const name = ["generate", "generate:codecs"].find((candidate) => scripts[candidate] === undefined);
    if (name) setScript(project, name, generate, "add a script that writes the generated files");
  }
  for (const script of new Set(tools.flatMap(({ commands }) => commands.map((command) => command.script)))) {
    if (`${scripts[`pre${script}`]} ${scripts[script]}`.includes(generate)) continue;
    setScript(project, script, `${generate} && ${scripts[script]}`, "write the generated files first");
  }
}

/** The command finds the compiler in node_modules, which Deno makes only when it is asked to. */
function addDenoTask(project: Project): void {
  const file = project.find(...denoConfigs) ?? denoConfigs[0];
  const { tasks, nodeModulesDir } = readJson<{ tasks: Record<string, unknown>; nodeModulesDir: unknown }>(
    project,
    file,
  );
  if (nodeModulesDir === undefined) {
    editJson(project, { file, reason: "keep packages in node_modules", path: ["nodeModulesDir"], value: "auto" });
  }
  if (JSON.stringify(tasks ?? {}).includes(generate)) return;
  const name = tasks?.generate === undefined ? "generate" : "generate:codecs";
  const reason = "add a task that writes the generated files";
  editJson(project, { file, reason, path: ["tasks", name], value: `deno run -A npm:${generate}` });
}
