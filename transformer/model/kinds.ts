// What a node's values look like at a glance.
import { type Kind, kindsOfLiterals } from "../kinds.js";
import type { Literal, Node } from "./nodes.js";

/** The items of several lists, each once. If one list is not known, neither is the result. */
export function mergeKnown<T>(lists: readonly (readonly T[] | undefined)[]): readonly T[] | undefined {
  if (lists.length === 1) return lists[0];
  return lists.includes(undefined) ? undefined : [...new Set(lists.flatMap((list) => list ?? []))];
}

/** The kinds of a node's values. `undefined` stands for any. */
export function valueKindsOf(node: Node): readonly Kind[] | undefined {
  switch (node.kind) {
    case "opaque":
    case "fault":
      return undefined;
    case "link":
      return valueKindsOf(node.value);
    case "unknown":
      return node.only === "object" ? ["array", "object"] : undefined;
    case "raw":
    case "instance":
      return ["object"];
    case "union":
      return mergeKnown(node.members.map(valueKindsOf));
    case "enum":
      return kindsOfLiterals(node.values);
    case "tuple":
      return ["array"];
    default:
      return [node.kind];
  }
}

/** All of a node's values, if they are a few literals. */
export function literalValuesOf(node: Node): readonly Literal[] | undefined {
  switch (node.kind) {
    case "null":
      return [null];
    case "enum":
      return node.values;
    case "link":
      return literalValuesOf(node.value);
    case "union":
      return mergeKnown(node.members.map(literalValuesOf));
    default:
      return undefined;
  }
}
