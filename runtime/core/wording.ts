// Messages that users give in place of the default ones.
import { type Failure, type Fault, take } from "./failure.js";
import type { Issue, IssueCode } from "./issue.js";

type RuleName =
  | "integer"
  | "minimum"
  | "maximum"
  | "exclusiveMinimum"
  | "exclusiveMaximum"
  | "multipleOf"
  | "flags"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems"
  | "pattern"
  | "format";

/** One message for all of a field's issues, or messages by rule and by issue code. A rule's comes first. */
export type Messages = string | { readonly [Key in RuleName | IssueCode]?: string | undefined };

/** The same failure, whose issues go through `change` once they are made. `trail` leads from here to the issue's fault. */
export function withFinishedIssues(failure: Failure, change: (issue: Issue, trail: Failure) => Issue): Failure {
  const { fault, earlier } = failure;
  // A constraint's issue is a copy of its fault, and so has `reword` too.
  const reword = ({ reword: _, ...issue }: Issue & Pick<Fault, "reword">): Issue =>
    change(fault.reword?.(issue) ?? issue, failure);
  return { ...failure, fault: { ...fault, reword }, earlier: earlier && withFinishedIssues(earlier, change) };
}

/** Gives an issue's message, or `undefined` to keep it. */
type Wording = (issue: Issue, trail: Failure) => string | undefined;

/** The same failure, whose issues `wording` words. Wordings that it has already run first. */
export const reworded = (failure: Failure, wordedBy: NonNullable<Issue["wordedBy"]>, wording: Wording): Failure =>
  withFinishedIssues(failure, (issue, trail) => {
    const message = wording(issue, trail);
    return message ? { ...issue, message, wordedBy } : issue;
  });

const entersField = (trail: Failure | undefined): boolean =>
  trail !== undefined && (trail.frame?.kind === "attr" || entersField(trail.inner));

/**
 * Words the failure of a field, by default the pending one. Messages reach the items of a list, but not the fields of a
 * nested object: "Enter an address" is no message for a missing `address.zip`.
 */
export function worded(messages: Messages | undefined, part = take()): Failure | undefined {
  if (!part || !messages) return part;
  return reworded(part, "field", ({ rule = "", code }, trail) => {
    if (entersField(trail)) return undefined;
    if (typeof messages === "string") return messages;
    const byKey: Partial<Record<string, string>> = messages;
    // On a list, the tags `MinLength` and `MaxLength` make the rules `minItems` and `maxItems`.
    return byKey[rule] ?? byKey[rule.replace("Items", "Length")] ?? byKey[code];
  });
}
