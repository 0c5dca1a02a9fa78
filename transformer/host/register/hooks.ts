// Node's hooks for `import`. They never wait, so they serve in the main thread and in the thread for hooks alike.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { typeScriptFile } from "../project/files.js";
import { compile, onCompiled } from "./compile.js";
import { declaredFormatOf, formatOf } from "./format.js";
import { asModule, importable } from "./importable.js";
import { isRelative, resolveSource, sourceBehind } from "./resolve.js";

type Next<Context, Output> = (input: string, context: Context) => Output;

type Resolved = ResolveFnOutput | Promise<ResolveFnOutput>;

/** Marks the ES module that stands for a CommonJS file. */
const viewQuery = "?as-module";

/** The URL of the file that Node was started with. */
let entry: string | undefined;

export function initialize(port: MessagePort): void {
  onCompiled((compiled) => port.postMessage(compiled));
}

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, Resolved>,
): Resolved {
  const { parentURL } = context;
  if (parentURL === undefined) entry ??= specifier;
  if (parentURL === undefined || isForRequire(context)) return next(specifier, context);
  const importer = typeScriptAt(parentURL);
  const url = isRelative(specifier) || specifier.startsWith("file:") ? URL.parse(specifier, parentURL) : null;
  const source = importer && resolveSource(url ? fileURLToPath(url) : specifier, importer);
  const suffix = url ? url.search + url.hash : "";
  const urlOf = (file: string) =>
    pathToFileURL(file).href + (importer && needsView(importer, file) ? viewQuery : suffix);
  // The compiler takes an import of JSON without the attribute that Node asks for.
  if (source?.endsWith(".json")) return { url: urlOf(source), importAttributes: { type: "json" }, shortCircuit: true };
  if (source) return next(urlOf(source), context);

  const recover = (error: unknown): Resolved => ({ url: urlOf(sourceBehind(error)), shortCircuit: true });
  try {
    const resolved = next(specifier, context);
    return resolved instanceof Promise ? resolved.catch(recover) : resolved;
  } catch (error) {
    return recover(error);
  }
}

/**
 * In a package without a `type`, the compiler takes all files for one kind of module. So where the importer has to be
 * an ES module and the file runs as CommonJS, a default import must still give the file's default export.
 */
function needsView(importer: string, file: string): boolean {
  if (!typeScriptFile.test(file) || declaredFormatOf(importer) || declaredFormatOf(file)) return false;
  return formatOf(importer) === "module" && formatOf(file) === "commonjs";
}

export function load<T>(url: string, context: LoadHookContext, next: Next<LoadHookContext, T>): T | LoadFnOutput {
  const file = typeScriptAt(url);
  if (file === undefined) return next(url, context);
  if (url.endsWith(viewQuery)) return { format: "module", source: asModule(file), shortCircuit: true };
  const format = formatOf(file);
  if (format === "module") return { format, source: compile(file, format), shortCircuit: true };
  // Without a source, Node leaves the file to `require`. An importer needs one, to learn the names of the exports.
  const source = url === entry ? undefined : importable(file);
  return { format, source, shortCircuit: true };
}

const isForRequire = ({ conditions }: ResolveHookContext): boolean => [...conditions].includes("require");

function typeScriptAt(url: string): string | undefined {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  return typeScriptFile.test(file) ? file : undefined;
}
