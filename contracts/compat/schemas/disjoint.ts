// Proofs that two shapes share no value. Each function gives `false` when it cannot tell.
import { type Bound, isWithin, rangeOf, type Size, sizeOf } from "../../document/bounds.js";
import type { Node } from "../../document/node.js";
import { itemSchemas, prefixLength } from "../../document/schema.js";
import type { Comparison } from "./comparison.js";
import type { Fields } from "./fields.js";
import type { Shape } from "./shape.js";
import { arrayLengthOf } from "./sizes.js";
import { patternsOf } from "./strings.js";
import { keepsKeywords } from "./values.js";

/** What tells shapes apart lies near the top, and looking deeper costs more than it finds. */
const maxDepth = 3;

/** `areDisjoint`, for the schemas of one field or item on each side. */
type PartsAreDisjoint = (written: readonly Node[], read: readonly Node[]) => boolean;

const sizesAreDisjoint = (a: Size, b: Size): boolean => a.max < b.min || b.max < a.min;

/** Whether the numbers from `min` upward all lie beyond `max`. */
const liesAbove = (min: Bound, max: Bound): boolean =>
  isWithin(min, { limit: max.limit, exclusive: !max.exclusive }, "min");

function numbersAreDisjoint(writer: Shape, reader: Shape): boolean {
  const written = rangeOf(writer.allOf);
  const read = rangeOf(reader.allOf);
  return liesAbove(written.min, read.max) || liesAbove(read.min, written.max);
}

/** Whether a pattern has a `|` outside all its groups. */
function hasAlternatives(pattern: string): boolean {
  let depth = 0;
  for (const [token] of pattern.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()|]/gs)) {
    if (token === "|" && depth === 0) return true;
    if (token === "(") depth++;
    if (token === ")") depth--;
  }
  return false;
}

/** Whether `pattern` starts by ruling `other` out, as `^(?!^a$)…` does `^a$`. The schema of numeric keys has such a one. */
const rulesOut = (pattern: string, other: string): boolean =>
  other.startsWith("^") && pattern.startsWith(`^(?!${other})`) && !hasAlternatives(other) && !hasAlternatives(pattern);

function stringsAreDisjoint(writer: Shape, reader: Shape): boolean {
  if (sizesAreDisjoint(sizeOf(writer.allOf, "Length"), sizeOf(reader.allOf, "Length"))) return true;
  return patternsOf(reader).some((pattern) => patternsOf(writer).some((written) => rulesOut(pattern, written)));
}

/** Arrays differ by their lengths, or by an item that must be there. */
function arraysAreDisjoint(writer: Shape, reader: Shape, partsAreDisjoint: PartsAreDisjoint): boolean {
  const written = arrayLengthOf(writer);
  const read = arrayLengthOf(reader);
  if (sizesAreDisjoint(written, read)) return true;
  const requiredItems = Math.max(written.min, read.min);
  const positions = Math.min(requiredItems, prefixLength([...writer.allOf, ...reader.allOf]) + 1);
  for (let index = 0; index < positions; index++) {
    if (partsAreDisjoint(itemSchemas(writer.allOf, index), itemSchemas(reader.allOf, index))) return true;
  }
  return false;
}

/** Objects differ by a key that the reader needs and the writer never sends, or by the value of a required key. */
function objectsAreDisjoint(writer: Fields, reader: Fields, partsAreDisjoint: PartsAreDisjoint): boolean {
  if ([...reader.required].some((name) => !writer.has(name))) return true;
  const required = new Set([...writer.required, ...reader.required]);
  return [...required].some((name) => partsAreDisjoint(writer.schemasOf(name), reader.schemasOf(name)));
}

/** True only if no value that `writer` sends fits `reader`. */
export function areDisjoint(comparison: Comparison, writer: Shape, reader: Shape, depth = 0): boolean {
  if (writer.kind !== reader.kind) return true;
  if (writer.values?.every((value) => keepsKeywords(reader, value) === false)) return true;
  if (reader.values?.every((value) => keepsKeywords(writer, value) === false)) return true;
  if (depth > maxDepth) return false;

  const partsAreDisjoint: PartsAreDisjoint = (written, read) =>
    comparison
      .shapesOf(written)
      .every((a) => comparison.shapesOf(read).every((b) => areDisjoint(comparison, a, b, depth + 1)));
  switch (writer.kind) {
    case "string":
      return stringsAreDisjoint(writer, reader);
    case "number":
      return numbersAreDisjoint(writer, reader);
    case "array":
      return arraysAreDisjoint(writer, reader, partsAreDisjoint);
    case "object":
      return objectsAreDisjoint(comparison.fieldsOf(writer), comparison.fieldsOf(reader), partsAreDisjoint);
    default:
      return false;
  }
}
