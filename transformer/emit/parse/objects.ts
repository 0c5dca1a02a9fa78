import { allOf, anyOf, type Code, ifElse, joined, js, type Part, when } from "../../code/code.js";
import { localNames, type Names } from "../../code/names.js";
import { isRead, keysOfField, mayBeAbsent } from "../../layout/fields.js";
import type { EnumMember, Field, Layout, LayoutOf } from "../../layout/layout.js";
import { filling, lacksNull } from "../convert.js";
import { valueKeysOfFields, wireKeysOfFields } from "../entries.js";
import { BELOW, ITEM } from "../locals.js";
import { buildOutput, type Property, withOutput } from "../objects.js";
import { instanceOf, isInOutput, keepRest, mayLackKey } from "../read/objects.js";
import { entryBranch, type KeyBranch, keyLoop } from "./keys.js";
import type { Parser } from "./parser.js";

/** What the loop over an object's keys needs for its fields, and for those of the objects that it flattens. */
interface Loop {
  readonly parser: Parser;
  readonly names: Names;
  readonly variables: Code[];
  readonly branches: KeyBranch[];
}

/** What follows the loop: the statements that check and complete the fields, and the output's properties. */
interface Completion {
  readonly statements: Part;
  readonly properties: readonly Property[];
}

/** A tag is read again by the member that it chose, which gives up unless it has its own value each time. */
function checkTag(parser: Parser, owner: Layout, { wire }: EnumMember): Code {
  const words = parser.words(owner, "tag", typeof wire === "string" ? [wire] : []);
  return js`if (${parser.use("literal")}(input, ${words}) !== ${wire}) ${parser.giveUp};`;
}

function valueOfField(parser: Parser, { type, nullIsAbsent }: Field): Code {
  const value = parser.value(type, BELOW);
  if (!nullIsAbsent) return value;
  return js`${allOf([lacksNull(parser.walk, type), js`${parser.use("takeNull")}(input)`])} ? undefined : ${value}`;
}

function fillIn({ walk }: Parser, { fill }: Field, variable: Code): Code | undefined {
  if (!fill) return undefined;
  const value = filling(walk.unit, fill);
  return js`${variable} = ${typeof fill === "string" ? value : js`${walk.unit.use("written")}(${value})`};`;
}

/** A flattened object's keys are read in the same loop. An optional one is there if any of its keys is. */
function flatten(loop: Loop, field: Field, inner: LayoutOf<"object">, variable: Code): Part {
  const { parser, branches } = loop;
  const first = branches.length;
  const { statements, properties } = addFields(loop, inner);
  const build = [
    statements,
    withOutput(parser.walk, properties, instanceOf(parser.walk, inner), (output) => js`${variable} = ${output};`),
  ];
  if (!mayBeAbsent(field, "wire")) return js`{\n${build}\n}`;
  const isSeen = loop.names.fresh(`has ${field.name}`);
  loop.variables.push(isSeen);
  for (let at = first; at < branches.length; at++) {
    branches[at] = { ...branches[at], statement: js`${isSeen} = true; ${branches[at].statement}` };
  }
  return ifElse(isSeen, build, fillIn(parser, field, variable));
}

/** A key that is a field's, though it is not read. It is neither an entry nor refused. */
const passedOver = ({ walk }: Parser, key: string): KeyBranch => ({
  key,
  statement: js`${walk.unit.use("skipValue")}(input);`,
});

/** An alias counts only where the field's own key is absent. It is rare, so the reader deals with it. */
const leftToReader = ({ giveUp }: Parser, key: string): KeyBranch => ({ key, statement: js`${giveUp};` });

