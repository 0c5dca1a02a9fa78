import { fileURLToPath } from "node:url";
import type { Compiler } from "webpack";
import { typeScriptFile } from "../project/index.js";
import { type BundlerOptions, checkOptions } from "./options.js";
import { sessionFor } from "./session.js";
import { feedsTypeChecker, isTypeChecker, type Loader, type Shared, sharedKey, withRewriting } from "./ts-loader.js";
import type { LoaderOptions } from "./webpack-loader.js";

const name = "derive-codec";

/** Compiles derivations in a webpack build, whichever loader compiles the TypeScript: `plugins: [deriveCodec()]`. */
export default function deriveCodec(options: BundlerOptions = {}): { apply(compiler: Compiler): void } {
  checkOptions("webpack", options);
  return { apply: (compiler) => install(compiler, options) };
}

function install(compiler: Compiler, options: BundlerOptions): void {
  const settings = { ...options, cwd: compiler.context };
  const shared: Shared = { session: sessionFor(settings), requested: new Map() };
  const loaderPath = fileURLToPath(new URL("../cjs/webpack-loader.js", import.meta.url));
  const query = Object.entries(options)
    .map(([key, value]) => `${key}=${value}`)
    .join("&");
  const rewriting = withRewriting(shared);
  const ours = (afterTsLoader: boolean) => ({
    loader: loaderPath,
    options: JSON.stringify({ ...settings, afterTsLoader } satisfies LoaderOptions),
  });

  compiler.hooks.thisCompilation.tap(name, () => {
    shared.session.hold(compiler);
    shared.session.refresh();
    shared.requested.clear();
  });
  compiler.hooks.shutdown.tap(name, () => shared.session.release(compiler));
  compiler.hooks.compilation.tap(name, (compilation) => {
    const { loader, needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    loader.tap(name, (context) => void Object.assign(context, { [sharedKey]: shared }));
    needBuild.tap(name, ({ buildInfo, resourceResolveData }) => {
      const globals = buildInfo?.deriveCodecGlobals;
      const isStale =
        typeof globals === "string" && !shared.session.hasSameGlobals(`${resourceResolveData?.path}`, globals);
      // `false` would be a final answer, and keep webpack from asking the plugins after this one.
      return isStale || undefined;
    });
  });

  // A rule would not do: it cannot see the other loaders, and would switch off webpack's own support for TypeScript.
  compiler.hooks.normalModuleFactory.tap(name, (factory) => {
    factory.hooks.afterResolve.tap(name, ({ createData }) => {
      const file = createData.resourceResolveData?.path;
      if (!file || !typeScriptFile.test(file) || !createData.type?.startsWith("javascript/")) return;
      const loaders = createData.loaders as Loader[];
      if (loaders.some(feedsTypeChecker)) return;
      const checker = loaders.findIndex(isTypeChecker);
      // Loaders run from the last to the first. ts-loader clears the dependencies that earlier ones have added.
      if (checker < 0) loaders.push(ours(false));
      else loaders.splice(checker, 1, ours(true), rewriting(loaders[checker]));
      // The request names the module in the persistent cache, which must not serve one that was built without us.
      createData.request = `${loaderPath}?${query}!${createData.request}`;
    });
  });
}
