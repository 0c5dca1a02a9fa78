/** A mistake in the program rather than in its data. The safe members throw it too. */
export const setupError = (message: string, cause?: unknown): Error =>
  Object.assign(new Error(`derive-codec: ${message}`, cause === undefined ? undefined : { cause }), {
    name: "CodecSetupError",
  });

export const isSetupError = (error: unknown): boolean => (error as Error | undefined)?.name === "CodecSetupError";

/** What stands in for a call that could not be derived, in a build that emitted all the same. */
export function underivable(message: string): never {
  throw setupError(message);
}

/** The body of each `derive` function. The transformer replaces the calls, so this runs only where it did not. */
export function notTransformed(name: string): never {
  throw setupError(
    `${name}<T>() was not compiled by the derive-codec transformer. Run "npx derive-codec init", which sets up your tools, or do one of these:
  - add { "transform": "derive-codec/transformer", "transformProgram": true } to compilerOptions.plugins in tsconfig.json, and build with tspc (from ts-patch) instead of tsc
  - build with "derive-codec build"
  - add the plugin derive-codec/vite, derive-codec/esbuild, derive-codec/rollup or derive-codec/webpack to your bundler
  - run "node --import derive-codec/register app.ts"
  - for a tool that takes no plugin, use the files that "derive-codec generate" writes`,
  );
}
