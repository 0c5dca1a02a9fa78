// Object types, classes and records, as fields and index signatures.

import type { Fault } from "../../diagnostics.js";
import { faults } from "../../messages.js";
import { faulty, type Node } from "../../model/nodes.js";
import type { Checker, Sym, Type } from "../checker/checker.js";
import { declaringSymbol } from "../checker/names.js";
import { declaredMembers, hasSymbolKey, isBehaviour, orderedProperties } from "../checker/properties.js";
import { intersectionParts } from "../checker/queries.js";
import { erasureFault, erasureIn } from "../companions/erasures.js";
import { isBrandName } from "../constraints/bases.js";
import { renamedKeyFault } from "../constraints/renamed-keys.js";
import type { FieldSettings } from "../options/settings.js";
import type { Scope } from "../scope/scope.js";
import { classOf } from "../scope/slots.js";
import { classFault } from "./classes.js";
import { brandedDataField, fieldFor, isBrandedData } from "./fields.js";
import { instanceHandlingOf, isPublicField } from "./in-memory.js";
import { indexesOf } from "./indexes.js";
import { keyKindOf } from "./nodes.js";
import { withRecordKeys } from "./record-keys.js";
import type { ContainerSite } from "./site.js";
import { specialObjectNode } from "./special-objects.js";
import { unresolvedBaseFault } from "./unresolved.js";

type FieldsOption = ReadonlyMap<string, FieldSettings>;

/** `site` has annotations where the type is written as `Record<K, V>`. Only the type of a call has `settings`. */
export function objectNode(scope: Scope, type: Type, site: ContainerSite = {}, settings?: FieldsOption): Node {
  return specialObjectNode(scope, type) ?? scope.context.later(() => ordinaryObjectNode(scope, type, site, settings));
}

function ordinaryObjectNode(scope: Scope, type: Type, site: ContainerSite, settings?: FieldsOption): Node {
  const { checker, context } = scope;
  const instance = intersectionParts(checker, type).find((part) => classOf(context, part));
  const slot = instance && classOf(context, instance);
  const handling = instance && scope.settings.format.inMemory ? instanceHandlingOf(scope, instance) : undefined;
  const properties = orderedProperties(checker, type)
    .filter((property) => !(slot && isBehaviour(checker, property)))
    .filter((property) => handling !== "passedOn" || isPublicField(checker, property));
  const fault =
    (instance && slot && !handling ? classFault(checker, instance, slot.label) : undefined) ??
    inheritanceFault(scope, type) ??
    renamedKeyFault(checker, type) ??
    symbolKeyFault(checker, type, properties);
  if (fault) return faulty(fault);

  scope.work.countFields(properties.length);
  const fields = properties.flatMap((property) => {
    const fieldSite = {
      holder: type,
      settings: settings?.get(checker.nameOf(property)),
      inRecord: site.annotations?.[1],
    };
    if (!isBrandOrTag(checker, type, property)) return [fieldFor(scope, property, fieldSite)];
    const isData = isBrandedData(checker, property) && checker.indexesOf(type).length === 0;
    return isData ? [brandedDataField(scope, property, fieldSite)] : [];
  });
  return {
    kind: "object",
    class: slot,
    instance: handling,
    fields: withRecordKeys(scope, type, site.enclosing, fields),
    indexes: indexesOf(scope, type, site),
  };
}

/** A brand or a tag is part of an intersection, or has a symbol as its key. */
function isBrandOrTag(checker: Checker, type: Type, property: Sym): boolean {
  if (hasSymbolKey(checker, property)) return true;
  const name = checker.nameOf(property);
  return checker.typeHas(type, "Intersection") && (name.startsWith("~") || isBrandName(name));
}

/** A symbol as a key is taken for a brand only where it is optional, or in an intersection. */
function symbolKeyFault(checker: Checker, type: Type, properties: readonly Sym[]): Fault | undefined {
  const required = properties.find((each) => hasSymbolKey(checker, each) && !checker.symbolHas(each, "Optional"));
  if (required && !checker.typeHas(type, "Intersection")) {
    const [declaration] = checker.declarationsOf(required);
    return faults.symbolKey(declaration && checker.spanOf(declaration));
  }
  const indexes = checker.indexesOf(type);
  const hasOnlySymbolIndexes = indexes.length > 0 && !indexes.some(({ key }) => keyKindOf(checker, key));
  return hasOnlySymbolIndexes ? faults.symbolKey() : undefined;
}

/** A base that did not resolve, or one that erases a name, as in `interface Prices extends Page<Cents>`. */
function inheritanceFault(scope: Scope, type: Type): Fault | undefined {
  const { checker } = scope;
  const symbol = declaringSymbol(checker, type);
  if (!symbol) return undefined;
  const unresolved = unresolvedBaseFault(checker, symbol);
  if (unresolved) return unresolved;
  const [erasure] = declaredMembers(checker, type)
    .filter((member) => checker.is(member, "HeritageClause"))
    .flatMap((clause) => clause.types ?? [])
    .flatMap((base) => base.typeArguments ?? [])
    .flatMap((annotation) => erasureIn(scope, annotation) ?? []);
  return erasure && erasureFault(erasure);
}
