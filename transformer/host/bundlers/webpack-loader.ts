import { normalize } from "node:path";
import type { LoaderContext } from "webpack";
import { formatProblems, type Problem, type Transformed, withoutStack } from "../project/index.js";
import { compilerPath } from "../project/tsconfig.js";
import { type Session, type Settings, sessionFor } from "./session.js";
import { type Shared, sharedKey } from "./ts-loader.js";

export interface LoaderOptions extends Settings {
  /** Whether ts-loader has put the codecs in, which leaves the diagnostics and the dependencies to be reported. */
  readonly afterTsLoader: boolean;
}

type Context<Options = LoaderOptions> = LoaderContext<Options> & { readonly [sharedKey]?: Shared };
type Result = Parameters<Context["callback"]>;

/** webpack calls this before any loader reads the file. */
export function pitch(this: Context): void {
  if (this.getOptions().afterTsLoader) this[sharedKey]?.requested.set(compilerPath(this.resourcePath), undefined);
}

export default function load(this: Context, text: string, map: Result[2], meta: Result[3]): void {
  const { afterTsLoader, ...settings } = this.getOptions();
  const session = this[sharedKey]?.session ?? sessionOfWorker(settings);
  const file = compilerPath(this.resourcePath);
  const transformed = session.transform(file, afterTsLoader ? this[sharedKey]?.requested.get(file) : text);
  if (transformed) report(this, transformed);

  if (!transformed?.plan?.calls.length) {
    this.callback(null, text, map, meta);
  } else if (afterTsLoader) {
    const hasCodecs = text.includes("derive-codec/runtime");
    this.callback(hasCodecs ? null : builtOutside(file), text, map, meta);
  } else {
    this.callback(null, transformed.code, this.sourceMap ? (transformed.map as Result[2]) : undefined);
  }
}

export function report(
  context: Context<unknown>,
  { watchFiles, missingFiles, problems, warnings, globals }: Transformed,
): void {
  // The plugin compares the globals before it reuses the module. It cannot do so for one that another process built.
  const buildInfo = context[sharedKey] && context._module?.buildInfo;
  if (buildInfo) buildInfo.deriveCodecGlobals = globals;
  else context.cacheable(false);
  for (const file of watchFiles) context.addDependency(normalize(file));
  for (const file of missingFiles) context.addMissingDependency(normalize(file));
  for (const warning of warnings) context.emitWarning(errorOf(warning));
  for (const problem of problems) context.emitError(errorOf(problem));
}

const errorOf = (problem: Problem): Error => withoutStack(new Error(formatProblems([problem])));

function builtOutside(file: string): Error {
  const cause = `ts-loader built ${file} outside webpack, as it does for project references, so it has no codecs.`;
  return withoutStack(
    new Error(`${cause} Build that project with derive-codec build, or turn "projectReferences" off.`),
  );
}

/** Under thread-loader the plugin is in another process, and nothing says when a new build begins. */
function sessionOfWorker(settings: Settings): Session {
  const session = sessionFor(settings);
  session.refresh();
  return session;
}
