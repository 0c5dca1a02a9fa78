// Arbitraries of the data of lists, tuples, maps and objects, given those of their parts.
import fc from "fast-check";
import type { Description, FieldDescription, ObjectForm, Rule, TupleForm } from "../core/description.js";
import { flatten, mayBeAbsent, wireNames } from "../layout/fields.js";
import { type IndexSignature, signatureFinder } from "../layout/keys.js";
import { type Data, toJson } from "./data.js";
import { limitsOf } from "./numbers.js";

/** How many elements a list or a record may have beyond those that it must. */
const SPARE_ELEMENTS = 4;

type Entries = fc.Arbitrary<[string, Data][]>;

/** Gives the arbitraries of a container's parts. */
export interface PartData {
  readonly required: (type: Description) => fc.Arbitrary<Data>;
  /** Gives none for a part that must be left out, so that a recursive value ends. */
  readonly optional: (type: Description) => fc.Arbitrary<Data> | undefined;
}

const identityOf = (data: Data): string => JSON.stringify(toJson(data));

/** The lengths that a list's rules allow. One whose items must be left out is as short as it may be. */
function lengthsOf(rules: readonly Rule[], mayGrow: boolean): { minLength: number; maxLength: number } {
  const minLength = Math.max(0, ...limitsOf(rules, "minItems"));
  const longest = Math.min(minLength + (mayGrow ? SPARE_ELEMENTS : 0), ...limitsOf(rules, "maxItems"));
  return { minLength, maxLength: Math.max(minLength, longest) };
}

export function arrays(item: Description, rules: readonly Rule[], parts: PartData): fc.Arbitrary<Data[]> {
  const optional = parts.optional(item);
  const lengths = lengthsOf(rules, !!optional);
  return lengths.maxLength ? fc.array(optional ?? parts.required(item), lengths) : fc.constant([]);
}

/** `uniqueArray` would search for ever for more members than the type has. A set that is too small is refused later. */
export function sets(item: Description, rules: readonly Rule[], parts: PartData): fc.Arbitrary<Data[]> {
  const optional = parts.optional(item);
  const { minLength, maxLength } = lengthsOf(rules, !!optional);
  if (!maxLength) return fc.constant([]);
  const draws = { minLength: minLength * 4, maxLength: minLength * 4 + SPARE_ELEMENTS };
  return fc.array(optional ?? parts.required(item), draws).map((items) => {
    const distinct = new Map(items.map((data) => [identityOf(data), data]));
    return [...distinct.values()].slice(0, maxLength);
  });
}

export function tuples({ head, required, rest, tail, rules = [] }: TupleForm, parts: PartData): fc.Arbitrary<Data> {
  const exactly = (types: readonly Description[]): fc.Arbitrary<Data[]> => fc.tuple(...types.map(parts.required));
  const joined = (...lists: fc.Arbitrary<Data[]>[]) => fc.tuple(...lists).map((all) => all.flat());

  const shorter: fc.Arbitrary<Data[]>[] = [];
  let length = required;
  for (; length < head.length && parts.optional(head[length]); length++) shorter.push(exactly(head.slice(0, length)));
  let longest = exactly(head.slice(0, length));
  if (rest && length === head.length && parts.optional(rest)) {
    // The rules count the whole tuple.
    const restRules = rules.map(([rule, limit]) => [rule, (limit as number) - head.length - tail.length] as Rule);
    longest = joined(longest, arrays(rest, restRules, parts));
  }
  return joined(fc.oneof(...shorter, longest), exactly(tail));
}

export function pairs({ key, value }: IndexSignature, parts: PartData): fc.Arbitrary<[Data, Data][]> {
  const [keys, values] = [parts.optional(key), parts.optional(value)];
  if (!keys || !values) return fc.constant([]);
  return fc.uniqueArray(fc.tuple(keys, values), {
    maxLength: SPARE_ELEMENTS,
    selector: ([first]) => identityOf(first),
  });
}

function fieldEntries(field: FieldDescription, parts: PartData): Entries | undefined {
  const toEntries = (data: Data): [string, Data][] =>
    field.flatten ? Object.entries(data as object) : [[field.wire, data]];
  if (field.readOnly) return undefined;
  if (!mayBeAbsent(field)) return parts.required(field.type).map(toEntries);
  const entries = parts.optional(field.type)?.map(toEntries);
  return entries && fc.option(entries, { nil: [], freq: 2 });
}

/** A key that is drawn for an index signature may belong to a field, or to an earlier signature. It is then left out. */
function signatureEntries(object: ObjectForm, parts: PartData): Entries[] {
  const { indexes = [] } = object;
  const fieldNames = new Set(flatten(object).fields.flatMap(wireNames));
  const signatureOf = signatureFinder(indexes);
  return indexes.map((signature) =>
    pairs(signature, parts).map((all) =>
      all
        .map(([key, value]): [string, Data] => [`${key}`, value])
        .filter(([key]) => !fieldNames.has(key) && signatureOf(key) === signature),
    ),
  );
}

export function objects(object: ObjectForm, parts: PartData): fc.Arbitrary<Data> {
  const fields = object.fields.flatMap((field) => fieldEntries(field, parts) ?? []);
  return fc.tuple(...fields, ...signatureEntries(object, parts)).map((groups) => Object.fromEntries(groups.flat()));
}
