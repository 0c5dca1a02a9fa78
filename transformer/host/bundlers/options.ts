import { SetupError } from "../project/setup-error.js";

/** What every bundler plugin takes. */
export interface BundlerOptions {
  /** The tsconfig to read types with, or its folder. By default each file has the one that an editor would give it. */
  readonly tsconfig?: string | undefined;
  /** `false` leaves out the data behind `toJsonSchema`, for a smaller bundle. It overrides the tsconfig's setting. */
  readonly schema?: boolean | undefined;
  /** `"size"` leaves out each codec's own parser and printer, where its call does not ask for `"speed"`. */
  readonly optimize?: "speed" | "size" | undefined;
  /** `"error"` makes a warning fail the build. It overrides the tsconfig's setting. */
  readonly warnings?: "warn" | "error" | undefined;
}

const rules = new Map<string, { readonly expected: string; accepts(value: unknown): boolean }>([
  ["tsconfig", { expected: "a string", accepts: (value) => typeof value === "string" }],
  ["schema", { expected: "a boolean", accepts: (value) => typeof value === "boolean" }],
  ["optimize", { expected: '"speed" or "size"', accepts: (value) => value === "speed" || value === "size" }],
  ["warnings", { expected: '"warn" or "error"', accepts: (value) => value === "warn" || value === "error" }],
]);

/** Configuration files are often unchecked JavaScript, where a misspelt option would otherwise do nothing. */
export function checkOptions(bundler: string, options: BundlerOptions): void {
  const plugin = `derive-codec/${bundler}`;
  if (typeof options !== "object" || options === null) {
    throw new SetupError(`${plugin} takes an object of options, such as { tsconfig: "tsconfig.app.json" }.`);
  }
  for (const [key, value] of Object.entries(options)) {
    const rule = rules.get(key);
    if (rule === undefined) {
      throw new SetupError(
        `${plugin} has no option ${JSON.stringify(key)}. Its options are "tsconfig", "schema", "optimize" and "warnings".`,
      );
    }
    if (value !== undefined && !rule.accepts(value)) {
      throw new SetupError(`The option "${key}" of ${plugin} must be ${rule.expected}.`);
    }
  }
}
