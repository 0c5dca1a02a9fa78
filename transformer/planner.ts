// The pipeline for one file: call -> analyze -> model -> lower -> layout -> check -> link -> emit. Hosts apply the plan
// that comes of it.
import { type Call, findCalls, generatedFunctionOf, mayDerive } from "./analyze/checker/calls.js";
import type { Checker, SourceFile, Syntax } from "./analyze/checker/checker.js";
import { combinatorsIn } from "./analyze/checker/combinators.js";
import { ownCodecTest } from "./analyze/companions/own-codecs.js";
import { analyze, type Scopes } from "./analyze/derivation.js";
import { hazardsOfFile } from "./analyze/hazards/index.js";
import { Context } from "./analyze/scope/context.js";
import { check } from "./check/index.js";
import { type Code, js, member } from "./code/code.js";
import { Collector, type Diagnostic } from "./diagnostics.js";
import { emit, emitRefusal, type Job, Unit } from "./emit/index.js";
import { type Place, pathOf } from "./graph.js";
import { placesIn } from "./layout/graph.js";
import type { Layout } from "./layout/layout.js";
import { slotsIn } from "./layout/slots.js";
import { createLinker, type Link, type Linker, type SlotUse } from "./link/index.js";
import { lower } from "./lower/index.js";
import { memo } from "./memo.js";
import type { Derivation } from "./model/derivation.js";
import type { Slot } from "./model/nodes.js";
import type { FilePlan, GeneratedPlan, ImportStyle, PlanOptions } from "./plan.js";

export { mayDerive };

export interface Planner {
  /** For the file's calls of `deriveCodec` and its like. */
  plan(file: SourceFile): FilePlan;
  /** For its calls of generated functions, such as `gen.UserCodec`. */
  planGenerated(file: SourceFile, imports: ImportStyle): GeneratedPlan;
}

/** What the files of one program share. */
interface Program {
  readonly context: Context;
  readonly linker: Linker;
  readonly options: PlanOptions;
}

interface Lowered {
  readonly derivation: Derivation;
  /** Every layout that the call reaches, the root first. */
  readonly places: readonly Place<Layout>[];
  /** The run-time values that those need, each with the first place that does. */
  readonly slots: ReadonlyMap<Slot, Place<Layout>>;
}

interface Prepared extends Lowered {
  readonly call: Call;
  /** How to reach each companion and class. */
  readonly links: ReadonlyMap<Slot, Link>;
  readonly errors: readonly Diagnostic[];
}

const callsIn = (checker: Checker, file: SourceFile): Call[] => (mayDerive(file.text) ? findCalls(checker, file) : []);

function lowerCall(context: Context, scopes: Scopes, call: Call): Lowered {
  const derivation = analyze(context, scopes, call);
  const places = placesIn(lower(derivation));
  return { derivation, places, slots: slotsIn(places, derivation.direction) };
}

function prepare({ context, linker, options }: Program, scopes: Scopes, call: Call): Prepared {
  const lowered = lowerCall(context, scopes, call);
  const { derivation, places, slots } = lowered;
  const collector = new Collector(context.checker.spanOf(call.node), derivation.direction, derivation.label);
  check(derivation, places, collector);

  const links = new Map<Slot, Link>();
  for (const [slot, place] of slots) {
    if (!("reference" in slot)) continue;
    const link = linker.link(call, slot, options.imports ?? "emitted");
    if ("fault" in link) collector.add(link.fault, pathOf(place), place.at);
    else links.set(slot, link);
  }
  return { ...lowered, call, links, errors: collector.diagnostics };
}

/**
 * The calls of a file share their nodes, which keep the order in which the first call met a union's members. So a call
 * with errors is looked at again by itself, and its messages do not depend on the others.
 */
function prepareAll(program: Program, calls: readonly Call[]): Prepared[] {
  const scopes: Scopes = new Map();
  return calls.map((call, position) => {
    const prepared = prepare(program, scopes, call);
    return prepared.errors.length > 0 && position > 0 ? prepare(program, new Map(), call) : prepared;
  });
}

/** The names in the call's own file that its code needs. */
const referencesOf = ({ links }: Prepared): Syntax[] => [
  ...new Set([...links.values()].flatMap((link) => ("local" in link ? [link.local] : []))),
];

function jobOf(unit: Unit, prepared: Prepared): Job {
  const { call, derivation, places, slots, links } = prepared;
  const references = referencesOf(prepared);
  const expressionOf = (link: Link): Code => {
    const start = "local" in link ? js`references()[${references.indexOf(link.local)}]` : unit.module(link.specifier);
    return link.path.reduce(member, start);
  };
  return {
    derivation,
    root: places[0].node,
    variable: call.node.parent?.name?.text,
    layouts: places.map(({ node }) => node),
    slots: [...slots.keys()],
    declared: new Map([...links].map(([slot, link]) => [slot, expressionOf(link)])),
  };
}

