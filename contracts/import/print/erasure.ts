// The checker forgets the name of a union that it reduces to one type: to it, `type Voice = string | "ash"` is `string`.
// The transformer could then not find the companion of that name inside another union, and refuses to compile it.
import { memoized } from "../../memoized.js";
import type { Context } from "../context.js";
import { type Declaration, membersOf, partsOf, type ScalarType, type Type, unknownType, wireKindOf } from "../model.js";

/** A `string` or a `number` with nothing more in its type. */
const isBare = (type: Type): type is ScalarType =>
  (type.kind === "string" || type.kind === "number") &&
  !type.base &&
  !type.decodedAs &&
  !type.keepsLiterals &&
  type.tags.length + type.rules.length === 0;

/** Whether the members are literals, and the bare type that swallows them all. */
function isOpenEnum(members: readonly Type[]): boolean {
  const isOfOneKind = new Set(members.map(wireKindOf)).size === 1;
  const others = members.filter(({ kind }) => kind !== "literal");
  return isOfOneKind && others.length < members.length && others.some(isBare);
}

/** Writes `string | "ash"` as `(string & {}) | "ash"`, which keeps its name, and its literals for an editor to suggest. */
export function keepLiteralsOfOpenEnums({ declarations }: Context): void {
  const unions = declarations.map(({ type }) => type()).filter((type) => type.kind === "union");
  for (const union of unions.filter((each) => isOpenEnum(membersOf(each)))) {
    union.members = union.members.map((member) => {
      const resolved = membersOf(member);
      return resolved.every(isBare) ? { ...resolved[0], keepsLiterals: true } : member;
    });
  }
}

/** The members of a union, with aliases resolved. An object or an array keeps its name, by which it can be written. */
function namedMembersOf(type: Type): Type[] {
  if (type.kind === "union") return type.members.flatMap(namedMembersOf);
  if (type.kind !== "named") return [type];
  const definition = type.declaration.type();
  return definition.kind === "object" || definition.kind === "array" ? [type] : namedMembersOf(definition);
}

/** The same value for two members that the checker takes for one type. */
function identityOf(member: Type): unknown {
  if (member.kind === "named") {
    const definition = member.declaration.type();
    return definition.kind === "array" && partsOf(definition).length === 0 ? "[]" : member.declaration;
  }
  if (member.kind === "array" && partsOf(member).length === 0) return "[]";
  if (member.kind === "literal") return JSON.stringify(member.value);
  if (member.kind === "boolean" || member.kind === "bigint") return member.kind;
  if (member.kind !== "string" && member.kind !== "number") return member;
  const base = member.base?.kind === "named" ? member.base.declaration.name : member.base?.kind;
  return member.decodedAs ?? JSON.stringify([member.kind, base, member.tags, member.rules]);
}

/** The one type that the checker reduces a union to, if it does. */
function reduced(union: Type): Type | undefined {
  const members = namedMembersOf(union);
  if (members.some(({ kind }) => kind === "unknown")) return unknownType;
  if (new Set(members.map(identityOf)).size === 1) return members[0];
  return members.every((member) => wireKindOf(member) === "boolean") ? { kind: "boolean" } : undefined;
}

/** What to write inside another type in place of a name that the checker forgets. */
export const replacementOf = memoized((declaration: Declaration): Type | undefined => {
  const type = declaration.type();
  if (type.kind === "named") return replacementOf(type.declaration);
  return type.kind === "union" ? reduced(type) : undefined;
});
