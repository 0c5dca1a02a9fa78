// The tools that take a plugin or a loader in a configuration file.
import { type Addition, addToConfig } from "../config-edits.js";
import { commandsOf, dependsOn, majorVersionOf } from "../manifest.js";
import type { Project } from "../project.js";

const extensions = ["js", "mjs", "cjs", "ts", "mts", "cts"];

/** Those that the tool's commands name, and the one that it finds by itself. */
export function configsOf(project: Project, tool: string): string[] {
  const named = commandsOf(project, tool).flatMap(({ args }) =>
    args
      .flatMap((arg) => arg.split("="))
      .filter((_, index, words) => words[index - 1] === "-c" || words[index - 1] === "--config"),
  );
  const usual = project.find(...extensions.map((extension) => `${tool}.config.${extension}`));
  return [...new Set([usual ?? [], named.filter((file) => project.has(file))].flat())];
}

const plugin = (name: string): Addition => ({ entry: `derive-codec/${name}`, path: ["plugins"], container: "list" });

const rspackRule: Addition = {
  entry: "derive-codec/loader",
  path: ["module", "rules"],
  container: "list",
  code: String.raw`{ test: /\.[cm]?tsx?$/, enforce: "pre", loader: "derive-codec/loader" }`,
};

const turbopackRule: Addition = {
  entry: "derive-codec/loader",
  path: ["turbopack", "rules"],
  container: "object",
  code: '"*.{ts,tsx,mts,cts}": { loaders: ["derive-codec/loader"] }',
};

const emptyConfig = "export default {};\n";

/** `orCreate` is the file to make for a tool that runs without any. */
function setUp(project: Project, tool: string, addition: Addition, orCreate?: string): boolean {
  const files = configsOf(project, tool);
  if (files.length === 0 && orCreate) {
    project.change(orCreate, "create it", emptyConfig);
    files.push(orCreate);
  }
  for (const file of files) addToConfig(project, file, addition);
  return files.length > 0;
}

/** Turbopack is the default from Next.js 16 on. */
export function usesTurbopack(project: Project): boolean {
  const hasWebpackFlag = commandsOf(project, "next").some(({ args }) => args.includes("--webpack"));
  return dependsOn(project, "next") && majorVersionOf(project, "next") >= 16 && !hasWebpackFlag;
}

/** The files that scripts run, and that import esbuild. */
function esbuildScripts(project: Project): string[] {
  const files = commandsOf(project, "node", "tsx", "bun").flatMap(({ args }) => args);
  return [...new Set(files)].filter(
    (file) => /\.[cm]?[jt]s$/.test(file) && /(?:from|require\()\s*["']esbuild["']/.test(project.read(file)),
  );
}

export function setUpBundlers(project: Project): string[] {
  const scripts = esbuildScripts(project);
  for (const file of scripts) {
    addToConfig(project, file, {
      ...plugin("esbuild"),
      callee: /^(?:esbuild\.|require\(.esbuild.\)\.)?(?:build|context)$/,
    });
  }
  const runsVite = commandsOf(project, "vite").length > 0;
  const hasVite = setUp(project, "vite", plugin("vite"), runsVite ? "vite.config.mjs" : undefined);
  // Without a file of its own, vitest reads Vite's.
  const vitestLacksFile = dependsOn(project, "vitest") && !hasVite;
  const found = {
    esbuild: scripts.length > 0,
    Vite: hasVite,
    vitest: setUp(project, "vitest", plugin("vite"), vitestLacksFile ? "vitest.config.mjs" : undefined),
    Rollup: setUp(project, "rollup", plugin("rollup")),
    webpack: setUp(project, "webpack", plugin("webpack")),
    Rspack: setUp(project, "rspack", rspackRule),
    "Next.js": usesTurbopack(project) && setUp(project, "next", turbopackRule, "next.config.mjs"),
  };
  return Object.entries(found).flatMap(([name, isUsed]) => (isUsed ? [name] : []));
}
