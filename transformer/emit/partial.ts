// How a call's outermost object fails: with the fields that it has so far, for the `from` option of `refine`.
// See `runtime/core/partial.ts`.
import { type Code, entry, joined, js, when } from "../code/code.js";
import { keysOfField } from "../layout/fields.js";
import type { Field, LayoutOf, Name } from "../layout/layout.js";
import { FAILURE, INPUT } from "./locals.js";
import type { Walk } from "./walk.js";

interface FieldValue {
  readonly name: Name;
  readonly value: Code;
}

/** The keys that a field's issues start with, unless that is just its name. A flattened field has none of its own. */
function otherWireKeysOf({ unit }: Walk, field: Field): Code | undefined {
  if (field.flatten) return js`null`;
  const keys = keysOfField(field).map(({ wire }) => wire);
  return keys.some(({ text, by }) => by || text !== field.name) ? unit.nameList(keys) : undefined;
}

/** What reading has made of the fields so far, and which keys they come from. */
function fieldsRead(walk: Walk, object: LayoutOf<"object">, outputs: readonly FieldValue[]): Code {
  const values = outputs.map(({ name, value }) => entry(walk.unit.key(name), value));
  const wireKeys = object.fields.flatMap((field) => {
    const keys = otherWireKeysOf(walk, field);
    return keys && field.name !== undefined ? [entry(field.name, keys)] : [];
  });
  return js`{ ${joined(values)} }${when(wireKeys.length > 0, js`, { ${joined(wireKeys)} }`)}`;
}

/** The expression with which an object's step fails, once all its fields have been looked at. */
export function failureOfObject(walk: Walk, object: LayoutOf<"object">, outputs: readonly FieldValue[]): Code {
  const { unit, facts, reads } = walk;
  if (!facts.outermost.has(object) || outputs.length === 0) return js`${unit.use("fail")}(${FAILURE})`;
  return js`${unit.use("failFields")}(${FAILURE}, ${reads ? fieldsRead(walk, object, outputs) : INPUT})`;
}
