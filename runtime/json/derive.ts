import type { CommonOptions, DefaultCodec, Derives } from "../api/options.js";
import type { InfersWire, Json, ReadsWire, StatesWire, WritesWire } from "../core/codec.js";
import { notTransformed } from "../core/setup-error.js";
import type { Codec, Decoder, Encoder } from "../formats.js";

export interface Options<T, Way = "codec"> extends CommonOptions<T, Json, Way> {
  /** `"number"` writes a `bigint` as a JSON number. Beyond 2^53, only `encodeText` and `encodeBytes` can. */
  readonly bigints?: "string" | "number";
}

export interface DeriveCodec extends Derives<"json", "codec"> {
  /** `W` states the wire type. The build fails where it is not what the codec writes. */
  <T, W>(): StatesWire<T, W> & DefaultCodec<T, Json> & InfersWire<T, W>;
  <T, W>(options: Options<T> | undefined): StatesWire<T, W> & Codec<T> & InfersWire<T, W>;
  <T>(): DefaultCodec<T, Json>;
  <T>(options: Options<T> | undefined): Codec<T>;
}

export interface DeriveEncoder extends Derives<"json", "encoder"> {
  <T, W>(): WritesWire<T, W> & Encoder<T> & InfersWire<T, W> & { readonly "~default"?: true };
  <T, W>(options: Options<T, "encoder"> | undefined): WritesWire<T, W> & Encoder<T> & InfersWire<T, W>;
  <T>(): Encoder<T> & { readonly "~default"?: true };
  <T>(options: Options<T, "encoder"> | undefined): Encoder<T>;
}

export interface DeriveDecoder extends Derives<"json", "decoder"> {
  <T, W>(): ReadsWire<T, W> & Decoder<T> & { readonly "~default"?: true };
  <T, W>(options: Options<T, "decoder"> | undefined): ReadsWire<T, W> & Decoder<T>;
  <T>(): Decoder<T> & { readonly "~default"?: true };
  <T>(options: Options<T, "decoder"> | undefined): Decoder<T>;
}

/** A JSON codec for `T`, written at build time. */
export const deriveCodec: DeriveCodec = () => notTransformed("deriveCodec");

/** The encoding half of `deriveCodec`. */
export const deriveEncoder: DeriveEncoder = () => notTransformed("deriveEncoder");

/** The decoding half of `deriveCodec`. */
export const deriveDecoder: DeriveDecoder = () => notTransformed("deriveDecoder");
