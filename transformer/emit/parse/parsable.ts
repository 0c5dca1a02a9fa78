// Which layouts get a parser of their own. Any other is handed to `JSON.parse`, and then to its reader.

import { choicesIn } from "../../layout/choices.js";
import { ignoresOtherKeys } from "../../layout/fields.js";
import { isLeaf } from "../../layout/kinds.js";
import type { Case, Field, Index, Layout, LayoutOf } from "../../layout/layout.js";
import { memo } from "../../memo.js";
import { hasOwnChecks } from "../walk.js";

/**
 * A parser is faster than `JSON.parse` only once the engine has compiled it, which takes thousands of calls of each
 * function. A type with more fields than this spreads its calls too thinly, and its parser would add megabytes.
 */
const MAX_FIELDS = 500;

export const isSmallEnough = (layouts: readonly Layout[]): boolean =>
  layouts.reduce((sum, layout) => sum + (layout.kind === "object" ? layout.fields.length : 0), 0) <= MAX_FIELDS;

/** Its keys are known at build time. */
function hasFixedKeys({ wire, fixed, skipped, flatten, type }: Field): boolean {
  if (flatten) return isPlainStruct(type);
  return !wire?.by && !fixed?.by && !skipped?.by;
}

/** An object whose fields can be read among those of the object that flattens it. */
const isPlainStruct = (layout: Layout): boolean => ignoresOtherKeys(layout) && isParsable(layout);

/** Entries whose keys are any text, and stay as they are. */
const takesEveryKey = ({ keys, plainKey }: Index): boolean =>
  keys === "string" && plainKey?.kind === "string" && !hasOwnChecks(plainKey);

function isParsableObject({ fields, indexes }: LayoutOf<"object">): boolean {
  return fields.every(hasFixedKeys) && indexes.length <= 1 && indexes.every(takesEveryKey);
}

/** A case whose body lies under a key of its own. */
function isParsableWrapper({ tag, content, repeatsName, body }: LayoutOf<"wrapper">): boolean {
  if (!content || content.by || tag?.key.by || tag?.holds.by) return false;
  // Only an object's parser is sure to give up on the name that stands for an empty body.
  return !repeatsName || (body.kind === "object" && isParsable(body));
}

/** An object or a wrapper checks its tag again, so that a repeated key cannot change the case unseen. */
export const isParsableCase = ({ form, label }: Case): boolean =>
  !label.by && (form.kind === "object" || form.kind === "wrapper") && isParsable(form);

function isParsableVariants({ styles }: LayoutOf<"variants">): boolean {
  const [{ selector, cases, union }] = styles;
  if (styles.length > 1) return false;
  if (selector.by === "shape") return isParsable(union);
  return !(selector.by === "tag" && selector.key.by) && cases.some(isParsableCase);
}

function findIsParsable(layout: Layout): boolean {
  switch (layout.kind) {
    case "object":
      return isParsableObject(layout);
    case "array":
      return true;
    case "set":
      return !layout.nativeSteps;
    case "tuple":
      return !layout.rest && layout.required === layout.head.length;
    case "map":
      return layout.entries !== undefined && takesEveryKey(layout.entries);
    case "union":
      return choicesIn(layout.choice.wire).some((choice) => choice.by === "member" && isReadInPlace(choice.member));
    case "variants":
      return isParsableVariants(layout);
    case "wrapper":
      return isParsableWrapper(layout);
    default:
      return false;
  }
}

const known = new WeakMap<Layout, boolean>();

export const isParsable = (layout: Layout): boolean => memo(known, layout, () => findIsParsable(layout));

/** Whether anything but `JSON.parse` reads it. Another codec may have a parser, which is known only at run time. */
export const isReadInPlace = (layout: Layout): boolean =>
  isLeaf(layout) || layout.kind === "link" || isParsable(layout);
