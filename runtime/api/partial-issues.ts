// Carries a failure's partial value past a place where only its issues travel: out of `fromStrings`' reader, or from an
// endpoint's decoding to its awaited tests. Without it, a test with `from` would wait there for the whole value.
import type { AnyCodec } from "../core/codec.js";
import { type Failure, fail, fromIssues, take } from "../core/failure.js";
import type { Issue } from "../core/issue.js";
import { type PartialFailure, type PartialValue, partialOf } from "../core/partial.js";
import { withFinishedIssues } from "../core/wording.js";
import { wrap } from "./wrap.js";

const partials = /* @__PURE__ */ new WeakMap<Issue, PartialValue>();

function noted(failure: Failure): Failure {
  const partial = partialOf(failure);
  if (!partial) return failure;
  return withFinishedIssues(failure, (issue) => {
    partials.set(issue, partial);
    return issue;
  });
}

/** The same codec, whose issues lead `failureOfIssues` back to their partial value. */
export const notingPartials = (codec: AnyCodec): AnyCodec =>
  wrap(codec, {
    read: (read) => (input, depth) => {
      const value = read(input, depth);
      const failure = value === undefined && take();
      return failure ? fail(noted(failure)) : value;
    },
  });

/** Where an issue was added or replaced on the way, a field may be bad that the partial value takes for good. */
export function failureOfIssues(issues: readonly Issue[]): PartialFailure {
  const partial = partials.get(issues[0]);
  const isUnchanged = partial && issues.every((issue) => partials.get(issue) === partial);
  return isUnchanged ? { ...fromIssues(issues), partial } : fromIssues(issues);
}