function unitFor(checker: Checker, file: SourceFile): Unit {
  const hides = (name: string): boolean => {
    const symbol = file.text.includes(name) ? checker.resolveValue(name, file) : undefined;
    return symbol !== undefined && checker.declarationsOf(symbol).some((each) => checker.fileOf(each) === file);
  };
  return new Unit({ taken: new Set(file.text.match(/\$[\w$]*/g)), hides });
}

/** The code that is added to a file, and what its calls become. */
function codeOf(
  { options }: Program,
  unit: Unit,
  all: readonly Prepared[],
): Pick<FilePlan, "preamble" | "imports" | "calls"> {
  const derivable = all.filter(({ errors }) => errors.length === 0);
  const emitted = emit(
    unit,
    derivable.map((prepared) => jobOf(unit, prepared)),
    { withSchema: options.schema !== false, optimize: options.optimize ?? "speed" },
  );
  const emittedFor = new Map(
    derivable.map((prepared, at) => [prepared, { ...emitted[at], references: referencesOf(prepared) }]),
  );
  const calls = all.map((prepared) => {
    const refusal = () => ({
      ...emitRefusal(unit, prepared.errors.map(({ message }) => message).join("\n")),
      references: [],
    });
    return { node: prepared.call.node, ...(emittedFor.get(prepared) ?? refusal()) };
  });
  const { text, resolve } = unit.finish(calls.flatMap(({ callee, recipe }) => [callee, recipe]));
  return {
    preamble: text,
    imports: [...unit.imports].map(([specifier, local]) => ({ specifier, local: local.text })),
    calls: calls.map((call) => ({ ...call, callee: resolve(call.callee), recipe: resolve(call.recipe) })),
  };
}

function diagnosticsOf({ context, options }: Program, file: SourceFile, all: readonly Prepared[]): Diagnostic[] {
  const severity = options.warnings === "error" ? "error" : "warning";
  const ofCalls = all.flatMap(({ errors, derivation }) => (errors.length ? [] : (derivation.warnings?.() ?? [])));
  const warnings = [...ofCalls, ...hazardsOfFile(context, file)];
  return [...all.flatMap(({ errors }) => errors), ...warnings.map((warning): Diagnostic => ({ ...warning, severity }))];
}

/** An import, or a directive such as `"use client"`. */
const isPrologue = (checker: Checker, statement: Syntax): boolean =>
  checker.is(statement, "ImportDeclaration") ||
  (checker.is(statement, "ExpressionStatement") &&
    statement.expression !== undefined &&
    checker.is(statement.expression, "StringLiteral"));

function planFile(program: Program, file: SourceFile): FilePlan {
  const { checker } = program.context;
  const calls = callsIn(checker, file).filter(({ isGenerated }) => !isGenerated);
  const prepared = prepareAll(program, calls);
  const diagnostics = diagnosticsOf(program, file, prepared);
  if (calls.length === 0) return { imports: [], preamble: "", insertAt: 0, calls: [], pure: [], diagnostics };
  return {
    ...codeOf(program, unitFor(checker, file), prepared),
    insertAt: file.statements.findIndex((statement) => !isPrologue(checker, statement)),
    pure: [...new Set(calls.flatMap(({ node }) => combinatorsIn(checker, node)))],
    diagnostics,
  };
}

function planGeneratedFile(program: Program, file: SourceFile): GeneratedPlan {
  const { checker } = program.context;
  const calls = callsIn(checker, file).filter(({ isGenerated }) => isGenerated);
  const names = calls.map((call) => {
    const generated = generatedFunctionOf(checker, call);
    return generated ? checker.nameOf(generated) : "";
  });
  const prepared = prepareAll(program, calls);
  const code = codeOf(program, new Unit({ taken: new Set(names), hides: () => false }), prepared);
  return {
    ...code,
    calls: prepared.map(({ call, slots, errors }, at) => ({
      ...code.calls[at],
      name: names[at],
      isDerived: errors.length === 0,
      hasOwnCodec: ownCodecTest(checker, call, [...slots.keys()]),
    })),
    diagnostics: diagnosticsOf(program, file, prepared),
  };
}

/** What the linker asks of other files than the one that is being planned. */
function slotsUsedIn(context: Context, file: SourceFile): SlotUse[] {
  const scopes: Scopes = new Map();
  return callsIn(context.checker, file).flatMap((call) =>
    [...lowerCall(context, scopes, call).slots.keys()].map((slot) => ({ call, slot })),
  );
}

/** One for each program. */
export function createPlanner(checker: Checker, options: PlanOptions): Planner {
  const context = new Context(checker);
  const linker = createLinker(context, (file) => slotsUsedIn(context, file));
  const plans = new Map<SourceFile, FilePlan>();
  return {
    plan: (file) => memo(plans, file, () => planFile({ context, linker, options }, file)),
    planGenerated: (file, imports) => planGeneratedFile({ context, linker, options: { ...options, imports } }, file),
  };
}
