import type { Parser, Parts } from "./codec.js";
import type { Description } from "./description.js";
import { setupError } from "./setup-error.js";

/** The run-time values that one call's generated functions need: codecs, defaults, classes and computed names. */
export type Environment = Readonly<Record<string, unknown>> | undefined;

export type GeneratedStep = (input: unknown, depth: number, environment: Environment) => unknown;
export type Options = Readonly<Record<string, unknown>>;
export type References = () => readonly unknown[];

/** It goes up when generated code needs what an older runtime lacks. Every earlier version stays readable. */
export const RECIPE_VERSION = 2;

/** The first release does not look at a recipe's version, so generated code asks for this before it calls a runtime. */
export const knowsRecipeVersions = true;

/** What the transformer makes of one call. Compiled libraries hold these, so the form can only grow. */
export interface Recipe {
  /** Recipes of version 1 have none. */
  readonly version?: number;
  readonly read?: GeneratedStep;
  readonly write?: GeneratedStep;
  readonly print?: GeneratedStep;
  readonly parse?: GeneratedStep;
  readonly parser?: Parser;
  readonly describe?: (environment?: Environment) => Description;
  readonly keys?: readonly string[];
  readonly isClean?: () => boolean;
  /** Runs on first use, when the modules of an import cycle have all loaded. */
  readonly link?: (options: Options, references: References) => Environment;
  /** Adds what `like` inherits to the call's own options. */
  readonly inherit?: (options: Options) => Options;
  /** Makes the parts of a call that has options or a `link`. The others do not bundle it. */
  readonly bind?: (recipe: Recipe, references?: References, options?: Options) => Parts;
}

export const noSchema = (): never => {
  throw setupError('this codec was built with the plugin option "schema": false. Remove that option to describe it.');
};

export function checkVersion(version: number): void {
  if (version > RECIPE_VERSION) throw setupError(`this code needs recipe ${version}. Update derive-codec.`);
}

export function partsOf(recipe: Recipe, references?: References, options?: Options): Parts {
  const { version = 1, bind } = recipe;
  checkVersion(version);
  return bind ? bind(recipe, references, options) : ({ describe: noSchema, ...recipe } as Parts);
}
