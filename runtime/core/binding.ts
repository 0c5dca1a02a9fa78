import type { Parts, Step } from "./codec.js";
import { depthMessage, type Failure, type Fault, fail, take, trailsOf } from "./failure.js";
import {
  type Environment,
  type GeneratedStep,
  noSchema,
  type Options,
  type Recipe,
  type References,
} from "./recipe.js";

/** A codec's `maxDepth` also holds where another codec has it as a part. */
const limited =
  (step: Step, maxDepth: number): Step =>
  (input, depth) => {
    if (depth <= maxDepth) return step(input, depth);
    const output = step(input, maxDepth);
    const failure = output === undefined && take();
    if (!failure) return output;
    const worded = (fault: Fault): Fault => (fault.message ? fault : { ...fault, message: depthMessage(maxDepth) });
    return fail(
      trailsOf(failure).reduce<Failure | undefined>(
        (earlier, trail) => ({ ...trail, fault: worded(trail.fault), earlier }),
        undefined,
      ),
    );
  };

/** Gives a recipe's functions the values of one call. */
export function bindRecipe(recipe: Recipe, references?: References, given: Options = {}): Parts {
  const { link, describe } = recipe;
  const options = recipe.inherit?.(given) ?? given;
  const maxDepth = options.maxDepth as number | undefined;
  let environment: Environment;
  const linked = (): Environment => {
    environment ??= link?.(options, references!);
    return environment;
  };
  const bind = (step: GeneratedStep | undefined): Step | undefined => {
    if (!step) return undefined;
    const bound: Step = link ? (input, depth) => step(input, depth, environment ?? linked()) : (step as Step);
    return maxDepth ? limited(bound, maxDepth) : bound;
  };
  return {
    read: bind(recipe.read),
    write: bind(recipe.write),
    print: bind(recipe.print),
    parse: bind(recipe.parse),
    parser: recipe.parser,
    describe: describe ? () => describe(linked()) : noSchema,
    keys: recipe.keys,
    isClean: recipe.isClean,
    maxDepth,
    options,
  };
}
