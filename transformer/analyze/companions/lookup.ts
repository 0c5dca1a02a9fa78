// Finds the value that has a type's name, and the codec that it is or holds.

import type { Fault, Span } from "../../diagnostics.js";
import { faults } from "../../messages.js";
import type { Lender, Slot } from "../../model/nodes.js";
import type { Checker, Sym, Syntax, Type } from "../checker/checker.js";
import { asCodec, type KnownCodec } from "../checker/codecs.js";
import { initializerOf } from "../checker/constants.js";
import { declaringSymbol, namingSymbol, resolved } from "../checker/names.js";
import { areEquivalent, argumentsOf } from "../checker/queries.js";
import { isAny } from "../checker/syntax.js";
import type { Scope } from "../scope/scope.js";
import type { Value } from "../scope/slots.js";
import { addsChecks, lenderOf } from "./checks.js";
import { unusableCompanionFault } from "./unusable.js";

/** A codec that a companion is, or holds as a property. */
interface HeldCodec {
  readonly slot: Slot;
  readonly codec: KnownCodec;
  /** For a validator or a guard, where this is a codec. */
  readonly lendsChecks?: Lender | undefined;
  /** For a validator that is held beside a codec with checks: that codec. */
  readonly beside?: Companion | undefined;
  readonly fault?: undefined;
}

export type Companion = HeldCodec | { readonly fault: Fault; readonly codec?: undefined };

function heldCodec(checker: Checker, holder: Sym, label: string, reference: Value): HeldCodec[] {
  const codec = asCodec(checker, checker.typeOfValue(holder), initializerOf(checker, holder));
  return codec ? [{ codec, slot: { kind: "companion", label, reference } }] : [];
}

const mayHoldCodec = (checker: Checker, property: Sym): boolean =>
  checker.nameOf(property) !== "prototype" &&
  !checker.symbolHas(property, "Method") &&
  !checker.symbolHas(property, "Function");

/** The codec that a value is, or else those among its properties, namespace members or static members. */
function codecsIn({ checker, context }: Scope, symbol: Sym | undefined, name: string): HeldCodec[] {
  if (!symbol) return [];
  return context.cached("held codecs", symbol, () => {
    const type = checker.typeOfValue(symbol);
    const itself = heldCodec(checker, symbol, name, { symbol, path: [] });
    if (itself.length > 0 || !checker.typeHas(type, "Object")) return itself;
    const properties = checker.propertiesOf(type).filter((property) => mayHoldCodec(checker, property));
    return properties.flatMap((property) => {
      const key = checker.nameOf(property);
      return heldCodec(checker, property, `${name}.${key}`, { symbol, path: [key] });
    });
  });
}

const valueNamed = (checker: Checker, name: string, location: Syntax): Sym | undefined =>
  resolved(checker, checker.resolveValue(name, location), "Value");

/** As a codec's type is when it is inferred from a callback, where `kind: "x"` has become `kind: string`. */
const isWidenedFrom = (checker: Checker, type: Type, value: Type): boolean =>
  checker.isAssignable(type, value) &&
  !namingSymbol(checker, value) &&
  !checker.aliasOf(value) &&
  checker.propertiesOf(value).length === checker.propertiesOf(type).length;

/**
 * The one codec of this format that was most likely meant for `type`, though it is for another. A value that is itself a
 * codec is meant so, while a holder may keep codecs of other types, or of other instances of a generic one.
 */
function mistypedCodec(
  { checker, settings }: Scope,
  held: readonly HeldCodec[],
  type: Type,
  name: string,
): HeldCodec | undefined {
  // In memory, a codec of any format may have checks to lend.
  const [only, ...others] = held.filter(({ codec }) => settings.format.inMemory || codec.format === settings.format);
  if (!only || others.length > 0 || argumentsOf(checker, type).length > 0) return undefined;
  if (areEquivalent(checker, only.codec.value, type)) return undefined;
  return only.slot.label === name || isWidenedFrom(checker, type, only.codec.value) ? only : undefined;
}

/** For a validator or a guard: the companion's own validator, or else its first codec, where they add any checks. */
function chooseChecks(scope: Scope, held: readonly HeldCodec[], name: string, at: Span): Companion | undefined {
  const withChecks = held.filter(({ codec }) => addsChecks(scope, codec));
  const validator = withChecks.find(({ codec }) => codec.format.inMemory);
  const other = withChecks.find(({ codec }) => !codec.format.inMemory);
  if (!other) return validator;
  const lendsChecks = lenderOf(scope, other.codec);
  const lender = lendsChecks ? { ...other, lendsChecks } : { fault: faults.uncheckable(name, at) };
  return validator ? { ...validator, beside: lender } : lender;
}

/** Which of the codecs that a companion holds is for `type`, or why that is not clear. */
function chooseCodec(
  scope: Scope,
  held: readonly HeldCodec[],
  type: Type,
  name: string,
  at: Span,
): Companion | undefined {
  const { checker, settings } = scope;
  const forType = held.filter(({ codec }) => areEquivalent(checker, codec.value, type));
  const inFormat = forType.filter(({ codec }) => codec.format === settings.format);
  const labels = inFormat.map(({ slot }) => slot.label);
  if (labels.length > 1) return { fault: faults.manyCompanions(name, labels, at) };
  const mistyped = inFormat.length === 0 ? mistypedCodec(scope, held, type, name) : undefined;
  if (mistyped) return { fault: faults.otherCompanion(name, checker.print(mistyped.codec.value), at) };
  if (settings.format.inMemory) return chooseChecks(scope, forType, name, at);
  if (inFormat.length === 1) return inFormat[0];

  // A customised JSON codec must not decide what is stored, and passing over it might store what it hides.
  const isCustomised = forType.some(({ codec }) => !codec.isDefault && !codec.format.inMemory);
  return isCustomised && settings.format.storesItems ? { fault: faults.jsonCompanion(name, at) } : undefined;
}

const TYPE_DECLARATIONS = ["TypeAliasDeclaration", "InterfaceDeclaration", "ClassDeclaration", "EnumDeclaration"];

/** The companion of the type that `symbol` declares, which is `type` or has it as an instance. */
export function companionNamed(scope: Scope, symbol: Sym, type: Type): Companion | undefined {
  const { checker, context, settings } = scope;
  if (settings.companions === "ignore") return undefined;
  const declaration = checker.declarationsOf(symbol).find((each) => isAny(checker, each, ...TYPE_DECLARATIONS));
  const name = declaration?.name?.text;
  if (!declaration?.name || name === undefined) return undefined;

  const value = context.cached("value beside", symbol, () => valueNamed(checker, name, declaration));
  let held = codecsIn(scope, value, name);
  if (held.length === 0) {
    // Types that are declared without any codecs may get their companions in the file that derives.
    held = codecsIn(scope, valueNamed(checker, name, scope.file), name).filter(({ codec }) => codec.value === type);
  }
  if (held.length > 0) return chooseCodec(scope, held, type, name, checker.spanOf(declaration.name));
  const fault = value && unusableCompanionFault(scope, value, type, name, checker.spanOf(declaration.name));
  return fault && { fault };
}

export function companionOf(scope: Scope, type: Type): Companion | undefined {
  const symbol = namingSymbol(scope.checker, type);
  if (!symbol) return undefined;
  const companion = companionNamed(scope, symbol, type);
  if (companion) return companion;
  // `type Users = Page<User>` has two names.
  const declared = declaringSymbol(scope.checker, type);
  return declared && declared !== symbol ? companionNamed(scope, declared, type) : undefined;
}
