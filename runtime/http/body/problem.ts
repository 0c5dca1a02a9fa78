import type { Step } from "../../core/codec.js";
import type { Issue, Result } from "../../core/issue.js";
import { isObject } from "../../core/values.js";
import type { Codec } from "../../formats.js";
import { assembleJson } from "../../json/assemble.js";
import { wireFields } from "../../layout/fields.js";
import { phraseOf } from "../status.js";
import { asCodec, type Body, type BodyOptions, type JsonCodec, type ReadContext, type ValueOf } from "./body.js";
import { problemMediaType } from "./media.js";
import { decodedValue, malformed, readBytes, toText } from "./read.js";

/** An issue as the handler sends it. A long key or message is cut, and so is a very long path: each then ends in `…`. */
export interface RequestIssue extends Omit<Issue, "stack" | "cause" | "wordedBy"> {
  /** The part of the request that `path` starts at. */
  readonly in: "path" | "query" | "header" | "cookie" | "body";
}

/** Problem details, as RFC 9457 defines them. */
export interface Problem {
  readonly type?: string | undefined;
  readonly title?: string | undefined;
  readonly status?: number | undefined;
  readonly detail?: string | undefined;
  readonly instance?: string | undefined;
  /** Why the handler answered 400. */
  readonly issues?: readonly RequestIssue[] | undefined;
}

export function printProblem(status: number, details: Problem | undefined): string {
  const { type = "about:blank", title = phraseOf(status), detail, instance, issues } = details ?? {};
  return JSON.stringify({ type, title, status, detail, instance, issues });
}

const isString = (value: unknown): boolean => typeof value === "string";

const isPath = (path: unknown): boolean =>
  Array.isArray(path) && path.every((step) => isString(step) || typeof step === "number");

const isIssue = (issue: Partial<RequestIssue> | null): boolean =>
  isString(issue?.message) && isString(issue?.code) && isPath(issue?.path);

/** Gives `undefined` unless the text is a JSON object. A member of the wrong type is ignored, as the RFC requires. */
export function parseProblem(text: string): Problem | undefined {
  let details: unknown;
  try {
    details = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
  if (!isObject(details)) return undefined;
  for (const key of ["type", "title", "detail", "instance"]) {
    if (!isString(details[key])) delete details[key];
  }
  if (typeof details.status !== "number") delete details.status;
  if (!Array.isArray(details.issues) || !details.issues.every(isIssue)) delete details.issues;
  return details;
}

const standardMembers = ["type", "title", "status", "detail", "instance", "issues"];

/** The members that are the codec's: all but the standard ones, unless it declares those too. */
function membersFor(codec: JsonCodec, details: object): object {
  const declared = wireFields(codec)?.map(({ wire }) => wire);
  const isOwn = (key: string) => !standardMembers.includes(key) || (declared?.includes(key) ?? true);
  return Object.fromEntries(Object.entries(details).filter(([key]) => isOwn(key)));
}

/** The two JSON texts are joined as text, since parsing the codec's could round a big integer. */
function printWithMembers(codec: JsonCodec, status: number, details: Problem = {}): string {
  const membersText = asCodec(codec).encodeText(membersFor(codec, details));
  const members: unknown = JSON.parse(membersText);
  if (!isObject(members)) throw new TypeError("The codec of problem() must write an object.");
  if ((members.status ?? status) !== status) throw new TypeError(`The status in the problem is not ${status}.`);
  const standard = Object.entries(JSON.parse(printProblem(status, details))).filter(([key]) => !(key in members));
  const texts = [JSON.stringify(Object.fromEntries(standard)), membersText];
  return `{${texts
    .map((text) => text.slice(1, -1))
    .filter(Boolean)
    .join(",")}}`;
}

/** The codec decodes from the text, which alone has long integers exactly, but a strict one must not see the standard members. */
function decodeMembers(codec: JsonCodec, text: string): Result<object> {
  const { read, describe, maxDepth } = asCodec(codec)["~codec"];
  const readOwn: Step = (details, depth) => read?.(Object.setPrototypeOf(membersFor(codec, details), null), depth);
  return (assembleJson({ read: readOwn, describe, maxDepth }) as Codec<object>).safeDecodeText(text);
}

async function readMembers(codec: JsonCodec, text: string, details: Problem, context: ReadContext): Promise<object> {
  const standard = Object.entries(details).filter(([key]) => standardMembers.includes(key));
  return { ...Object.fromEntries(standard), ...(await decodedValue(codec, decodeMembers(codec, text), context)) };
}

/** What a route gives for `problem()`. The status is that of the response. */
type Details = Omit<Problem, "status">;

type ProblemOptions<T> = Omit<BodyOptions<T>, "mediaType">;

/** Problem details with more members, such as `balance`, which the codec describes. */
export function problem<C extends JsonCodec>(
  members: C,
  options?: ProblemOptions<Details & ValueOf<C>>,
): Body<Problem & ValueOf<C>, Details & ValueOf<C>>;
/** An error as problem details. A client then also returns the handler's own refusals with that status as values. */
export function problem(options?: ProblemOptions<Details>): Body<Problem, Details | undefined>;
export function problem(first?: JsonCodec | ProblemOptions<Details>, second?: ProblemOptions<Details>): Body<Problem> {
  const [codec, options] = first && "~codec" in first ? [first, second] : [undefined, first];
  return {
    ...options,
    ...(codec && { codec }),
    kind: "problem",
    mediaType: problemMediaType,
    accepts: (found) => found === problemMediaType,
    async read(message, context) {
      const text = toText(await readBytes(message, context), context);
      const details = parseProblem(text);
      if (!details) throw malformed(context, "expected problem details as a JSON object");
      return codec ? readMembers(codec, text, details, context) : details;
    },
    write: (details, { status = 500 }) => ({
      content: codec ? printWithMembers(codec, status, details) : printProblem(status, details),
      headers: { "content-type": problemMediaType },
    }),
  };
}
