import { type Edge, edgesTo, type Place as GraphPlace, graphOf, stepTo } from "../graph.js";
import type { Node } from "./nodes.js";

export { pathOf } from "../graph.js";
export type Place = GraphPlace<Node>;

function findEdges(node: Node): Edge<Node>[] {
  switch (node.kind) {
    case "array":
    case "set":
      return edgesTo([node.item], "[]");
    case "tuple":
      return [
        ...node.head.map((item, index) => ({ node: item, step: `[${index}]` })),
        ...edgesTo(node.rest ? [node.rest, ...node.tail] : [], "[]"),
      ];
    case "map":
      return [...edgesTo([node.key], "[key]"), ...edgesTo([node.value], "[]")];
    case "object":
      return [
        ...node.fields.map(({ type, name, at }) => ({ node: type, step: stepTo(name), at })),
        ...node.indexes.flatMap(({ key, value }) => [...edgesTo([key], "[key]"), ...edgesTo([value], "[]")]),
      ];
    case "union":
      return edgesTo(node.members);
    case "link":
      return edgesTo(node.structure ? [node.structure] : []);
    default:
      return [];
  }
}

export const { edgesOf, reachable, leadingTo, placesIn } = graphOf(findEdges);
