// The object types that validators and guards take otherwise than codecs do: those whose state is not all in their fields.

import type { InstanceHandling, Node } from "../../model/nodes.js";
import type { Checker, Sym, Syntax, Type } from "../checker/checker.js";
import { builtInName, declaringSymbol, isBuiltIn } from "../checker/names.js";
import { ancestorsOf, hasSymbolKey, isBehaviour } from "../checker/properties.js";
import { isFunction } from "../checker/queries.js";
import { hasModifier } from "../checker/syntax.js";
import { companionOf } from "../companions/lookup.js";
import type { Scope } from "../scope/scope.js";
import { classFault } from "./classes.js";

/** Whether a declaration stands at the top of the compiler's library, or in `declare global`, and not in a module. */
function isGlobal(checker: Checker, { parent }: Syntax): boolean {
  if (!parent?.parent) return true;
  return checker.is(parent, "ModuleBlock") && parent.parent.name?.text === "global";
}

/** The compiler's library also declares classes in namespaces, such as `Intl.Locale`. Their instances have that as their tag. */
const namespaceOf = ({ parent }: Syntax): string | undefined =>
  ["Intl", "Temporal", "WebAssembly"].find((name) => name === parent?.parent?.name?.text);

/** Node declares these in a module, and also has them as globals. */
const ALSO_GLOBAL = ["Blob", "File", "Buffer", "URLSearchParams"];

/** A function, or an instance of a global class such as `File`. Neither has parts that could be checked. */
export function wirelessNode(checker: Checker, type: Type): Node | undefined {
  const name = builtInName(checker, type);
  const isPlainFunction = isFunction(checker, type) && checker.propertiesOf(type).length === 0;
  if (isPlainFunction || name === "Function") return { kind: "function" };
  const symbol = declaringSymbol(checker, type);
  if (!symbol || !name || name === "Object" || !checker.symbolHas(symbol, "Value")) return undefined;
  const declarations = checker.declarationsOf(symbol);
  const namespace = declarations.map(namespaceOf).find(Boolean);
  if (namespace) return { kind: "instance", global: `${namespace}.${name}` };
  const isReachable = ALSO_GLOBAL.includes(name) || declarations.some((each) => isGlobal(checker, each));
  return isReachable ? { kind: "instance", global: name } : undefined;
}

/** A declaration file need not show a class's state, as that of a date library does not. */
function isOnlyDeclared(checker: Checker, type: Type): boolean {
  const symbol = declaringSymbol(checker, type);
  const declarations = symbol ? checker.declarationsOf(symbol) : [];
  return declarations.some((each) => /\.d\.[cm]?ts$/.test(checker.fileOf(each).fileName));
}

/** `undefined` for a class that is only its fields, for which a plain object may stand, as it may in TypeScript. */
export function instanceHandlingOf(scope: Scope, instance: Type): InstanceHandling | undefined {
  const { checker } = scope;
  const ancestors = ancestorsOf(checker, instance);
  const hasHiddenState = classFault(checker, instance, "") || ancestors.some((each) => builtInName(checker, each));
  if (hasHiddenState) return "passedOn";
  if (!checker.propertiesOf(instance).some((property) => isBehaviour(checker, property))) return undefined;
  const companion = companionOf(scope, instance);
  const isHandWritten = companion?.codec !== undefined && companion.lendsChecks === "handWritten";
  const mayHideState = isHandWritten || [instance, ...ancestors].some((each) => isOnlyDeclared(checker, each));
  return mayHideState ? "passedOn" : "copied";
}

/** Whether a property of an instance that is passed on is the user's to read, and so is checked. */
export function isPublicField(checker: Checker, property: Sym): boolean {
  const isHidden = (member: Syntax): boolean =>
    (member.name !== undefined && checker.is(member.name, "PrivateIdentifier")) ||
    hasModifier(checker, member, "PrivateKeyword", "ProtectedKeyword");
  return (
    !hasSymbolKey(checker, property) &&
    !isBuiltIn(checker, property) &&
    !checker.declarationsOf(property).some(isHidden)
  );
}
