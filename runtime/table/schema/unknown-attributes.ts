import type { Description } from "../../core/description.js";
import { choicesOf } from "../../layout/cases.js";
import { resolve } from "../../layout/fields.js";

type Treatment = "ignored" | "refused" | "kept";

/**
 * What a codec does with an attribute that it does not declare, such as a table's key. A rest field, an index signature
 * and a union's `fallback` keep it, and so may a decoder that is written by hand. `unknownKeys: "reject"` refuses it.
 */
export function unknownAttributesIn(type: Description): Treatment {
  const form = resolve(type);
  if (form.kind === "variants" && form.fallback) return "kept";
  const choices = choicesOf(form);
  if (choices) return strictest(choices.map(unknownAttributesIn));
  if (form.kind !== "object" || form.indexes?.length) return "kept";
  const flattened = form.fields.filter((field) => field.flatten).map((field) => unknownAttributesIn(field.type));
  return strictest([...flattened, form.closed ? "refused" : "ignored"]);
}

const strictest = (treatments: readonly Treatment[]): Treatment =>
  (["kept", "refused"] as const).find((treatment) => treatments.includes(treatment)) ?? "ignored";
