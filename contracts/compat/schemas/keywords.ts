// Compares two shapes of one kind, keyword by keyword.
import { lastWritten, type Node } from "../../document/node.js";
import { canonicalJson, type Kind } from "../../document/schema.js";
import { type Fault, formatValues, undecided, warning } from "../fault.js";
import { compareArrays } from "./arrays.js";
import type { Comparison } from "./comparison.js";
import { areDisjoint } from "./disjoint.js";
import { compareNumbers } from "./numbers.js";
import { compareObjects } from "./objects.js";
import { extraCheckOf } from "./sameness.js";
import type { Shape } from "./shape.js";
import { compareStrings } from "./strings.js";
import { accepts } from "./values.js";

/** A keyword whose effect is not worked out. It is compatible only if it is unchanged. */
interface OpaqueKeyword {
  readonly keyword: string;
  /** The keywords beside it that change what it means, and so must be unchanged too. */
  readonly dependsOn?: readonly string[];
  /** The only kind of value that it constrains. */
  readonly kind?: Kind;
}

const opaqueKeywords: readonly OpaqueKeyword[] = [
  { keyword: "if", dependsOn: ["then", "else"] },
  { keyword: "$dynamicRef" },
  { keyword: "$recursiveRef" },
  { keyword: "contains", kind: "array", dependsOn: ["minContains", "maxContains"] },
  {
    keyword: "unevaluatedItems",
    kind: "array",
    dependsOn: ["prefixItems", "items", "allOf", "anyOf", "oneOf", "$ref"],
  },
  { keyword: "dependentRequired", kind: "object" },
  { keyword: "dependentSchemas", kind: "object" },
  { keyword: "dependencies", kind: "object" },
];

function compareOpaqueKeywords({ sameness }: Comparison, at: Node, writer: Shape, reader: Shape): Fault[] {
  const differs = ({ keyword, dependsOn = [] }: OpaqueKeyword): boolean => {
    const writerHasIt = (read: Node): boolean =>
      writer.allOf.some((written) => sameness.agreeOn(written, read, [keyword, ...dependsOn]));
    return reader.allOf.some((read) => read.has(keyword) && !writerHasIt(read));
  };
  return opaqueKeywords
    .filter(({ kind }) => kind === undefined || kind === reader.kind)
    .filter(differs)
    .map(({ keyword }) => undecided(at, `"${keyword}" differs, and its effect is not worked out`));
}

/** A check that the reader's codec makes beyond its schema is known to pass only if the writer has the same schema. */
function compareExtraChecks({ sameness, flow }: Comparison, at: Node, writer: Shape, reader: Shape): Fault[] {
  return reader.allOf.flatMap((read) => {
    const check = extraCheckOf(read);
    if (!check || writer.allOf.some((written) => sameness.areSame(written, read))) return [];
    const reason = `the schema differs, and the ${flow.reader} codec also checks ${check}`;
    // The first release wrote OpenAPI 3.0 without the extension, so there its absence does not show that the check is new.
    const mayBeUnsaid = read.has("x-also-checked") && !writer.allOf.some(extraCheckOf);
    return mayBeUnsaid ? warning(at, reason) : undecided(at, reason);
  });
}

/** The writer must never send what the reader excludes: its values must be disjoint from that, or it must exclude it too. */
function compareExclusions(comparison: Comparison, at: Node, writer: Shape, reader: Shape): Fault[] {
  const isNeverSent = (shape: Shape): boolean =>
    areDisjoint(comparison, writer, shape) ||
    (shape.values?.every((value) => accepts(comparison, [writer], value) === false) ?? false);
  const isNeverWritten = (excluded: Node): boolean =>
    comparison.shapesOf([excluded]).every(isNeverSent) ||
    writer.noneOf.some((schema) => comparison.sameness.areSame(schema, excluded));
  const atRisk = reader.noneOf.find((excluded) => !isNeverWritten(excluded));
  if (!atRisk) return [];
  const what = atRisk.key === "not" ? 'what "not" refuses' : 'two members of "oneOf", which is refused';
  return [undecided(at, `in the ${comparison.flow.reader} schema, a value may fit ${what}`)];
}

/** A reader that lists its values needs a writer that lists some of the same. */
function compareEnums({ flow }: Comparison, at: Node, writer: Shape, read: readonly unknown[]): Fault[] {
  const allowed = new Set(read.map(canonicalJson));
  if (writer.values?.every((value) => allowed.has(canonicalJson(value)))) return [];
  return [flow.breaks(at, `the values are ${flow.readerOnly.is} limited to ${formatValues(read)}`)];
}

function compareByKind(comparison: Comparison, at: Node, writer: Shape, reader: Shape): Fault[] {
  // Booleans and null always have `values`.
  if (reader.values) return compareEnums(comparison, at, writer, reader.values);
  if (reader.kind === "string") return compareStrings(comparison.flow, at, writer, reader);
  if (reader.kind === "number") return compareNumbers(comparison.flow, at, writer, reader);
  if (reader.kind === "array") return compareArrays(comparison, at, writer, reader);
  return compareObjects(comparison, at, comparison.fieldsOf(writer), comparison.fieldsOf(reader));
}

/** The faults point at the new side's schema that states the `type`, or at `near` if none does. */
export function compareShapes(comparison: Comparison, near: Node, writer: Shape, reader: Shape): Fault[] {
  const { after } = comparison.flow.versions(writer, reader);
  const at = lastWritten(after.allOf.filter((schema) => schema.has("type"))) ?? near;
  return [
    ...compareByKind(comparison, at, writer, reader),
    ...compareOpaqueKeywords(comparison, at, writer, reader),
    ...compareExtraChecks(comparison, at, writer, reader),
    ...compareExclusions(comparison, at, writer, reader),
  ];
}
