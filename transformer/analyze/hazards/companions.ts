// What a companion declares, as far as the source shows it.
import type { Span } from "../../diagnostics.js";
import { memo } from "../../memo.js";
import type { Direction } from "../../model/derivation.js";
import type { NamedCompanion } from "../../warnings.js";
import { asCall, type Call } from "../checker/calls.js";
import type { Checker, Sym, Syntax, Type } from "../checker/checker.js";
import { asCodec, type KnownCodec } from "../checker/codecs.js";
import { constantOf, entriesOf, initializerOf, sourceOf } from "../checker/constants.js";
import { remembering } from "../checker/memo.js";
import { namingSymbol } from "../checker/names.js";
import { propertyOf } from "../checker/properties.js";
import { companionNamed } from "../companions/lookup.js";
import { optionsOf } from "../options/like.js";
import type { Options } from "../options/settings.js";
import type { Scope } from "../scope/scope.js";
import type { Value } from "../scope/slots.js";
import { resultsOf } from "./provenance.js";
import { functionsAt } from "./reads.js";

/** What a codec is made of, such as `refine(deriveCodec<Stay>(options), test)`. */
export interface Makeup {
  /** Its expression, and those of the codecs that it wraps or is `like`. */
  readonly layers: readonly Syntax[];
  /** The calls of `refine` among them. */
  readonly refinements: readonly Syntax[];
  /** The options of the derivation at its core, if it has any that can be read. */
  readonly options?: Options;
  /** Why its core cannot be read, though it may be customised. */
  readonly hidden?: "handWritten" | "compiled";
}

/** The combinators that `like` looks through. */
const INHERITABLE = [
  "refine",
  "withSchema",
  "migrate",
  "labelled",
  "withMessages",
  "withFallback",
  "extendSchema",
  "refineAsync",
];

/** Those that build on another codec. They write its fields as it does, unless they change its type. */
const COMBINATORS = [...INHERITABLE, "orElse", "fromJsonCodec", "imap", "map", "contramap"];

function calleeName(checker: Checker, node: Syntax): string | undefined {
  const callee = checker.is(node, "CallExpression") ? node.expression : undefined;
  const symbol = callee && checker.symbolAt(callee.name ?? callee);
  return symbol && checker.nameOf(checker.targetOf(symbol));
}

/** The expression of one of a call's options. */
export function optionSource(checker: Checker, { node }: Call, name: string): Syntax | undefined {
  const [options] = node.arguments ?? [];
  return options && entriesOf(checker, constantOf(checker, options))?.get(name)?.source;
}

/** The codec that a call builds on, or that it returns, as `codecs.lazy` and a function of the program do. */
function codecWithin(checker: Checker, call: Syntax): Syntax | undefined {
  const name = calleeName(checker, call) ?? "";
  const [first, second] = call.arguments ?? [];
  if (COMBINATORS.includes(name)) return name === "labelled" ? second : first;
  const callee = name === "lazy" ? first : call.expression;
  const results = (callee ? functionsAt(checker, callee) : []).flatMap((each) => resultsOf(checker, each));
  return results.length === 1 ? results[0] : undefined;
}

function innerLayer(checker: Checker, layer: Syntax): Syntax | undefined {
  const call = asCall(checker, layer);
  if (call) return optionSource(checker, call, "like");
  const inner = checker.is(layer, "CallExpression") ? codecWithin(checker, layer) : undefined;
  if (!inner) return undefined;
  const [outerType, innerType] = [layer, inner].map((each) => asCodec(checker, checker.typeAt(each))?.value);
  const keepsType = outerType === innerType || INHERITABLE.includes(calleeName(checker, layer) ?? "");
  return keepsType ? sourceOf(checker, inner) : undefined;
}

/** `undefined` where they depend on a function's parameters. */
function readableOptions(checker: Checker, call: Call): Options | undefined {
  let isReadable = true;
  const options = optionsOf(checker, call, () => {
    isReadable = false;
  });
  return isReadable ? options : undefined;
}

