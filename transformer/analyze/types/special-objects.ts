// Object types that are not derived field by field: functions, built-ins, `{}`, and those that wait for a type parameter.

import { faults } from "../../messages.js";
import { faulty, type Node } from "../../model/nodes.js";
import type { Checker, Sym, Type } from "../checker/checker.js";
import { ownKind } from "../checker/kinds.js";
import { builtInName, declaringSymbol, isBuiltIn, namingSymbol } from "../checker/names.js";
import { ancestorsOf, isMapped } from "../checker/properties.js";
import { argumentsOf, intersectionParts, isFunction, isGeneric, unionMembers } from "../checker/queries.js";
import type { Scope } from "../scope/scope.js";
import { classOf } from "../scope/slots.js";
import { wirelessNode } from "./in-memory.js";
import { nodeFor } from "./walk.js";

/** The type `{}`. */
const NON_NULL: Node = { kind: "unknown", only: "nonNull" };

/** The name of a built-in with a constructor or methods. The others, such as `ResponseInit`, are plain data. */
function statefulBuiltIn(checker: Checker, type: Type): string | undefined {
  const symbol = declaringSymbol(checker, type);
  if (!symbol || !isBuiltIn(checker, symbol)) return undefined;
  const isStateful =
    checker.symbolHas(symbol, "Value") ||
    checker.propertiesOf(type).some((property) => checker.symbolHas(property, "Method"));
  return isStateful ? checker.nameOf(symbol) : undefined;
}

function builtInNode(name: string): Node {
  switch (name) {
    case "Object":
      return NON_NULL;
    case "Function":
      return faulty(faults.function());
    case "Promise":
    case "PromiseLike":
      return faulty(faults.promise());
    case "Buffer":
      return faulty(faults.buffer());
    case "File":
    case "Blob":
      return faulty(faults.file(name));
    default:
      return faulty(faults.builtIn(name));
  }
}

/** `interface Names extends Array<string> {}` is that array. One that adds anything has no wire form. */
function subtypeOfBuiltIn(scope: Scope, type: Type, builtIn: Type): Node {
  const { checker, context } = scope;
  const addsNothing =
    !classOf(context, type) && checker.propertiesOf(type).length === checker.propertiesOf(builtIn).length;
  if (!addsNothing) return faulty(faults.extendsBuiltIn(builtInName(checker, builtIn) ?? "Array"));
  return context.later(() => context.finish(nodeFor(scope, builtIn)));
}

const isEmpty = (checker: Checker, type: Type): boolean =>
  checker.propertiesOf(type).length === 0 && checker.indexesOf(type).length === 0;

/** A type that is mapped over a type parameter has only the fields of that parameter's bound, or looks empty. */
function isMappedOverParameter(checker: Checker, type: Type): boolean {
  if (!isMapped(checker, type)) return false;
  const typeArguments = argumentsOf(checker, type);
  if (isEmpty(checker, type)) {
    const parts = typeArguments.flatMap((argument) => intersectionParts(checker, argument));
    return !checker.aliasOf(type) || parts.some((part) => isGeneric(checker, part));
  }
  const isOfParameter = (property: Sym) =>
    unionMembers(checker, checker.typeOfValue(property)).some((member) => checker.typeHas(member, "IndexedAccess"));
  return (
    typeArguments.some((argument) => isGeneric(checker, argument)) && checker.propertiesOf(type).some(isOfParameter)
  );
}

/** Only `{}` as it is written means any value. An empty interface, or an alias of `{}`, is an object without fields. */
const isEmptyLiteral = (checker: Checker, type: Type): boolean =>
  checker.typeHas(type, "Object") && isEmpty(checker, type) && !isMapped(checker, type) && !namingSymbol(checker, type);

/** `undefined` for an ordinary object type. */
export function specialObjectNode(scope: Scope, type: Type): Node | undefined {
  const { checker } = scope;
  const parts = intersectionParts(checker, type);
  const wireless = scope.settings.format.inMemory ? wirelessNode(checker, type) : undefined;
  if (wireless) return wireless;
  if (parts.some((part) => isFunction(checker, part))) return faulty(faults.function());
  const name = parts.map((part) => statefulBuiltIn(checker, part)).find(Boolean);
  if (name && name !== "Object" && scope.settings.format.inMemory) return faulty(faults.uncheckableBuiltIn(name));
  if (name) return builtInNode(name);

  const ancestors = parts.flatMap((part) => ancestorsOf(checker, part));
  const builtIn = ancestors.find((each) => ownKind(checker, each) || statefulBuiltIn(checker, each));
  // A validator passes an instance of `class Timeout extends Error` on as it is, so that state needs no fields.
  const isPassedOn =
    builtIn && scope.settings.format.inMemory && !ownKind(checker, builtIn) && classOf(scope.context, type);
  if (builtIn && !isPassedOn) return subtypeOfBuiltIn(scope, type, builtIn);
  if (isMappedOverParameter(checker, type)) return faulty(faults.typeParameter(checker.print(type)));
  return isEmptyLiteral(checker, type) ? NON_NULL : undefined;
}
