// Each request gets an id, and each error carries it, so that a caller's report can be found in the log.
import { fail, type Interceptor, type RefusalProblem } from "derive-codec/http";
import { ApiError } from "./model.js";

export interface Traced {
  requestId: string;
}

export const withRequestId: Interceptor<Traced> = async (_context, next) => {
  const requestId = crypto.randomUUID();
  const response = await next({ requestId });
  response.headers.set("x-request-id", requestId);
  return response;
};

/** An error that a route or an authenticator gives. */
export const apiError = <Status extends 403 | 404 | 409>(status: Status, message: string, { requestId }: Traced) =>
  fail(status, { status, message, requestId });

/** The errors that the handler gives by itself, such as a 400 or a 401. */
export const refusals = {
  body: ApiError,
  make: ({ status, title, detail, issues }: RefusalProblem, { requestId }: Partial<Traced>): ApiError => ({
    status,
    message: detail ?? title,
    requestId,
    issues: issues?.map(({ path, message }) => ({ path: [...path], message })),
  }),
};

export const logError = (error: unknown, { requestId }: Partial<Traced>): void =>
  console.error(`Request ${requestId} failed:`, error);
