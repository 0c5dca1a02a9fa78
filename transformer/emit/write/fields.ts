import { type Code, ifElse, ifThen, js, type Part } from "../../code/code.js";
import { kindsOf } from "../../layout/kinds.js";
import { type Conversion, convert, lacksNull } from "../convert.js";
import { inField, mismatch, report, reportIf } from "../failures.js";
import { BELOW, DEPTH } from "../locals.js";
import { countIfPresent, type FieldCode, otherKeysOf, positionOf } from "../objects.js";
import type { Walk } from "../walk.js";

export function writeField(walk: Walk, code: FieldCode, name: string): Code {
  const { field, variable, source } = code;
  const load = js`let ${variable} = ${walk.unit.get(source, { text: name })};`;
  return js`${[load, field.optional ? writeOptional(walk, code, name) : writeRequired(walk, code, name)]}`;
}

/** A flattened field is no level of nesting. */
function conversionOf(walk: Walk, { field, variable }: FieldCode, name: string): Conversion {
  if (field.flatten) return { layout: field.type, variable, depth: DEPTH, position: inField(name, true) };
  return { layout: field.type, variable, depth: BELOW, position: positionOf(walk, field, name) };
}

function writeOptional(walk: Walk, code: FieldCode, name: string): Part {
  const conversion = conversionOf(walk, code, name);
  const isPresent = js`${code.variable} !== undefined`;
  const ifAbsent = writeAbsent(walk, code);
  return [
    countIfPresent(walk, code),
    ifAbsent
      ? ifElse(isPresent, convert(walk, conversion), ifAbsent)
      : convert(walk, { ...conversion, onlyIf: isPresent }),
  ];
}

function writeRequired(walk: Walk, code: FieldCode, name: string): Code {
  const { field, variable } = code;
  const write = convert(walk, conversionOf(walk, code, name));
  if (field.omits) {
    const isEmptySet = () => js`${variable}?.size === 0 && ${walk.unit.use("isSet")}(${variable})`;
    return js`if (${field.omits === "null" ? js`${variable} === null` : isEmptySet()}) ${variable} = undefined;
      else ${requirePresent(walk, code, name, write)}`;
  }
  return requirePresent(walk, code, name, write);
}

/** The codec of a type parameter may take `undefined`, but a required field must be there. */
function requirePresent(walk: Walk, { field, variable }: FieldCode, name: string, write: Code): Code {
  if (field.type.kind !== "link" || kindsOf(field.type, "value")) return write;
  return ifElse(
    js`${variable} === undefined`,
    report(walk, positionOf(walk, field, name), mismatch(walk, "a value", variable)),
    write,
  );
}

/** Null stands for an absent value, unless a type parameter has null among its own values. */
function writeAbsent(walk: Walk, { field, variable }: FieldCode): Code | undefined {
  if (!field.writesNull) return undefined;
  const assignment = js`${variable} = ${walk.to.makeLiteral(null)};`;
  const mayWriteNull = lacksNull(walk, field.type);
  return mayWriteNull ? ifThen(mayWriteNull, assignment) : assignment;
}

/** Moves what a flattened field wrote into `output`. Keys that were not known at build time may be another field's. */
export function spreadFlattened(walk: Walk, code: FieldCode): Code {
  const { unit, to } = walk;
  const { field, variable } = code;
  const taken = field.flatten?.keys ? undefined : js`, ${unit.nameList(otherKeysOf(code))}`;
  const failed = js`${variable} !== undefined && ${unit.use("spread")}(output, ${to.open("object", variable)}${taken}) === undefined`;
  return reportIf(walk, failed, inField(field.name));
}
