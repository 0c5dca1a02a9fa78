import { type Code, js, type Part, when } from "../../code/code.js";
import { localNames } from "../../code/names.js";
import { isRead } from "../../layout/fields.js";
import type { Field, LayoutOf, Name, Rest } from "../../layout/layout.js";
import { entryLoop, valueKeysOfFields, wireKeysOfFields } from "../entries.js";
import { inField, report } from "../failures.js";
import { KEY, OUTPUT } from "../locals.js";
import { enterObject, type FieldCode, fixedValueOf, objectBody, type Property } from "../objects.js";
import type { Walk } from "../walk.js";
import { readKey } from "./collections.js";
import { readField } from "./fields.js";

/** A default is a user's value, which may be `undefined` too. Any other fill is a value. */
export const mayLackKey = ({ optional, keepsKey, fill }: Field): boolean =>
  Boolean(optional) && !keepsKey && typeof fill !== "string";

/** A field that is not read still has a key where something fills it. */
export const isInOutput = (field: Field): boolean => isRead(field) || Boolean(field.fill || field.keepsKey);

/** The constructor does not run, since nothing says what its parameters mean. */
export const instanceOf = ({ unit }: Walk, object: LayoutOf<"object">): Code | undefined =>
  object.class && js`${unit.global("Object")}.create(${unit.slot(object.class)}.prototype)`;

/** Puts the entries in the variable `rest` into their field of `output`. */
export function keepRest({ unit }: Walk, rest: Rest): Code {
  const unlessEmpty = when(rest.optional && !rest.keepsKey, js`if (${unit.global("Object")}.keys(rest).length > 0) `);
  return js`${unlessEmpty}${unit.set(OUTPUT, { text: rest.name }, js`rest`)}`;
}

/**
 * The statements and the properties that make a value's fields, in their order. `convertField` gives the statements of
 * one that is no checked tag, and `source` is the object that they take it from.
 */
export function valueFieldsOf(
  walk: Walk,
  { object, source }: Pick<FieldCode, "object" | "source">,
  checkedTag: Name | undefined,
  convertField: (walk: Walk, code: FieldCode, name: string) => Code,
): { conversions: Code[]; outputs: Property[] } {
  const variables = localNames();
  const conversions: Code[] = [];
  const outputs: Property[] = [];
  for (const field of object.fields) {
    if (field.name === undefined || !isInOutput(field)) continue;
    const name = { text: field.name };
    const fixed = fixedValueOf(walk, field, checkedTag);
    if (fixed) {
      outputs.push({ name, value: js`${fixed.value}`, optional: false });
      continue;
    }
    const variable = variables.fresh(field.name, `${field.name} value`);
    conversions.push(convertField(walk, { object, field, variable, source }, field.name));
    outputs.push({ name, value: variable, optional: mayLackKey(field) });
  }
  return { conversions, outputs };
}

export function readObject(walk: Walk, object: LayoutOf<"object">, checkedTag: Name | undefined): Part {
  const { statements, content: source } = enterObject(walk, object, checkedTag);
  return objectBody(walk, object, {
    entering: statements,
    ...valueFieldsOf(walk, { object, source }, checkedTag, readField),
    entries: readEntries(walk, object, source),
    instance: instanceOf(walk, object),
  });
}

/** The keys that no field has. They go into the output, or into the object of its `rest` field, or are refused. */
function readEntries(walk: Walk, object: LayoutOf<"object">, source: Code): Code | undefined {
  const { unit } = walk;
  const { indexes, closed, rest } = object;
  if (indexes.length === 0 && !closed) return undefined;
  const loop = entryLoop(walk, object, {
    source,
    target: rest ? js`rest` : OUTPUT,
    sourceKeys: wireKeysOfFields(object),
    targetKeys: valueKeysOfFields(object),
    convertKey: (index) => readKey(walk, index),
    otherwise: closed ? report(walk, inField(KEY, true), js`${unit.use("unknownKey")}()`) : undefined,
  });
  if (!rest) return loop;
  return js`const rest = {};
    ${loop}
    ${keepRest(walk, rest)}`;
}
