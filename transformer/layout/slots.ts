// Questions about the values that a layout needs at run time: other codecs, classes, defaults and renaming functions.
import type { Place } from "../graph.js";
import type { Direction } from "../model/derivation.js";
import type { Slot } from "../model/nodes.js";
import { choicesIn } from "./choices.js";
import { keysOfField } from "./fields.js";
import type { EnumMember, Envelope, Layout, Name, WireKey } from "./layout.js";

export const nameOfMember = ({ wire, by }: EnumMember): Name => ({ text: `${wire}`, by });

/** The names that must differ from each other within one layout, each with what it stands for. */
export function distinctNamesIn(layout: Layout): readonly WireKey[] {
  switch (layout.kind) {
    case "object":
      return layout.fields.flatMap(keysOfField);
    case "variants":
      return layout.styles[0].cases.map(({ label, title }) => ({ wire: label, owner: title }));
    case "enum":
      return layout.members
        .filter(({ wire }) => typeof wire === "string")
        .map((member) => ({ wire: nameOfMember(member), owner: `${member.value}` }));
    default:
      return [];
  }
}

const tagKeyOf = ({ tag }: Envelope): Name[] => (tag ? [tag.key] : []);

/** The other names that a layout's code uses. */
export function otherNamesIn(layout: Layout): Name[] {
  switch (layout.kind) {
    case "object":
      return layout.fields.flatMap(({ skipped }) => skipped ?? []);
    case "variants":
      return layout.styles.flatMap(({ cases }, at) => [
        ...tagKeyOf(cases[0]),
        ...(at > 0 ? cases.map(({ label }) => label) : []),
      ]);
    case "wrapper":
      return [...tagKeyOf(layout), layout.label];
    case "fallback":
      return [...layout.known.map(nameOfMember), ...(layout.tagKey ? [layout.tagKey] : [])];
    default:
      return [];
  }
}

const knownSlots = new WeakMap<Layout, Slot[]>();

/** The renaming functions, defaults and messages that a layout takes from the call's options. */
function optionSlotsOf(layout: Layout): Slot[] {
  let slots = knownSlots.get(layout);
  if (slots) return slots;
  const names = [...distinctNamesIn(layout).map(({ wire }) => wire), ...otherNamesIn(layout)];
  const fills = layout.kind === "object" ? layout.fields.map(({ fill }) => fill) : [];
  const defaults = fills.filter((fill) => typeof fill === "object");
  const messages = layout.kind === "object" ? layout.fields.flatMap((field) => field.messages?.inOptions ?? []) : [];
  slots = [...new Set([...names.flatMap(({ by }) => by ?? []), ...defaults, ...messages])];
  knownSlots.set(layout, slots);
  return slots;
}

/** The run-time values that a layout's own code uses. Reading makes instances of classes, and writing tests for them. */
export function slotsOf(layout: Layout, direction: Direction): Slot[] {
  if (layout.kind === "link") return [layout.slot];
  if (layout.kind === "union") {
    const choices = direction === "decoder" ? [] : choicesIn(layout.choice.value);
    return choices.flatMap((choice) => (choice.by === "class" ? choice.branches.map(({ when }) => when) : []));
  }
  const slots = optionSlotsOf(layout);
  return layout.kind === "object" && layout.class && direction !== "encoder" ? [...slots, layout.class] : slots;
}

/** All that a derivation uses, each with the first place that does. */
export function slotsIn(places: readonly Place<Layout>[], direction: Direction): Map<Slot, Place<Layout>> {
  const slots = new Map<Slot, Place<Layout>>();
  for (const place of places) {
    for (const slot of slotsOf(place.node, direction)) if (!slots.has(slot)) slots.set(slot, place);
  }
  return slots;
}
