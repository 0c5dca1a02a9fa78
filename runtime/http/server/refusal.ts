// Why the handler refuses a request, as problem details of at most 64 KB.
import { type CodecError, type Issue, shorten } from "../../core/issue.js";
import type { Problem, RequestIssue } from "../body/problem.js";
import { phraseOf } from "../status.js";

export interface RefusalOptions {
  /** Headers for the response, such as Retry-After. */
  readonly headers?: Headers | Readonly<Record<string, string>> | undefined;
  readonly issues?: readonly RequestIssue[] | undefined;
}

/**
 * Thrown by an interceptor, an authenticator or a route, it is answered as the handler's own refusals are, and does not
 * reach `onError`. The caller is told `detail`.
 */
export class Refusal extends Error {
  readonly status: number;
  readonly headers: Headers | undefined;
  readonly issues: readonly RequestIssue[] | undefined;

  constructor(status: number, detail?: string, options?: RefusalOptions) {
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError("The status of a Refusal must be from 400 to 599.");
    }
    super(detail);
    this.name = "Refusal";
    this.status = status;
    this.headers = options?.headers && new Headers(options.headers);
    this.issues = options?.issues;
  }
}

export const invalidRequest = (issues: readonly RequestIssue[]): Refusal =>
  new Refusal(400, "The request is not valid.", { issues });

/** A lost connection is not the server's fault, so it must not reach `onError`. */
export const interrupted = (): Refusal => new Refusal(400, "The body broke off.");

/** A codec's issues, as those of one part of the request. `cause` is left behind: it may hold anything of the server's. */
export const requestIssues = (part: RequestIssue["in"], issues: readonly Issue[]): RequestIssue[] =>
  issues.map(({ code, message, path, rule, limit, expected, found }) => ({
    in: part,
    code,
    message,
    path,
    rule,
    limit,
    expected,
    found,
  }));

/** The refusal that an error stands for, if it is the caller's fault. A table marks the error for a bad page cursor so. */
export function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const marked = error as (CodecError & { badRequest?: unknown }) | undefined;
  if (marked?.name !== "CodecError" || marked.badRequest !== true) return undefined;
  return invalidRequest(requestIssues("query", marked.issues));
}

/** The room for a refusal's issues. The rest of 64,000 bytes is for the other members. */
const maxIssueBytes = 63_000;
const maxDetailLength = 120;

// The limits within one issue, in characters. JSON spends at most six bytes on a character, so the first issue always fits.
const maxPathLength = 6000;
const maxMessageLength = 2000;
const maxLimitLength = 1000;

/** `shorten`, without the half of a surrogate pair that it may leave at the cut, which strict JSON parsers refuse. */
const cut = (text: string, maxLength?: number): string => shorten(text, maxLength).replace(/\p{Surrogate}…$/u, "…");

/** A path with its long keys cut. If it is still too long, one `…` stands for its innermost steps. */
function shortenPath(path: Issue["path"]): Issue["path"] {
  const steps: (string | number)[] = [];
  let length = 0;
  for (const step of path) {
    const shortened = typeof step === "string" ? cut(step) : step;
    // The extra character stands for the step's quotes and comma.
    length += String(shortened).length + 1;
    if (length > maxPathLength) return [...steps, "…"];
    steps.push(shortened);
  }
  return steps;
}

const shortenIssue = (issue: RequestIssue): RequestIssue => ({
  ...issue,
  message: cut(issue.message, maxMessageLength),
  path: shortenPath(issue.path),
  expected: issue.expected && cut(issue.expected),
  limit: typeof issue.limit === "string" ? cut(issue.limit, maxLimitLength) : issue.limit,
});

/** The first issues, shortened, as many as there is room for. The others are never turned into text. */
function issuesThatFit(issues: readonly RequestIssue[]): RequestIssue[] {
  const encoder = new TextEncoder();
  const fitting: RequestIssue[] = [];
  let bytes = 0;
  for (const issue of issues) {
    const shortened = shortenIssue(issue);
    bytes += encoder.encode(`${JSON.stringify(shortened)},`).length;
    if (bytes > maxIssueBytes) break;
    fitting.push(shortened);
  }
  return fitting;
}

/** The details of a refusal, with the members that are always there. */
export interface RefusalProblem extends Problem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
}

/** What `problemOf` needs. A refusal that is never thrown need not pay for an error's stack. */
export type Reason = Pick<Refusal, "status"> & Partial<Pick<Refusal, "message" | "headers" | "issues">>;

export function problemOf({ status, message, issues }: Reason): RefusalProblem {
  const summary = { type: "about:blank", title: phraseOf(status), status };
  const detail = cut(message ?? "", issues ? maxDetailLength : maxMessageLength);
  if (!issues) return detail ? { ...summary, detail } : summary;
  const listed = issuesThatFit(issues);
  const omitted = issues.length - listed.length;
  return {
    ...summary,
    detail: omitted > 0 ? `${detail} There was no room for ${omitted} of its issues.` : detail,
    issues: listed,
  };
}
