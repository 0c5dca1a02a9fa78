import type { PlanOptions } from "../../plan.js";
import { SetupError } from "../project/setup-error.js";

export const pluginName = "derive-codec/transformer";

/** What may stand beside `"transform"` in tsconfig.json. */
export interface PluginOptions {
  /** `false` leaves out the data behind `toJsonSchema`, for a smaller bundle. */
  readonly schema?: boolean | undefined;
  /** `"size"` leaves out each codec's own parser and printer, where its call does not ask for `"speed"`. */
  readonly optimize?: "speed" | "size" | undefined;
  /** `"error"` makes a warning fail the build. The default is `"warn"`. */
  readonly warnings?: "warn" | "error" | undefined;
}

/** The keys of a plugin's entry that ts-patch, ttypescript and tsserver read for themselves. */
const keysOfHosts = new Set([
  "transform",
  "transformProgram",
  "name",
  "type",
  "import",
  "after",
  "afterDeclarations",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "global",
]);

/** Checks one entry of `compilerOptions.plugins`, since a misspelt option would otherwise do nothing. */
export function readOptions(entry: object | undefined): PlanOptions {
  const { schema, optimize, warnings, ...others }: Record<string, unknown> = { ...entry };
  const unknown = Object.keys(others).find((key) => !keysOfHosts.has(key));
  if (unknown !== undefined) {
    throw new SetupError(
      `${pluginName} has no option ${JSON.stringify(unknown)}. Its options are "schema", "optimize" and "warnings".`,
    );
  }
  if (schema !== undefined && typeof schema !== "boolean") {
    throw new SetupError(`The option "schema" of ${pluginName} must be true or false, without quotes.`);
  }
  if (optimize !== undefined && optimize !== "speed" && optimize !== "size") {
    throw new SetupError(`The option "optimize" of ${pluginName} must be "speed" or "size".`);
  }
  if (warnings !== undefined && warnings !== "warn" && warnings !== "error") {
    throw new SetupError(`The option "warnings" of ${pluginName} must be "warn" or "error".`);
  }
  return { schema, optimize, warnings };
}

/** The options in our entries of `compilerOptions.plugins`, so that they hold in every host. */
export function configuredOptions(plugins: unknown, overrides?: object): PlanOptions {
  const entries: { transform?: unknown; name?: unknown }[] = Array.isArray(plugins) ? plugins : [];
  const ours = entries.filter((entry) => entry?.transform === pluginName || entry?.name === pluginName);
  return readOptions(Object.assign({}, ...ours, overrides));
}
