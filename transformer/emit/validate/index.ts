// Validating: from a value to a fresh copy of it. It asks of a value what encoding does, and shares that code.
import { leafBody } from "../leaves.js";
import { arrayBody, tupleBody } from "../lists.js";
import { unionBody } from "../unions.js";
import type { Direction } from "../walk.js";
import { validateMap, validateSet } from "./collections.js";
import { validateInstance, validateUnknown } from "./leaves.js";
import { validateObject } from "./objects.js";

export const validating: Direction = {
  verb: "validate",
  of: "validator",
  side: "value",
  bodyOf(walk, layout, checkedTag) {
    switch (layout.kind) {
      case "object":
        return validateObject(walk, layout, checkedTag);
      case "array":
        return arrayBody(walk, layout);
      case "tuple":
        return tupleBody(walk, layout);
      case "set":
        return validateSet(walk, layout);
      case "map":
        return validateMap(walk, layout);
      case "union":
        return unionBody(walk, layout);
      case "instance":
        return validateInstance(walk, layout);
      case "unknown":
        return layout.only ? validateUnknown(walk, layout, layout.only) : leafBody(walk, layout);
      default:
        return leafBody(walk, layout);
    }
  },
};