export function makeupOf(checker: Checker, expression: Syntax): Makeup {
  const found = new Set([sourceOf(checker, expression)]);
  for (const layer of found) found.add(innerLayer(checker, layer) ?? layer);
  const layers = [...found];
  const refinements = layers.filter((layer) => calleeName(checker, layer) === "refine");
  const [core] = layers.flatMap((layer) => asCall(checker, layer) ?? []);
  const options = core?.node.typeArguments && readableOptions(checker, core);
  if (options) return { layers, refinements, options };
  const last = layers[layers.length - 1];
  if (asCodec(checker, checker.typeAt(last))?.isDefault) return { layers, refinements };
  return { layers, refinements, hidden: checker.is(last, "CallExpression") ? "handWritten" : "compiled" };
}

function expressionOf(checker: Checker, { symbol, path: [key] }: Value): Syntax | undefined {
  return initializerOf(checker, key === undefined ? symbol : propertyOf(checker, checker.typeOfValue(symbol), key));
}

const makeupOfValue = remembering((checker, value: Value): Makeup | undefined => {
  const expression = expressionOf(checker, value);
  return expression && makeupOf(checker, expression);
});

/** A companion. Its source is read only when a rule asks, since nearly every type that has one simply uses it. */
export class KnownCompanion implements NamedCompanion {
  constructor(
    private readonly checker: Checker,
    private readonly value: Value,
    readonly label: string,
    readonly type: Type,
    readonly codec: KnownCodec,
    /** It is a codec, and the call is a validator or a guard. */
    private readonly onlyLendsChecks: boolean,
  ) {}

  get name(): string {
    return this.label.split(".")[0];
  }

  get at(): Span {
    const { checker } = this;
    const declarations = checker.declarationsOf(this.value.symbol);
    const declaration = declarations.find((each) => checker.is(each, "VariableDeclaration")) ?? declarations[0];
    return checker.spanOf(declaration.name ?? declaration);
  }

  get makeup(): Makeup {
    const inSource = makeupOfValue(this.checker, this.value);
    return inSource ?? { layers: [], refinements: [], ...(!this.codec.isDefault && { hidden: "compiled" }) };
  }

  get isReadable(): boolean {
    const { checker } = this;
    const { hidden, layers } = this.makeup;
    const isOpaque = (layer: Syntax) =>
      checker.is(layer, "CallExpression") &&
      !asCall(checker, layer) &&
      !INHERITABLE.includes(calleeName(checker, layer) ?? "");
    return !this.onlyLendsChecks && hidden === undefined && !layers.some(isOpaque);
  }

  /** Whether it does anything that a derivation without options would not. */
  get isCustomised(): boolean {
    if (this.codec.call && this.codec.isDefault) return false;
    const { hidden, refinements, options } = this.makeup;
    return hidden !== undefined || refinements.length > 0 || (options !== undefined && options.ownOptions.size > 0);
  }

  /** A companion that only encodes says nothing about decoding, and the other way round. */
  concerns(direction: Direction): boolean {
    return (this.codec.reads && direction !== "encoder") || (this.codec.writes && direction !== "decoder");
  }

  /** Whether a call is one of the codecs that it is made of, such as an older decoder in its `migrate`. */
  isMadeOf({ node }: Call): boolean {
    if (this.codec.call?.node === node) return true;
    const { checker } = this;
    const { layers } = this.makeup;
    const parts = new Set(layers);
    for (const part of parts) {
      if (!checker.is(part, "CallExpression") || asCall(checker, part)) continue;
      for (const argument of part.arguments ?? []) parts.add(sourceOf(checker, argument));
    }
    return parts.has(node);
  }
}

function findCompanion(scope: Scope, symbol: Sym, type: Type): KnownCompanion | undefined {
  const companion = companionNamed(scope, symbol, type);
  if (!companion?.codec || !("reference" in companion.slot)) return undefined;
  const { codec, slot } = companion;
  return new KnownCompanion(
    scope.checker,
    slot.reference as Value,
    slot.label,
    type,
    codec,
    companion.lendsChecks !== undefined,
  );
}

/** The companion in the scope's format of the type that `symbol` declares, which is `type` or has it as an instance. */
export function knownCompanion(scope: Scope, symbol: Sym, type: Type): KnownCompanion | undefined {
  const { context } = scope;
  const known = context.cached("known companions", scope, () => new Map<string, KnownCompanion | undefined>());
  return memo(known, `${context.idOf(symbol)} ${context.idOf(type)}`, () => findCompanion(scope, symbol, type));
}

export function companionOfType(scope: Scope, type: Type): KnownCompanion | undefined {
  const symbol = namingSymbol(scope.checker, type);
  return symbol && knownCompanion(scope, symbol, type);
}
