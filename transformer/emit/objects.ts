// What reading and writing share for objects: the way in, the count for a trial, and the making of the output.

import { type Code, entry, joined, js, type Part, when } from "../code/code.js";
import { isRequired, keysOfField, mayBeAbsent, nameOn } from "../layout/fields.js";
import { type EnumMember, type Field, idOf, type LayoutOf, type Name } from "../layout/layout.js";
import { type Entered, enter, inField, type Position } from "./failures.js";
import { OUTPUT } from "./locals.js";
import { messagesOfField } from "./messages.js";
import { failureOfObject } from "./partial.js";
import type { Walk } from "./walk.js";

/** One field of an object. Its statements leave its output in `variable`, or `undefined` to leave it out. */
export interface FieldCode {
  readonly object: LayoutOf<"object">;
  readonly field: Field;
  readonly variable: Code;
  /** The entries that the input holds. */
  readonly source: Code;
}

/** One key of the output. */
export interface Property {
  readonly name: Name;
  readonly value: Code;
  /** It is left out where its value is `undefined`. */
  readonly optional: boolean;
}

/** A property, or the statement that adds those of a flattened field. */
export type Output = Property | { readonly statement: Code };

/** Without a required field, a Date or a Map would pass for an empty object. */
export function mustBeRecord({ side }: Walk, object: LayoutOf<"object">): boolean {
  const hasRequired = object.fields.some((field) => isRequired(field, side));
  return !object.class && (object.indexes.length > 0 || !hasRequired);
}

export function enterObject(walk: Walk, object: LayoutOf<"object">, checkedTag: Name | undefined): Entered {
  if (mustBeRecord(walk, object)) return enter(walk, "object", "record");
  return enter(walk, "object", checkedTag && "checked");
}

/** The one value of a field that needs no check here, since whoever chose the object has checked it. */
export function fixedValueOf({ side }: Walk, field: Field, checkedTag: Name | undefined): EnumMember | undefined {
  if (field.fixed) return field.fixed;
  const name = nameOn(field, side);
  const isChecked = checkedTag && name && idOf(name) === idOf(checkedTag) && !mayBeAbsent(field, side);
  return isChecked && field.type.kind === "enum" && field.type.members.length === 1 ? field.type.members[0] : undefined;
}

export const positionOf = (walk: Walk, field: Field, name: Part): Position => ({
  ...inField(name, walk.facts.unbounded.has(field.type)),
  messages: messagesOfField(walk.unit, field),
});

/** Counts an optional field that is there, for a trial. */
export const countIfPresent = (walk: Walk, { object, variable }: FieldCode): Part =>
  when(walk.facts.counted.has(object), js`if (${variable} !== undefined) kept++;`);

/** The keys that the other fields of an object take on the wire. */
export const otherKeysOf = ({ object, field }: FieldCode): Name[] =>
  object.fields.flatMap((other) => (other === field ? [] : keysOfField(other))).map(({ wire }) => wire);

const isProperty = (output: Output): output is Property => "name" in output;
const isAlways = (output: Output): output is Property => isProperty(output) && !output.optional;

function literalOf({ unit }: Walk, properties: readonly Property[]): Code {
  const entries = properties.map(({ name, value }) => entry(unit.key(name), value));
  return entries.length ? js`{ ${joined(entries)} }` : js`{}`;
}

/** Adding a key later reallocates an object. So while the code stays this small, each shape has a literal of its own. */
const MAX_OPTIONAL_IN_LITERALS = 2;
const MAX_KEYS_IN_LITERALS = 48;

function fitsInLiterals(properties: readonly Pick<Property, "optional">[]): boolean {
  const optional = properties.filter((property) => property.optional).length;
  return (
    optional === 0 ||
    (optional <= MAX_OPTIONAL_IN_LITERALS && properties.length * 2 ** optional <= MAX_KEYS_IN_LITERALS)
  );
}

function literalForEachShape(walk: Walk, properties: readonly Property[]): Code {
  const first = properties.find(({ optional }) => optional);
  if (!first) return walk.to.make("object", literalOf(walk, properties));
  const without = properties.filter((property) => property !== first);
  const having = properties.map((property) => (property === first ? { ...first, optional: false } : property));
  return js`${first.value} === undefined ? ${literalForEachShape(walk, without)} : ${literalForEachShape(walk, having)}`;
}

/** Past this many keys after the first optional one, an object has its required keys first, in one literal. */
const MAX_LATE_KEYS = 8;

