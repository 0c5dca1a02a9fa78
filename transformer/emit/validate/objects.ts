import { type Code, js, type Part } from "../../code/code.js";
import type { LayoutOf, Name } from "../../layout/layout.js";
import { entryLoop, valueKeysOfFields } from "../entries.js";
import { fail, inField, mismatch, report } from "../failures.js";
import { INPUT, KEY, OUTPUT } from "../locals.js";
import { enterObject, objectBody } from "../objects.js";
import { instanceOf, valueFieldsOf } from "../read/objects.js";
import type { Walk } from "../walk.js";
import { writeKeyOfObject } from "../write/collections.js";
import { writeField } from "../write/fields.js";
import { KEYS_OF_INSTANCE } from "./leaves.js";

type ObjectLayout = LayoutOf<"object">;

export function validateObject(walk: Walk, object: ObjectLayout, checkedTag: Name | undefined): Part {
  const { conversions, outputs } = valueFieldsOf(walk, { object, source: INPUT }, checkedTag, writeField);
  const entering = js`${[refuseNonInstance(walk, object), enterObject(walk, object, checkedTag).statements]}`;
  if (object.instance === "passedOn") {
    const counted = js`${[entering, walk.keep(object, KEYS_OF_INSTANCE)]}`;
    return objectBody(walk, object, {
      entering: counted,
      conversions,
      outputs: [],
      entries: undefined,
      instance: INPUT,
    });
  }
  const instance = instanceOf(walk, object);
  return objectBody(walk, object, { entering, conversions, outputs, entries: validateEntries(walk, object), instance });
}

/** A plain object with the right fields lacks the methods of a class, so it is no value of that type. */
function refuseNonInstance(walk: Walk, object: ObjectLayout): Code | undefined {
  if (!object.instance || !object.class) return undefined;
  const failure = mismatch(walk, `an instance of ${object.class.label}`, INPUT);
  return js`if (!(input instanceof ${walk.unit.slot(object.class)})) ${fail(walk, failure)}`;
}

/** The keys that no field has go into the copy, or are refused, or are left out. */
function validateEntries(walk: Walk, object: ObjectLayout): Code | undefined {
  if (object.indexes.length === 0 && !object.closed) return undefined;
  const keys = valueKeysOfFields(object);
  return entryLoop(walk, object, {
    source: INPUT,
    target: OUTPUT,
    sourceKeys: keys,
    targetKeys: keys,
    convertKey: (index) => writeKeyOfObject(walk, index),
    otherwise: object.closed ? report(walk, inField(KEY, true), js`${walk.unit.use("unknownKey")}()`) : undefined,
  });
}
