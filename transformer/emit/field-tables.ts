// Under `optimize: "size"`, a plain object is converted by one loop of the runtime, over a table of its fields. A
// row takes a fifth of the text of a field's statements. See `runtime/unions/field-tables.ts`.
import { NULLABLE, OPTIONAL, UNBOUNDED } from "../../runtime/unions/field-tables.js";
import { array, type Code, js, type Part, record } from "../code/code.js";
import { reachable } from "../layout/graph.js";
import { kindsOf, nullableOf } from "../layout/kinds.js";
import type { Field, Layout, LayoutOf, Name } from "../layout/layout.js";
import { inlineOf } from "./leaves.js";
import { INPUT } from "./locals.js";
import { enterObject, putsRequiredKeysFirst } from "./objects.js";
import { type Direction, hasOwnChecks, type Walk } from "./walk.js";

/** In a file with fewer fields, the loop would add more to a bundle than the tables save. */
const MIN_FIELDS_IN_FILE = 100;

/** All that a row can say of a field, and what does not concern a step. A field with anything else needs statements. */
const KNOWN_TO_ROWS = new Set(["name", "wire", "type", "optional", "notes", "at"]);

function fitsInRow(field: Field): boolean {
  const { name, wire, type } = field;
  const isPlain = Object.entries(field).every(([key, value]) => !value || KNOWN_TO_ROWS.has(key));
  const hasOneName = wire !== undefined && !wire.by && wire.text === name && !(name in Object.prototype);
  // The codec of a type parameter may take `undefined`, which a required field must refuse by itself.
  const isTypeParameter = type.kind === "link" && !kindsOf(type, "value");
  return isPlain && hasOneName && !type.ifNull && !isTypeParameter;
}

const fitsInTable = ({ fields, indexes, closed, class: ownClass }: LayoutOf<"object">): boolean =>
  fields.length > 1 && indexes.length === 0 && !closed && !ownClass && fields.every(fitsInRow);

/** Whether the types of a file's calls have enough fields for tables to pay. */
export function areWorthTables(roots: readonly Layout[]): boolean {
  const objects = [...reachable(roots)].filter((layout) => layout.kind === "object").filter(fitsInTable);
  return objects.flatMap(({ fields }) => fields).length >= MIN_FIELDS_IN_FILE;
}

/** The step of a nullable leaf that statements would test in line. Its failure names null among the leaf's own values. */
function nullableLeafStep(walk: Walk, leaf: Layout): Code | undefined {
  const inline = hasOwnChecks(leaf) ? undefined : inlineOf(walk, leaf, true);
  if (!inline) return undefined;
  const { unit, titles, parts } = walk;
  return unit.helper(
    () => ({ verb: parts.direction.verb, titles: titles.of(leaf, "or null") }),
    js`(input) {
      return input === null || ${inline.test(INPUT)} ? input : ${unit.use("fail")}(${inline.failure(INPUT)});
    }`,
  );
}

function rowOf(walk: Walk, { name, type, optional }: Field): Code {
  const nonNull = nullableOf(type);
  const leafStep = nonNull && nullableLeafStep(walk, nonNull);
  const flags =
    (optional ? OPTIONAL : 0) |
    (nonNull && !leafStep ? NULLABLE : 0) |
    (walk.facts.unbounded.has(type) ? UNBOUNDED : 0);
  return array([name, leafStep ?? walk.stepOf(nonNull ?? type), ...(flags ? [flags] : [])]);
}

function settingsOf({ unit, facts, reads }: Walk, object: LayoutOf<"object">): Code {
  const optionals = object.fields.map(({ optional }) => ({ optional: Boolean(optional) }));
  const partial = reads ? "output" : "input";
  const settings = record({
    counts: facts.counted.has(object) || undefined,
    requiredFirst: putsRequiredKeysFirst(optionals) || undefined,
    partial: facts.outermost.has(object) ? partial : undefined,
  });
  return unit.constant(["table settings"], settings);
}

function tableBody(walk: Walk, object: LayoutOf<"object">, checkedTag: Name | undefined): Part {
  const { unit, titles } = walk;
  const rows = object.fields.map((field) => js`${rowOf(walk, field)},`);
  const table = unit.constant(() => titles.of(object, "fields"), js`[\n${rows}\n]`);
  return js`${enterObject(walk, object, checkedTag).statements}
    return ${unit.use("convertFields")}(${table}, ${settingsOf(walk, object)}, input, depth${walk.environment(object)});`;
}

/** The same direction, with a table for each object that can have one. It is for JSON, whose values are in no boxes. */
export const withFieldTables = (direction: Direction): Direction => ({
  ...direction,
  bodyOf: (walk, layout, checkedTag) =>
    layout.kind === "object" && fitsInTable(layout)
      ? tableBody(walk, layout, checkedTag)
      : direction.bodyOf(walk, layout, checkedTag),
});
