// Schemas that users write. Only `withSchema` reaches this file, so a bundle without it holds none of this.
import type { AnyCodec } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { setupError } from "../core/setup-error.js";
import { type Dialect, rewrite } from "./dialects.js";
import type { Draft, JsonSchema, Renderer, Renders } from "./keywords.js";
import { translateBounds, translatePatterns, translatePositions, translateTypes } from "./rare-keywords.js";

/** Follows a `$ref` within a hand-written schema. */
export function followRef(root: Draft, ref: string): Draft {
  const [start, ...steps] = decodeURIComponent(ref).split("/");
  const target = steps.reduce((schema, step) => schema?.[step.replace(/~1/g, "/").replace(/~0/g, "~")], root);
  if (start === "#" && target) return target;
  throw setupError(`the $ref "${ref}" given to withSchema is not a pointer to a part of that schema.`);
}

const NOT_IN_OPENAPI_30 = /^(\$(?!ref)|if$|then$|else$|contains|m..Contains|dependent|unevaluated)/;

/** Translates the keywords that most derived schemas lack. The others are translated with the whole document. */
function withRareKeywords(schema: Draft, dialect: Dialect): Draft {
  const { dependentRequired, dependentSchemas, ...others } = schema;
  if (dialect === "openapi-3.0") {
    return [translatePositions, translatePatterns, translateBounds, translateTypes].reduce<Draft>(
      (sofar, translate) => translate(sofar, dialect),
      Object.fromEntries(Object.entries(schema).filter(([keyword]) => !NOT_IN_OPENAPI_30.test(keyword))),
    );
  }
  return dialect === "draft-07" && (dependentRequired || dependentSchemas)
    ? { ...others, dependencies: { ...dependentRequired, ...dependentSchemas } }
    : schema;
}

/** Moves the definitions that a hand-written schema refers to among the document's own. */
const adopt = (renderer: Renderer, whole: Draft, part = whole, name?: string): Draft =>
  renderer.once(part, name, () =>
    rewrite(part, ({ $schema, $id, $defs, definitions, ...written }) => {
      const schema = withRareKeywords(written, renderer.dialect);
      if (!/^#/.test(schema.$ref)) return schema;
      const target = followRef(whole, schema.$ref);
      return { ...schema, ...adopt(renderer, whole, target, schema.$ref.split("/").slice(1).pop()) };
    }),
  );

export const customForm = (schema: JsonSchema): Description & Renders => ({
  kind: "custom",
  schema,
  toSchema: (_, renderer) => adopt(renderer, schema),
});

/**
 * The same codec, with `schema` (JSON Schema 2020-12) as the description of its wire form. The schema is not enforced.
 * For a DynamoDB codec it describes the value that the attribute holds: a string for `S`, an object for `M`.
 */
export function withSchema<C extends AnyCodec>(codec: C, schema: object): C {
  if (typeof schema !== "object" || !schema || Array.isArray(schema)) {
    throw new TypeError('withSchema needs a JSON Schema object, such as { type: "string" }.');
  }
  const internals = codec["~codec"];
  if (internals.async) return internals.async.extend(withSchema(internals.async.codec, schema)) as C;
  const description = customForm(schema as JsonSchema);
  return internals.assemble({ ...internals, describe: () => description }) as C;
}
