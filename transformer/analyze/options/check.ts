// Options that name something which the type does not have, or that contradict each other. Ignoring one would hide a
// typing mistake. The checks that need the wire form come after lowering.

import type { Fault } from "../../diagnostics.js";
import { faults } from "../../messages.js";
import { valueKindsOf } from "../../model/kinds.js";
import type { Node } from "../../model/nodes.js";
import type { Checker, Type } from "../checker/checker.js";
import { isBehaviour, occurrenceOf, propertyOf } from "../checker/properties.js";
import { unionMembers } from "../checker/queries.js";
import type { FieldSettings, Options } from "./settings.js";
import { strayUseFaults } from "./use.js";

/** Each setting of a field, and those that cannot stand beside it. */
const EXCLUSIONS: readonly (readonly [keyof FieldSettings, ...(keyof FieldSettings)[]])[] = [
  ["skip", "name", "aliases", "codec", "messages", "flatten", "rest"],
  ["flatten", "name", "aliases", "messages", "rest"],
  ["rest", "name", "aliases", "codec", "messages", "default"],
];

/** A field that is skipped in one direction still has a key and a type in the other. Only one that is read has aliases. */
function suitsOneWayField(setting: keyof FieldSettings, { skip }: FieldSettings): boolean {
  if (typeof skip !== "string") return false;
  return ["name", "codec", "messages"].includes(setting) || (setting === "aliases" && skip === "encode");
}

function conflictsIn(name: string, field: FieldSettings): Fault[] {
  return EXCLUSIONS.flatMap(([one, ...others]) =>
    others
      .filter((other) => field[one] && field[other] && !(one === "skip" && suitsOneWayField(other, field)))
      .map((other) => faults.conflict(`fields.${name}.${one}`, other, field.at)),
  );
}

function fieldFaults(checker: Checker, type: Type, root: Node, { fields }: Options): Fault[] {
  const hasFields =
    (root.kind !== "link" || root.structure !== undefined) && valueKindsOf(root)?.includes("object") !== false;
  return [...fields].flatMap(([name, field]) =>
    hasFields && occurrenceOf(checker, type, name)
      ? conflictsIn(name, field)
      : [faults.noSuchField("fields", name, field.at)],
  );
}

function isGetterOrMethod(checker: Checker, type: Type, field: string): boolean {
  return unionMembers(checker, type).some((member) => {
    const property = propertyOf(checker, member, field);
    const symbol = checker.symbolOf(member);
    return property && symbol && checker.symbolHas(symbol, "Class") && isBehaviour(checker, property);
  });
}

/** An update computes an attribute from the fields in `from`, so each must be stored data. */
function computedFaults(checker: Checker, type: Type, { computed, ownOptions }: Options): Fault[] {
  const at = ownOptions.get("computed")?.at;
  if (!at || !computed) return [];
  return [...computed].flatMap(([name, from]) => {
    const option = `computed.${name}.from`;
    const unknown = from.filter((field) => !occurrenceOf(checker, type, field));
    const notData = from.filter((field) => isGetterOrMethod(checker, type, field));
    return [
      ...unknown.map((field) => faults.noSuchField(option, field, at)),
      ...notData.map((field) => faults.notData(option, field, at)),
    ];
  });
}

/** A table has a partition key, and perhaps a sort key. */
function keyFaults({ key, ownOptions }: Options): Fault[] {
  const at = ownOptions.get("key")?.at;
  return at && key && (key.length < 1 || key.length > 2) ? [faults.badOption("key", "one or two names", at)] : [];
}

export function optionFaults(checker: Checker, type: Type, root: Node, options: Options): Fault[] {
  if (root.kind === "fault" || options.ownOptions.size === 0) return [];
  return [
    ...fieldFaults(checker, type, root, options),
    ...computedFaults(checker, type, options),
    ...keyFaults(options),
    ...strayUseFaults(checker, type, root, options),
  ];
}
