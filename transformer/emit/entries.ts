// What reading and writing share for the entries of maps and of index signatures.
import { allOf, anyOf, type Code, js, type Part } from "../code/code.js";
import { keysOfField } from "../layout/fields.js";
import { type Index, idOf, type LayoutOf, type Name } from "../layout/layout.js";
import { convert } from "./convert.js";
import { inEntry, type Position, problem, reportIf } from "./failures.js";
import { isAmong } from "./literals.js";
import { BELOW, ITEM, KEY, OUTPUT_KEY } from "./locals.js";
import { keepsRules } from "./rules.js";
import { hasOwnChecks, type Walk } from "./walk.js";

/** An entry whose key is at fault is reported, and its value is not looked at. */
export const atBadKey = (key: Part): Position => ({ ...inEntry(key), skipsEntry: true });

export const takenKey = ({ unit }: Walk): Code => js`${unit.use("takenKey")}()`;

export const notNumberKey = (walk: Walk): Code =>
  problem(walk, "type", "expected a number as the key, found other text");

/** Puts the text in `key` into `outputKey`, as a string or a number, and checks it where its type has more to ask. */
export function plainKeyFromText(walk: Walk, { keys, plainKey }: Index): Part {
  const isChecked = plainKey && (plainKey.kind === "enum" || hasOwnChecks(plainKey));
  return [
    js`let outputKey = ${keys === "number" ? js`+key` : KEY};`,
    isChecked
      ? convert(walk.parts.keys(), { layout: plainKey, variable: OUTPUT_KEY, depth: BELOW, position: atBadKey(KEY) })
      : undefined,
  ];
}

export const convertEntry = (walk: Walk, { value }: Index, key: Part): Code =>
  convert(walk, { layout: value, variable: ITEM, depth: BELOW, position: inEntry(key) });

/** The keys that an object's fields take on the wire. Where it has entries, a skipped field's key stays its own too. */
export function wireKeysOfFields({ fields, indexes }: LayoutOf<"object">): Name[] {
  const skipped = indexes.length ? fields.flatMap((field) => field.skipped ?? []) : [];
  return [...fields.flatMap(keysOfField).map(({ wire }) => wire), ...skipped];
}

/** The keys that an object's fields take where its entries lie in the value. Those of `rest` have an object to themselves. */
export const valueKeysOfFields = ({ fields, rest }: LayoutOf<"object">): Name[] =>
  rest ? [] : fields.flatMap(({ name }) => (name === undefined ? [] : [{ text: name }]));

/** What one direction brings to the loop over the keys that no field has. */
export interface EntryLoop {
  readonly source: Code;
  readonly target: Code;
  /** The keys of the fields in `source`, which are passed over, and in `target`, which no entry may take. */
  readonly sourceKeys: readonly Name[];
  readonly targetKeys: readonly Name[];
  /** Statements that put the converted `key` into `outputKey`. */
  readonly convertKey: (index: Index) => Part;
  /** For a key that no index signature takes. Without it, such a key is dropped. */
  readonly otherwise?: Code | undefined;
}

export function isKeyOfField(
  walk: Walk,
  object: LayoutOf<"object">,
  key: Code,
  names: readonly Name[],
): Code | undefined {
  if (names.length === 0) return undefined;
  const fixed = names.filter(({ by }) => !by).map(({ text }) => text);
  const renamed = names.filter(({ by }) => by).map((name) => js`${key} === ${walk.unit.name(name)}`);
  return anyOf([fixed.length ? isAmong(walk.unit, key, fixed, walk.titles.of(object, "keys")) : undefined, ...renamed]);
}

/** The test that `key` belongs to an index signature. One that takes every key has none. */
export function selects(walk: Walk, { keys, key, selectsByRules }: Index): Code | undefined {
  const { unit, titles } = walk;
  if (keys === "number") return js`${unit.use("isNumberKey")}(key)`;
  const template = key.kind === "string" ? key.template : undefined;
  if (!template && !selectsByRules) return undefined;
  return allOf([
    template && js`${unit.regExp(template.pattern, titles.of(key, "template"))}.test(key)`,
    selectsByRules ? keepsRules(walk, key, KEY) : undefined,
  ]);
}

function entryStatements(walk: Walk, object: LayoutOf<"object">, index: Index, loop: EntryLoop): Code {
  const { unit } = walk;
  const { target, sourceKeys, targetKeys } = loop;
  // A plain key stays as it is, so it can only meet a field that has another key in the source.
  const passedOver = new Set(index.plainKey ? sourceKeys.filter(({ by }) => !by).map(idOf) : []);
  const atRisk = targetKeys.filter((name) => !passedOver.has(idOf(name)));
  const isTaken = anyOf([
    isKeyOfField(walk, object, OUTPUT_KEY, atRisk),
    // Two converted keys may become the same.
    index.plainKey ? undefined : js`${unit.use("hasOwn")}(${target}, outputKey)`,
  ]);
  return js`${walk.keep(object, 1)}
    ${loop.convertKey(index)}
    ${isTaken.text ? reportIf(walk, isTaken, atBadKey(KEY), takenKey(walk)) : undefined}
    ${convertEntry(walk, index, KEY)}
    ${unit.use("put")}(${target}, outputKey, item);`;
}

/** A number that JavaScript would spell otherwise, such as 9007199254740993 or 01, was meant as a key: it is not dropped. */
function refuseOtherNumbers(walk: Walk, { indexes }: LayoutOf<"object">): Code | undefined {
  if (!indexes.some(({ keys }) => keys === "number")) return undefined;
  return reportIf(walk, js`${walk.unit.use("isDecimal")}(key)`, inEntry(KEY), notNumberKey(walk));
}

/** The loop over the keys that no field has. */
export function entryLoop(walk: Walk, object: LayoutOf<"object">, loop: EntryLoop): Code {
  const { source, sourceKeys } = loop;
  const branches: Part[] = [];
  let unselected = loop.otherwise ?? refuseOtherNumbers(walk, object);
  for (const index of object.indexes) {
    const [test, statements] = [selects(walk, index), entryStatements(walk, object, index, loop)];
    if (!test) {
      unselected = statements;
      break;
    }
    branches.push(js`if (${test}) {\n${statements}\ncontinue;\n}`);
  }
  const isField = isKeyOfField(walk, object, KEY, sourceKeys);
  return js`for (const key of ${walk.unit.global("Object")}.keys(${source})) {
    ${isField && js`if (${isField}) continue;`}
    let item = ${source}[key];
    if (item === undefined) continue;
    ${[branches, unselected]}
  }`;
}
