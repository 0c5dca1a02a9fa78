// `derive-codec/loader`, for bundlers that take webpack's loaders and not its plugins: Turbopack and Rspack.
import { dirname, normalize } from "node:path";
import type { LoaderContext } from "webpack";
import type { Config } from "../project/engine.js";
import { compilerPath } from "../project/tsconfig.js";
import { type BundlerOptions, checkOptions } from "./options.js";
import { type Session, sessionFor } from "./session.js";
import { report } from "./webpack-loader.js";

type Context = LoaderContext<BundlerOptions>;
type Result = Parameters<Context["callback"]>;

/** The build for which each session last looked at the disk. */
const lastBuilds = new WeakMap<Session, object>();

/** Puts the codecs into a file, which stays TypeScript. So it runs before the loader that compiles that. */
export default function load(this: Context, text: string, map?: Result[2], meta?: Result[3]): void {
  const options = this.getOptions();
  checkOptions("loader", options);
  const session = sessionFor({ ...options, cwd: this.rootContext });
  refreshForBuild(session, this._compilation);

  const file = compilerPath(this.resourcePath);
  const transformed = session.transform(file, text);
  if (transformed) report(this, transformed);
  if (!transformed?.plan?.calls.length) {
    this.callback(null, text, map, meta);
    return;
  }
  const config = session.configOf(file);
  if (config && isTurbopack(this)) dependOnProject(this, config);
  this.callback(null, transformed.code, this.sourceMap ? (transformed.map as Result[2]) : undefined);
}

const isTurbopack = (context: Context): boolean => context._compilation === undefined;

/**
 * Any file can add to a type by `declare module`, so `report` asks that the result is not cached. Turbopack ignores that,
 * and keeps results on disk, so it is told of all the project's files. A folder stands for those that are yet to come.
 * That cannot be the project's own folder or a hidden one, since the bundler writes its output there.
 */
function dependOnProject(context: Context, { path, fileNames }: Config): void {
  const root = `${dirname(path)}/`;
  const folders = new Set<string>();
  for (const file of fileNames.filter((name) => name.startsWith(root))) {
    const [first, ...rest] = file.slice(root.length).split("/");
    if (rest.length === 0) context.addDependency(normalize(file));
    else if (!first.startsWith(".") && first !== "node_modules") folders.add(root + first);
  }
  for (const folder of folders) context.addContextDependency(normalize(folder));
}

/** Turbopack does not say which build a file belongs to, so there every file may be the first after an edit. */
function refreshForBuild(session: Session, build: object | undefined): void {
  if (build && lastBuilds.get(session) === build) return;
  session.refresh();
  if (build) lastBuilds.set(session, build);
}
