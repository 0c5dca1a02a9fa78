// The keys of an object that no field names: those of `patternProperties` and of `additionalProperties`.
import type { Node } from "../../document/node.js";
import { collect, patternProperties } from "../../document/schema.js";
import { type Fault, isCompatible, undecided, under, warning } from "../fault.js";
import type { Flow } from "../flow.js";
import type { Comparison } from "./comparison.js";
import type { Fields } from "./fields.js";

/** Keys that a writer may send: those that match one of its patterns or, without `pattern`, its additional ones. */
interface KeyGroup {
  readonly pattern?: string;
  /** What the values under those keys fit. */
  readonly schemas: readonly Node[];
}

/** What the reader asks of a group's values, leaving aside its other patterns, which the keys may or may not match. */
function readerSchemasFor({ pattern }: KeyGroup, reader: Fields): readonly Node[] {
  const schemas = reader.allOf.flatMap((object) => {
    const samePattern = patternProperties([object]).find(([own]) => own === pattern);
    return samePattern ? samePattern[1] : collect([object], "additionalProperties");
  });
  return schemas.length > 0 ? schemas : reader.additional;
}

function compareGroupValues(comparison: Comparison, at: Node, group: KeyGroup, reader: Fields): Fault[] {
  const { flow } = comparison;
  const read = readerSchemasFor(group, reader);
  if (read.some(({ value }) => value === false))
    return [flow.breaks(at, `other keys are ${flow.writerOnly.is} allowed`)];
  return under("[*]", comparison.compare(group.schemas, read, at));
}

/** A key of the group may match another of the reader's patterns too, and its value must then fit that one's schema. */
function compareOtherPatterns(
  comparison: Comparison,
  at: Node,
  group: KeyGroup,
  writer: Fields,
  reader: Fields,
): Fault[] {
  return patternProperties(reader.allOf).flatMap(([pattern, read]) => {
    if (pattern === group.pattern) return [];
    // If the writer has that pattern too, such a value also fits the writer's schema for it.
    const written = writer.patterns.get(pattern);
    if (written && isCompatible(comparison.compare([written], [read], at))) return [];

    const faults = under("[*]", comparison.compare(group.schemas, [read], at));
    if (group.pattern === undefined) return faults;
    if (isCompatible(faults)) return [];
    return undecided(at, `it is not known whether a key can fit both /${group.pattern}/ and /${pattern}/`);
  });
}

/** The keys themselves must fit the reader's `propertyNames`. */
function compareKeyNames(comparison: Comparison, at: Node, group: KeyGroup, writer: Fields, reader: Fields): Fault[] {
  const key = comparison.synthesize(at, { type: "string", pattern: group.pattern });
  const written = [key, ...collect(writer.allOf, "propertyNames")];
  return under("(keys)", comparison.compare(written, collect(reader.allOf, "propertyNames"), at));
}

function compareGroup(comparison: Comparison, at: Node, group: KeyGroup, writer: Fields, reader: Fields): Fault[] {
  const { pattern, schemas } = group;
  if (comparison.shapesOf(schemas).length === 0) return [];
  const ofValues = compareGroupValues(comparison, at, group, reader);
  // The keys were taken for additional ones of the reader. But a pattern that is spelled otherwise may cover them.
  const mayBeRespelled = pattern !== undefined && reader.patterns.size > 0 && !reader.patterns.has(pattern);
  if (mayBeRespelled && !isCompatible(ofValues)) {
    return [undecided(at, `the key pattern /${pattern}/ is on one side only, and patterns are not compared`)];
  }
  return [
    ...ofValues,
    ...compareOtherPatterns(comparison, at, group, writer, reader),
    ...compareKeyNames(comparison, at, group, writer, reader),
  ];
}

/**
 * The keys that the old version has as data and the new one only tolerates, as when `Record<string, N>` becomes
 * `{ x?: N }`. It is to a map what the removal of an optional field is to an object.
 */
function compareLostKeys(flow: Flow, at: Node, writer: Fields, reader: Fields): Fault[] {
  const { before, after } = flow.versions(writer, reader);
  // A reader that refuses the keys is a break, which `compareGroup` reports.
  if (after.usesAdditional || (after.isClosed && flow.reader === "new")) return [];
  const effect = flow.reader === "new" ? "their values are now ignored" : "they never arrive";
  if (before.usesAdditional && before.additional.length > 0) {
    const keys = after.patterns.size > 0 ? "keys that fit no field and no pattern" : "keys that fit no field";
    return [warning(at, `${keys} were removed. Nothing fails, but ${effect}`)];
  }
  const lost = [...before.patterns.keys()].find((pattern) => !after.patterns.has(pattern));
  if (lost === undefined) return [];
  return [
    warning(at, `the key pattern /${lost}/ was removed. Nothing fails, but where no other fits such keys, ${effect}`),
  ];
}

export function compareUndeclaredKeys(comparison: Comparison, at: Node, writer: Fields, reader: Fields): Fault[] {
  const groups: KeyGroup[] = Array.from(writer.patterns, ([pattern, schema]) => ({ pattern, schemas: [schema] }));
  if (writer.usesAdditional) groups.push({ schemas: writer.additional });
  const faults = groups.flatMap((group) => compareGroup(comparison, at, group, writer, reader));
  return [...faults, ...compareLostKeys(comparison.flow, at, writer, reader)];
}
