// `equals` holds where decoding would give the value. A codec writes one form of each value but reads several, and
// DynamoDB compares only what is stored, so the other forms are spelt out where that is possible.
import type { Description } from "../../core/description.js";
import { hasOwn } from "../../core/values.js";
import { hasFixedKeys } from "../../layout/declared-keys.js";
import { flatten, wireNames } from "../../layout/fields.js";
import type { AttributeValue, Item } from "../attribute-value.js";
import type { DocumentPath } from "../expressions/document-path.js";
import {
  allOf,
  anyOf,
  beginsWith,
  compareSize,
  contains,
  equals,
  hasType,
  ifRoom,
  isOneOf,
  type Predicate,
} from "../expressions/predicate.js";
import { formOf, UNKNOWN } from "../model/descriptions.js";
import { type StoredPart, storedParts } from "../model/stored-parts.js";
import type { Target } from "../model/target.js";
import { tryWrite } from "../model/write.js";
import { distinct, sameData } from "../same-data.js";
import { anySet, setItems } from "../steps/sets.js";
import { isNotStored, isNotStoredOrNull, whereStored } from "./presence.js";

export const decodesTo = (target: Target, value: unknown): Predicate =>
  allOf(storedParts(target, value).map(({ target, written }) => fieldReadsAs(target, written)));

/** What `fieldReadsAs` needs of a target. */
type Field = Pick<Target, "path" | "aliases" | "stack" | "type" | "field">;

/** What the codec writes for the value that an absent attribute is read as. */
export function writtenDefault({ field, type }: Field): AttributeValue | undefined {
  const result = field?.fill && tryWrite(type, field.fill());
  return result?.ok ? result.value : undefined;
}

/** Adds the forms that belong to a field: under an alias, and absent where that is read as the value. */
function fieldReadsAs(field: Field, written: StoredPart["written"]): Predicate {
  const { omits, writesNull, nullIsAbsent } = field.field ?? {};
  const isAbsent = nullIsAbsent ? isNotStoredOrNull(field) : isNotStored(field);
  // The codec leaves out a null or an empty set, but other writers store them.
  const stored = written ?? (omits && writtenDefault(field));
  if (!stored || (writesNull && stored.NULL)) return isAbsent;
  const isPresent = whereStored(field, (path) => readsAs(field.type, path, stored));
  return sameData(stored, writtenDefault(field)) ? anyOf([isPresent, isAbsent]) : isPresent;
}

/** A larger value is compared only as it is written: its other forms would not fit in an expression. */
export const MAX_SPELT_OUT_PARTS = 50;

export function countParts({ M = {}, L = [], SS, NS, BS }: AttributeValue): number {
  const members = (SS ?? NS ?? BS ?? []).length;
  return [...Object.values(M), ...L].reduce((count, part) => count + countParts(part), 1 + members);
}

function readsAs(type: Description, path: DocumentPath, written: AttributeValue): Predicate {
  const asWritten = equals(path, written);
  const inAnyForm = countParts(written) <= MAX_SPELT_OUT_PARTS ? anyForm(formOf(type), path, written) : undefined;
  return inAnyForm ? ifRoom(inAnyForm, asWritten) : asWritten;
}

/** `undefined` where only the written form is known. */
function anyForm(form: Description, path: DocumentPath, written: AttributeValue): Predicate | undefined {
  if (written.NULL) return undefined;
  if (form.kind === "date" && written.S) return anyDateForm(path, written.S);
  if (form.kind === "set") return anySetForm(path, written);
  if (written.M) return anyMapForm(form, path, written.M);
  if (written.L) return anyListForm(form, path, written.L);
  return undefined;
}

const UTC_SUFFIXES = ["Z", "+00:00", "+0000"];

/** A date is written as `2024-03-09T10:00:00.500Z`. It is also read from `…00.5Z`, and from `…00.500123+00:00`. */
function anyDateForm(path: DocumentPath, written: string): Predicate {
  const toTheMillisecond = written.slice(0, -"Z".length);
  const isUtc = anyOf(UTC_SUFFIXES.map((S) => contains(path, { S })));
  const withMilliseconds = allOf([beginsWith(path, toTheMillisecond), isUtc]);

  const withoutZeros = [/0$/, /00$/, /\.000$/]
    .filter((zeros) => zeros.test(toTheMillisecond))
    .map((zeros) => toTheMillisecond.replace(zeros, ""));
  const shorter = withoutZeros.flatMap((text) => UTC_SUFFIXES.map((suffix) => ({ S: text + suffix })));
  return shorter.length ? anyOf([withMilliseconds, isOneOf(path, shorter)]) : withMilliseconds;
}

/** A set is read from a native set, and from a list in any order. */
function anySetForm(path: DocumentPath, written: AttributeValue): Predicate | undefined {
  const members = (setItems(written) ?? []) as AttributeValue[];
  // `contains` cannot count, and two objects in one `Set` may be written alike.
  if (distinct(members).length < members.length) return undefined;
  const hasMembers = members.map((member) => contains(path, member));
  const asList = allOf([hasType(path, "L"), compareSize(path, "=", members.length), ...hasMembers]);
  return anyOf([equals(path, written), equals(path, anySet(members) ?? written), asList]);
}

/** Attribute by attribute, since each has forms of its own, and an object's undeclared attributes are not read. */
function anyMapForm(form: Description, path: DocumentPath, written: Item): Predicate | undefined {
  if (form.kind === "object" && !form.closed && hasFixedKeys(form)) {
    const fields = flatten(form).fields.map((field) => {
      const [own, ...aliases] = wireNames(field).map((name) => [...path, name]);
      const attribute = hasOwn(written, field.wire) ? written[field.wire] : undefined;
      return fieldReadsAs({ path: own, aliases, stack: [], type: field.type, field }, attribute);
    });
    return allOf([hasType(path, "M"), ...fields]);
  }
  const entryType = entryTypeOf(form);
  if (!entryType) return undefined;
  const entries = Object.entries(written).map(([name, entry]) => readsAs(entryType, [...path, name], entry));
  return partByPart(path, "M", entries);
}

/** The type of every entry, for a `Map` or a plain record. */
function entryTypeOf(form: Description): Description | undefined {
  if (form.kind === "map") return form.value;
  const isRecord = form.kind === "object" && form.fields.length === 0 && form.indexes?.length === 1;
  return isRecord ? form.indexes?.[0].value : undefined;
}

function anyListForm(form: Description, path: DocumentPath, written: readonly AttributeValue[]): Predicate | undefined {
  const typeAt = (index: number): Description => {
    if (form.kind === "array") return form.item;
    return (form.kind === "tuple" && form.head[index]) || UNKNOWN;
  };
  const elements = written.map((element, index) => readsAs(typeAt(index), [...path, index], element));
  return partByPart(path, "L", elements);
}

/** A container with exactly these parts. Where none has another form, comparing the whole says the same in less. */
function partByPart(path: DocumentPath, kind: "M" | "L", parts: readonly Predicate[]): Predicate | undefined {
  if (parts.every((part) => part.kind === "value")) return undefined;
  return allOf([hasType(path, kind), compareSize(path, "=", parts.length), ...parts]);
}
