import type { Slot } from "../../model/nodes.js";
import type { Call } from "../checker/calls.js";
import type { Checker, Type } from "../checker/checker.js";
import { namingSymbol } from "../checker/names.js";
import { argumentsOf } from "../checker/queries.js";
import { optionsOf } from "../options/like.js";
import type { Value } from "../scope/slots.js";

/** Tells whether a call, whose code needs `slots`, leaves a type to its companion or to a codec in `use`. */
export function ownCodecTest(checker: Checker, call: Call, slots: readonly Slot[]): (type: Type) => boolean {
  const used = new Set(optionsOf(checker, call, () => {}).settings.use.map(({ value }) => value));
  const companions = new Set(
    slots.flatMap((slot) => (slot.kind === "companion" ? [checker.targetOf((slot.reference as Value).symbol)] : [])),
  );
  return (type) => {
    if (used.has(type)) return true;
    const symbol = namingSymbol(checker, type);
    // The companion of a generic type may serve only some of its instances.
    return symbol !== undefined && companions.has(checker.targetOf(symbol)) && argumentsOf(checker, type).length === 0;
  };
}
