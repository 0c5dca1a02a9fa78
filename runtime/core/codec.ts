import type { AsyncReading } from "./async.js";
import type { Description } from "./description.js";
import type { WireFormat } from "./format.js";
import type { Result } from "./issue.js";
import type { StandardProps } from "./standard.js";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/**
 * One direction of a codec, as generated code calls it. `depth` is the number of levels that may still be entered.
 * A step that fails leaves its failure pending (see failure.ts) and returns `undefined`.
 */
// biome-ignore lint/suspicious/noExplicitAny: steps are the untyped edge between generated code and typed codecs
export type Step = (input: any, depth: number) => any;

/** Puts a `parse` step in front of the steps that read text and bytes by `JSON.parse`. See `runtime/parse`. */
export type Parser = (
  parse: Step | undefined,
  readText: Step,
  readBytes: Step,
) => readonly [readText: Step, readBytes: Step];

/** What a codec is made of. */
export interface Parts {
  readonly read?: Step | undefined;
  readonly write?: Step | undefined;
  /** Writes JSON text directly. At a bad value it throws, and leaves it to `write` to say what is wrong. */
  readonly print?: Step | undefined;
  /**
   * Does what `read` does, straight from JSON text: its input is a scanner. At anything unusual it throws, and leaves the
   * text to `JSON.parse` and `read`. So whoever changes `read` must change this in the same way, or leave it out.
   */
  readonly parse?: Step | undefined;
  /** It comes with `parse`, so that a codec without one does not bundle the scanner. */
  readonly parser?: Parser | undefined;
  /** Returns the same object on every call. */
  readonly describe: () => Description;
  /** For a codec that was built without its description: the keys at the top of its wire form, for `migrate`. */
  readonly keys?: readonly string[] | undefined;
  /** Whether none of the keys that the steps read is inherited. Without it, any addition to `Object.prototype` counts. */
  readonly isClean?: (() => boolean) | undefined;
  readonly maxDepth?: number | undefined;
  /** The run-time options of a derivation, for `like` and the DynamoDB helpers. */
  readonly options?: Readonly<Record<string, unknown>> | undefined;
  /** The tests of `refine`, innermost first, for `like`. Each adds its test to another codec. */
  readonly refinements?: readonly ((codec: AnyCodec) => AnyCodec)[] | undefined;
}

/** Not for users: how codecs, combinators and generated code reach each other. */
export interface Internals<Wire = unknown> extends Parts {
  /** The name of the codec's format. */
  readonly format: string;
  /** For a format that is not in the registry, `runtime/formats.ts`. */
  readonly wireFormat?: WireFormat;
  /** Makes another codec with this one's format members. */
  readonly assemble: (parts: Parts) => AnyCodec;
  /** Only on a codec from `refineAsync`, whose `read` throws: the way to decode with it. */
  readonly async?: AsyncReading | undefined;
  /** Never set: it lets the types infer the format. */
  readonly wire?: Wire;
}

export interface AnyCodec<Wire = unknown> {
  readonly "~codec": Internals<Wire>;
}

/** What a decoder of any format has. */
export interface Decodes<T, Wire = unknown> extends AnyCodec<Wire> {
  /** Returns a fresh value, or throws `CodecError`. */
  readonly decode: (input: unknown) => T;
  readonly safeDecode: (input: unknown) => Result<T>;
}

/** What an encoder of any format has. */
export interface Encodes<T, Wire = unknown> extends AnyCodec<Wire> {
  /** Returns the wire form, or throws `CodecError` for a value that could not be read back. */
  readonly encode: (value: T) => Wire;
  readonly safeEncode: (value: T) => Result<Wire>;
}

export interface DecodesText<T> {
  /** As `decode(JSON.parse(text))`, but faster, and a `bigint` keeps all the digits of a JSON number. */
  readonly decodeText: (text: string) => T;
  readonly safeDecodeText: (text: string) => Result<T>;
  /** As `decodeText`, from UTF-8. */
  readonly decodeBytes: (bytes: Uint8Array) => T;
  readonly safeDecodeBytes: (bytes: Uint8Array) => Result<T>;
  readonly "~standard": StandardProps<T>;
}

/** Bytes with a buffer of their own, which a `Response` takes. Before TypeScript 5.7, `Uint8Array` has no argument to say so. */
type OwnBytes = ReturnType<Uint8Array["slice"]>;

export interface EncodesText<T> {
  readonly encodeText: (value: T) => string;
  /** The text in UTF-8. */
  readonly encodeBytes: (value: T) => OwnBytes;
}

/** What `deriveDecoder<T, W>` adds to a decoder: `W` is the input of its Standard Schema. */
export interface ReadsWire<T, W> {
  readonly "~standard": StandardProps<T, W>;
}

/** What `deriveEncoder<T, W>` adds to an encoder. It stands first in an intersection, so that a call finds these members. */
export interface WritesWire<T, W> {
  readonly encode: (value: T) => W;
  readonly safeEncode: (value: T) => Result<W>;
}

/**
 * `ReturnType`, and inference as in `values.map(codec.encode)`, take the last of an intersection's signatures. So this
 * stands last, and has a type parameter only so that the compiler does not drop it as a repeat of `WritesWire`.
 */
export interface InfersWire<T, W> {
  readonly encode: <Value extends T>(value: Value) => W;
  readonly safeEncode: <Value extends T>(value: Value) => Result<W>;
}

/** What `deriveCodec<T, W>` adds to a codec. */
export interface StatesWire<T, W> extends ReadsWire<T, W>, WritesWire<T, W> {}
