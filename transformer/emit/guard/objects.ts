// A guard's function for an object.
import { type Code, js, type Part } from "../../code/code.js";
import { kindsOf } from "../../layout/kinds.js";
import type { Field, Index, LayoutOf, Name } from "../../layout/layout.js";
import { isKeyOfField, selects, valueKeysOfFields } from "../entries.js";
import { INPUT, ITEM, KEY } from "../locals.js";
import { fixedValueOf, mustBeRecord } from "../objects.js";
import { hasOwnChecks } from "../walk.js";
import type { Guards } from "./guards.js";
import { refuseUnless } from "./leaves.js";

type ObjectLayout = LayoutOf<"object">;

export function guardObject(guards: Guards, object: ObjectLayout, checkedTag: Name | undefined): Part {
  const { walk } = guards;
  // Another validator may give two keys the same result, which only a copy shows.
  if (object.indexes.some(({ plainKey }) => !plainKey)) return js`return ${guards.askValidator(object, INPUT)};`;
  const fields = object.fields.filter((field) => !fixedValueOf(walk, field, checkedTag));
  return [
    object.instance && object.class && refuseUnless(js`input instanceof ${walk.unit.slot(object.class)}`),
    guards.enter(kindTest(guards, object, checkedTag)),
    fields.map((field) => testField(guards, field)),
    testEntries(guards, object),
    js`return true;`,
  ];
}

function kindTest({ walk, unit }: Guards, object: ObjectLayout, checkedTag: Name | undefined): Code | undefined {
  if (mustBeRecord(walk, object)) return js`${unit.use("isRecord")}(input)`;
  return checkedTag ? undefined : walk.from.is("object", INPUT);
}

function testField(guards: Guards, { name, type, optional }: Field): Part {
  if (name === undefined || (type.kind === "unknown" && !type.only)) return undefined;
  const value = guards.unit.get(INPUT, { text: name });
  const test = guards.part(type, value);
  if (optional) return refuseUnless(js`${value} === undefined || ${test}`);
  // The validator of a type parameter may take `undefined`, but a required field must be there.
  const mayTakeUndefined = type.kind === "link" && !kindsOf(type, "value");
  return refuseUnless(mayTakeUndefined ? js`${value} !== undefined && ${test}` : test);
}

function testEntry(guards: Guards, { keys, plainKey, value }: Index): Part {
  const isKeyChecked = plainKey && (plainKey.kind === "enum" || hasOwnChecks(plainKey));
  return [
    isKeyChecked ? refuseUnless(guards.part(plainKey, keys === "number" ? js`(+key)` : KEY)) : undefined,
    refuseUnless(guards.part(value, ITEM)),
  ];
}

/** What becomes of a key that no index signature takes. See `entryLoop`, which decides the same for a validator. */
function testOtherKey({ unit }: Guards, { closed, indexes }: ObjectLayout): Part {
  if (closed) return js`return false;`;
  return indexes.some(({ keys }) => keys === "number")
    ? js`if (${unit.use("isDecimal")}(key)) return false;`
    : undefined;
}

/** `for in` with a test of ownership visits what `Object.keys` gives, without making the list. */
function testEntries(guards: Guards, object: ObjectLayout): Part {
  const { walk, unit } = guards;
  if ((object.indexes.length === 0 && !object.closed) || object.instance === "passedOn") return undefined;
  const branches: Part[] = [];
  let unselected = testOtherKey(guards, object);
  for (const index of object.indexes) {
    const isSelected = selects(walk, index);
    if (!isSelected) {
      unselected = testEntry(guards, index);
      break;
    }
    branches.push(js`if (${isSelected}) {\n${testEntry(guards, index)}\ncontinue;\n}`);
  }
  const isField = isKeyOfField(walk, object, KEY, valueKeysOfFields(object));
  return js`for (const key in input) {
    ${isField && js`if (${isField}) continue;`}
    if (!${unit.use("hasOwn")}(input, key)) continue;
    const item = input[key];
    if (item === undefined) continue;
    ${[branches, unselected]}
  }`;
}
