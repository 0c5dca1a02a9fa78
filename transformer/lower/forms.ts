import type { Layout, LayoutOf } from "../layout/layout.js";
import { type Node, type NodeOf, opaque } from "../model/nodes.js";
import { lowerMap, lowerSet } from "./collections.js";
import { lowerLeaf } from "./leaves.js";
import { copyInto, Lowering } from "./lowering.js";
import { lowerObject } from "./objects.js";
import { elementLayout } from "./presence.js";
import { lowerUnion } from "./unions.js";

/** The layout of one node. Those of its parts are filled in later. */
export function lowerForm(lowering: Lowering, node: Node): Layout {
  const layout = lowerKind(lowering, node);
  return node.messages ? Object.assign(copyInto({}, layout), { messages: node.messages }) : layout;
}

function lowerKind(lowering: Lowering, node: Node): Layout {
  const { name, notes, rules } = node;
  const layoutOf = (part: Node): Layout => lowering.layoutOf(part);
  switch (node.kind) {
    case "array":
      return { kind: "array", name, notes, rules, item: elementLayout(lowering, node.item, node.admits) };
    case "tuple":
      return {
        ...node,
        head: node.head.map(layoutOf),
        rest: node.rest && layoutOf(node.rest),
        tail: node.tail.map(layoutOf),
      };
    case "set":
      return { ...lowerSet(lowering, node), name, notes, rules };
    case "map":
      return { ...lowerMap(lowering, node), name, notes, rules };
    case "object":
      return { ...lowerObject(lowering, node), name, notes };
    case "union":
      return lowerUnion(lowering, node);
    case "link":
      return lowerLink(lowering, node);
    case "fault":
    case "opaque":
    case "function":
    case "symbol":
    case "instance":
      return node;
    default:
      return lowerLeaf(lowering.settings, node);
  }
}

function lowerLink(lowering: Lowering, node: NodeOf<"link">): LayoutOf<"link"> {
  const { source, value, structure, ...link } = node;
  if (lowering.settings.format.inMemory) {
    const inPlace = structure && lowering.layoutOf(structure);
    const values = inPlace ?? valueSketchOf(lowering, value);
    return { ...link, structure: inPlace, value: values, wire: values };
  }
  let wire: Layout | undefined;
  return {
    ...link,
    value: valueSketchOf(lowering, value),
    // Sketching means analysing the other call, and only unions and flattening ask for it.
    get wire() {
      wire ??= lowering.parts.wireSketchOf(node);
      return wire;
    },
  };
}

const valueSketches = new WeakMap<Node, Layout>();

/** A sketch of values is a small tree. No option applies to it, since only its value side is ever looked at. */
function valueSketchOf({ settings }: Lowering, sketch: Node): Layout {
  const known = valueSketches.get(sketch);
  if (known) return known;
  const plain = new Lowering({ settings: { format: settings.format }, lowerForm, wireSketchOf: () => opaque });
  const fillAll = (layout: Layout): Layout => {
    const filled = plain.fill(layout);
    if (filled.kind === "union") filled.members.forEach(fillAll);
    if (filled.kind === "object") for (const { type } of filled.fields) fillAll(type);
    return filled;
  };
  const layout = fillAll(plain.layoutOf(sketch));
  valueSketches.set(sketch, layout);
  return layout;
}
