// The objects that a type may be on the wire, prepared for looking keys up.
import type { AnyCodec } from "../core/codec.js";
import type { Description, FieldDescription, ObjectForm } from "../core/description.js";
import { descriptionOf, flatten, mayBeAbsent, wireFields, wireNames } from "../layout/fields.js";
import { spreadFlattened } from "../layout/flattened.js";
import { signatureFinder } from "../layout/keys.js";
import { formsOf, type Shape, shapeOf, shapeOfAny } from "./shape.js";

export interface TextObject {
  readonly fields: readonly FieldDescription[];
  /** The fields that have a value when their key is left out. */
  readonly impliedFields: readonly FieldDescription[];
  readonly readOnlyKeys: ReadonlySet<string>;
  /** Whether a field has this key, as its name or as an alias. */
  readonly declares: (key: string) => boolean;
  /** The type of the field or of the index signature that has this key. */
  readonly typeAt: (key: string) => Description | undefined;
}

function prepare({ fields, indexes = [] }: ObjectForm): TextObject {
  const types = new Map(fields.flatMap((field) => wireNames(field).map((name) => [name, field.type] as const)));
  const signatureOf = signatureFinder(indexes);
  return {
    fields,
    impliedFields: fields.filter((field) => valueWhenLeftOut(field) !== undefined),
    readOnlyKeys: new Set(fields.filter(({ readOnly }) => readOnly).flatMap(wireNames)),
    declares: (key) => types.has(key),
    typeAt: (key) => types.get(key) ?? signatureOf(key)?.value,
  };
}

function objectsIn(form: Description): TextObject[] {
  if (form.kind === "map" && !form.pairs) return [prepare({ kind: "object", fields: [], indexes: [form] })];
  return form.kind === "object" ? spreadFlattened(form, formsOf).map(flatten).map(prepare) : [];
}

const prepared = /* @__PURE__ */ new WeakMap<Description, readonly TextObject[]>();

/** A union has several, and so has an object with a flattened union. */
export const objectsOf = (shape: Shape): readonly TextObject[] =>
  shape.forms.flatMap((form) => {
    const objects = prepared.get(form) ?? objectsIn(form);
    prepared.set(form, objects);
    return objects;
  });

export const objectsOfCodec = (codec: AnyCodec): readonly TextObject[] => objectsOf(shapeOf(descriptionOf(codec)));

/** The shape of a key in any of the objects that know it. */
export function shapeAt(objects: readonly TextObject[], key: string): Shape | undefined {
  const types = objects.map((object) => object.typeAt(key)).filter((type) => type !== undefined);
  return types.length ? shapeOfAny(types) : undefined;
}

const mayBeEmptyList = (form: Description): boolean =>
  "item" in form && !form.rules?.some(([rule, limit]) => rule === "minItems" && limit > 0);

/** Text has no way to write null or an empty list but to leave the key out, so that is what a required key then means. */
export function valueWhenLeftOut(field: FieldDescription): null | [] | undefined {
  if (mayBeAbsent(field)) return undefined;
  const shape = shapeOf(field.type);
  if (shape.takesNull) return null;
  return !shape.takesSingleValue && shape.forms.some(mayBeEmptyList) ? [] : undefined;
}

/** How a value travels as text: as one text, as one for each item, or as JSON. */
export function textShape(shape: Shape): TextField["shape"] {
  if (shape.itemAt) return shape.itemAt(0, 1).takesContainer ? "json" : "list";
  return shape.takesContainer ? "json" : "scalar";
}

export interface TextField {
  readonly field: FieldDescription;
  readonly required: boolean;
  readonly shape: "scalar" | "list" | "json";
  /** The field, or each of its items, is a `Uint8Array`. */
  readonly bytes: boolean;
}

/** The keys of a codec whose wire form is one object. */
export const textFields = (codec: AnyCodec): TextField[] | undefined =>
  wireFields(codec)?.map((field) => {
    const shape = shapeOf(field.type);
    return {
      field,
      required: !mayBeAbsent(field) && valueWhenLeftOut(field) === undefined,
      shape: textShape(shape),
      bytes: shape.takesBytes || !!shape.itemAt?.(0, 1).takesBytes,
    };
  });
