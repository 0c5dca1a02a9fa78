// What a condition can ask to tell the items of one form from those of another.
import type { Description, FieldDescription, Literal, ObjectForm } from "../../core/description.js";
import { declaredKeys } from "../../layout/declared-keys.js";
import { flatten, literalsOf, mayBeAbsent, wireNames } from "../../layout/fields.js";
import type { AttributeKind } from "../attribute-value.js";
import type { DocumentPath } from "../expressions/document-path.js";
import { anyOf, exists, hasType, isOneOf, type Predicate } from "../expressions/predicate.js";
import { MAX_STORED_DEPTH } from "../limits.js";
import { formOf, nullableFormOf } from "./descriptions.js";
import { writeUntyped } from "./write.js";

const isAlwaysUnderItsName = (field: FieldDescription): boolean =>
  !mayBeAbsent(field) && !field.flatten && wireNames(field).length === 1;

/** The literals of a field that every item has, under one name. */
export const fixedLiteralsOf = (field: FieldDescription): readonly Literal[] | undefined =>
  isAlwaysUnderItsName(field) ? literalsOf(field) : undefined;

/** Predicates that each hold for every map of `ours` at `path`, and for none that `theirs` writes. */
export function differences(ours: ObjectForm, theirs: ObjectForm, path: DocumentPath): Predicate[] {
  if (ours === theirs || path.length >= MAX_STORED_DEPTH) return [];
  const theirKeys = declaredKeys(theirs);
  const { fields: theirFields, indexes: theirIndexes } = flatten(theirs);
  const required = flatten(ours).fields.filter((field) => !mayBeAbsent(field));
  return required.flatMap((field) => {
    const names = wireNames(field);
    if (!theirIndexes?.length && !names.some((name) => theirKeys.includes(name))) {
      return anyOf(names.map((name) => exists([...path, name])));
    }
    const counterpart = theirFields.find(({ wire }) => wire === field.wire);
    return counterpart && isAlwaysUnderItsName(field)
      ? fieldDifferences(field, counterpart, [...path, field.wire])
      : [];
  });
}

/** Of two fields with one name: disjoint literals, a difference within two objects, or two kinds of attribute. */
function fieldDifferences(ours: FieldDescription, theirs: FieldDescription, path: DocumentPath): Predicate[] {
  const [ourLiterals, theirLiterals] = [literalsOf(ours), literalsOf(theirs)];
  if (ourLiterals && theirLiterals?.every((literal) => !ourLiterals.includes(literal))) {
    const values = ourLiterals.map((literal) => writeUntyped(literal));
    return [isOneOf(path, values)];
  }
  // Our null would not pass the predicate. Their null fails it, as it should.
  const [ourForm, theirForm] = [nullableFormOf(ours.type), formOf(theirs.type)];
  if (ourForm.kind === "object" && theirForm.kind === "object") return differences(ourForm, theirForm, path);
  const [ourKind, theirKind] = [soleKind(ourForm), soleKind(theirForm)];
  return ourKind && theirKind && ourKind !== theirKind ? [hasType(path, ourKind)] : [];
}

const KINDS: Readonly<Record<string, AttributeKind>> = {
  string: "S",
  number: "N",
  boolean: "BOOL",
  object: "M",
  array: "L",
  tuple: "L",
};

/** The only kind of attribute that a form is written as and read from, also through `fromJsonCodec`. */
function soleKind(form: Description): AttributeKind | undefined {
  if (form.kind === "date") return form.unit === "iso" || form.unit === "dateOnly" ? "S" : "N";
  if (form.kind !== "enum") return KINDS[form.kind];
  const [first, ...others] = new Set(form.values.map((value) => typeof value));
  // `typeof null` is "object".
  return others.length || first === "object" ? undefined : KINDS[first];
}

/**
 * The attributes, at any depth, that `larger` declares and that decoding as `smaller` would drop. A recursive type is
 * followed until it meets itself.
 */
export function undeclaredPaths(
  smaller: ObjectForm,
  larger: ObjectForm,
  path: DocumentPath,
  outerForms: readonly ObjectForm[] = [],
): DocumentPath[] {
  const { fields, indexes } = flatten(smaller);
  if (indexes?.length || smaller === larger || outerForms.includes(larger)) return [];
  const declared = declaredKeys(smaller);
  return flatten(larger).fields.flatMap((field) => {
    const counterpart = fields.find(({ wire }) => wire === field.wire);
    if (!counterpart) return wireNames(field).flatMap((name) => (declared.includes(name) ? [] : [[...path, name]]));
    const [inSmaller, inLarger] = [formOf(counterpart.type), formOf(field.type)];
    if (inSmaller.kind !== "object" || inLarger.kind !== "object") return [];
    return undeclaredPaths(inSmaller, inLarger, [...path, field.wire], [...outerForms, larger]);
  });
}
