// The run-time values that a model refers to. Slots are compared by identity, so each is made once.

import type { OptionPath, Slot } from "../../model/nodes.js";
import type { Sym, Type } from "../checker/checker.js";
import { declaringSymbol, isBuiltIn } from "../checker/names.js";
import { ancestorsOf } from "../checker/properties.js";
import type { Context } from "./context.js";

/** A declared value, or a property of one. The link stage finds a way to it from the call. */
export interface Value {
  readonly symbol: Sym;
  readonly path: readonly string[];
}

/** The slot of a value in the call's options. */
export function optionSlot(
  context: Context,
  kind: "codec" | "default" | "messages",
  label: string,
  ...option: OptionPath
): Slot {
  return context.cached("option", JSON.stringify([kind, label, option]), () => ({ kind, label, option }));
}

/** The slot of the class that a type is an instance of, if a user declared one. */
export function classOf(context: Context, type: Type): Slot | undefined {
  const { checker } = context;
  const symbol = declaringSymbol(checker, type);
  if (!symbol || !checker.symbolHas(symbol, "Class") || isBuiltIn(checker, symbol)) return undefined;
  return context.cached("class", symbol, () => {
    const reference: Value = { symbol: checker.targetOf(symbol), path: [] };
    const declaration = checker.declarationsOf(symbol).find((each) => checker.is(each, "ClassDeclaration"));
    const label = declaration?.name?.text ?? checker.nameOf(symbol);
    return { kind: "class", label, reference, rank: ancestorsOf(checker, type).length };
  });
}
