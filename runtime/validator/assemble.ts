import type { AnyCodec, Parts, Step } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { DEFAULT_MAX_DEPTH, fail, failureOf, take, toIssues } from "../core/failure.js";
import { CodecError, type Result } from "../core/issue.js";
import { checkVersion, type Environment, type Options, type References } from "../core/recipe.js";
import { isSetupError } from "../core/setup-error.js";
import { state } from "../core/state.js";
import type { Validator } from "../core/validator.js";
import type { ValidatorRecipe, Way } from "./recipe.js";

/**
 * Runs a step from the outside, and leaves its failure pending. Unlike a codec's `run`, it takes an inherited field as
 * it finds it: in memory, that is the value which the program will read.
 */
function run(step: Step, input: unknown, maxDepth: number): unknown {
  try {
    return step(input, Math.min(maxDepth, state.depth));
  } catch (cause) {
    if (isSetupError(cause)) throw cause;
    const message = "expected plain data, found a value that throws when read";
    return fail(failureOf({ code: "conversion", message, cause }));
  }
}

function assembleValidator(parts: Parts): AnyCodec {
  const { read, write, maxDepth = DEFAULT_MAX_DEPTH } = parts as Parts & Record<Way, Step>;
  const resultOf = (step: Step, input: unknown): Result<unknown> => {
    const value = run(step, input, maxDepth);
    const failure = value === undefined && take();
    return failure ? { ok: false, issues: toIssues(failure, maxDepth) } : { ok: true, value };
  };
  const outputOf = (step: Step, input: unknown): unknown => {
    const result = resultOf(step, input);
    if (result.ok) return result.value;
    throw new CodecError(result.issues);
  };
  const validator: Validator<unknown> & { readonly validateSync: (value: unknown) => unknown } = {
    "~codec": { ...parts, format: "value", assemble: assembleValidator },
    is: (value): value is unknown => run(write, value, maxDepth) !== undefined || !take(),
    assert(value) {
      outputOf(write, value);
      return value;
    },
    // tRPC prefers `assert` to `~standard`, and would then send the original with its undeclared fields. It asks for this first.
    validateSync: (value) => outputOf(read, value),
    validate: (value) => resultOf(read, value),
    "~standard": {
      version: 1,
      vendor: "derive-codec",
      validate(value) {
        const { ok, ...result } = resultOf(read, value);
        return result;
      },
    },
  };
  return validator;
}

/** Descriptions are of wire forms, and a validator has none. */
const UNDESCRIBED: Description = { kind: "custom" };

/** What a call of `deriveValidator` is compiled to. */
export function validatorOf(recipe: ValidatorRecipe, references?: References, ownOptions: Options = {}): AnyCodec {
  checkVersion(recipe.version);
  const options = recipe.inherit?.(ownOptions) ?? ownOptions;
  const stepFor = (way: Way): Step => {
    let environment: Environment;
    return (input, depth) => {
      environment ??= recipe.link?.(options, references, way);
      return recipe.validate(input, depth, environment);
    };
  };
  return assembleValidator({
    read: stepFor("read"),
    write: stepFor("write"),
    describe: () => UNDESCRIBED,
    maxDepth: options.maxDepth as number | undefined,
    options,
  });
}
