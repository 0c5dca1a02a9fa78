import { issueAt } from "../../strings/issues.js";
import { type AnyBody, choicesOf, type Message, mayBeStream, type ReadContext } from "../body/body.js";
import { mediaTypeOf, mediaTypesOf } from "../body/media.js";
import { type ByteReader, discard, nextChunk, statedLength } from "../body/read.js";
import { interrupted, invalidRequest, Refusal, requestIssues } from "./refusal.js";

/** How much of a body the handler takes, and how long it waits for that. */
export type BodyLimits = Pick<ReadContext, "limit" | "stallTimeout">;

const refuse: ReadContext["refuse"] = (status, detail, issues) =>
  issues ? invalidRequest(requestIssues("body", issues)) : new Refusal(status, detail);

/** The limit counts the bytes that are read, so a compressed body is not supported (RFC 9110, 12.5.3). */
function refuseContentEncoding({ headers }: Request): void {
  const encodings = headers.get("content-encoding");
  if (encodings === null || encodings.split(",").every((encoding) => /^(identity)?$/i.test(encoding.trim()))) return;
  throw new Refusal(415, "The body must not have a Content-Encoding.", { headers: { "accept-encoding": "identity" } });
}

/** A stream that starts with a chunk which was read already. */
function resumed(first: Uint8Array, reader: ByteReader): ReadableStream<Uint8Array> {
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start: (controller) => controller.enqueue(first),
    async pull(controller) {
      const { done, value } = await reader.read().catch(() => Promise.reject(interrupted()));
      return done ? controller.close() : controller.enqueue(value);
    },
    cancel: () => discard(reader),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** Waits for the request's first byte. That uses its body up, so a new message carries it on, unless there is none. */
async function unlessEmpty(request: Request, context: ReadContext): Promise<Message | undefined> {
  const reader = request.body?.getReader();
  if (!reader) return undefined;
  let first = await nextChunk(reader, context);
  while (first?.length === 0) first = await nextChunk(reader, context);
  return first && new Response(resumed(first, reader), { headers: request.headers });
}

/** Makes the function that reads a request's body. That throws a `Refusal` for one that is wrong. */
export function bodyReader(body: AnyBody, limits: BodyLimits): (request: Request) => Promise<unknown> | undefined {
  const context: ReadContext = { ...limits, refuse, interrupted };
  const acceptsUntyped = body.accepts("");
  // Some clients send a Content-Type with no bytes. That is a value of text or of a form, but none of JSON or multipart.
  const emptyMeansAbsent = body.optional && choicesOf(body).some(({ kind }) => kind === "json" || kind === "multipart");
  const isWhole = !mayBeStream(body);

  function unsupportedType(): Refusal {
    const mediaTypes = mediaTypesOf(body);
    const headers = { accept: mediaTypes.join(", ") };
    return new Refusal(415, `The Content-Type must be ${mediaTypes.join(" or ")}.`, { headers });
  }

  async function readIfThere(request: Request): Promise<unknown> {
    statedLength(request, context);
    const message = await unlessEmpty(request, context);
    return message && body.read(message, context);
  }

  /** A request without a Content-Type most likely has no body. If it has one, that is a 415 at its first byte. */
  async function expectNoBody(request: Request): Promise<undefined> {
    const message = await unlessEmpty(request, context);
    discard(message?.body);
    if (message) throw unsupportedType();
    if (body.optional) return undefined;
    throw invalidRequest(requestIssues("body", [issueAt("missing", "expected a body, found none")]));
  }

  return (request) => {
    refuseContentEncoding(request);
    if (emptyMeansAbsent && request.headers.get("content-length") === "0") return undefined;
    const mediaType = mediaTypeOf(request);
    if (!mediaType && !acceptsUntyped) return expectNoBody(request);
    if (!body.accepts(mediaType)) throw unsupportedType();
    const mayBeAbsent = mediaType
      ? emptyMeansAbsent && isWhole && !request.headers.has("content-length")
      : body.optional;
    return mayBeAbsent ? readIfThere(request) : body.read(request, context);
  };
}
