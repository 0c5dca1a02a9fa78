// Follows a path of the value through an item type, to the attribute that stores what it names.
import type { Description, FieldDescription, ObjectForm, TupleForm } from "../../core/description.js";
import type { Frame } from "../../core/issue.js";
import { isNumberKey } from "../../core/values.js";
import { declaredKeys } from "../../layout/declared-keys.js";
import { mayBeAbsent, objectOf, wireNames } from "../../layout/fields.js";
import type { DocumentPath } from "../expressions/document-path.js";
import type { Attribute } from "../expressions/update-actions.js";
import { atAttr, catchRefusal, refusal } from "../refusal.js";
import { formOf, itemBounds, optionsWithin, UNKNOWN } from "./descriptions.js";
import { addedAttributesOf, type ItemType } from "./item-type.js";
import { afterStep, firstIndex, firstKey, isEnd, startsWithIndex, type ValuePath } from "./value-path.js";
import { type Depth, limitDepth, oneLevelDown, tryWrite } from "./write.js";

/** A part of the value, and where the item keeps it. For a flattened field, `path` is the map that holds its attributes. */
export interface Target extends Attribute {
  readonly type: Description;
  readonly depth: Depth;
  /** Absent for an element of a list and for an entry of a record. */
  readonly field?: FieldDescription | undefined;
  /** The value may lack it. */
  readonly optional: boolean;
  /** Attributes that must exist, or else writing here would leave half of a flattened object. */
  readonly requires: readonly DocumentPath[];
  /** Names in its map that are not free for the entries of a record. */
  readonly reservedNames: readonly string[];
  readonly parent?: Target;
}

/** Throws `CodecError` for a path that the type does not have. */
export function targetOf(type: ItemType, path: ValuePath): Target {
  let step = descend(bodyTarget(type), path);
  while (!isEnd(step.rest)) step = descend(step.target, step.rest);
  return step.target;
}

export function findTarget(type: ItemType, path: ValuePath): Target | undefined {
  const result = catchRefusal(() => targetOf(type, path));
  return result.ok ? result.value : undefined;
}

/** The field of the whole value that a target is, or lies in. */
export function topFieldOf({ stack: [first] }: Target): string {
  if (first.kind === "index") return `${first.index}`;
  return first.kind === "mapKey" ? first.key : first.name;
}

export const isTopField = (target: Target): boolean => target.stack.length === 1;

/** What decoding gives where the item lacks the attribute. */
export const defaultOf = (target: Target): unknown => target.field?.fill?.();

/** The depth that is left inside a map or a list. Refuses where there is no level left for it. */
export function depthInside(container: Target): Depth {
  const depth = depthAt(container);
  if (depth.left < 1) throw refusal("depth", `expected at most ${depth.limit} levels of nesting`, container.stack);
  return oneLevelDown(depth);
}

const depthAt = ({ type, depth }: Target): Depth =>
  optionsWithin(type).reduce((outer, { maxDepth }) => limitDepth(outer, maxDepth), depth);

function bodyTarget(type: ItemType): Target {
  return {
    type: type.body,
    path: type.bodyPath,
    depth: type.depth,
    aliases: [],
    stack: [],
    optional: false,
    requires: [],
    reservedNames: addedAttributesOf(type).map((path) => `${path.at(-1)}`),
  };
}

interface Step {
  readonly target: Target;
  readonly rest: ValuePath;
}

function descend(parent: Target, path: ValuePath): Step {
  const form = formOf(parent.type);
  if (form.kind === "object") return intoObject(parent, form, path);
  if (form.kind === "map" && !form.pairs) return intoRecord(parent, [form], path);
  if (form.kind === "array" || form.kind === "tuple") return intoList(parent, form, path);
  if (form.kind === "unknown") {
    return startsWithIndex(path)
      ? intoList(parent, { kind: "array", item: UNKNOWN }, path)
      : intoRecord(parent, [{ value: UNKNOWN }], path);
  }
  const what = form.kind === "union" || form.kind === "variants" ? "a union" : "one value";
  throw refusal("type", `is stored as ${what}, so a path cannot lead into it: use it whole`, parent.stack);
}

interface Child {
  readonly frame: Frame;
  /** It is stored under the first, and read from any of them under any of the parent's paths. */
  readonly names: DocumentPath;
  readonly type: Description;
  readonly optional: boolean;
  readonly field?: FieldDescription;
}

function childOf(parent: Target, { frame, names, type, optional, field }: Child): Target {
  const paths: DocumentPath[] = [];
  for (const outer of [parent.path, ...parent.aliases]) for (const name of names) paths.push([...outer, name]);
  return {
    type,
    path: paths[0],
    aliases: paths.slice(1),
    stack: [...parent.stack, frame],
    depth: depthInside(parent),
    field,
    optional,
    requires: requiredWithin(parent),
    reservedNames: [],
    parent,
  };
}

