import type { AnyCodec, Json } from "../core/codec.js";
import { isJsonCodec } from "../json/format.js";
import type { JsonSchema } from "./keywords.js";
import { strictDocument } from "./strict/index.js";
import { type DocumentOptions, writeDocument } from "./targets.js";

export { withSchema } from "./by-hand.js";
export { extendSchema } from "./extend.js";
export type { JsonSchema };

export interface JsonSchemaOptions {
  /** The default is `"draft-2020-12"`. `"openai-strict"` is the part of it that OpenAI's structured outputs accept. */
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | "openai-strict" | undefined;
  /**
   * Gives tagged unions OpenAPI's `discriminator`, with its mapping. By default only the OpenAPI target has it, since
   * strict JSON Schema validators refuse a keyword that they do not know.
   */
  readonly discriminator?: boolean | undefined;
}

/** Describes the JSON that a codec reads. */
export function toJsonSchema(codec: AnyCodec<Json>, options: JsonSchemaOptions = {}): JsonSchema {
  if (options.target === "openai-strict" && isJsonCodec(codec)) return strictDocument(codec);
  return writeDocument(codec, options as DocumentOptions);
}