function addFields(loop: Loop, object: LayoutOf<"object">): Completion {
  const { parser, names, variables, branches } = loop;
  const missing: Code[] = [];
  const completions: Part[] = [];
  const properties: Property[] = [];
  for (const field of object.fields) {
    const { name, wire, fixed, type } = field;
    if (fixed && wire) branches.push({ key: wire.text, statement: checkTag(parser, object, fixed) });
    else if (!isRead(field)) branches.push(...keysOfField(field).map(({ wire: key }) => passedOver(parser, key.text)));
    if (name === undefined || !isInOutput(field)) continue;
    if (fixed) {
      properties.push({ name: { text: name }, value: js`${fixed.value}`, optional: false });
      continue;
    }
    const variable = names.fresh(name, `${name} value`);
    variables.push(variable);
    properties.push({ name: { text: name }, value: variable, optional: mayLackKey(field) });
    if (field.flatten && type.kind === "object" && isRead(field)) {
      completions.push(flatten(loop, field, type, variable));
      continue;
    }
    if (wire && isRead(field)) {
      branches.push({ key: wire.text, statement: js`${variable} = ${valueOfField(parser, field)};` });
      branches.push(...(field.aliases ?? []).map((alias) => leftToReader(parser, alias)));
      if (!mayBeAbsent(field, "wire")) missing.push(js`${variable} === undefined`);
    }
    if (field.fill) completions.push(js`if (${variable} === undefined) ${fillIn(parser, field, variable)}`);
  }
  const check = when(missing.length > 0, js`if (${anyOf(missing)}) ${parser.giveUp};`);
  return { statements: [check, completions], properties };
}

/** The keys of the output that no entry may take, and that the loop would not meet as a field's. */
function takenKeys(object: LayoutOf<"object">, branches: readonly KeyBranch[]): string[] {
  const names = valueKeysOfFields(object).map(({ text }) => text);
  return names.filter((name) => !branches.some(({ key }) => key === name));
}

function addEntries({ walk }: Parser, object: LayoutOf<"object">): Code {
  if (object.rest) return js`const rest = entries;\n${keepRest(walk, object.rest)}`;
  const { unit } = walk;
  return js`for (const key of ${unit.global("Object")}.keys(entries)) ${unit.use("put")}(output, key, entries[key]);`;
}

export function parseObject(parser: Parser, object: LayoutOf<"object">): Part {
  const { walk } = parser;
  const loop: Loop = { parser, names: localNames(), variables: [], branches: [] };
  const { statements, properties } = addFields(loop, object);
  const [index] = object.indexes;
  const looksAtOthers = index !== undefined || object.closed;
  const unmet = wireKeysOfFields(object).filter(({ text }) => !loop.branches.some(({ key }) => key === text));
  const branches = [...loop.branches, ...unmet.map(({ text }) => passedOver(parser, text))];
  const otherwise = object.closed ? "refuse" : "skip";
  const reading = [
    when(loop.variables.length > 0, js`let ${joined(loop.variables)};`),
    when(index, js`const entries = {};`),
    keyLoop(
      parser,
      object,
      branches,
      index ? entryBranch(parser, index.value, takenKeys(object, branches)) : otherwise,
    ),
    statements,
  ];
  const instance = instanceOf(walk, object);
  if (!looksAtOthers) return [reading, withOutput(walk, properties, instance, (output) => js`return ${output};`)];
  if (index && properties.length === 0 && !instance && !object.rest) return [reading, js`return entries;`];
  return [reading, buildOutput(walk, properties, instance), index && addEntries(parser, object), js`return output;`];
}

/** A case whose body lies under a key of its own. Without a tag, any other key might name another case. */
export function parseWrapper(parser: Parser, wrapper: LayoutOf<"wrapper">): Part {
  const { tag, content, body, closed } = wrapper;
  const branches: KeyBranch[] = [
    ...(tag ? [{ key: tag.key.text, statement: checkTag(parser, wrapper, tag.holds) }] : []),
    ...(content ? [{ key: content.text, statement: js`${ITEM} = ${parser.value(body, BELOW)};` }] : []),
  ];
  return js`let item;
    ${keyLoop(parser, wrapper, branches, closed || !tag ? "refuse" : "skip")}
    return ${parser.walk.unit.use("written")}(item);`;
}