/** The longest name wins, so that a field with a dot in its name can be reached. */
function fieldAtStartOf(form: ObjectForm, path: ValuePath) {
  let longest: { field: FieldDescription; name: string; rest: ValuePath } | undefined;
  for (const field of form.fields) {
    const { name } = field;
    if (name === undefined || (longest && longest.name.length >= name.length)) continue;
    const rest = afterStep(path, name);
    if (rest !== undefined) longest = { field, name, rest };
  }
  return longest;
}

function intoObject(parent: Target, form: ObjectForm, path: ValuePath): Step {
  const named = fieldAtStartOf(form, path);
  if (named?.field.writeOnly) {
    const stack = [...parent.stack, ...atAttr(named.field.name ?? named.field.wire)];
    throw refusal("unknownKey", 'is never stored, since it has skip: "encode"', stack);
  }
  if (named) return { target: fieldTarget(parent, named.field), rest: named.rest };

  const { indexes = [], rest: restField } = form;
  const record = { ...parent, reservedNames: [...parent.reservedNames, ...declaredKeys(form)] };
  if (restField === undefined && indexes.length) return intoRecord(record, indexes, path);

  const inRestField = restField === undefined ? undefined : afterStep(path, restField);
  if (restField === undefined || inRestField === undefined) {
    throw refusal("unknownKey", "is not a stored field", [...parent.stack, ...atAttr(firstKey(path).key)]);
  }
  const stack = [...parent.stack, ...atAttr(restField)];
  if (isEnd(inRestField)) throw refusal("type", "holds attributes whose names are not known: name one", stack);
  return intoRecord({ ...record, stack }, indexes, inRestField);
}

/** A field of the object at `parent`. */
export function fieldTarget(parent: Target, field: FieldDescription): Target {
  const frame: Frame = { kind: "attr", name: field.name ?? field.wire };
  const { type, optional = false } = field;
  if (!field.flatten) return childOf(parent, { frame, names: wireNames(field), type, optional, field });
  return {
    ...parent,
    type,
    stack: [...parent.stack, frame],
    depth: depthAt(parent),
    field,
    optional,
    requires: requiredWithin(parent),
    reservedNames: [...parent.reservedNames, ...declaredKeys(parent.type)],
    parent,
  };
}

/** A flattened object that may be absent has no map of its own to test. One of its required attributes stands in. */
function requiredWithin({ field, path, requires }: Target): readonly DocumentPath[] {
  if (!field?.flatten || !mayBeAbsent(field)) return requires;
  const required = objectOf(field.type)?.fields.find((inner) => !mayBeAbsent(inner));
  return required ? [...requires, [...path, required.wire]] : requires;
}

interface IndexSignature {
  readonly key?: Description;
  readonly value: Description;
}

/** The forms that no path leads into. */
const LEAVES = ["string", "number", "bigint", "boolean", "null", "bytes", "url", "date", "enum", "set"];

function intoRecord(parent: Target, indexes: readonly IndexSignature[], path: ValuePath): Step {
  const { key, rest } = firstKey(path);
  const frame: Frame = { kind: "mapKey", key };
  const stack = [...parent.stack, frame];
  if (key === "") throw refusal("range", "expected an attribute name that is not empty", stack);
  for (const index of indexes) {
    const name = index.key ? attributeNameOf(index.key, key) : key;
    if (name === undefined) continue;
    if (parent.reservedNames.includes(name)) throw refusal("unknownKey", "collides with another attribute", stack);
    // Keys often come from users, so a dot in one must never be taken for a further step.
    if (typeof path === "string" && /[.[]/.test(key) && !LEAVES.includes(formOf(index.value).kind)) {
      const message = 'could be one key or several steps: give the path as an array, such as ["a", "b"]';
      throw refusal("syntax", message, stack);
    }
    return { target: childOf(parent, { frame, names: [name], type: index.value, optional: true }), rest };
  }
  throw refusal("unknownKey", "is not a key that this type allows", stack);
}

/** The name that a record's key is stored under, if the key fits its type. */
function attributeNameOf(keyType: Description, key: string): string | undefined {
  // The keys of `codecs.record` have no step.
  if (keyType.kind === "string" && !keyType.write) return key;
  for (const candidate of isNumberKey(key) ? [key, Number(key)] : [key]) {
    const written = tryWrite(keyType, candidate);
    if (written.ok) return written.value.S ?? key;
  }
  return undefined;
}

type ListForm = TupleForm | Extract<Description, { kind: "array" }>;

function intoList(parent: Target, form: ListForm, path: ValuePath): Step {
  const step = firstIndex(path);
  if (!step) throw refusal("type", "is a list: expected an index as the next step", parent.stack);
  const { index, rest } = step;
  const frame: Frame = { kind: "index", index };
  const { minItems, maxItems } = itemBounds(form);
  if (index >= (form.kind === "tuple" ? form.required : maxItems)) {
    throw refusal("range", "is not a position that every such list may have", [...parent.stack, frame]);
  }
  const type = form.kind === "tuple" ? form.head[index] : form.item;
  const isRemovable = form.kind === "array" && minItems === 0;
  return { target: childOf(parent, { frame, names: [index], type, optional: isRemovable }), rest };
}
