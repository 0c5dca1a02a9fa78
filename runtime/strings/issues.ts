// Faults of the text itself, which the codec cannot explain, since it sees only the wire form.
import { frameOf, MAX_ISSUES } from "../core/failure.js";
import type { Issue, IssueCode, Result } from "../core/issue.js";

type Path = Issue["path"];

/** Notes a fault of the value that is being read or, with `path`, of a part of it. */
export type Report = (code: IssueCode, message: string, path?: Path) => void;

export const ignore: Report = () => {};

/** The `Report` for one part of a value. */
export const reportAt =
  (step: string | number, report: Report): Report =>
  (code, message, path = []) =>
    report(code, message, [step, ...path]);

export const issueAt = (code: IssueCode, message: string, ...path: Path): Issue => ({
  code,
  message,
  path,
  stack: path.map(frameOf),
});

/** A fault of the text, with what the codec's issue at the same path adds: its data, and a message that a user gave. */
function merged(ofText: Issue, ofCodec: Issue): Issue {
  if (ofCodec.path.length !== ofText.path.length) return ofText;
  if (ofCodec.wordedBy) return ofCodec;
  return ofCodec.expected ? { ...ofText, expected: ofCodec.expected, found: "string" } : ofText;
}

/** Decodes the wire value that `read` makes. A fault of the text takes the place of the codec's issues about that part. */
export function decodeRead<T>(read: (report: Report) => unknown, decode: (wire: unknown) => Result<T>): Result<T> {
  const textIssues: Issue[] = [];
  const wire = read((code, message, path = []) => {
    if (textIssues.length < MAX_ISSUES) textIssues.push(issueAt(code, message, ...path));
  });
  const result = decode(wire);
  if (!textIssues.length) return result;

  const replaced = new Map<Issue, Issue>();
  function explain(issue: Issue): Issue {
    const cause = textIssues.find(({ path }) => path.every((step, index) => step === issue.path[index]));
    if (!cause) return issue;
    if (!replaced.has(cause)) replaced.set(cause, merged(cause, issue));
    return replaced.get(cause) ?? cause;
  }
  const codecIssues = result.ok ? [] : result.issues.map(explain);
  const others = textIssues.filter((issue) => !replaced.has(issue));
  return { ok: false, issues: [...new Set(codecIssues), ...others].slice(0, MAX_ISSUES) };
}
