import { formatIssues, type Issue, shorten } from "../../core/issue.js";
import { type AnyBody, finishDecoding, type JsonCodec, mayBeStream, type ReadContext } from "../body/body.js";
import { mediaTypeOf, mediaTypesOf, problemMediaType } from "../body/media.js";
import { type Problem, parseProblem } from "../body/problem.js";
import type { Operation } from "../operation.js";
import { forStatus, isBodiless, phraseOf } from "../status.js";
import { headerReader } from "../wire/headers.js";

/** The server chooses much of an error's message. At three bytes for a character, these keep it under 64 KB. */
const maxSummaryLength = 2000;
const maxMessageLength = 20_000;

function messageOf(summary: string, issues: readonly Issue[] | undefined): string {
  const firstLine = shorten(summary, maxSummaryLength);
  return issues ? shorten(`${firstLine}\n${formatIssues(issues)}`, maxMessageLength) : firstLine;
}

/** A response that the endpoint does not declare, or that does not fit what it declares. */
export class ResponseError extends Error {
  declare readonly status: number;
  /** Its body is unread, unless that is where `problem` or `issues` came from. */
  declare readonly response: Response;
  /** The server's problem details, such as the issues behind a 400. */
  declare readonly problem: Problem | undefined;
  /** The server's refusal, where the client was given `refusals` and the response has that body. */
  declare readonly refusal: unknown;
  /** Why the response could not be decoded. */
  declare readonly issues: readonly Issue[] | undefined;

  constructor(
    message: string,
    response: Response,
    details?: { problem?: Problem | undefined; refusal?: unknown; issues?: readonly Issue[] },
  ) {
    super(messageOf(message, details?.issues ?? details?.problem?.issues?.map((issue) => ({ ...issue, stack: [] }))));
    this.name = "ResponseError";
    this.status = response.status;
    this.problem = details?.problem;
    this.refusal = details?.refusal;
    this.issues = details?.issues;
    // It is not enumerable, so that logging the error does not print the whole response.
    Object.defineProperty(this, "response", { value: response });
  }
}

function readContext(summary: string, response: Response): ReadContext {
  return {
    limit: Number.POSITIVE_INFINITY,
    refuse: (_, detail, issues) => new ResponseError(`${summary}. ${detail}`, response, { issues }),
  };
}

/** What the server says of a request that it did not serve. */
interface Explanation {
  readonly problem?: Problem | undefined;
  readonly refusal?: unknown;
}

const mayBeRefusal = (response: Response, refusalBody: AnyBody): boolean =>
  response.status >= 400 && refusalBody.accepts(mediaTypeOf(response));

async function explanationIn(response: Response, refusalBody: AnyBody): Promise<Explanation> {
  const isOwnBody = refusalBody.kind !== "problem" || refusalBody.codec !== undefined;
  // A copy is read, since the response may be another's, such as a proxy's, which its caller will want to see.
  const copy = isOwnBody && mayBeRefusal(response, refusalBody) ? response.clone() : undefined;
  const refusal = copy && (await refusalBody.read(copy, readContext("", copy)).catch(() => undefined));
  const problem = mediaTypeOf(response) === problemMediaType ? parseProblem(await response.text()) : undefined;
  return { problem, refusal };
}

/** The error for a response that the server explains, if it does. */
function explainedError(summary: string, response: Response, explanation: Explanation): ResponseError | undefined {
  const reason = explanation.problem?.detail ?? explanation.problem?.title;
  if (reason) return new ResponseError(`${summary}: ${reason}`, response, explanation);
  if (explanation.refusal === undefined) return undefined;
  return new ResponseError(
    `${summary}: ${phraseOf(response.status)}. See this error's refusal.`,
    response,
    explanation,
  );
}

/** The error for a status that the endpoint has no `body` for, or for a media type that the body does not accept. */
function unexpectedResponse(
  summary: string,
  response: Response,
  body: AnyBody | undefined,
  explanation: Explanation,
): ResponseError {
  const fault = body ? ` with a body that is not ${mediaTypesOf(body).join(" or ")}.` : ", which it does not declare.";
  return explainedError(summary, response, explanation) ?? new ResponseError(summary + fault, response, explanation);
}

/** A refusal may share its status and media type with a declared error. What does not fit that error is then tried as one. */
async function readContent(summary: string, response: Response, body: AnyBody, refusalBody: AnyBody): Promise<unknown> {
  const copy = mayBeRefusal(response, refusalBody) && !mayBeStream(body) ? response.clone() : undefined;
  try {
    return await body.read(response, readContext(summary, response));
  } catch (error) {
    if (!copy || !(error instanceof ResponseError)) throw error;
    const explanation = await explanationIn(copy, refusalBody);
    // Any JSON object passes for problem details, so only those with issues are taken for the handler's.
    if (explanation.refusal === undefined && !explanation.problem?.issues) {
      throw Object.assign(error, { problem: explanation.problem });
    }
    throw explainedError(summary, response, explanation) ?? error;
  }
}

async function decodeHeaders(codec: JsonCodec, response: Response, summary: string): Promise<unknown> {
  const result = await finishDecoding(codec, headerReader(codec)(response.headers));
  if (result.ok) return result.value;
  throw new ResponseError(`${summary}. The headers do not fit their type.`, response, { issues: result.issues });
}

/**
 * The outcome of a 204 that only a range such as `2XX` declares. The range's type promises a value, so asking for it
 * throws, where `undefined` would pass for one.
 */
function withoutValue(outcome: object, summary: string, response: Response): object {
  const advice = `Declare ${response.status}: empty() in outputs.`;
  return Object.defineProperty(outcome, "value", {
    get() {
      throw new ResponseError(`${summary}, which has no value. ${advice}`, response);
    },
  });
}

/** What a client's call gives for a response: an `Outcome`. */
export async function outcomeOf(
  { label, responses, endpoint }: Operation,
  response: Response,
  refusalBody: AnyBody,
): Promise<object> {
  const { status } = response;
  const summary = `${label} answered ${status}`;
  const body = forStatus(responses, status);
  const hasContent = endpoint.method !== "HEAD" && !isBodiless(status);
  if (!body || (hasContent && !body.accepts(mediaTypeOf(response)))) {
    throw unexpectedResponse(summary, response, body, await explanationIn(response, refusalBody));
  }

  const withHeaders = body.headers && { headers: await decodeHeaders(body.headers, response, summary) };
  if (isBodiless(status) && body.kind !== "empty")
    return withoutValue({ ok: true, status, ...withHeaders }, summary, response);
  const content = hasContent ? await readContent(summary, response, body, refusalBody) : undefined;
  if (status < 400) return { ok: true, status, value: content, ...withHeaders };
  return { ok: false, status, error: content, ...withHeaders };
}
