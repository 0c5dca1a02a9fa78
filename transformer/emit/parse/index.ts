import type { Part } from "../../code/code.js";
import type { Layout } from "../../layout/layout.js";
import { parseArray, parseMap, parseSet, parseTuple } from "./collections.js";
import { parseObject, parseWrapper } from "./objects.js";
import type { Parser } from "./parser.js";
import { parseUnion, parseVariants } from "./unions.js";

export { isSmallEnough } from "./parsable.js";
export { Parser } from "./parser.js";

/** The statements of a parsable layout's function. */
export function parserBody(parser: Parser, layout: Layout): Part {
  switch (layout.kind) {
    case "object":
      return parseObject(parser, layout);
    case "wrapper":
      return parseWrapper(parser, layout);
    case "array":
      return parseArray(parser, layout);
    case "set":
      return parseSet(parser, layout);
    case "tuple":
      return parseTuple(parser, layout);
    case "map":
      return parseMap(parser, layout);
    case "union":
      return parseUnion(parser, layout);
    case "variants":
      return parseVariants(parser, layout);
    default:
      throw new Error(`derive-codec: the parser cannot enter a ${layout.kind}.`);
  }
}
