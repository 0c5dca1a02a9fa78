import type { Environment, GeneratedStep, Options, Recipe, References } from "../core/recipe.js";

/**
 * A validator has two steps. `read` makes the result of `validate`, and `write` answers `is` and `assert`. They differ
 * only where `withFallback` gives a value in place of a failure, which must not make a bad value pass for a `T`.
 */
export type Way = "read" | "write";

interface CommonRecipe extends Pick<Recipe, "inherit"> {
  readonly version: number;
  /** Runs on first use. `way` is the step to take of each validator that this one holds. */
  readonly link?: (options: Options, references: References | undefined, way: Way) => Environment;
}

/** What the transformer makes of a call of `deriveValidator`. */
export interface ValidatorRecipe extends CommonRecipe {
  readonly validate: GeneratedStep;
}

/** What the transformer makes of a call of `deriveGuard`: the guard itself, or a test that needs the call's values. */
export type GuardRecipe = CommonRecipe &
  (
    | { readonly guard: (value: unknown) => boolean }
    | { readonly test: (value: unknown, depth: number, environment: Environment) => boolean }
  );
