import { type Failure, failureOf } from "./failure.js";

/** Whether a number has no bit outside `mask`. Bit operators stop at 32 bits, so the upper bits are tested apart. */
export const hasOnlyFlags = (value: number, mask: number): boolean =>
  Number.isSafeInteger(value) && value >= 0 && !(value & ~mask) && !((value / 2 ** 32) & ~(mask / 2 ** 32));

/** For a number that is no member of an enum: where it combines the members, the message says how to accept that. */
export function withFlagsHint(name: string, mask: number, value: unknown, failure: Failure): Failure {
  if (typeof value !== "number" || !hasOnlyFlags(value, mask)) return failure;
  const hint = `If ${name} is a set of flags, add use: [deriveCodec<${name}>({ flags: true })]`;
  return failureOf({ ...failure.fault, reword: (issue) => ({ ...issue, message: `${issue.message}. ${hint}` }) });
}
