import { type Failure, failureOf, take } from "./failure.js";

/** The pending failure of a nullable value. Where the value as a whole was not what was expected, null would have done too. */
export function orNull(): Failure | undefined {
  const failure = take();
  if (!failure?.fault.found || failure.inner) return failure;
  const { fault } = failure;
  // These have the right kind, as a bad date has, so null is no advice.
  if (fault.code === "conversion" || fault.code === "range") return failure;
  return failureOf({ ...fault, message: `${fault.message} or null` });
}
