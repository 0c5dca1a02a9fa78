// Decoding: from the wire to a value.
import { leafBody } from "../leaves.js";
import { arrayBody, tupleBody } from "../lists.js";
import { unionBody } from "../unions.js";
import type { Direction } from "../walk.js";
import { readMap, readPairs, readSet } from "./collections.js";
import { readObject } from "./objects.js";
import { readFallback, readVariants, readWrapper } from "./variants.js";

export const reading: Direction = {
  verb: "read",
  of: "decoder",
  side: "wire",
  bodyOf(walk, layout, checkedTag) {
    switch (layout.kind) {
      case "object":
        return readObject(walk, layout, checkedTag);
      case "array":
        return arrayBody(walk, layout);
      case "tuple":
        return tupleBody(walk, layout);
      case "set":
        return readSet(walk, layout);
      case "map":
        return layout.entries ? readMap(walk, layout, layout.entries) : readPairs(walk, layout);
      case "union":
        return unionBody(walk, layout);
      case "variants":
        return readVariants(walk, layout);
      case "wrapper":
        return readWrapper(walk, layout);
      case "fallback":
        return readFallback(walk, layout);
      default:
        return leafBody(walk, layout);
    }
  },
};
