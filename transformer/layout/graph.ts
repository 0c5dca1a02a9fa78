import { type Edge, edgesTo, graphOf, stepTo } from "../graph.js";
import type { Layout } from "./layout.js";

function findEdges(layout: Layout): Edge<Layout>[] {
  switch (layout.kind) {
    case "array":
    case "set":
      return edgesTo([layout.item], "[]");
    case "tuple":
      return [
        ...layout.head.map((item, index) => ({ node: item, step: `[${index}]` })),
        ...edgesTo(layout.rest ? [layout.rest, ...layout.tail] : [], "[]"),
      ];
    case "map":
      return [...edgesTo([layout.key], "[key]"), ...edgesTo([layout.value], "[]")];
    case "object": {
      const rest = layout.rest ? stepTo(layout.rest.name) : "";
      return [
        ...layout.fields.map(({ type, name, at }) => ({ node: type, step: stepTo(name ?? ""), at })),
        ...layout.indexes.flatMap(({ key, value }) => [
          ...edgesTo([key], `${rest}[key]`),
          ...edgesTo([value], `${rest}[]`),
        ]),
      ];
    }
    case "union":
      return edgesTo(layout.members);
    case "variants":
      return edgesTo<Layout>(layout.styles.map(({ union }) => union));
    case "wrapper":
      return edgesTo([layout.body]);
    case "fallback":
      return edgesTo<Layout>([layout.holder.type]);
    case "link":
      return edgesTo(layout.structure ? [layout.structure] : []);
    default:
      return [];
  }
}

export const { edgesOf, reachable, leadingTo, leadingToCycles, placesIn } = graphOf(findEdges);
