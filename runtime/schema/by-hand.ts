// Schemas that users write. Only `withSchema` and `extendSchema` reach this file, so other bundles hold none of this.
import type { AnyCodec } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { setupError } from "../core/setup-error.js";
import { isObject } from "../core/values.js";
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
export const adopt = (renderer: Renderer, whole: Draft, part = whole, name?: string): Draft =>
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

export function expectSchema(schema: unknown, caller: string): void {
  if (!isObject(schema)) throw new TypeError(`${caller} needs a JSON Schema object, such as { type: "string" }.`);
}

/** The same codec with another description, which is made on first use. */
export function redescribed(codec: AnyCodec, describe: (inner: AnyCodec) => Description): AnyCodec {
  const internals = codec["~codec"];
  if (internals.async) return internals.async.extend(redescribed(internals.async.codec, describe));
  let description: Description | undefined;
  return internals.assemble({ ...internals, describe: () => (description ??= describe(codec)) });
}

/**
 * The same codec, with `schema` (JSON Schema 2020-12) as the description of its wire form. The schema is not enforced.
 * For a DynamoDB codec it describes the value that the attribute holds: a string for `S`, an object for `M`.
 */
export function withSchema<C extends AnyCodec>(codec: C, schema: object): C {
  expectSchema(schema, "withSchema");
  const description = customForm(schema as JsonSchema);
  return redescribed(codec, () => description) as C;
}
