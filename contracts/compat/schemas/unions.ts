// Pairs up the shapes of a writer and a reader: every shape that the writer may send needs one that takes it.
import { rangeOf } from "../../document/bounds.js";
import { isObjectOrArray, type Node } from "../../document/node.js";
import { canonicalJson, collect, impliedKind, kinds } from "../../document/schema.js";
import {
  type Fault,
  fieldStep,
  formatValues,
  isCompatible,
  undecided,
  under,
  warning,
  withoutLeadingDot,
} from "../fault.js";
import type { Flow } from "../flow.js";
import type { Comparison } from "./comparison.js";
import { areDisjoint } from "./disjoint.js";
import { compareShapes } from "./keywords.js";
import type { Shape } from "./shape.js";
import { conflictingTag, splitByTag } from "./tags.js";
import { accepts } from "./values.js";

/** Such as `string or null`. */
function describeType(shapes: readonly Shape[]): string {
  if (shapes.length === 0) return "nothing";
  if (kinds.every((kind) => shapes.some((shape) => shape.kind === kind))) return "any";
  const names = shapes.map(({ kind, allOf }) => (kind === "number" && rangeOf(allOf).integer ? "integer" : kind));
  return [...new Set(names)].join(" or ");
}

/** The reader must know every kind of value that the writer sends. */
function compareKinds(flow: Flow, at: Node, writers: readonly Shape[], readers: readonly Shape[]): Fault[] {
  const refused = writers.filter(({ kind }) => !readers.some((reader) => reader.kind === kind));
  if (refused.length === 0) return [];
  const isOnlyNull = refused.every(({ kind }) => kind === "null") && refused.length < writers.length;
  if (isOnlyNull) return [flow.breaks(at, `null is ${flow.writerOnly.is} allowed`)];
  return [flow.breaks(at, flow.changed("the type", describeType(writers), describeType(readers)))];
}

/**
 * Under `unknownEnum` a schema lists its values and then allows any other, which is read as the fallback. So a value that
 * leaves the list is not refused, but lost. An old reader that meets a new value is what the option is for.
 */
function compareWithOpenList(flow: Flow, at: Node, accepted: readonly unknown[], readers: readonly Shape[]): Fault[] {
  const listed = new Set(readers.flatMap(({ values }) => values ?? []).map(canonicalJson));
  const unlisted = accepted.filter((value) => !listed.has(canonicalJson(value)));
  if (flow.reader === "old" || listed.size === 0 || unlisted.length === 0) return [];
  const subject = `${formatValues(unlisted)} ${unlisted.length > 1 ? "are" : "is"} no longer listed`;
  return [warning(at, `${subject}. Nothing fails, but what is not listed may be read as a fallback`)];
}

/** Tries each of a writer's listed values on the readers. */
function compareValues(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] {
  const { flow } = comparison;
  const accepted: unknown[] = [];
  const refused: unknown[] = [];
  const doubtful: unknown[] = [];
  for (const value of writer.values ?? []) {
    // An `enum` may list a value that the keywords beside it refuse, and which is therefore never sent.
    if (accepts(comparison, [writer], value, writer) === false) continue;
    const verdict = accepts(comparison, readers, value, writer);
    if (verdict === true) accepted.push(value);
    if (verdict === false) refused.push(value);
    if (verdict === undefined) doubtful.push(value);
  }

  const faults = compareWithOpenList(flow, at, accepted, readers);
  if (refused.length > 0) {
    const verb = refused.length > 1 ? "are" : "is";
    faults.push(flow.breaks(at, `${formatValues(refused)} ${verb} ${flow.writerOnly.is} allowed`));
  }
  if (doubtful.length > 0) {
    faults.push(undecided(at, `it is not known whether the ${flow.reader} schema allows ${formatValues(doubtful)}`));
  }
  return faults;
}

/** Whether `compareValues` can judge the writer. It does not look into an object or an array, but only finds it in a list. */
function canCompareByValue({ values }: Shape, readers: readonly Shape[]): boolean {
  if (!values) return false;
  return !values.some(isObjectOrArray) || readers.every((reader) => reader.values);
}

/** Words for a writer whose tags fit no reader, such as `the case { kind: "card" } was removed`. */
function describeMissingCase(comparison: Comparison, writer: Shape, someReader: Shape): string {
  const conflict = conflictingTag(comparison, writer, someReader);
  const tags = [...comparison.tagsOf(writer)].filter(([name, values]) => name === conflict || values.length === 1);
  const label = tags.map(([name, values]) => `${name}: ${formatValues(values)}`).join(", ");
  return `the case { ${label} } was ${comparison.flow.writerOnly.was}`;
}

