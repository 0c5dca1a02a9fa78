export * from "./api/index.js";
export type { Codec, Decoder, Encoder } from "./formats.js";
export { codec, codecs } from "./json/codecs.js";
export * from "./json/derive.js";
export { circe } from "./presets/circe.js";
export { extendSchema, type JsonSchema, type JsonSchemaOptions, toJsonSchema, withSchema } from "./schema/index.js";
export { fromStrings } from "./strings/index.js";
