import type { FieldDescription, ObjectForm } from "../core/description.js";
import { mayBeAbsent } from "../layout/fields.js";
import { annotate, anyOf, type Draft, type Renderer, unlessEmpty } from "./keywords.js";

export function fieldSchema(field: FieldDescription, { render }: Renderer): Draft {
  const schema = render(field.type, `.${field.wire}`);
  const takesNull = field.nullIsAbsent && mayBeAbsent(field);
  const annotated = annotate(takesNull ? anyOf([schema, { type: "null" }]) : schema, field);
  const { readOnly, writeOnly } = field;
  return annotate(readOnly || writeOnly ? { ...annotated, readOnly, writeOnly } : annotated, {
    default: field.wireDefault?.(),
  });
}

/** An object with plain fields, and at most one index signature, which takes every other key. */
export function objectSchema({ fields, indexes, closed }: ObjectForm, renderer: Renderer): Draft {
  const properties = Object.fromEntries(fields.map((field) => [field.wire, fieldSchema(field, renderer)]));
  const others = indexes?.[0]?.value;
  return {
    type: "object",
    properties: fields[0] || !others ? properties : undefined,
    required: unlessEmpty(fields.flatMap((field) => (mayBeAbsent(field) ? [] : field.wire))),
    additionalProperties: others ? renderer.render(others, "[]") : closed && false,
  };
}
