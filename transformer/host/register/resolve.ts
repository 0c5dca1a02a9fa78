// Finds the TypeScript file that an import means to the compiler, where Node would look for another.
import { statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { resolveFrom } from "../project/compiler.js";
import { typeScriptFile } from "../project/files.js";
import { aliasesOf } from "./compile.js";

const sourceExtensions = new Map([
  [".js", [".ts", ".tsx"]],
  [".jsx", [".tsx"]],
  [".mjs", [".mts"]],
  [".cjs", [".cts"]],
]);
const impliedExtensions = [".ts", ".tsx", ".js"];

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

/** `undefined` leaves the specifier to Node. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  const isPath = isRelative(specifier) || isAbsolute(specifier);
  const paths = isPath ? [resolve(dirname(importer), specifier)] : aliased(specifier, importer);
  const namesFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  const found = paths.flatMap((path) => (namesFolder ? indexesOf(path) : candidatesFor(path))).find(isSource);
  // The compiler tries a package before any JavaScript that an alias leads to.
  const isShadowed = found && !isPath && !typeScriptFile.test(found) && resolveFrom(dirname(importer), specifier);
  return isShadowed ? undefined : found;
}

/**
 * The source of a file that Node looked for in vain. That is where `imports` and `exports` in a package.json lead, and
 * the imports of a JavaScript file.
 */
export function sourceBehind(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  const path = /MODULE_NOT_FOUND$/.test(code ?? "")
    ? /^Cannot find module '(.+?)'(?: |$)/m.exec(message)?.[1]
    : undefined;
  const source = path && isAbsolute(path) ? candidatesFor(path).find(isSource) : undefined;
  if (source && typeScriptFile.test(source)) return source;
  throw error;
}

/** A source wins over the JavaScript beside it, which may be the stale output of an earlier build. */
function candidatesFor(path: string): string[] {
  const [, stem = path, extension = ""] = /^(.*)(\.[cm]?js|\.jsx)$/.exec(path) ?? [];
  const sources = sourceExtensions.get(extension)?.map((source) => stem + source) ?? [];
  return [...sources, path, ...impliedExtensions.map((implied) => path + implied), ...indexesOf(path)];
}

const indexesOf = (folder: string): string[] => impliedExtensions.map((implied) => join(folder, `index${implied}`));

/** The targets of the pattern in `paths` that fits: an exact one, or else the one with the longest prefix. */
function aliased(specifier: string, importer: string): string[] {
  if (isBuiltin(specifier)) return [];
  const aliases = Object.entries(aliasesOf(importer));
  const exact = aliases.find(([pattern]) => pattern === specifier);
  if (exact) return exact[1];
  const fitting = aliases.flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const rest = specifier.slice(prefix.length);
    if (suffix === undefined || !specifier.startsWith(prefix) || !rest.endsWith(suffix)) return [];
    const middle = rest.slice(0, rest.length - suffix.length);
    return [{ prefix, paths: targets.map((target) => target.replace("*", () => middle)) }];
  });
  return fitting.sort((a, b) => b.prefix.length - a.prefix.length)[0]?.paths ?? [];
}

function isSource(path: string): boolean {
  try {
    return !/\.d\.[cm]?ts$/.test(path) && statSync(path).isFile();
  } catch {
    return false;
  }
}
