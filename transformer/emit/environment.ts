// The function that gathers a call's run-time values on first use.

import { array, type Code, js, member, when } from "../code/code.js";
import type { Format } from "../formats/format.js";
import type { Layout } from "../layout/layout.js";
import { distinctNamesIn, otherNamesIn } from "../layout/slots.js";
import { titleOf } from "../layout/titles.js";
import type { Slot } from "../model/nodes.js";
import type { Unit } from "./unit.js";

/** The names that `renamer` must make for one layout, grouped with those that they must differ from. See `renameAll`. */
function nameGroupsOf(renamer: Slot, layout: Layout): Code[] {
  const distinct = distinctNamesIn(layout).filter(({ wire }) => !wire.by || wire.by === renamer);
  const together = distinct.map(({ wire, owner }) => array(wire.by ? [wire.text] : [owner, wire.text]));
  const alone = otherNamesIn(layout)
    .filter(({ by }) => by === renamer)
    .map(({ text }) => [array([text])]);
  const groups = distinct.some(({ wire }) => wire.by) ? [together, ...alone] : alone;
  return groups.map((names) => array([titleOf(layout, 0), ...names]));
}

export interface EnvironmentParts {
  readonly slots: readonly Slot[];
  readonly layouts: readonly Layout[];
  /** The expression for each companion and class. */
  readonly declared: ReadonlyMap<Slot, Code>;
}

const LINKERS = { derived: "linkDerivedChecks", handWritten: "linkHandWrittenChecks" } as const;

/** In memory, another validator is linked by one of its two steps, and a codec by its checks alone. */
function linkInMemory(unit: Unit, slot: Slot, value: Code, layouts: readonly Layout[]): Code {
  const [lender] = layouts.flatMap(
    (layout) => (layout.kind === "link" && layout.slot === slot && layout.lendsChecks) || [],
  );
  if (lender) return js`${unit.use(LINKERS[lender])}(${slot.label}, ${value})`;
  return js`${unit.use("linkValidator")}(${slot.label}, ${value}, way)`;
}

export function environmentOf(unit: Unit, format: Format, { slots, layouts, declared }: EnvironmentParts): Code {
  const wireFormat = unit.useFrom(format.module, format.wireFormat);
  const valueFor = (slot: Slot): Code => {
    const value =
      "option" in slot
        ? slot.option.reduce(member, js`options`)
        : js`${unit.use("loaded")}(${slot.label}, () => ${declared.get(slot)})`;
    switch (slot.kind) {
      case "class":
      case "messages":
        return value;
      case "default":
        return js`${unit.use("defaultOf")}(${value})`;
      case "renamer": {
        const groups = new Map(
          layouts.flatMap((layout) => nameGroupsOf(slot, layout)).map((group) => [group.text, group]),
        );
        return js`${unit.use("renameAll")}(${value}, ${array([...groups.values()])})`;
      }
      default:
        if (format.inMemory) return linkInMemory(unit, slot, value, layouts);
        return js`${unit.use("linkCodec")}(${slot.label}, ${wireFormat}, ${value})`;
    }
  };
  return js`(options, references${when(format.inMemory, js`, way`)}) => ({
    ${slots.map((slot) => js`${unit.slotName(slot)}: ${valueFor(slot)},`)}
  })`;
}
