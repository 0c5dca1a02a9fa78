import { allOf, anyOf, type Code, ifElse, js, type Part } from "../../code/code.js";
import { ignoresOtherKeys, isRead, mayBeAbsent } from "../../layout/fields.js";
import type { Flattening, Name } from "../../layout/layout.js";
import { convert, filling, lacksNull } from "../convert.js";
import { IN_HOLDER, inField, reportIf } from "../failures.js";
import { BELOW, DEPTH, INPUT } from "../locals.js";
import { countIfPresent, type FieldCode, otherKeysOf, positionOf } from "../objects.js";
import type { Walk } from "../walk.js";

export function readField(walk: Walk, code: FieldCode): Code {
  const { field, variable } = code;
  if (field.flatten) return readFlattened(walk, code, field.flatten);
  if (field.wire && isRead(field)) return readKeyed(walk, code, field.wire);
  // It is not read, so it is always absent.
  return js`let ${variable};\n${fillIn(walk, code, field.name)}`;
}

/** The statement for a field that the wire lacks, where something takes its place. */
function fillIn(walk: Walk, { field: { fill }, variable }: FieldCode, name: Part): Code | undefined {
  if (!fill) return undefined;
  const assignment = js`${variable} = ${filling(walk.unit, fill)}`;
  return typeof fill === "string"
    ? js`${assignment};`
    : reportIf(walk, js`(${assignment}) === undefined`, inField(name));
}

/** An expression for the key that was read, which is the one that an issue names. */
function keyThatWasRead({ unit }: Walk, source: Code, wire: Name, aliases: readonly Name[]): Code {
  if (aliases.length === 0) return unit.name(wire);
  const choose = (otherwise: Code, key: Name) =>
    js`${unit.get(source, key)} !== undefined ? ${unit.name(key)} : ${otherwise}`;
  return js`(${[wire, ...aliases].reduceRight(choose, unit.name(wire))})`;
}

function readKeyed(walk: Walk, code: FieldCode, wire: Name): Code {
  const { unit, from } = walk;
  const { field, variable, source } = code;
  const aliases = (field.aliases ?? []).map((text) => ({ text }));
  const name = keyThatWasRead(walk, source, wire, aliases);
  const load = js`let ${variable} = ${unit.get(source, wire)};
    ${aliases.map((alias) => js`if (${variable} === undefined) ${variable} = ${unit.get(source, alias)};`)}`;
  const conversion = { layout: field.type, variable, depth: BELOW, position: positionOf(walk, field, name) };
  if (!mayBeAbsent(field, "wire")) return js`${[load, convert(walk, conversion)]}`;

  const isPresent = js`${variable} !== undefined`;
  const isNullForAbsent = () => allOf([from.is("null", variable), lacksNull(walk, field.type)]);
  const filledIn = fillIn(walk, code, name);
  // A null that stands for an absent field is still a key that this object knows, so it is counted first.
  return js`${load}
    ${countIfPresent(walk, code)}
    ${field.nullIsAbsent ? js`if (${isNullForAbsent()}) ${variable} = undefined;` : undefined}
    ${filledIn ? ifElse(isPresent, convert(walk, conversion), filledIn) : convert(walk, { ...conversion, onlyIf: isPresent })}`;
}

/** What a flattened field is read from. Unless its type passes over other keys, it gets a copy with only its own. */
function flattenedInput({ unit, from }: Walk, code: FieldCode, { keys }: Flattening): Code {
  if (ignoresOtherKeys(code.field.type)) return INPUT;
  const selection = keys
    ? js`${unit.nameList(keys.map(({ wire }) => wire))}, true`
    : js`${unit.nameList(otherKeysOf(code))}, false`;
  return from.make("object", js`${unit.use("select")}(${code.source}, ${selection})`);
}

function readFlattened(walk: Walk, code: FieldCode, flattening: Flattening): Code {
  const { field, variable, source } = code;
  const read = js`${variable} = ${flattenedInput(walk, code, flattening)};
    ${convert(walk, { layout: field.type, variable, depth: DEPTH, position: IN_HOLDER })}`;
  if (!mayBeAbsent(field, "wire")) return js`let ${read}`;
  const tests = (flattening.keys ?? []).map(({ wire }) => js`${walk.unit.get(source, wire)} !== undefined`);
  return js`let ${variable};
    ${ifElse(tests.length ? anyOf(tests) : js`false`, read, fillIn(walk, code, field.name))}`;
}
