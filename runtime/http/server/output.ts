// A route's reply as a response.
import type { AnyBody, JsonCodec, Payload, WriteContext } from "../body/body.js";
import { release } from "../body/source.js";
import type { Operation } from "../operation.js";
import { forStatus, isBodiless } from "../status.js";
import { writeHeaders } from "../wire/headers.js";
import type { AnyReply } from "./reply.js";
import { toResponse } from "./response.js";

const handlerError = ({ label }: Operation, what: string): TypeError =>
  new TypeError(`The handler of ${label} ${what}.`);

const callOf = (reply: AnyReply): string => (reply.ok ? "ok(...)" : "fail(...)");

/** A route in JavaScript may return anything. */
const isReply = (reply: AnyReply): boolean =>
  typeof reply?.ok === "boolean" && (reply.ok ? "value" in reply : "error" in reply);

/** The status of a reply that names none: that of the only success, or the one that `errorCases` gives the error. */
function impliedStatus({ endpoint, responses }: Operation, reply: AnyReply): number | undefined {
  if (reply.ok) return endpoint.outputs ? undefined : (endpoint.status ?? 200);
  const status = Object.keys(responses).find((key) => responses[key].claims?.(reply.error));
  return status === undefined ? undefined : Number(status);
}

/** The body that the endpoint declares for a reply with this status. `ok` cannot have an error's, nor `fail` a success's. */
function declaredBody(operation: Operation, reply: AnyReply, status: number): AnyBody {
  const fitsReply = Number.isInteger(status) && (reply.ok ? status < 400 : status >= 400);
  const body = fitsReply ? forStatus(operation.responses, status) : undefined;
  if (body) return body;
  throw handlerError(
    operation,
    `returned ${callOf(reply)} with the status ${status}, which the endpoint does not declare`,
  );
}

function encodeHeaders(codec: JsonCodec, value: unknown): Headers {
  const headers = new Headers();
  writeHeaders(codec, value, headers);
  return headers;
}

/** What writing a reply needs to know of the request that it answers. */
export type ReplyContext = Pick<WriteContext, "broken" | "stallTimeout"> & { readonly request: Request };

function payloadOf(body: AnyBody, value: unknown, context: WriteContext & { status: number }): Payload {
  if (body.kind === "empty" || !isBodiless(context.status)) return body.write(value as never, context);
  // A range such as `2XX` has a body, which its 204 cannot carry.
  release(value);
  return { content: null, headers: body.kind === "negotiated" ? { vary: "Accept" } : {} };
}

function writeReply(operation: Operation, reply: AnyReply, value: unknown, context: ReplyContext): Response {
  const status = reply.status === undefined ? impliedStatus(operation, reply) : reply.status;
  if (status === undefined) throw handlerError(operation, `returned ${callOf(reply)} without a status`);
  const body = declaredBody(operation, reply, status);
  if (reply.headers !== undefined && !body.headers) {
    throw handlerError(operation, `returned headers, but the endpoint declares none for ${status}`);
  }

  // The headers go first, so that no stream has been started when they fail.
  const headers = body.headers && encodeHeaders(body.headers, reply.headers);
  const { request, broken, stallTimeout } = context;
  const payload = payloadOf(body, value, {
    status,
    request,
    broken,
    stallTimeout,
    contentType: headers?.get("content-type"),
  });
  return toResponse(payload, { status, request, security: operation.endpoint.security, headers });
}

/** Throws for a reply that the endpoint does not declare, or that fails its codec. */
export function respond(operation: Operation, reply: AnyReply, context: ReplyContext): Response {
  if (!isReply(reply)) throw handlerError(operation, "must return ok(...) or fail(...)");
  const value = reply.ok ? reply.value : reply.error;
  try {
    return writeReply(operation, reply, value, context);
  } catch (error) {
    release(value);
    throw error;
  }
}
