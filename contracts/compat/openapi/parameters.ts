import { essenceOf, isRestOfPath, type Parameter } from "../../document/openapi.js";
import { constraintsOf } from "../../document/schema.js";
import { type Fault, inPart, warning } from "../fault.js";
import type { Flow } from "../flow.js";
import type { Comparison } from "../schemas/comparison.js";
import { compareDefaults } from "../schemas/defaults.js";
import { type Shape, undecidedIfTooComplex } from "../schemas/shape.js";

/** The most complex kind of value that a parameter may hold, which decides what its `style` and `explode` do. */
type Structure = "scalar" | "array" | "object";

function structureOf(shapes: readonly Shape[]): Structure {
  if (shapes.some(({ kind }) => kind === "object")) return "object";
  return shapes.some(({ kind }) => kind === "array") ? "array" : "scalar";
}

/** A parameter's style, worded so that two styles which write such a value alike get the same words. */
function wireStyleOf({ style, explode, mediaType }: Parameter, structure: Structure): string {
  if (mediaType) return essenceOf(mediaType);
  // A scalar has nothing to delimit or explode.
  if (structure === "scalar") return style.endsWith("Delimited") ? "form" : style;
  // The simple style writes an array as `a,b` either way.
  if (structure === "array" && style === "simple") return style;
  return explode ? `${style} (exploded)` : style;
}

const isUnconstrainedString = ({ kind, allOf, values }: Shape): boolean =>
  kind === "string" &&
  !values &&
  allOf.flatMap(constraintsOf).every((keyword) => ["type", "$ref", "nullable"].includes(keyword));

function compareValues(comparison: Comparison, writer: Parameter, reader: Parameter, structure: Structure): Fault[] {
  // Numbers and booleans travel as text, so a reader of any string takes them.
  const isText = structure === "scalar" && !reader.mediaType;
  if (isText && comparison.shapesOf([reader.schema]).some(isUnconstrainedString)) return [];

  const written = [writer.schema];
  // A list that repeats its key, as in `?id=1&id=2`, is absent when it is empty, so the reader never sees an empty one.
  const repeatsKey = structure === "array" && writer.in === "query" && writer.explode && !writer.mediaType;
  if (repeatsKey) written.push(comparison.synthesize(writer.schema, { minItems: 1 }));
  return comparison.compare(written, [reader.schema], comparison.flow.versions(writer, reader).after.at);
}

function compareParameter(comparison: Comparison, writer: Parameter, reader: Parameter): Fault[] {
  const { flow } = comparison;
  const { before, after } = flow.versions(writer, reader);
  const { at } = after;
  const structure = structureOf(comparison.shapesOf([writer.schema]));
  const writtenStyle = wireStyleOf(writer, structure);
  const readStyle = wireStyleOf(reader, structure);
  const faults: Fault[] = [];
  if (reader.required && !writer.required) faults.push(flow.breaks(at, `it is ${flow.readerOnly.is} required`));
  if (writtenStyle !== readStyle) faults.push(flow.breaks(at, flow.changed("the style", writtenStyle, readStyle)));
  if (isRestOfPath(writer) && !isRestOfPath(reader))
    faults.push(flow.breaks(at, "it no longer takes the rest of the path"));
  if (!writer.required && !reader.required) faults.push(...compareDefaults(at, [before.schema], [after.schema]));
  return [...faults, ...compareValues(comparison, writer, reader, structure)];
}

function addedParameter(flow: Flow, { at, required }: Parameter): Fault[] {
  return flow.reader === "new" && required ? [flow.breaks(at, "it was added as required")] : [];
}

function removedParameter(flow: Flow, { at, required }: Parameter): Fault[] {
  if (flow.reader === "new") return [warning(at, "it was removed. Nothing fails, but its value is now ignored")];
  if (required) return [flow.breaks(at, "it was removed")];
  return [warning(at, "it was removed. Nothing fails, but it never arrives")];
}

/** Such as `query parameter "limit"` or `header "ETag"`. */
function labelOf({ name, in: location }: Parameter): string {
  const noun = location === "query" || location === "path" ? `${location} parameter` : location;
  return `${noun} ${JSON.stringify(name)}`;
}

/** Compares the parameters of two requests, or the headers of two responses. The maps' keys pair them up. */
export function compareParameters(
  comparison: Comparison,
  oldParameters: ReadonlyMap<string, Parameter>,
  newParameters: ReadonlyMap<string, Parameter>,
): Fault[] {
  const { flow } = comparison;
  const compareLatest = (key: string, latest: Parameter): Fault[] => {
    const before = oldParameters.get(key);
    if (!before) return addedParameter(flow, latest);
    if (!newParameters.has(key)) return removedParameter(flow, before);
    const { writer, reader } = flow.roles(before, latest);
    return undecidedIfTooComplex(latest.at, () => compareParameter(comparison, writer, reader));
  };
  const latestByKey = new Map([...oldParameters, ...newParameters]);
  return [...latestByKey].flatMap(([key, latest]) => inPart(labelOf(latest), compareLatest(key, latest)));
}
