// The plugin for a program that Bun runs. It must give contents for every file that its filter takes, and Bun treats
// such a file as an ES module, and does not watch it. So this file also undoes those two effects.
import type { CachedProjects } from "../cache/index.js";
import { readText, typeScriptFile } from "../project/files.js";
import { type BunGlobal, type Loaded, loaderOf, type PluginBuilder } from "./api.js";
import { derive, errorFor } from "./derive.js";

const isWatching = process.execArgv.some((flag) => flag === "--watch" || flag === "--hot");

export function serveRuntime(bun: BunGlobal, build: PluginBuilder, running: { readonly cache: CachedProjects }): void {
  const loaded = new Set<string>();
  build.onLoad({ filter: filterFor(bun) }, ({ path }) => {
    const { cache } = running;
    // `--hot` loads files again after an edit.
    if (loaded.has(path)) {
      loaded.clear();
      cache.invalidate();
    }
    loaded.add(path);

    const text = readText(path) ?? "";
    const { code, problems, watchFiles } = derive(cache, path, text);
    const watching = isWatching ? [...new Set([path, ...watchFiles])].map(importForWatching).join("") : "";
    if (problems.length > 0) return failing(errorFor(problems), watching);
    if (code === undefined && !hasModuleSyntax(bun, path, text)) return leftToBun(path);
    return { contents: `${code ?? text}\n${watching}`, loader: loaderOf(path) };
  });
}

/** A main file that is no ES module is left out, since through `leftToBun` it would not know that it is the main one. */
function filterFor(bun: BunGlobal): RegExp {
  const text = readText(bun.main);
  if (text === undefined || /\bimport\s/.test(text) || hasModuleSyntax(bun, bun.main, text)) return typeScriptFile;
  const main = bun.main.replace(
    /[^\w/]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return new RegExp(`^(?!${main}$).*${typeScriptFile.source}`);
}

function hasModuleSyntax(bun: BunGlobal, path: string, text: string): boolean {
  try {
    const { imports, exports } = new bun.Transpiler({ loader: loaderOf(path), trimUnusedImports: true }).scan(text);
    return exports.length > 0 || imports.some(({ kind }) => kind === "import-statement");
  } catch {
    // Bun reports the syntax error when it gets the text.
    return true;
  }
}

/** The filter does not take a path with a query, so Bun loads that itself, as CommonJS where the file is that. */
function leftToBun(path: string): Loaded {
  const own = JSON.stringify(`${path}?source`);
  const contents = `import * as all from ${own};
export * from ${own};
const whole = "default" in all ? all.default : all;
export { whole as default, whole as "module.exports" };`;
  return { contents, loader: "js" };
}

const importForWatching = (path: string): string => `import ${JSON.stringify(`${path}?watch`)} with { type: "text" };`;

/** An error of the plugin's would leave the files behind the type unwatched, so in watch mode the module throws it. */
function failing(error: Error, watching: string): Loaded {
  if (!isWatching) throw error;
  console.error(error.message);
  return { contents: `${watching}throw new Error("A codec could not be derived.");`, loader: "js" };
}
