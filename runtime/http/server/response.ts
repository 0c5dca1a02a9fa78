// The last step of every answer: a status, a payload and headers become a `Response`.
import type { Payload } from "../body/body.js";
import { discard, toUtf8 } from "../body/read.js";
import type { Security } from "../security.js";
import { isBodiless } from "../status.js";
import { challengeOf } from "../wire/credentials.js";

/** `undefined` for a stream, and where there is no body. */
function sizeOf(content: Payload["content"]): number | undefined {
  if (typeof content === "string") return toUtf8(content).length;
  if (content instanceof Blob) return content.size;
  return ArrayBuffer.isView(content) ? content.byteLength : undefined;
}

/** A header that the route set wins over the one that the body would have, but Vary lists what both depend on. */
function withDefaults(chosen: Headers, defaults: Record<string, string>): Headers {
  const headers = new Headers(chosen);
  for (const [name, value] of Object.entries(defaults)) {
    if (name === "vary" || !headers.has(name)) headers.append(name, value);
  }
  return headers;
}

export interface ResponseSettings {
  readonly status: number;
  readonly request: Request;
  /** Gives the challenge of a 401. */
  readonly security?: Security | undefined;
  /** Those of the route, or of a refusal. */
  readonly headers?: Headers | undefined;
}

export function toResponse({ content, headers: defaults }: Payload, settings: ResponseSettings): Response {
  const { status, request, security, headers } = settings;
  if (status === 401) defaults["www-authenticate"] = challengeOf(security);
  // The host counts the bytes of any other response, but that to HEAD will have none to count.
  const size = request.method === "HEAD" ? sizeOf(content) : undefined;
  if (size !== undefined) defaults["content-length"] = String(size);
  return new Response(content as BodyInit | null, {
    status,
    headers: headers ? withDefaults(headers, defaults) : defaults,
  });
}

/** The answer to HEAD. */
export function withoutBody({ status, headers, body }: Response): Response {
  discard(body);
  // Bun states the length 0 for a response without a body, and none for a stream. Node's adapter does the opposite.
  const hidesLength = "Bun" in globalThis && !headers.has("content-length") && !isBodiless(status);
  return new Response(hidesLength ? new ReadableStream({ start: (stream) => stream.close() }) : null, {
    status,
    headers,
  });
}
