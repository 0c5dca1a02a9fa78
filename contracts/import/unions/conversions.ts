// A union such as `Date | string` cannot be derived: one JSON value would decode to different values by its two members.
// This pass finds such conversions and undoes them, so that the date stays a string.
import { memo } from "../../../transformer/memo.js";
import type { Context } from "../context.js";
import {
  type ArrayType,
  bigIntOf,
  hasRestField,
  membersOf,
  type ObjectType,
  partsOf,
  readKindsOf,
  type ScalarType,
  type Type,
  typeOfItem,
  typeOfKey,
  type UnionType,
  unknownType,
  wireKindOf,
} from "../model.js";
import { safeIntegerAlias } from "../schemas/numbers.js";
import { haveDiscriminant, keepsAll, mixedUnionsOf } from "./members.js";

/** A type whose value differs from its JSON: a date, bytes, a bigint, or an object with a field for its additional keys. */
type Conversion = ScalarType | ObjectType;

/** Whether a string's conversion is ambiguous beside another type, which takes the same text and treats it otherwise. */
function isAmbiguousText({ decodedAs }: ScalarType, other: Type): boolean {
  if (!decodedAs) return false;
  // Digits are base64 too, but they are no date.
  if (bigIntOf(other)) return decodedAs === "Uint8Array" && readKindsOf(other).includes("string");
  if (other.kind === "unknown") return true;
  if (other.kind === "string") return other.decodedAs !== decodedAs;
  if (wireKindOf(other) !== "string") return false;
  // A word such as "never" is no date, but it may well be base64.
  return decodedAs !== "Date" || other.kind !== "literal" || /^\d{4}-/.test(String(other.value));
}

/** Whether a bigint is ambiguous beside another type. It reads an integer, and in its text form also digits in a string. */
function isAmbiguousBigInt(type: ScalarType, other: Type): boolean {
  const bigint = bigIntOf(type);
  if (!bigint || bigIntOf(other)) return false;
  if (other.kind === "unknown" || wireKindOf(other) === "number") return true;
  if (bigint.isJsonNumber) return false;
  if (other.kind === "literal") return /^-?\d+$/.test(String(other.value));
  return other.kind === "string" && other.decodedAs !== "Date";
}

/** Whether a codec can tell two objects apart, by a required key that the other lacks or by a discriminant. */
function areDistinguishable(a: ObjectType, b: ObjectType): boolean {
  const requiredBy = ({ fields }: ObjectType) => fields.filter(({ required }) => required);
  return !keepsAll(a, requiredBy(b)) || !keepsAll(b, requiredBy(a)) || haveDiscriminant(a, b);
}

/** The conversions in `left` that are ambiguous, because `right` takes the same JSON without converting it so. */
function ambiguousConversions(left: Type, right: Type): Conversion[] {
  const visited = new Map<Type, Set<Type>>();

  function inTypes(a: Type | undefined, b: Type | undefined): Conversion[] {
    if (!a || !b) return [];
    return membersOf(a).flatMap((x) => membersOf(b).flatMap((y) => (isNewPair(x, y) ? inMembers(x, y) : [])));
  }

  function isNewPair(a: Type, b: Type): boolean {
    const partners = memo(visited, a, () => new Set<Type>());
    if (a === b || partners.has(b)) return false;
    partners.add(b);
    return true;
  }

  function inMembers(a: Type, b: Type): Conversion[] {
    if (a.kind === "string" || a.kind === "number") {
      const isAmbiguous = bigIntOf(a) ? isAmbiguousBigInt(a, b) : isAmbiguousText(a, b);
      return isAmbiguous ? [a] : [];
    }
    if (b.kind === "unknown") return [...restFieldOf(a, b), ...partsOf(a).flatMap((part) => inTypes(part, b))];
    if (a.kind === "array" && b.kind === "array") return inArrays(a, b);
    if (a.kind === "object" && b.kind === "object") return inObjects(a, b);
    return [];
  }

  function inArrays(a: ArrayType, b: ArrayType): Conversion[] {
    // The position after both prefixes stands for all the later ones.
    const length = Math.max(a.prefix.length, b.prefix.length) + 1;
    return Array.from({ length }, (_, index) => inTypes(typeOfItem(a, index), typeOfItem(b, index))).flat();
  }

  function inObjects(a: ObjectType, b: ObjectType): Conversion[] {
    if (areDistinguishable(a, b)) return [];
    const names = new Set([...a.fields, ...b.fields].map(({ name }) => name));
    return [
      ...restFieldOf(a, b),
      ...[...names].flatMap((name) => inTypes(typeOfKey(a, name), typeOfKey(b, name))),
      ...inTypes(a.additional, b.additional),
    ];
  }

  return inTypes(left, right);
}

/** `a` itself, if it moves its additional keys into a field and `b` does not. */
const restFieldOf = (a: Type, b: Type): Conversion[] =>
  a.kind === "object" && hasRestField(a) && !hasRestField(b) ? [a] : [];

const isFreeForm = (type: Type): boolean =>
  type.kind === "object" && type.fields.length === 0 && type.additional?.kind === "unknown";

/**
 * A free-form object takes whatever another object does, so an ambiguous member beside it can simply go. That is better
 * than undoing the member's conversions, since its type may be in use elsewhere.
 */
function dropMembersBesideFreeForm(context: Context, union: UnionType): void {
  const freeForm = union.members.find((member) => membersOf(member).some(isFreeForm));
  if (!freeForm) return;
  const isDropped = (member: Type): boolean =>
    member !== freeForm &&
    membersOf(member).every(({ kind }) => kind === "object") &&
    ambiguousConversions(member, freeForm).length > 0;
  const remaining = union.members.filter((member) => !isDropped(member));
  if (remaining.length === union.members.length) return;
  union.members = remaining;
  const message = "one member takes any object, so the members that would convert it are left out";
  context.warn(context.sourceOf(union), message);
}

/** It does nothing if another union has undone the conversion already. */
function undoConversion(context: Context, type: Conversion, union: UnionType): void {
  const at = context.sourceOf(type);
  const because = `because the union at ${context.sourceOf(union).pointer}`;
  if (type.kind !== "object" && type.decodedAs) {
    context.warn(at, `this is a string and not a ${type.decodedAs}, ${because} also allows other text here`);
    type.decodedAs = undefined;
  } else if (type.kind === "number" && bigIntOf(type)) {
    context.warn(at, `this is a safe integer and not a bigint, ${because} also reads its JSON as another type`);
    type.base = safeIntegerAlias(context);
  } else if (type.kind === "object" && hasRestField(type)) {
    context.warn(at, `its other keys are kept and not checked, ${because} allows a like object here`);
    type.additional = unknownType;
  }
}

export function resolveAmbiguousUnions(context: Context): void {
  const unions = mixedUnionsOf(context);
  for (const union of unions) dropMembersBesideFreeForm(context, union);
  // Undoing one conversion can make another one ambiguous, so this repeats until none is left.
  while (true) {
    const found = unions.flatMap((union) => ambiguousConversions(union, union).map((type) => ({ union, type })));
    if (found.length === 0) return;
    for (const { union, type } of found) undoConversion(context, type, union);
  }
}
