// Key and value pairs as one wire object.
import { unknownKey } from "../core/mismatch.js";
import { hasOwn, put } from "../core/values.js";
import { literalsOf, wireNames } from "../layout/fields.js";
import { addTo, type Entry, type Groups, groupByBrackets, isIndex, MAX_BRACKETS, nameIn } from "./brackets.js";
import { ignore, type Report, reportAt } from "./issues.js";
import { readValues } from "./list.js";
import { objectsOf, shapeAt, type TextObject, valueWhenLeftOut } from "./objects.js";
import { type Shape, shapeOf, unknownShape } from "./shape.js";
import type { TextOptions } from "./value.js";

export interface EntryOptions extends TextOptions {
  /** Without it, the codec's own option decides. */
  readonly unknownKeys?: "ignore" | "reject" | undefined;
  /** A required list or nullable whose key is not there at all is missing, as an unset variable should be. */
  readonly needsKeys?: boolean | undefined;
}

export type Entries = Iterable<readonly [key: string, value: unknown]>;

/** What holds while one part of the input is read. */
interface Context {
  readonly options: EntryOptions;
  readonly report: Report;
  /** How many brackets led here. */
  readonly depth: number;
}

const enter = ({ options, report, depth }: Context, step: string | number): Context => ({
  options,
  report: reportAt(step, report),
  depth: depth + 1,
});

const valuesOf = (entries: readonly Entry[]): unknown[] => entries.map(({ value }) => value);

/** The wire object that the pairs stand for, as one of `objects`. Where there are none, any key is read. */
export function readEntries(
  entries: Entries,
  objects: readonly TextObject[],
  options: EntryOptions,
  report: Report,
): Record<string, unknown> {
  const groups: Groups = new Map();
  for (const [key, value] of entries) {
    const name = nameIn(key, objects);
    addTo(groups, name, { brackets: key.slice(name.length), value });
  }
  return readObject(groups, objects, { options, report, depth: 0 });
}

function readObject(groups: Groups, members: readonly TextObject[], context: Context): Record<string, unknown> {
  const { options, report } = context;
  const objects = members.length > 1 ? narrowByTags(members, groups, options) : members;
  const wire: Record<string, unknown> = {};
  for (const [key, entries] of groups) {
    const shape = objects.length ? shapeAt(objects, key) : unknownShape();
    if (shape) {
      // The codec never reads a read-only field, so its text cannot be at fault.
      const isRead = !objects.length || !objects.every((object) => object.readOnlyKeys.has(key));
      const value = readGroup(entries, shape, enter(isRead ? context : { ...context, report: ignore }, key));
      if (value !== undefined) put(wire, key, value);
    } else if (options.unknownKeys === "reject") {
      report("unknownKey", unknownKey().fault.message, [key]);
    } else if (options.unknownKeys !== "ignore") {
      put(wire, key, entries.length === 1 ? entries[0].value : valuesOf(entries));
    }
  }
  addImplied(wire, objects, groups, options);
  return wire;
}

/** The members of a union whose literal fields agree with the input, or all if none does. */
function narrowByTags(members: readonly TextObject[], groups: Groups, options: TextOptions): readonly TextObject[] {
  const agreeing = members.filter(({ fields }) =>
    fields.every((field) => {
      const entries = groups.get(field.wire);
      const literals: readonly unknown[] | undefined = entries && literalsOf(field);
      if (!entries || !literals) return true;
      const value = readValues(valuesOf(entries), shapeOf(field.type), options, ignore);
      return value === undefined || literals.includes(value);
    }),
  );
  return agreeing.length ? agreeing : members;
}

/** Adds the nulls and the empty lists that left-out keys stand for. In a union, every member must know the key. */
function addImplied(
  wire: Record<string, unknown>,
  objects: readonly TextObject[],
  groups: Groups,
  { needsKeys }: EntryOptions,
): void {
  for (const field of objects[0]?.impliedFields ?? []) {
    if (wireNames(field).some((name) => hasOwn(wire, name))) continue;
    if (needsKeys && !groups.has(field.wire)) continue;
    if (objects.every((object) => object.typeAt(field.wire))) put(wire, field.wire, valueWhenLeftOut(field));
  }
}

/** The wire value of the entries under one name, or `undefined` if that counts as absent. */
function readGroup(entries: readonly Entry[], shape: Shape, context: Context): unknown {
  const { options, report } = context;
  // For a list, `ids[]` is another spelling of `ids`.
  const isWhole = ({ brackets }: Entry): boolean => brackets === "" || (brackets === "[]" && !!shape.itemAt);
  if (entries.every(isWhole)) return readValues(valuesOf(entries), shape, options, report);
  if (shape.takesAnything && entries.every(({ brackets }) => brackets === "[]")) {
    return entries.map(({ value }) => readValues([value], shape, options, report));
  }
  return readParts(entries, shape, context);
}

/** A list or an object whose parts each have a key of their own. */
function readParts(entries: readonly Entry[], shape: Shape, context: Context): unknown {
  const refuse = (...fault: Parameters<Report>): undefined => void context.report(...fault);
  if (context.depth > MAX_BRACKETS) return refuse("depth", `expected at most ${MAX_BRACKETS} brackets, found more`);
  const groups = groupByBrackets(entries);
  if (!groups) return refuse("syntax", "expected an index or a name in brackets after each of its keys, or after none");

  const itemAt = shape.itemAt ?? (shape.takesAnything ? unknownShape : undefined);
  if (itemAt && [...groups.keys()].every(isIndex)) return readIndexed(groups, itemAt, context);
  const objects = objectsOf(shape);
  if (objects.length || shape.takesAnything) return readObject(groups, objects, context);
  if (itemAt) return refuse("syntax", "expected an index in brackets, found other text");
  return refuse("type", "expected one value, found a key with brackets");
}

/** Closing a gap would move the items after it, so the indexes must be those from 0 up, in any order. */
function readIndexed(groups: Groups, itemAt: NonNullable<Shape["itemAt"]>, context: Context): unknown[] {
  const list: unknown[] = [];
  for (let index = 0; index < groups.size; index++) {
    const entries = groups.get(`${index}`);
    const itemContext = enter(context, index);
    const item = entries && readGroup(entries, itemAt(index, groups.size), itemContext);
    if (item === undefined && !entries?.some(({ brackets }) => brackets)) {
      itemContext.report("missing", "expected an item at each index from 0, but it is missing");
    }
    list.push(item);
  }
  return list;
}
