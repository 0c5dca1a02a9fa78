// A document's examples show what its API really sends. If a codec would refuse one, it will likely refuse the API too.
import { memo } from "../../../transformer/memo.js";
import { DocumentError, isRecord, type Node } from "../../document/node.js";
import { resolved } from "../../document/reference.js";
import { collect } from "../../document/schema.js";
import type { Context } from "../context.js";
import type { Type } from "../model.js";
import { type Cause, Judge, type Refusal } from "./refusals.js";

interface Example {
  readonly value: Node;
  readonly type: Type;
  /** Authors write a field's example loosely, such as "42" for an integer. It counts only where an option would cure it. */
  readonly isOfField?: boolean;
}

/** What a `$ref` leads to. Examples only inform, so one whose reference is broken is passed over. */
function followed(node: Node): Node[] {
  try {
    return [resolved(node)];
  } catch (error) {
    if (error instanceof DocumentError) return [];
    throw error;
  }
}

/** The `example` and the `examples` of a schema, or of a body, where each of the latter has a name and a `value`. */
function examplesOf(holder: Node): Node[] {
  const several = collect([holder], "examples")
    .flatMap(followed)
    .flatMap((examples) => {
      if (Array.isArray(examples.value)) return examples.items();
      return isRecord(examples.value) ? collect(examples.values().flatMap(followed), "value") : [];
    });
  return [...collect([holder], "example").flatMap(followed), ...several];
}

function examplesOfFields(type: Type): Example[] {
  if (type.kind !== "object") return [];
  // A field with several sources is narrower than each, so the example of one need not fit it.
  const plain = type.fields.filter(({ sources }) => sources.length === 1);
  return plain.flatMap(({ sources, type }) =>
    examplesOf(sources[0]).map((value) => ({ value, type, isOfField: true })),
  );
}

function allExamplesOf({ jsonBodies, declarations, origins }: Context): Example[] {
  const ofSchemas = declarations.flatMap(({ sources, type }) => sources.map((at) => ({ at, type: type() })));
  const whole = [...jsonBodies, ...ofSchemas].flatMap(({ at, type }) =>
    examplesOf(at).map((value) => ({ value, type })),
  );
  return [...whole, ...[...origins.keys()].flatMap(examplesOfFields)];
}

const contradictions = {
  null: "null where the schema allows none",
  missing: "an object that lacks a required field",
  "unknown key": "a key that the schema forbids",
  literal: "a value that the schema does not list",
  type: "a value of another type than the schema's",
  constraint: "a value that breaks a constraint",
};

/** What the examples with this cause hold, and what makes the codecs read them. */
function wordsFor(cause: Cause): { readonly found: string; readonly cure: string } {
  switch (cause.kind) {
    case "format":
      return {
        found: `text that is not of the format ${cause.format}`,
        cure: `--format ${cause.format}=string takes any text`,
      };
    case "large integer":
      return {
        found: "an integer past 2^53",
        cure: `--format ${cause.format}=exact reads it as a bigint, and --format ${cause.format}=number rounds it`,
      };
    default:
      return {
        found: contradictions[cause.kind],
        cure: "If the example is right, correct the schema, or give it a type of your own with --schema",
      };
  }
}

const hasFormatCure = ({ cause }: Refusal): boolean => "format" in cause;

/** One warning for each cause, at the first example that has it. */
export function warnOfRefusedExamples(context: Context): void {
  const judge = new Judge();
  const byCause = new Map<string, { readonly first: Refusal; readonly examples: Set<Node> }>();
  for (const { value, type, isOfField } of allExamplesOf(context)) {
    const refusals = judge.refusalsOf(type, value);
    for (const refusal of isOfField ? refusals.filter(hasFormatCure) : refusals) {
      memo(byCause, JSON.stringify(refusal.cause), () => ({ first: refusal, examples: new Set<Node>() })).examples.add(
        value,
      );
    }
  }
  for (const { first, examples } of byCause.values()) {
    const { found, cure } = wordsFor(first.cause);
    const subject = examples.size === 1 ? "this example is" : `this example and ${examples.size - 1} more are`;
    const field = first.field === undefined ? "" : ` (here ${JSON.stringify(first.field)})`;
    context.warn(first.at, `${subject} refused for ${found}${field}. ${cure}`);
  }
}