/** A union's `fallback` takes any tag. So a case that is removed beside one is not refused, but lost. */
function compareWithFallback(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] {
  if (comparison.flow.reader === "old") return [];
  const candidates = readers.filter((reader) => conflictingTag(comparison, writer, reader) === undefined);
  const isLost = (other: Shape): boolean => {
    const tag = conflictingTag(comparison, writer, other);
    return tag !== undefined && candidates.every((reader) => !comparison.tagsOf(reader).has(tag));
  };
  const otherCase = readers.find(isLost);
  if (!otherCase) return [];
  const change = describeMissingCase(comparison, writer, otherCase);
  return [warning(at, `${change}. Nothing fails, but it may be read as a fallback`)];
}

/** The step of a path that names a union's member by its tag, such as `(kind: "card")`. It is empty if there is none. */
function caseStep(comparison: Comparison, writer: Shape): string {
  for (const [name, values] of comparison.tagsOf(writer)) {
    if (values.length === 1) return `(${withoutLeadingDot(fieldStep(name))}: ${formatValues(values)})`;
  }
  return "";
}

/** The warnings of the reader that takes all of the writer's values with the fewest, or `undefined` if none takes them. */
function bestFit(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] | undefined {
  let best: Fault[] | undefined;
  for (const reader of readers) {
    const faults = compareShapes(comparison, at, writer, reader);
    if (faults.length === 0) return faults;
    if (isCompatible(faults) && (!best || faults.length < best.length)) best = faults;
  }
  return best;
}

const referencesOf = ({ allOf }: Shape): unknown[] => collect(allOf, "$ref").map(({ value }) => value);

/** The faults of the reader that is most likely the writer's other version: by the names in `$ref`, then by fewest faults. */
function nearestFaults(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] {
  const writerNames = referencesOf(writer);
  const ranked = readers.map((reader) => ({
    faults: compareShapes(comparison, at, writer, reader),
    sharedNames: referencesOf(reader).filter((name) => writerNames.includes(name)).length,
  }));
  ranked.sort((a, b) => b.sharedNames - a.sharedNames || a.faults.length - b.faults.length);
  return ranked[0].faults;
}

/** Says why none of the readers takes all of the writer's values. */
function explainMisfit(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] {
  const overlapping = readers.filter((reader) => !areDisjoint(comparison, writer, reader));
  const faults = nearestFaults(comparison, at, writer, overlapping.length > 0 ? overlapping : readers);
  if (overlapping.length < 2) return faults;
  // A value that the nearest member refuses may fit another, so the break is not certain.
  const doubt = `; but other members of the ${comparison.flow.reader} union overlap this one, and may allow it`;
  return faults.map((fault) =>
    fault.severity === "breaking" ? { ...fault, severity: "undecided", reason: fault.reason + doubt } : fault,
  );
}

/** Compares one of the writer's shapes with the reader's shapes of that kind, where either side has several. */
function compareMember(comparison: Comparison, at: Node, writer: Shape, readers: readonly Shape[]): Fault[] {
  const candidates = readers.filter((reader) => conflictingTag(comparison, writer, reader) === undefined);
  if (candidates.length === 0) return [comparison.flow.breaks(at, describeMissingCase(comparison, writer, readers[0]))];

  const warnings = bestFit(comparison, at, writer, candidates);
  if (warnings) {
    return [...compareWithFallback(comparison, at, writer, readers), ...under(caseStep(comparison, writer), warnings)];
  }

  const parts = candidates.length > 1 ? splitByTag(comparison, at, writer, candidates) : undefined;
  if (!parts) return under(caseStep(comparison, writer), explainMisfit(comparison, at, writer, candidates));
  return parts.flatMap((part) =>
    canCompareByValue(part, candidates)
      ? compareValues(comparison, at, part, candidates)
      : compareMember(comparison, at, part, candidates),
  );
}

export function compareUnions(
  comparison: Comparison,
  at: Node,
  writerShapes: readonly Shape[],
  readers: readonly Shape[],
): Fault[] {
  // A schema with `properties` and no `type` also allows strings and numbers, but its writer sends only objects.
  const writers = writerShapes.filter(({ kind, allOf }) => (impliedKind(allOf) ?? kind) === kind);

  const compareWriter = (writer: Shape): Fault[] => {
    const ofSameKind = readers.filter(({ kind }) => kind === writer.kind);
    // `compareKinds` reports a kind that the reader lacks.
    if (ofSameKind.length === 0) return [];
    if (canCompareByValue(writer, ofSameKind)) return compareValues(comparison, at, writer, ofSameKind);
    const isUnion = ofSameKind.length > 1 || writers.some((other) => other !== writer && other.kind === writer.kind);
    if (isUnion) return compareMember(comparison, at, writer, ofSameKind);
    return compareShapes(comparison, at, writer, ofSameKind[0]);
  };
  return [...compareKinds(comparison.flow, at, writers, readers), ...writers.flatMap(compareWriter)];
}
