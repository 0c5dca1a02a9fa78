// Issues as messages for people.
import type { AnyCodec, Step } from "../core/codec.js";
import { fail, take } from "../core/failure.js";
import type { Issue } from "../core/issue.js";
import { setupError } from "../core/setup-error.js";
import { hasOwn, put } from "../core/values.js";
import { reworded } from "../core/wording.js";
import { type Wrapped, wrap } from "./wrap.js";

/**
 * The same codec, whose issues `word` words: also those of nested codecs, of `refine` and of a field's `messages`. Where
 * it gives `undefined`, the message stays. It is called for each issue, so it may look the current language up.
 */
export function withMessages<C extends AnyCodec>(codec: C, word: (issue: Issue) => string | undefined): Wrapped<C> {
  function wording(issue: Issue): string | undefined {
    try {
      return word(issue);
    } catch (cause) {
      throw setupError(`the function given to withMessages threw for a "${issue.code}" issue.`, cause);
    }
  }
  const around =
    (step: Step): Step =>
    (input, depth) => {
      const output = step(input, depth);
      const failure = output === undefined && take();
      return failure ? fail(reworded(failure, "withMessages", wording)) : output;
    };
  return wrap(codec, { read: around, write: around }) as Wrapped<C>;
}

/**
 * The messages by dotted path, such as `"items.0.name"`, in their order. Those about the value as a whole are under `""`.
 * It also takes the issues of an HTTP problem.
 */
export function issuesByField(issues: readonly Pick<Issue, "path" | "message">[]): Record<string, string[]> {
  const byField: Record<string, string[]> = {};
  for (const { path, message } of issues) {
    const field = path.join(".");
    if (!hasOwn(byField, field)) put(byField, field, []);
    // One message for all of a field's rules is shown once.
    if (!byField[field].includes(message)) byField[field].push(message);
  }
  return byField;
}
