/** One step from a value to a part of it. */
export type Frame =
  | { readonly kind: "attr"; readonly name: string }
  | { readonly kind: "index"; readonly index: number }
  | { readonly kind: "mapKey"; readonly key: string }
  | { readonly kind: "case"; readonly name: string }
  | { readonly kind: "enum"; readonly name: string }
  | { readonly kind: "custom"; readonly name: string };

/** The list may grow, so a `switch` over it needs a default. */
export type IssueCode =
  | "type"
  | "missing"
  | "literal"
  | "union"
  | "conversion"
  | "constraint"
  | "unknownKey"
  | "range"
  | "depth"
  | "syntax"
  | "custom";

export interface Issue {
  readonly code: IssueCode;
  /** What was expected and what kind of thing was found. It never holds the input's values. */
  readonly message: string;
  /** What would have fitted, in TypeScript's notation, such as `number`, `string | null` or `"a" | "b"`. */
  readonly expected?: string | undefined;
  /** Beside `expected`: the kind of thing that was there, such as `string`, `array` or `undefined`. */
  readonly found?: string | undefined;
  /** Where `message` is not the default one: whether a field's `messages` or `withMessages` gave it. */
  readonly wordedBy?: "field" | "withMessages";
  /** The names, indexes and keys of `stack`. */
  readonly path: readonly (string | number)[];
  /** The way to the fault, from the outside in. */
  readonly stack: readonly Frame[];
  /** For a `constraint` issue: the rule's name in JSON Schema's words, such as `"minLength"`. */
  readonly rule?: string;
  /** For a `constraint` issue: the rule's argument. */
  readonly limit?: number | string;
  /** What a getter or a proxy of the input threw. Unlike `message`, it may hold anything. */
  readonly cause?: unknown;
}

export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly issues: readonly Issue[] };

/** A character of a string takes at most three bytes in UTF-8, so text of this length stays under 64 KB. */
const MAX_TEXT_LENGTH = 2e4;
/** A path gets only a part of that, which leaves room for its message. */
const MAX_PATH_LENGTH = 2e3;
const MAX_KEY_LENGTH = 200;

/** Cuts text that the input can make as long as it likes, such as a key, and ends it with `…`. */
export const shorten = (text: string, maxLength = MAX_KEY_LENGTH): string =>
  text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;

/** A key that is no identifier is quoted, so that input cannot forge a line or a step of the path. */
function formatStep(step: string | number, position: number): string {
  if (typeof step === "string") {
    step = shorten(step);
    if (/^[A-Za-z_$][\w$]*$/.test(step)) return (position ? "." : "") + step;
  }
  return `[${JSON.stringify(step)}]`;
}

/**
 * One line for each issue, such as `payments[2].cvc: expected a number, found a string`. Long keys and paths are cut,
 * and so is the whole text, which is never more than 64 KB.
 */
export function formatIssues(issues: readonly Issue[]): string {
  let text = "";
  for (const { path, message } of issues) {
    if (text.length > MAX_TEXT_LENGTH) break;
    if (text) text += "\n";
    if (path.length) text += `${shorten(path.map(formatStep).join(""), MAX_PATH_LENGTH)}: `;
    text += message;
  }
  return shorten(text, MAX_TEXT_LENGTH);
}

export class CodecError extends Error {
  declare readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    // As the error's options, the issue gives it its `cause`, if it has one.
    super(formatIssues(issues), issues[0]);
    this.name = "CodecError";
    this.issues = issues;
  }
}
