import { type Size, sizeOf } from "../../document/bounds.js";
import type { Node } from "../../document/node.js";
import { collect, isMarked } from "../../document/schema.js";
import { type Fault, fieldStep, under, warning } from "../fault.js";
import type { Flow } from "../flow.js";
import type { Comparison } from "./comparison.js";
import { compareDefaults } from "./defaults.js";
import type { Fields } from "./fields.js";
import { compareSizes } from "./sizes.js";
import { compareUndeclaredKeys } from "./undeclared-keys.js";
import { accepts } from "./values.js";
import type { Verdict } from "./verdict.js";

/** Whether `propertyNames` allows the key. */
const allowsKey = (comparison: Comparison, { allOf }: Fields, name: string): Verdict =>
  accepts(comparison, comparison.shapesOf(collect(allOf, "propertyNames")), name);

const theField = (name: string): string => `the field ${JSON.stringify(name)}`;

/** Words for a field that the reader requires and the writer may leave out. */
function describeMissing(flow: Flow, writer: Fields, name: string): string {
  if (writer.declared.has(name)) return `${theField(name)} is ${flow.readerOnly.is} required`;
  return flow.reader === "new" ? `${theField(name)} was added as required` : `${theField(name)} was removed`;
}

/** The reader must take a field that the writer may send, and every value of it. */
function compareSentField(comparison: Comparison, at: Node, writer: Fields, reader: Fields, name: string): Fault[] {
  const { flow } = comparison;
  const written = writer.schemasOf(name);
  const read = reader.schemasOf(name);
  if (comparison.shapesOf(written).length === 0) return [];
  if (comparison.shapesOf(read).length === 0 || allowsKey(comparison, reader, name) !== true) {
    return [flow.breaks(at, `${theField(name)} was ${flow.writerOnly.was}, and unknown keys are refused`)];
  }
  const ofValue = comparison.compare(written, read, at);
  const isDropped = flow.reader === "new" && writer.declared.has(name) && !reader.has(name);
  if (!isDropped) return ofValue;
  return [warning(at, `${theField(name)} was removed. Nothing fails, but its value is now ignored`), ...ofValue];
}

/** A default matters for a field that both versions declare, and that is not always there. */
function compareFieldDefaults(flow: Flow, at: Node, writer: Fields, reader: Fields, name: string): Fault[] {
  if (writer.required.has(name) || !writer.declared.has(name) || !reader.declared.has(name)) return [];
  const { before, after } = flow.versions(writer, reader);
  return compareDefaults(at, before.schemasOf(name), after.schemasOf(name));
}

/**
 * In a JSON Schema of stored data, a `writeOnly` field is one that encoding skips, and a `readOnly` field one that decoding
 * skips. For HTTP, `Fields` has left out those that do not travel.
 */
function compareOneWayMarks(flow: Flow, at: Node, writer: Fields, reader: Fields, name: string): Fault[] {
  if (flow.isHttp || !writer.declared.has(name)) return [];
  const [written, read] = [writer.schemasOf(name), reader.schemasOf(name)];
  if (isMarked(written, "writeOnly") && !isMarked(read, "writeOnly") && reader.required.has(name)) {
    return [flow.breaks(at, `${theField(name)} is ${flow.writerOnly.is} writeOnly, which encoding leaves out`)];
  }
  if (flow.reader === "new" && isMarked(read, "readOnly") && !isMarked(written, "readOnly")) {
    return [warning(at, `${theField(name)} is now readOnly. Nothing fails, but its value is now ignored`)];
  }
  return [];
}

function compareField(comparison: Comparison, object: Node, writer: Fields, reader: Fields, name: string): Fault[] {
  const { flow } = comparison;
  const { after } = flow.versions(writer, reader);
  const at = after.declared.has(name) ? (after.schemasOf(name)[0] ?? object) : object;
  const isSent = writer.has(name) && allowsKey(comparison, writer, name) !== false;
  const faults = isSent ? compareSentField(comparison, at, writer, reader, name) : [];

  if (reader.required.has(name) && !writer.required.has(name)) {
    return [flow.breaks(at, describeMissing(flow, writer, name)), ...faults];
  }
  if (!isSent && flow.reader === "old" && reader.declared.has(name)) {
    return [warning(at, `${theField(name)} was removed. It was optional, so nothing fails, but it never arrives`)];
  }
  return [
    ...faults,
    ...compareFieldDefaults(flow, at, writer, reader, name),
    ...compareOneWayMarks(flow, at, writer, reader, name),
  ];
}

/** How many keys a writer sends: at least the required ones, and, unless it is a map, at most the declared ones. */
function keyCountOf(writer: Fields): Size {
  const { min, max } = sizeOf(writer.allOf, "Properties");
  const sendsOnlyDeclared = !writer.usesAdditional && writer.patterns.size === 0;
  return {
    min: Math.max(min, writer.required.size),
    max: sendsOnlyDeclared ? Math.min(max, writer.declared.size) : max,
  };
}

/**
 * A reader that refuses unknown keys breaks a writer whose schema tolerated them. If the writer is a map, then
 * `compareUndeclaredKeys` has reported that already.
 */
function compareClosedness(flow: Flow, at: Node, writer: Fields, reader: Fields): Fault[] {
  if (!reader.isClosed || writer.isClosed || writer.usesAdditional) return [];
  return [flow.breaks(at, `unknown keys are ${flow.readerOnly.is} refused`)];
}

export function compareObjects(comparison: Comparison, at: Node, writer: Fields, reader: Fields): Fault[] {
  const { flow } = comparison;
  const names = [...new Set([...writer.declared, ...reader.declared])];
  return [
    ...names.flatMap((name) => under(fieldStep(name), compareField(comparison, at, writer, reader, name))),
    ...compareUndeclaredKeys(comparison, at, writer, reader),
    ...compareClosedness(flow, at, writer, reader),
    ...compareSizes(flow, at, "Properties", keyCountOf(writer), sizeOf(reader.allOf, "Properties")),
  ];
}
