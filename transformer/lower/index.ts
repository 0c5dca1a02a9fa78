// Lowering: from a model, a format and options to a layout. Everything about the wire is decided in this folder, once.
//
//   names.ts       a field's key, and a case's name
//   presence.ts    what absent and null mean
//   flattening.ts  the keys that a flattened field takes
//   styles.ts      a union's tag and style
//   choice.ts      which member of a union a value or an input is

import { edgesOf } from "../layout/graph.js";
import type { Layout } from "../layout/layout.js";
import { memo } from "../memo.js";
import type { Derivation } from "../model/derivation.js";
import type { LinkSource } from "../model/nodes.js";
import type { WireSettings } from "../model/settings.js";
import { lowerForm } from "./forms.js";
import { Lowering } from "./lowering.js";
import { settle } from "./settle.js";
import { wireSketchOf } from "./sketches.js";

/** Calls that share nodes share their layouts too, and so their code. */
const lowerings = new WeakMap<WireSettings, Lowering>();
const settled = new WeakSet<Layout>();

/** The model of another call, which a link leads to, comes with the function that finishes its nodes. */
export function lower({ root, settings, finish }: Pick<Derivation, "root" | "settings"> & Partial<LinkSource>): Layout {
  const lowering = memo(lowerings, settings, () => new Lowering({ settings, lowerForm, wireSketchOf, finish }));
  const layout = lowering.layoutOf(root);

  const fresh = new Set(settled.has(layout) ? [] : [layout]);
  for (const each of fresh) {
    for (const { node } of edgesOf(lowering.fill(each))) if (!settled.has(node)) fresh.add(node);
  }
  for (const each of fresh) {
    settle(each);
    settled.add(each);
  }
  return layout;
}
