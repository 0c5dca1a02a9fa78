// The rules that need a whole layout. All run before anything is emitted.

import type { Collector } from "../diagnostics.js";
import { type Place, pathOf } from "../graph.js";
import type { Layout } from "../layout/layout.js";
import { memo } from "../memo.js";
import type { Derivation, Direction } from "../model/derivation.js";
import { checkFlattenedFields, checkSkippedFields } from "./fields.js";
import { checkDistinctNames, checkEmptyNames } from "./names.js";
import { optionFaults } from "./options.js";
import { checkDerivable, checkDirections } from "./parts.js";
import type { Finding, Rule } from "./rule.js";
import { checkDistinctCases, checkDistinctMembers } from "./unions.js";
import { statedWireFault } from "./wire/index.js";

const RULES: readonly Rule[] = [
  checkDerivable,
  checkDistinctNames,
  checkEmptyNames,
  checkDirections,
  checkSkippedFields,
  checkFlattenedFields,
  checkDistinctMembers,
  checkDistinctCases,
];

const knownFindings = new WeakMap<Layout, Partial<Record<Direction, Finding[]>>>();

/** The calls of a file share layouts, so each is checked once for a direction. */
function findingsOf(layout: Layout, { direction, settings }: Derivation): Finding[] {
  const known = memo(knownFindings, layout, (): Partial<Record<Direction, Finding[]>> => ({}));
  known[direction] ??= RULES.flatMap((rule) => rule(layout, { direction, format: settings.format }));
  return known[direction];
}

/** `places` are all the layouts of the derivation, the root first. */
export function check(derivation: Derivation, places: readonly Place<Layout>[], collector: Collector): void {
  for (const fault of [...derivation.faults, ...optionFaults(derivation, places)]) collector.add(fault);
  for (const place of places) {
    for (const { fault, field } of findingsOf(place.node, derivation)) {
      const path = [pathOf(place), field?.name].filter(Boolean).join(".");
      collector.add(fault, path, field ? field.at : place.at);
    }
  }
  // A layout with faults has no wire form to compare.
  const wireFault = collector.diagnostics.length === 0 ? statedWireFault(derivation, places[0].node) : undefined;
  if (wireFault) collector.add(wireFault);
}
