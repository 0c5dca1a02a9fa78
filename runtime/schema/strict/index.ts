// The target "openai-strict". A model may send whatever the schema allows, so the codec must read all of that.
import type { AnyCodec } from "../../core/codec.js";
import { rewrite } from "../dialects.js";
import { type FormWriter, renderSchemas, type SchemaOf } from "../document.js";
import type { Draft, JsonSchema } from "../keywords.js";
import { narrowSchema } from "./forms.js";
import { inKnownKeywords } from "./keywords.js";
import { cannotBeStrict } from "./refusal.js";

const translated = (schema: Draft, path: string): Draft => rewrite(schema, (each) => inKnownKeywords(each, path));

/** Each form is tried as it is met, since only then is its path known. Notes are added later, so the result is not kept. */
const writeForm: FormWriter = (type, renderer, path) => {
  const schema = narrowSchema(type, renderer, path);
  if (schema) translated(schema, path);
  return schema;
};

export function strictDocument(codec: AnyCodec): JsonSchema {
  const build = (schemaOf: SchemaOf) => schemaOf(codec);
  const [root, shared] = renderSchemas("draft-2020-12", build, false, writeForm);
  if (root.type !== "object") {
    throw cannotBeStrict("", "is not one object", "Put it in a field, as in deriveCodec<{ result: T }>()");
  }
  const $defs = Object.entries(shared).map(([name, schema]) => [name, translated(schema, name)]);
  return { ...translated(root, ""), ...($defs.length > 0 && { $defs: Object.fromEntries($defs) }) };
}
