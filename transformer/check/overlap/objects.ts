import { fieldsOn, isWritten, mayBeAbsent, mayBeLeftOut } from "../../layout/fields.js";
import { alternativesOf } from "../../layout/kinds.js";
import { type Field, idOf, type Layout, type LayoutOf } from "../../layout/layout.js";
import { readsLiteral } from "./leaves.js";
import { allOf, anyOf, type Compare, type Overlap, sameIf } from "./verdict.js";

type ObjectLayout = LayoutOf<"object">;

/** Anything that is written as an object with keys of its own. */
export function asObject(layout: Layout): ObjectLayout | undefined {
  if (layout.kind === "map" && layout.entries) return { kind: "object", fields: [], indexes: [layout.entries] };
  return layout.kind === "object" ? layout : undefined;
}

/** What stands under one key in the two objects. A side that does not know the key has nothing. */
interface FieldPair {
  readonly written: Field | undefined;
  readonly read: Field | undefined;
}

/** What an index signature makes of another object's field, as an optional field of its own. */
function asEntry({ indexes }: ObjectLayout, { wire, name }: Field): Field | undefined {
  if (!wire) return undefined;
  const index = indexes.find(({ keys, key }) => readsLiteral(key, keys === "number" ? Number(wire.text) : wire.text));
  return index && { name: wire.by ? name : wire.text, type: index.value, optional: true };
}

function pairsOf(writer: ObjectLayout, reader: ObjectLayout): FieldPair[] {
  const written = new Map(
    writer.fields.flatMap((field) => (field.wire && isWritten(field) ? [[idOf(field.wire), field]] : [])),
  );
  const read = fieldsOn(reader, "wire");
  const withAlias = (key: string) =>
    reader.fields.find(({ aliases }) => aliases?.some((text) => idOf({ text }) === key));
  // A key that the writer itself does not read cannot tell its values from another member's.
  const keys = [...new Map([...written, ...read])].filter(([key, field]) => read.has(key) || !field.oneWay);
  return keys.map(([key, field]) => ({
    written: written.get(key) ?? asEntry(writer, field),
    read: read.get(key) ?? withAlias(key) ?? asEntry(reader, field),
  }));
}

const mayOmit = ({ written }: FieldPair): boolean => !written || mayBeLeftOut(written);
const mayLack = ({ read }: FieldPair): boolean => !read || mayBeAbsent(read, "wire");

/** The reader would lose a key that is always written, or needs one that never is. */
const rulesOut = (pair: FieldPair): boolean => (!pair.read && !mayOmit(pair)) || (!pair.written && !mayLack(pair));

const hasNull = ({ type }: Field): boolean => alternativesOf(type, "wire").some(({ kind }) => kind === "null");

/** The key is left out: the reader must fill in what the writer's value had. */
function whenOmitted(pair: FieldPair): Overlap {
  if (!mayOmit(pair) || !mayLack(pair)) return "none";
  const { written, read } = pair;
  if (written?.omits) return sameIf(written.fill === read?.fill);
  // The value lacked the field. Where both have a default, neither could tell that it did.
  return sameIf(!read?.fill || Boolean(written?.fill));
}

/** The key holds null, which one side may take for an absent value and the other for null. */
function whenNull(written: Field, read: Field): Overlap {
  if (written.writesNull && read.nullIsAbsent) return "same";
  if (written.writesNull && hasNull(read)) return "differs";
  return hasNull(written) && !written.omits && read.nullIsAbsent ? "differs" : "none";
}

function compareFields(pair: FieldPair, compare: Compare): Overlap {
  const { written, read } = pair;
  if (!written || !read) return whenOmitted(pair);
  const whenPresent = allOf([compare(written.type, read.type), sameIf(written.name === read.name)]);
  return anyOf([whenOmitted(pair), whenPresent, whenNull(written, read)]);
}

/** What a value has that its wire form does not show: its class, a tag that is left off, and where its entries lie. */
function isSameOffTheWire(one: ObjectLayout, other: ObjectLayout): boolean {
  const hiddenTags = ({ fields }: ObjectLayout) =>
    JSON.stringify(fields.flatMap(({ fixed, wire }) => (fixed && !wire ? [fixed.value] : [])));
  return one.class === other.class && hiddenTags(one) === hiddenTags(other) && one.rest?.name === other.rest?.name;
}

export function compareObjects(writer: ObjectLayout, reader: ObjectLayout, compare: Compare): Overlap {
  if ([writer, reader].some(({ fields }) => fields.some(({ flatten }) => flatten))) return "none";
  const pairs = pairsOf(writer, reader);
  // Keys alone settle most pairs, without a look at any value.
  if (pairs.some(rulesOut)) return "none";
  const ofFields = pairs.map((pair) => compareFields(pair, compare));
  // An object need not have any entries, so entries that are not read do not keep the rest from being read.
  const ofEntries = writer.indexes.flatMap((one) =>
    reader.indexes.map((other) => sameIf(compare(one.value, other.value) !== "differs")),
  );
  return allOf([...ofFields, ...ofEntries, sameIf(isSameOffTheWire(writer, reader))]);
}
