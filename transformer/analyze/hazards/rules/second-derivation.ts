import { warnings } from "../../../warnings.js";
import { ownKind } from "../../checker/kinds.js";
import { occurrenceOf } from "../../checker/properties.js";
import { unionMembers } from "../../checker/queries.js";
import { usedLink } from "../../companions/links.js";
import { baseOf } from "../../constraints/bases.js";
import { companionOfType } from "../companions.js";
import { unskippedFields } from "../losses.js";
import type { AnalysedCall, Hazard } from "../rule.js";

/**
 * A call derives its own type in place, so a second `deriveCodec<User>()` does not follow the companion. Other names
 * are what a second codec is for, but a field that the companion skips is seldom meant to come back.
 */
export function secondDerivation({ scope, call, type, options }: AnalysedCall): Hazard[] {
  const { checker } = scope;
  // Nothing is written in memory, so no skipped field can come back.
  const companion = scope.settings.format.inMemory ? undefined : companionOfType(scope, type);
  if (!companion || companion.isMadeOf(call) || !companion.concerns(call.direction) || usedLink(scope, type)) return [];
  const { hidden, options: theirs } = companion.makeup;
  if (hidden === "compiled") {
    const hasFields = unionMembers(checker, type).some((member) => !ownKind(checker, baseOf(checker, member)));
    return hasFields ? [{ warning: warnings.compiledCompanion(companion) }] : [];
  }
  if (!theirs) return [];
  const names = [...theirs.fields.keys()].filter((name) => occurrenceOf(checker, type, name) !== undefined);
  const fields = unskippedFields(names, theirs, options);
  return fields.length > 0 ? [{ warning: warnings.skippedField(companion, fields) }] : [];
}
