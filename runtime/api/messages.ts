// Issues as messages for people.
import type { AnyCodec, Parser, Step } from "../core/codec.js";
import { type Failure, fail, take } from "../core/failure.js";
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
  const wordingIf =
    (applies: (failure: Failure) => boolean) =>
    (step: Step): Step =>
    (input, depth) => {
      const output = step(input, depth);
      const failure = output === undefined && take();
      if (!failure) return output;
      return fail(applies(failure) ? reworded(failure, "withMessages", wording) : failure);
    };
  const wordingAll = wordingIf(() => true);
  // Text that is no JSON fails before `read` runs.
  const wordingSyntax = wordingIf(({ fault, inner }) => fault.code === "syntax" && !inner);
  const parser: Parser = (parse, ...slowSteps) => {
    const [readText, readBytes] = codec["~codec"].parser?.(parse, ...slowSteps) ?? slowSteps;
    return [wordingSyntax(readText), wordingSyntax(readBytes)];
  };
  return wrap(codec, { read: wordingAll, write: wordingAll, parser }) as Wrapped<C>;
}

/** An issue of ours, of an HTTP problem, or as Standard Schema types it. */
interface AnyIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** The messages by dotted path, such as `"items.0.name"`, in their order. Those about the value as a whole are under `""`. */
export function issuesByField(issues: readonly AnyIssue[]): Record<string, string[]> {
  const byField: Record<string, string[]> = {};
  for (const { path = [], message } of issues) {
    const field = path.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    if (!hasOwn(byField, field)) put(byField, field, []);
    // One message for all of a field's rules is shown once.
    if (!byField[field].includes(message)) byField[field].push(message);
  }
  return byField;
}