/** Whether the output of a plain object with these properties has its required keys before all the optional ones. */
export function putsRequiredKeysFirst(properties: readonly Pick<Property, "optional">[]): boolean {
  const firstOptional = properties.findIndex(({ optional }) => optional);
  const late = firstOptional < 0 ? [] : properties.slice(firstOptional).filter(({ optional }) => !optional);
  return !fitsInLiterals(properties) && late.length > MAX_LATE_KEYS;
}

function propertiesInLiteral(outputs: readonly Output[]): Property[] {
  const always = outputs.filter(isAlways);
  const leading = always.filter((property, at) => outputs[at] === property);
  return always.length - leading.length > MAX_LATE_KEYS ? always : leading;
}

const isArrayIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key) && Number(key) < 2 ** 32 - 1;

/** The order in which `withOutput` leaves the keys. Any object lists those that are indexes first, from the lowest. */
export function inOutputOrder<Each extends Property>(properties: readonly Each[]): Each[] {
  const early = new Set<Property>(fitsInLiterals(properties) ? properties : propertiesInLiteral(properties));
  const added = [...properties.filter((each) => early.has(each)), ...properties.filter((each) => !early.has(each))];
  const indexes = added.filter(({ name }) => isArrayIndex(name.text));
  indexes.sort((one, other) => Number(one.name.text) - Number(other.name.text));
  return [...indexes, ...added.filter(({ name }) => !isArrayIndex(name.text))];
}

/** Declares `output`, and adds the keys one by one. `instance` makes it, where it is no plain object. */
export function buildOutput(walk: Walk, outputs: readonly Output[], instance: Code | undefined): Code {
  const inLiteral = instance ? [] : propertiesInLiteral(outputs);
  const isDone = new Set<Output>(inLiteral);
  const add = (output: Output): Code => {
    if (!isProperty(output)) return output.statement;
    const assignment = walk.unit.set(OUTPUT, output.name, output.value);
    return output.optional ? js`if (${output.value} !== undefined) ${assignment}` : assignment;
  };
  return js`const output = ${instance ?? literalOf(walk, inLiteral)};
    ${outputs.filter((output) => !isDone.has(output)).map(add)}`;
}

/** Makes an output to which nothing is added later, and gives it to the statement that `use` makes. */
export function withOutput(
  walk: Walk,
  properties: readonly Property[],
  instance: Code | undefined,
  use: (output: Code) => Code,
): Part {
  if (!instance && fitsInLiterals(properties)) return use(literalForEachShape(walk, properties));
  return [buildOutput(walk, properties, instance), use(walk.to.make("object", OUTPUT))];
}

export interface ObjectCode {
  readonly entering: Code;
  /** The statements of the fields that are converted. */
  readonly conversions: readonly Code[];
  readonly outputs: readonly Output[];
  /** Statements that add the keys that no field has to `output`, or refuse them. */
  readonly entries: Code | undefined;
  /** Makes the output, where it is an instance of a class. */
  readonly instance?: Code | undefined;
}

function withCount(walk: Walk, object: LayoutOf<"object">, conversions: readonly Code[]): Part {
  if (!walk.facts.counted.has(object)) return conversions;
  const required = object.fields.filter((field) => isRequired(field, walk.side)).length;
  const isVarying = object.fields.some((field) => !field.skipped && mayBeAbsent(field, walk.side));
  return isVarying
    ? [js`let kept = ${required};`, conversions, walk.keep(object, js`kept`)]
    : [conversions, walk.keep(object, required)];
}

/** Puts the parts of an object's step together. */
export function objectBody(walk: Walk, object: LayoutOf<"object">, code: ObjectCode): Part {
  const { entering, conversions, outputs, entries, instance } = code;
  const result = walk.to.make("object", OUTPUT);
  const properties = outputs.filter(isProperty);
  const fields = withCount(walk, object, conversions);
  const failed = () => failureOfObject(walk, object, properties);
  if (entries || properties.length < outputs.length) {
    // Entries and flattened fields can still fail while they are added.
    const finish = js`return failure === undefined ? ${result} : ${failed()};`;
    return [entering, js`let failure;`, fields, buildOutput(walk, outputs, instance), entries, finish];
  }
  const ending = withOutput(walk, properties, instance, (output) => js`return ${output};`);
  if (conversions.length === 0) return [entering, fields, ending];
  return [entering, js`let failure;`, fields, js`if (failure !== undefined) return ${failed()};`, ending];
}
