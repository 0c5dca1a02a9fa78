// `derive-codec/bun`: for `bun --preload`, and as a plugin of `Bun.build`.
import { type BundlerOptions, checkOptions } from "../bundlers/options.js";
import { CachedProjects } from "../cache/index.js";
import { readText, typeScriptFile } from "../project/files.js";
import { type BunGlobal, type BunPlugin, loaderOf, type PluginBuilder } from "./api.js";
import { derive, errorFor } from "./derive.js";
import { serveRuntime } from "./runtime.js";

const bun = (globalThis as { Bun?: BunGlobal }).Bun;

/**
 * The running program has one plugin, since Bun asks only the first. A preloaded file gives that other options by
 * `Bun.plugin(deriveCodec(options))`.
 */
let running: { cache: CachedProjects } | undefined;

/** Compiles derivations in `Bun.build({ plugins: [deriveCodec()] })`. */
export default function deriveCodec(options: BundlerOptions = {}): BunPlugin {
  checkOptions("bun", options);
  return {
    name: "derive-codec",
    setup(build) {
      const tsconfig = options.tsconfig ?? build.config?.tsconfig ?? (process.env.DERIVE_CODEC_TSCONFIG || undefined);
      const cache = new CachedProjects({ ...options, tsconfig });
      if (build.config) serveBuild(build, cache);
      else if (running) running.cache = cache;
      else if (bun) {
        running = { cache };
        serveRuntime(bun, build, running);
      }
    },
  };
}

function serveBuild(build: PluginBuilder, cache: CachedProjects): void {
  build.onStart?.(() => cache.invalidate());
  build.onLoad({ filter: typeScriptFile, namespace: "file" }, ({ path }) => {
    const { code, problems } = derive(cache, path, readText(path) ?? "");
    if (problems.length > 0) throw errorFor(problems);
    return code === undefined ? undefined : { contents: code, loader: loaderOf(path) };
  });
}

bun?.plugin(deriveCodec());
