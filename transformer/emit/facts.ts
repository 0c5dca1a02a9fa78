// What the code of a layout depends on, beyond the layout itself: what holds it, and what it leads to.

import { styleGroupsOf, trialsOf } from "../layout/choices.js";
import { leadingTo, leadingToCycles, reachable } from "../layout/graph.js";
import { alternativesOf, isForeign } from "../layout/kinds.js";
import type { Layout, LayoutOf, Side } from "../layout/layout.js";
import { slotsOf } from "../layout/slots.js";
import type { Direction } from "../model/derivation.js";

export interface Facts {
  /** The layouts that these facts are about. */
  readonly all: ReadonlySet<Layout>;
  /** The types of the calls themselves, or their members where they are unions. */
  readonly outermost: ReadonlySet<Layout>;
  /** Their functions take the call's environment. */
  readonly needEnvironment: ReadonlySet<Layout>;
  /** A union's trial can reach them, so they count the keys that they keep. */
  readonly counted: ReadonlySet<Layout>;
  /** They can reach a trial, or code that does not count for itself. */
  readonly deep: ReadonlySet<Layout>;
  /** Their values can be as deep as the limit allows. */
  readonly unbounded: ReadonlySet<Layout>;
}

/** Writing uses only the first style, and reading goes by the case's name where it has one. */
function unusedUnionsOf({ styles }: LayoutOf<"variants">, from: Side): Layout[] {
  const unused = from === "value" ? styles.slice(1) : styles.filter(({ selector }) => selector.by !== "shape");
  return unused.map(({ union }) => union);
}

/** What a layout's own code runs as trials. */
function triedBy(layout: Layout, from: Side): readonly Layout[] {
  if (layout.kind === "union")
    return trialsOf(layout, from).flatMap(({ members, ruledOut }) => ruledOut?.allMembers ?? members);
  if (layout.kind !== "variants" || from === "value") return [];
  const { tagged, others } = styleGroupsOf(layout);
  return tagged.length > 1 || others.length > 1 ? layout.styles.map(({ union }) => union) : [];
}

/** For the code that decodes, encodes or validates. */
export function factsOf(roots: readonly Layout[], direction: Direction): Facts {
  const from: Side = direction === "decoder" ? "wire" : "value";
  const all = reachable(roots);
  const unused = new Set(
    [...all].flatMap((layout) => (layout.kind === "variants" ? unusedUnionsOf(layout, from) : [])),
  );
  const tried = new Map([...all].map((layout) => [layout, unused.has(layout) ? [] : triedBy(layout, from)]));
  return {
    all,
    outermost: new Set(roots.flatMap((root) => alternativesOf(root, from))),
    needEnvironment: leadingTo(all, (layout) => slotsOf(layout, direction).length > 0),
    counted: reachable([...tried.values()].flat()),
    deep: leadingTo(all, (layout) => Boolean(tried.get(layout)?.length) || isForeign(layout)),
    unbounded: new Set([...leadingToCycles(all), ...leadingTo(all, isForeign)]),
  };
}
