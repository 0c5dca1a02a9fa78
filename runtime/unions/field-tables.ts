// Under `optimize: "size"`, an object may have a table of its fields in place of statements for each. This loop does what
// those statements do. See `transformer/emit/field-tables.ts`.
import { type Failure, fail, inAttr, isFull } from "../core/failure.js";
import { orNull } from "../core/nullable.js";
import { failFields } from "../core/partial.js";
import type { Environment, GeneratedStep } from "../core/recipe.js";
import type { Entries } from "../core/values.js";
import { keep } from "./trial.js";

export const OPTIONAL = 1;
export const NULLABLE = 2;
/** The field's values can be as deep as the limit allows, so the object gives up after it if it has enough issues. */
export const UNBOUNDED = 4;

/** The name is the same on both sides, and is none that an object inherits. */
type TableRow = readonly [name: string, step: GeneratedStep, flags?: number];

interface TableSettings {
  /** A trial can reach the object, so it counts the keys that it keeps. */
  readonly counts?: true;
  /** The output has its required keys before the optional ones. */
  readonly requiredFirst?: true;
  /** Where the `from` option of `refine` finds the good fields of an object that failed. */
  readonly partial?: "input" | "output";
}

function outputOf(table: readonly TableRow[], values: readonly unknown[], { requiredFirst }: TableSettings): Entries {
  const output: Record<string, unknown> = {};
  if (requiredFirst) for (const [name, , flags = 0] of table) if (!(flags & OPTIONAL)) output[name] = undefined;
  for (let index = 0; index < table.length; index++) {
    const [name, , flags = 0] = table[index];
    if (values[index] !== undefined || !(flags & OPTIONAL)) output[name] = values[index];
  }
  return output;
}

export function convertFields(
  table: readonly TableRow[],
  settings: TableSettings,
  input: Entries,
  depth: number,
  environment: Environment,
): unknown {
  const values: unknown[] = [];
  let failure: Failure | undefined;
  let kept = 0;
  for (const [name, step, flags = 0] of table) {
    let value = input[name];
    const isAbsent = value === undefined && flags & OPTIONAL;
    if (!isAbsent) kept++;
    if (!isAbsent && !(value === null && flags & NULLABLE)) {
      value = step(value, depth - 1, environment);
      if (value === undefined) failure = inAttr(failure, name, flags & NULLABLE ? orNull() : undefined);
      if (value === undefined && flags & UNBOUNDED && isFull(failure)) return fail(failure);
    }
    values.push(value);
  }
  if (settings.counts) keep(kept);
  if (!failure) return outputOf(table, values, settings);
  if (!settings.partial) return fail(failure);
  const read = () => Object.fromEntries(table.map(([name], index) => [name, values[index]]));
  return failFields(failure, settings.partial === "input" ? input : read());
}
