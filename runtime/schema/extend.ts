import type { Wrapped } from "../api/wrap.js";
import type { AnyCodec } from "../core/codec.js";
import type { Description } from "../core/description.js";
import { isObject } from "../core/values.js";
import { descriptionOf } from "../layout/fields.js";
import { adopt, expectSchema, redescribed } from "./by-hand.js";
import { annotate, type Draft, nameOf, type Renderer, type Renders } from "./keywords.js";

/** A type's schema in full, where `render` would refer to its definition. */
function inlineSchema(type: Description & Renders, renderer: Renderer): Draft {
  if (!("codec" in type) || type.toSchema) return renderer.renderForm(type);
  return annotate(inlineSchema(descriptionOf(type.codec), renderer), type);
}

const nameWithin = (type: Description): string | undefined =>
  nameOf(type) ?? ("codec" in type ? nameWithin(descriptionOf(type.codec)) : undefined);

/** Lays `extra` over a schema. The keywords that hold parts or lists are merged, and any other is replaced. */
function extended(schema: Draft = {}, extra: Draft): Draft {
  const result = { ...schema, ...extra };
  if (schema.properties && extra.properties) {
    const own = new Map<string, Draft>(Object.entries(schema.properties));
    const added = Object.entries<Draft>(extra.properties).map(([name, part]) => [name, extended(own.get(name), part)]);
    result.properties = { ...schema.properties, ...Object.fromEntries(added) };
  }
  if (isObject(schema.items) && isObject(extra.items)) result.items = extended(schema.items, extra.items);
  for (const keyword of ["required", "allOf"]) {
    if (schema[keyword] && extra[keyword]) result[keyword] = [...new Set([...schema[keyword], ...extra[keyword]])];
  }
  return result;
}

/**
 * The same codec, whose schema also has the keywords of `extra` (JSON Schema 2020-12). They are not enforced. `properties`,
 * `items`, `required` and `allOf` add to what is there.
 */
export function extendSchema<C extends AnyCodec>(codec: C, extra: object): Wrapped<C> {
  expectSchema(extra, "extendSchema");
  const { $id } = extra as Draft;
  const describe = (inner: AnyCodec): Description & Renders => ({
    kind: "codec",
    codec: inner,
    // Only on demand, since a union reads this description also where `inner` was built without one.
    get name() {
      return nameWithin(descriptionOf(inner));
    },
    toSchema: (_, renderer) =>
      extended(inlineSchema(descriptionOf(inner), renderer), { ...($id && { $id }), ...adopt(renderer, extra) }),
  });
  return redescribed(codec, describe) as Wrapped<C>;
}
