import { warnings } from "../../../warnings.js";
import type { Type } from "../../checker/checker.js";
import { propertyOf } from "../../checker/properties.js";
import { intersectionParts } from "../../checker/queries.js";
import { classOf } from "../../scope/slots.js";
import { companionOfType } from "../companions.js";
import type { AnalysedCall, Hazard, Surroundings } from "../rule.js";
import { rootMembers, type Site } from "../sites.js";

/** A call for the class itself chooses its fields on purpose if it is the companion, names fields or ignores companions. */
function choosesFields(analysed: AnalysedCall, instance: Type): boolean {
  const { scope, call, options } = analysed;
  if (!rootMembers(analysed).includes(instance)) return false;
  if (options.fields.size > 0 || options.like || options.settings.companions === "ignore") return true;
  return companionOfType(scope, instance)?.isMadeOf(call) ?? false;
}

/** A class with `toJSON`, such as a decimal, says that its fields are not its wire form. A derivation writes the fields. */
export function classWithToJson({ scope }: Surroundings, { contents, analysed }: Site): Hazard[] {
  const { checker, context, settings } = scope;
  if (settings.format.inMemory) return [];
  return [...contents.objects.keys()].flatMap((object) => {
    const [slot] = intersectionParts(checker, object).flatMap((part) => classOf(context, part) ?? []);
    const method = slot && propertyOf(checker, object, "toJSON");
    const [declaration] = method ? checker.declarationsOf(method) : [];
    if (!declaration || (analysed && choosesFields(analysed, object))) return [];
    return [{ warning: warnings.toJson(slot.label, checker.spanOf(declaration.name ?? declaration)), types: [object] }];
  });
}
