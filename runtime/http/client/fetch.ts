// The global `fetch`, as a client uses it by default.
import { mayBeStream } from "../body/body.js";
import type { Operation } from "../operation.js";

/** Bun keeps the connection when a response's stream is cancelled, so the server would go on sending. An abort closes it. */
async function fetchAbortingOnCancel(request: Request): Promise<Response> {
  const connection = new AbortController();
  const response = await fetch(request, { signal: AbortSignal.any([request.signal, connection.signal]) });
  const reader = response.body?.getReader();
  if (!reader) return response;
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { done, value } = await reader.read();
      return done ? controller.close() : controller.enqueue(value);
    },
    cancel: () => connection.abort(),
  };
  return new Response(new ReadableStream(source, { highWaterMark: 0 }), response);
}

export function globalFetch(request: Request, { responses }: Operation): Promise<Response> {
  const needsAbort = "Bun" in globalThis && Object.values(responses).some(mayBeStream);
  return needsAbort ? fetchAbortingOnCancel(request) : fetch(request);
}
