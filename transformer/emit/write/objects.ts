import { type Code, js, type Part } from "../../code/code.js";
import { localNames } from "../../code/names.js";
import { isWritten, mayBeLeftOut } from "../../layout/fields.js";
import type { LayoutOf, Name, Rest } from "../../layout/layout.js";
import { entryLoop, valueKeysOfFields, wireKeysOfFields } from "../entries.js";
import { finish, inField, mismatch, reportIf } from "../failures.js";
import { makeLiteral, wireLiteralOf } from "../literals.js";
import { INPUT, OUTPUT } from "../locals.js";
import { enterObject, fixedValueOf, type Output, objectBody } from "../objects.js";
import type { Walk } from "../walk.js";
import { writeKeyOfObject } from "./collections.js";
import { spreadFlattened, writeField } from "./fields.js";

export function writeObject(walk: Walk, object: LayoutOf<"object">, checkedTag: Name | undefined): Part {
  const { unit, to } = walk;
  const variables = localNames();
  const conversions: Code[] = [];
  const outputs: Output[] = [];
  for (const field of object.fields) {
    const { name, wire } = field;
    const fixed = fixedValueOf(walk, field, checkedTag);
    if (fixed && wire)
      outputs.push({ name: wire, value: makeLiteral(to, wireLiteralOf(unit, fixed)), optional: false });
    if (fixed || !isWritten(field) || name === undefined) continue;
    const code = { object, field, variable: variables.fresh(name, `${name} value`), source: INPUT };
    conversions.push(writeField(walk, code, name));
    outputs.push(
      wire
        ? { name: wire, value: code.variable, optional: mayBeLeftOut(field) }
        : { statement: spreadFlattened(walk, code) },
    );
  }
  const entering = enterObject(walk, object, checkedTag).statements;
  return objectBody(walk, object, { entering, conversions, outputs, entries: writeEntries(walk, object) });
}

function loopOver(walk: Walk, object: LayoutOf<"object">, source: Code): Code {
  return entryLoop(walk, object, {
    source,
    target: OUTPUT,
    sourceKeys: valueKeysOfFields(object),
    targetKeys: wireKeysOfFields(object),
    convertKey: (index) => writeKeyOfObject(walk, index),
  });
}

function writeEntries(walk: Walk, object: LayoutOf<"object">): Code | undefined {
  if (object.rest) return writeRest(walk, object, object.rest);
  return object.indexes.length > 0 ? loopOver(walk, object, INPUT) : undefined;
}

/** The entries have a step of their own, so that their issues lie within the `rest` field. */
function writeRest(walk: Walk, object: LayoutOf<"object">, { name, optional }: Rest): Code {
  const { unit, titles } = walk;
  const parameters = js`rest, output, depth${walk.environment(object)}`;
  const step = unit.helper(
    () => ({ verb: "write", titles: titles.of(object, name) }),
    js`(${parameters}) {
      if (!${unit.use("isRecord")}(rest)) return ${unit.use("fail")}(${mismatch(walk, "an object", js`rest`)});
      let failure;
      ${loopOver(walk, object, js`rest`)}
      ${finish(walk, OUTPUT)}
    }`,
  );
  const failed = js`${step}(${parameters}) === undefined`;
  return js`const rest = ${unit.get(INPUT, { text: name })};
    ${reportIf(walk, optional ? js`rest !== undefined && ${failed}` : failed, inField(name))}`;
}
