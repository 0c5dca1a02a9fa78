// An `allOf` is merged into one object with all the fields. This finds which of its bases it can `extend` instead.
import { type Declaration, directMembersOf, type Field, membersOf, type ObjectType, type Type } from "../model.js";

const isSameType = (a: Type, b: Type): boolean =>
  a === b || (a.kind === "named" && b.kind === "named" && a.declaration === b.declaration);

/** Whether a type is a literal that is assignable to `wider`: the same literal, or a plain `string`. */
function isLiteralOf(type: Type, wider: Type): boolean {
  if (type.kind !== "literal") return false;
  if (wider.kind === "literal") return wider.value === type.value;
  return typeof type.value === "string" && wider.kind === "string" && !wider.decodedAs && wider.tags.length === 0;
}

/** Whether TypeScript surely lets `field` override `inherited`: it has the same type, or some of its values as literals. */
function canOverride(field: Field, inherited: Field): boolean {
  if (inherited.required && !field.required) return false;
  if (isSameType(field.type, inherited.type)) return true;
  const allowed = membersOf(inherited.type);
  return membersOf(field.type).every((member) => allowed.some((wider) => isLiteralOf(member, wider)));
}

/** Whether `type` is `object`, or has it among its bases at any depth. Schemas may include each other; interfaces may not. */
function derivesFrom(type: Type, object: ObjectType, visited = new Set<Type>()): boolean {
  if (type.kind !== "object" || visited.has(type)) return false;
  visited.add(type);
  return type === object || type.bases.some((base) => derivesFrom(base.type(), object, visited));
}

/** A field as the subtype writes it, or `undefined` if the inherited one is the same. */
function overrideOf(field: Field, inherited: Field | undefined): Field | undefined {
  if (!inherited) return field;
  if (inherited.required === field.required && isSameType(inherited.type, field.type)) return undefined;
  // The base's documentation is not repeated.
  return { ...field, sources: field.sources.filter((source) => !inherited.sources.includes(source)) };
}

const spellsOutStructure = ({ type }: Field): boolean =>
  directMembersOf(type).some(({ kind }) => kind === "object" || kind === "array");

const isMixedUnion = ({ type }: Field): boolean => membersOf(type).filter(({ kind }) => kind !== "literal").length > 1;

/**
 * An interface replaces a field that it repeats, but `Base & { tags: Tag[] }` intersects the two. The checker does not
 * see that two spellings of an array or an object are one type, and no codec can be derived for their intersection.
 * A union would be multiplied out, each member with each of the others.
 */
function canRepeatInIntersection(field: Field, inherited: Field): boolean {
  if (overrideOf(field, inherited) === undefined) return true;
  return !spellsOutStructure(inherited) && !isMixedUnion(inherited);
}

/** The bases that a merged object can be written with, and the fields that are then left to write. */
export function inheritanceOf(
  object: ObjectType,
  writtenAs: "interface" | "intersection",
): { bases: Declaration[]; fields: Field[] } {
  const merged = new Map(object.fields.map((field) => [field.name, field]));
  const inherited = new Map<string, Field>();
  const canInherit = (field: Field): boolean => {
    const own = merged.get(field.name);
    // Two bases that share a field might disagree on it, so only the first of them is extended.
    if (own === undefined || inherited.has(field.name) || !canOverride(own, field)) return false;
    return writtenAs === "interface" || canRepeatInIntersection(own, field);
  };

  const bases: Declaration[] = [];
  for (const base of object.bases) {
    const type = base.type();
    if (type.kind !== "object" || type.additional || derivesFrom(type, object)) continue;
    if (!type.fields.every(canInherit)) continue;
    bases.push(base);
    for (const field of type.fields) inherited.set(field.name, field);
  }
  return { bases, fields: object.fields.flatMap((field) => overrideOf(field, inherited.get(field.name)) ?? []) };
}
