// The entry to the analysis: from one call to its model.

import type { Fault } from "../diagnostics.js";
import { memo } from "../memo.js";
import { faults } from "../messages.js";
import type { Derivation } from "../model/derivation.js";
import { faulty, type LinkSource, type Node, opaque } from "../model/nodes.js";
import type { Call } from "./checker/calls.js";
import type { Checker, Syntax } from "./checker/checker.js";
import type { KnownCodec } from "./checker/codecs.js";
import { unwrapCodec } from "./checker/combinators.js";
import { textOf } from "./checker/syntax.js";
import { companionOf } from "./companions/lookup.js";
import { readsFlags } from "./companions/sketches.js";
import { hazardsOfCall } from "./hazards/index.js";
import { optionFaults } from "./options/check.js";
import { optionsOf } from "./options/like.js";
import { noOptions, type Settings } from "./options/settings.js";
import type { Context } from "./scope/context.js";
import { Abandoned } from "./scope/limits.js";
import { Scope } from "./scope/scope.js";
import { statedShapeOf } from "./stated-wire.js";
import { modelOf } from "./types/model.js";
import { isOneCase, type Root, rootNode } from "./types/root.js";

/** The scopes of one file's calls, by their settings. */
export type Scopes = Map<string, Scope>;

const MAX_LABEL_LENGTH = 80;

function labelOf(checker: Checker, annotation: Syntax | undefined): string {
  const text = annotation ? textOf(checker, annotation).replace(/\s+/g, " ") : "this call";
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH - 1)}…` : text;
}

/** Equal for the settings of two calls that can share nodes. */
function keyOf(context: Context, { use, format, ...settings }: Settings): string {
  const codecs = use.map((codec) => {
    const { value, reads, writes, isAsync, isDefault, call } = codec;
    return [
      context.idOf(value),
      reads,
      writes,
      isAsync,
      isDefault,
      context.idOf(call?.node),
      readsFlags(context.checker, codec),
    ];
  });
  return JSON.stringify([format.name, Object.entries(settings).sort(), codecs]);
}

/** Analyses the call behind another codec. One that is written by hand has none, and a package's is known only if plain. */
function findSource({ context, file }: Scope, codec: KnownCodec): LinkSource | undefined {
  const { checker } = context;
  const { call, format, value } = codec;
  if (!call && !codec.isDefault) return undefined;
  // A package's call is analysed as if it stood in the file that asks.
  const home = call ? checker.fileOf(call.node) : file;
  return context.cached(`source ${format.name} ${context.idOf(home)}`, call?.node ?? value, () => {
    // Its faults are its own call's to report.
    const report = () => {};
    const annotation = call?.node.typeArguments?.[0];
    const options = call && annotation ? optionsOf(checker, call, report) : noOptions(format);
    const scope = new Scope(context, options.settings, home, findSource);
    return {
      root: orOpaque(() => rootNode(scope, { type: value, annotation, options, report })),
      settings: options.settings,
      finish: (node) => orOpaque(() => context.finish(node)),
      hasComputed: options.computed !== undefined,
    };
  });
}

/** A type that is too large, or endless, is its own call's error. To another call it is only unknown. */
function orOpaque(make: () => Node): Node {
  try {
    return make();
  } catch (error) {
    if (error instanceof Abandoned) return opaque;
    throw error;
  }
}

/** In `const Card = deriveCodec<Card>({ like: Pay })` the codec of `Pay` would hold this one, and tag a card twice. */
function isCompanionOfItsCase(scope: Scope, call: Call, root: Root): boolean {
  const companion = isOneCase(scope.checker, root) ? companionOf(scope, root.type)?.codec : undefined;
  return companion !== undefined && unwrapCodec(scope.checker, companion).inner.call?.node === call.node;
}

export function analyze(context: Context, scopes: Scopes, call: Call): Derivation {
  const { checker } = context;
  const { format, direction, node } = call;
  const [annotation, wireAnnotation] = node.typeArguments ?? [];
  const label = labelOf(checker, annotation);
  const unanalysed = { direction, label, settings: { format }, ownOptions: new Map() };
  const refused = (fault: Fault): Derivation => ({ ...unanalysed, root: faulty(fault), faults: [] });
  if (!annotation) return refused(faults.noTypeArgument());
  if (!checker.strictNullChecks) return refused(faults.looseNulls());
  const type = checker.typeAt(annotation);
  if (checker.typeHas(type, "Any") && !checker.isUnresolved(type)) return refused(faults.wholeAny());

  const reported: Fault[] = [];
  const report = (fault: Fault) => void reported.push(fault);
  const options = optionsOf(checker, call, report);
  // What the type would be with half its options says nothing about the type.
  if (reported.length > 0) return { ...unanalysed, root: opaque, faults: reported };

  const settings = direction === "guard" ? { ...options.settings, isGuard: true } : options.settings;
  const key = keyOf(context, settings);
  const scope = memo(scopes, key, () => new Scope(context, settings, checker.fileOf(node), findSource));
  const callRoot: Root = { type, annotation, options, report };
  if (isCompanionOfItsCase(scope, call, callRoot)) return refused(faults.companionOfCase(label));
  try {
    const root = modelOf(scope, callRoot);
    return {
      settings: scope.settings,
      direction,
      label,
      root,
      statedWire: wireAnnotation && statedShapeOf(context, checker.typeAt(wireAnnotation)),
      faults: [...reported, ...optionFaults(checker, type, root, options)],
      warnings: () => hazardsOfCall({ scope, call, label, type, options, root }),
      inherits: options.like !== undefined,
      inheritsRefinements: options.refinedType !== undefined,
      ownOptions: options.ownOptions,
      optimize: options.optimize,
      key: options.key,
      computed: options.computed && { all: [...options.computed.keys()], written: options.writtenAttributes },
    };
  } catch (error) {
    if (!(error instanceof Abandoned)) throw error;
    // Some of its nodes are left half made.
    scopes.delete(key);
    return refused(error.fault);
  }
}
