// Questions about a union's members, which the passes in this folder share.
import type { Context } from "../context.js";
import {
  type Field,
  isOpaque,
  membersOf,
  type ObjectType,
  readKindsOf,
  type Type,
  typeOfKey,
  type UnionType,
} from "../model.js";

/** The unions that were translated, without the enums, whose members cannot be confused. */
export const mixedUnionsOf = (context: Context): UnionType[] =>
  [...context.origins.keys()]
    .filter((type) => type.kind === "union")
    .filter(({ members }) => members.some(({ kind }) => kind !== "literal"));

/** Whether two types differ by their JSON kind or by a literal, which is all that a derived codec switches on. */
function differByKindOrLiteral(a: Type, b: Type): boolean {
  if (isOpaque(a) || isOpaque(b)) return false;
  if (a.kind === "literal" && b.kind === "literal") return a.value !== b.value;
  return !readKindsOf(a).some((kind) => readKindsOf(b).includes(kind));
}

/** Whether the value of a field that one of the objects requires tells them apart. */
export function haveDiscriminant(a: ObjectType, b: ObjectType): boolean {
  const required = [...a.fields, ...b.fields].filter((field) => field.required);
  return required.some(({ name }) => {
    const left = typeOfKey(a, name);
    const right = typeOfKey(b, name);
    if (!left || !right) return false;
    return membersOf(left).every((x) => membersOf(right).every((y) => differByKindOrLiteral(x, y)));
  });
}

/** Whether an object keeps the keys of all these fields, as fields of its own or as additional keys. */
export const keepsAll = (object: ObjectType, fields: readonly Field[]): boolean =>
  fields.every(({ name }) => typeOfKey(object, name));
