// Text does not say what it is: "1" may be a string, a number or true. A type's shape says what it may stand for.
import type { Description } from "../core/description.js";
import { formsOf as wireFormsOf } from "../layout/cases.js";
import { describeSchema } from "../schema/describe.js";

/** The forms that a type may take on the wire. A hand-written codec has those of its schema. */
export const formsOf = (type: Description): Description[] =>
  wireFormsOf(type, (form) => (form.kind === "custom" && form.schema ? [describeSchema(form.schema)] : undefined));

/** The JSON values that a type takes, over all the members of a union. */
export interface Shape {
  readonly forms: readonly Description[];
  /** The string literals. */
  readonly words: ReadonlySet<string>;
  /** Strings beyond `words`, as for a `string`, a `Date` or a `bigint`. */
  readonly takesString: boolean;
  readonly takesEmptyString: boolean;
  readonly takesNumber: boolean;
  readonly takesBoolean: boolean;
  readonly takesNull: boolean;
  readonly takesBytes: boolean;
  /** An object or an array. */
  readonly takesContainer: boolean;
  /** Something other than a list and null, so that a key which comes once need not be a list of one item. */
  readonly takesSingleValue: boolean;
  /** `unknown`, or a hand-written codec of which nothing is known. */
  readonly takesAnything: boolean;
  /** A tuple, whose items cannot move. */
  readonly isPositional: boolean;
  /** For a type that takes a list: the shape of an item. */
  readonly itemAt: ((index: number, length: number) => Shape) | undefined;
}

type JsonType = "string" | "number" | "boolean" | "null" | "array" | "object";

/** The JSON types of which a form takes values. Words count for none, since they are matched one by one. */
function jsonTypesOf(form: Description): JsonType[] {
  switch (form.kind) {
    case "enum":
      return form.values
        .filter((value) => typeof value !== "string" || form.open)
        .map((value) => (value === null ? "null" : (typeof value as JsonType)));
    case "date":
      return [form.unit === "iso" || form.unit === "dateOnly" ? "string" : "number"];
    case "number":
    case "boolean":
      return [form.kind];
    case "null":
    case "undefined":
      return ["null"];
    case "array":
    case "set":
    case "tuple":
      return ["array"];
    case "object":
    case "map":
      return ["object"];
    default:
      return ["string"];
  }
}

const isList = (form: Description): boolean => jsonTypesOf(form).includes("array");

function itemTypeOf(list: Description, index: number, length: number): Description | undefined {
  if ("item" in list) return list.item;
  if (list.kind !== "tuple") return undefined;
  const indexInTail = index - (length - list.tail.length);
  return list.head[index] ?? list.tail[indexInTail] ?? list.rest;
}

function itemShapes(lists: readonly Description[], isPositional: boolean): Shape["itemAt"] {
  if (!lists.length) return undefined;
  const itemAt = (index: number, length: number): Shape =>
    shapeOfAny(lists.flatMap((list) => itemTypeOf(list, index, length) ?? []));
  if (isPositional) return itemAt;
  // Made on first use, since a list may hold itself.
  let everyItem: Shape | undefined;
  return () => (everyItem ??= itemAt(0, 1));
}

function makeShape(forms: readonly Description[]): Shape {
  const has = (...kinds: Description["kind"][]): boolean => forms.some(({ kind }) => kinds.includes(kind));
  const jsonTypes = new Set(forms.flatMap(jsonTypesOf));
  const literals = forms.flatMap((form) => (form.kind === "enum" ? form.values : []));
  const words = new Set(literals.filter((value) => typeof value === "string"));
  return {
    forms,
    words,
    takesString: jsonTypes.has("string"),
    takesEmptyString: words.has("") || has("string", "unknown"),
    takesNumber: jsonTypes.has("number"),
    takesBoolean: jsonTypes.has("boolean"),
    takesNull: jsonTypes.has("null"),
    takesBytes: has("bytes"),
    takesContainer: jsonTypes.has("array") || jsonTypes.has("object"),
    takesSingleValue: forms.some((form) => !isList(form) && form.kind !== "null" && form.kind !== "undefined"),
    takesAnything: has("unknown", "custom"),
    isPositional: has("tuple"),
    itemAt: itemShapes(forms.filter(isList), has("tuple")),
  };
}

const shapes = /* @__PURE__ */ new WeakMap<Description, Shape>();

export function shapeOf(type: Description): Shape {
  const shape = shapes.get(type) ?? makeShape(formsOf(type));
  shapes.set(type, shape);
  return shape;
}

/** The shape of a value that may have any of these types. */
export const shapeOfAny = (types: readonly Description[]): Shape =>
  shapeOf(types.length === 1 ? types[0] : { kind: "union", members: types });

const UNKNOWN: Description = { kind: "unknown" };

export const unknownShape = (): Shape => shapeOf(UNKNOWN);
