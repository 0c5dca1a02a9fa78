// What the handler does when a request cannot be served: it answers with a refusal, and tells `onError` of its own faults.
import type { AnyBody, Content, Sent } from "../body/body.js";
import { problem } from "../body/problem.js";
import { labelOf, refusalBodyOf } from "../operation.js";
import type { Security } from "../security.js";
import type { RequestContext } from "./intercept.js";
import { problemOf, type Reason, type RefusalProblem } from "./refusal.js";
import type { Literals } from "./reply.js";
import { toResponse } from "./response.js";

/**
 * A value of the body, or anything where the body's type is not known. The second member is always `never`, but until `C`
 * is inferred it tells the compiler to keep literals, so that `{ kind: "a" }` does not widen to `string`.
 */
type Made<C> = (Content extends C ? unknown : Sent<C>) | ([C] extends [never] ? Literals : never);

/** The service's own body for the answers that the handler gives by itself. */
export interface OwnRefusals<C extends Content = Content, Context = RequestContext> {
  readonly body: C;
  readonly make: (problem: RefusalProblem, context: Context) => Made<C>;
}

export type ReportError = (error: unknown, context: RequestContext) => void;

/** Calls one of the user's hooks without waiting for it. Whether it throws or rejects, `onFailure` gets the error. */
export async function callHook(hook: () => unknown, onFailure: (error: unknown) => void): Promise<void> {
  try {
    await hook();
  } catch (error) {
    onFailure(error);
  }
}

const logError: ReportError = (error, { endpoint }) =>
  console.error(`${endpoint ? labelOf(endpoint) : "A request"} failed:`, error);

export function errorReporter(onError: ReportError | undefined): ReportError {
  if (!onError) return logError;
  return (error, context) => {
    const logBoth = (second: unknown) => logError(new AggregateError([error, second], "onError threw"), context);
    callHook(() => onError(error, context), logBoth);
  };
}

/** `security` is that of what was asked for, and gives the challenge of a 401. */
export type Refuse = (reason: Reason, context: RequestContext, security: Security | undefined) => Response;

export function refuser(refusals: OwnRefusals | undefined, reportError: ReportError): Refuse {
  const ownBody = refusalBodyOf(refusals, "server");
  if (refusals && typeof refusals.make !== "function") throw new TypeError("refusals needs make(problem, context).");
  const problemBody = problem();

  return (reason, context, security) => {
    const { status, headers } = reason;
    const { request } = context;
    const details = problemOf(reason);
    const write = (body: AnyBody, value: unknown): Response =>
      toResponse(body.write(value as never, { status, request, broken: (error) => error }), {
        status,
        request,
        security,
        headers,
      });
    try {
      if (refusals) return write(ownBody, refusals.make(details, context));
    } catch (error) {
      // The caller is still owed the refusal, so it goes as problem details.
      reportError(error, context);
    }
    return write(problemBody, details);
  };
}
