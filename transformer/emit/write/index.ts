// Encoding: from a value to the wire.
import { leafBody } from "../leaves.js";
import { arrayBody, tupleBody } from "../lists.js";
import { unionBody } from "../unions.js";
import type { Direction } from "../walk.js";
import { writeMap, writePairs, writeSet } from "./collections.js";
import { writeObject } from "./objects.js";
import { writeFallback, writeWrapper } from "./variants.js";

export const writing: Direction = {
  verb: "write",
  of: "encoder",
  side: "value",
  bodyOf(walk, layout, checkedTag) {
    switch (layout.kind) {
      case "object":
        return writeObject(walk, layout, checkedTag);
      case "array":
        return arrayBody(walk, layout);
      case "tuple":
        return tupleBody(walk, layout);
      case "set":
        return writeSet(walk, layout);
      case "map":
        return layout.entries ? writeMap(walk, layout, layout.entries) : writePairs(walk, layout);
      case "union":
        return unionBody(walk, layout);
      case "variants":
        return unionBody(walk, layout.styles[0].union);
      case "wrapper":
        return writeWrapper(walk, layout);
      case "fallback":
        return writeFallback(walk, layout);
      default:
        return leafBody(walk, layout);
    }
  },
};
