import type { AnyCodec, Json } from "../../core/codec.js";
import type { Issue, Result } from "../../core/issue.js";
import type { Codec } from "../../formats.js";

/** A JSON codec, encoder or decoder. */
export type JsonCodec = AnyCodec<Json>;

export type ValueOf<C> = C extends { readonly decode: (input: unknown) => infer T }
  ? T
  : C extends { readonly encode: (value: infer T) => unknown }
    ? T
    : C extends { readonly decodeAsync: (input: unknown) => Promise<infer T> }
      ? T
      : never;

/**
 * Lets code call either direction. `validate.ts` has checked that the codec has the ones that its side needs. For a codec
 * from `refineAsync` this is the part that needs no waiting, so whoever decodes with it must call `finishDecoding` next.
 */
export const asCodec = <T = unknown>(codec: JsonCodec): Codec<T> =>
  (codec?.["~codec"]?.async?.codec ?? codec) as Codec<T>;

/** Runs the tests of `refineAsync` on what `asCodec(codec)` decoded. For any other codec, that is the result already. */
export function finishDecoding<T>(codec: JsonCodec, result: Result<T>): Result<T> | Promise<Result<T>> {
  const { async } = codec["~codec"];
  return async ? (async.finish(result) as Promise<Result<T>>) : result;
}

export type Extensions = { readonly [key: `x-${string}`]: Json };

/** Examples for the OpenAPI document, by name. */
export type Examples<T> = {
  readonly [name: string]: { readonly value: T; readonly summary?: string; readonly description?: string };
};

/** `T` is the type of an example. */
export interface BodyOptions<T = never> {
  /** In place of the usual one. `text`, `bytes` and `byteStream` also take a range, such as `image/*`. */
  readonly mediaType?: string;
  /** For the OpenAPI document, as are the options below. */
  readonly description?: string;
  /** Each value is encoded as the body would be. For a stream, it is one of the stream's values. */
  readonly examples?: Examples<T>;
  readonly extensions?: Extensions;
}

export type Message = Request | Response;

/** What differs between a server that reads a request and a client that reads a response. */
export interface ReadContext {
  /** The most bytes in a body, or in one value of a stream. */
  readonly limit: number;
  /** Makes the error to throw for a bad body: a `Refusal` on a server, and a `ResponseError` in a client. */
  readonly refuse: (status: 400 | 408 | 413 | 415, detail: string, issues?: readonly Issue[]) => Error;
  /** Makes the error to throw when a body's bytes stop coming. Without it, the stream's own error is thrown. */
  readonly interrupted?: (() => Error) | undefined;
  /** How many milliseconds to wait for a whole body, or for the next chunk of a stream. Without it, there is no limit. */
  readonly stallTimeout?: number | undefined;
}

/** What differs between a server that writes a response and a client that writes a request. */
export interface WriteContext {
  /** The status of the response. */
  readonly status?: number;
  /** The request that the response answers. When it is aborted, a stream stops. */
  readonly request?: Request;
  /** Stops a request's stream. */
  readonly signal?: AbortSignal;
  /** The Content-Type that the message's other headers have, if any. */
  readonly contentType?: string | null | undefined;
  /** How many milliseconds a stream waits for its reader to ask for more. Without it, there is no limit. */
  readonly stallTimeout?: number | undefined;
  /** Is called with the error that broke a stream off, and gives the error that the stream's reader sees. */
  readonly broken: (error: unknown) => unknown;
}

/** A body that is ready to be sent. */
export interface Payload {
  readonly content: string | Uint8Array | Blob | ReadableStream<Uint8Array> | null;
  readonly headers: Record<string, string>;
}

/** How a body travels. `In` is what its reader gets, and `Out` is what its writer gives. */
export interface Body<In, Out = In> extends BodyOptions<unknown> {
  /** The function that made it. */
  readonly kind:
    | "json"
    | "form"
    | "multipart"
    | "text"
    | "bytes"
    | "byteStream"
    | "ndjson"
    | "events"
    | "empty"
    | "problem"
    | "either"
    | "negotiated";
  readonly codec?: JsonCodec;
  /** The arguments of `either` or `negotiated`. */
  readonly choices?: readonly AnyBody[];
  /** From `optional`. */
  readonly optional?: true;
  /** From `withHeaders`. */
  readonly headers?: JsonCodec;
  /** From `errorCases`: whether `fail(error)`, which names no status, is sent with this body's. */
  readonly claims?: (error: unknown) => boolean;
  /** Whether a body of this media type can be read. It comes in lower case, without parameters. */
  readonly accepts: (mediaType: string) => boolean;
  readonly read: (message: Message, context: ReadContext) => Promise<In>;
  readonly write: (value: Out, context: WriteContext) => Payload;
}

export type AnyBody = Body<unknown, never>;

/** The bodies in an `either` or a `negotiated`. Any other body is its own only choice. */
export const choicesOf = (body: AnyBody): readonly AnyBody[] => body.choices ?? [body];

/** Whether a body may be read and written in pieces. */
export const mayBeStream = (body: AnyBody): boolean =>
  choicesOf(body).some(({ kind }) => kind === "byteStream" || kind === "ndjson" || kind === "events");

/** A bare codec stands for `json(codec)`. */
export type Content = JsonCodec | AnyBody;

export type Received<C> = C extends { readonly read: (...all: never[]) => Promise<infer In> } ? In : ValueOf<C>;
export type Sent<C> = C extends { readonly write: (value: infer Out, context: never) => unknown } ? Out : ValueOf<C>;
