// `derive-codec/loader`, for bundlers that take webpack's loaders and not its plugins: Turbopack and Rspack.
import type { LoaderContext } from "webpack";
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

  const transformed = session.transform(compilerPath(this.resourcePath), text);
  if (transformed) report(this, transformed);
  if (!transformed?.plan?.calls.length) this.callback(null, text, map, meta);
  else this.callback(null, transformed.code, this.sourceMap ? (transformed.map as Result[2]) : undefined);
}

/** Turbopack does not say which build a file belongs to, so there every file may be the first after an edit. */
function refreshForBuild(session: Session, build: object | undefined): void {
  if (build && lastBuilds.get(session) === build) return;
  session.refresh();
  if (build) lastBuilds.set(session, build);
}
