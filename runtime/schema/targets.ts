// A whole schema for each standard target. Every codec with a description bundles this, for Standard JSON Schema.
import type { AnyCodec } from "../core/codec.js";
import { setupError } from "../core/setup-error.js";
import { isJsonCodec } from "../json/format.js";
import { renderSchemas, type SchemaOf } from "./document.js";
import type { JsonSchema } from "./keywords.js";

export interface DocumentOptions {
  readonly target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  readonly discriminator?: boolean | undefined;
}

export function writeDocument(
  codec: AnyCodec,
  { target = "draft-2020-12", discriminator }: DocumentOptions = {},
): JsonSchema {
  if (!isJsonCodec(codec) || !["draft-2020-12", "draft-07", "openapi-3.0"].includes(target)) {
    throw setupError(
      'toJsonSchema takes a JSON codec, and the target "draft-2020-12", "draft-07" or "openapi-3.0". Only toJsonSchema itself takes "openai-strict".',
    );
  }
  // Named, because webpack's minifier moves an inline function into a callee with one caller, and confuses their variables.
  const build = (schemaOf: SchemaOf) => schemaOf(codec);
  const [schema, all] = renderSchemas(target, build, discriminator);
  const schemas = Object.keys(all).length ? all : undefined;
  if (target === "openapi-3.0") return { ...schema, ...(schemas && { components: { schemas } }) };
  return target === "draft-07"
    ? { $schema: "http://json-schema.org/draft-07/schema#", ...schema, ...(schemas && { definitions: schemas }) }
    : { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema, ...(schemas && { $defs: schemas }) };
}
