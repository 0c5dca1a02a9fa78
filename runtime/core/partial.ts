// What an object that failed still offers: the fields that were good. The `from` option of `refine` reads them.
import { type Failure, fail, pathStepOf, trailsOf } from "./failure.js";
import { type Entries, hasOwn } from "./values.js";

/**
 * By field, the keys that its issues start with, where those are not its name. `null` is for a flattened field, which has
 * no key of its own and is `undefined` if it failed.
 */
type WireKeys = Readonly<Record<string, readonly string[] | null>>;

export interface PartialValue {
  /** The output so far or, where the input is a value in memory, the input. A field that failed may hold anything. */
  readonly values: unknown;
  /** The faults of the fields. Without any the value is whole, and only tests of `refine` have failed. */
  readonly faults?: Failure | undefined;
  readonly keys?: WireKeys | undefined;
  /** A test without `from` has failed. Later ones may rely on it, as on a type guard, so they do not run. */
  readonly failedGuard?: boolean | undefined;
}

export interface PartialFailure extends Failure {
  readonly partial?: PartialValue;
}

/** How the step of a type's outermost object fails. A spread with an added key would take several times as long. */
export function failFields(faults: Failure, values: unknown, keys?: WireKeys): undefined {
  const { fault, frame, inner, earlier, count } = faults;
  const failure: PartialFailure = { fault, frame, inner, earlier, count, partial: { values, faults, keys } };
  return fail(failure);
}

/** The partial value of the step that failed, and not one of its parts. Only a case and a label may lie between. */
export function partialOf({ partial, frame, inner }: PartialFailure): PartialValue | undefined {
  if (partial) return partial;
  return inner && frame && pathStepOf(frame) === undefined ? partialOf(inner) : undefined;
}

/** The start of a fault's path. A fault of the object as a whole has none. */
const firstStepOf = ({ frame, inner }: Failure): string | number | undefined =>
  (frame && pathStepOf(frame)) ?? (inner && firstStepOf(inner));

/** The named fields, if all of them are good. `input` is what the step was given. */
export function goodFields(
  { values, faults, keys = {} }: PartialValue,
  names: readonly string[],
  input: unknown,
): Entries | undefined {
  const fields = values as Entries;
  const failedKeys = faults ? trailsOf(faults).map(firstStepOf) : [];
  const isGood = (name: string): boolean => {
    // An output lists the absent fields too, so one that it lacks was not read here.
    if (fields !== input && !hasOwn(fields, name)) return false;
    const wireKeys = hasOwn(keys, name) ? keys[name] : [name];
    return wireKeys ? !wireKeys.some((key) => failedKeys.includes(key)) : fields[name] !== undefined;
  };
  if (failedKeys.includes(undefined) || !names.every(isGood)) return undefined;
  return Object.fromEntries(names.map((name) => [name, fields[name]]));
}
