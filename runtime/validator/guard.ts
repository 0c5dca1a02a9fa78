import { DEFAULT_MAX_DEPTH, take } from "../core/failure.js";
import { checkVersion, type Environment, type Options, type References } from "../core/recipe.js";
import { isSetupError } from "../core/setup-error.js";
import type { GuardRecipe } from "./recipe.js";

/** What a call of `deriveGuard` is compiled to. */
export function guardOf(
  recipe: GuardRecipe,
  references?: References,
  options: Options = {},
): (value: unknown) => boolean {
  checkVersion(recipe.version);
  if ("guard" in recipe) return recipe.guard;
  const maxDepth = (options.maxDepth as number | undefined) ?? DEFAULT_MAX_DEPTH;
  let environment: Environment;
  return (value) => {
    try {
      environment ??= recipe.link?.(options, references, "write");
      return recipe.test(value, maxDepth, environment);
    } catch (error) {
      if (isSetupError(error)) throw error;
      return false;
    }
  };
}

/** Whether the step that has just given `output` succeeded. A guard asks a step where a plain test cannot decide. */
export const passes = (output: unknown): boolean => output !== undefined || !take();
