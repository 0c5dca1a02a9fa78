// How the file of a call reaches a companion or a class.
import { posix } from "node:path";
import type { Call } from "../analyze/checker/calls.js";
import type { Checker, SourceFile, Sym, Syntax } from "../analyze/checker/checker.js";
import { resolved } from "../analyze/checker/names.js";
import { isAny } from "../analyze/checker/syntax.js";
import type { Context } from "../analyze/scope/context.js";
import type { Value } from "../analyze/scope/slots.js";
import type { Fault } from "../diagnostics.js";
import { faults } from "../messages.js";
import type { Slot } from "../model/nodes.js";
import { packagesOf } from "./specifiers.js";

/** A value that has a declaration of its own, unlike one that the call's options hold. */
export type DeclaredSlot = Slot & { readonly reference: object };

/** A name in the call's file, a module of a package, or a file of the project that an import would have to load. */
export type Route =
  | { readonly local: Syntax; readonly path: readonly string[] }
  | { readonly specifier: string; readonly path: readonly string[] }
  | { readonly home: SourceFile; readonly path: readonly string[] }
  | { readonly fault: Fault };

/** As messages name it: "the companion Money". */
export const titleOf = ({ kind, label }: Slot): string => `the ${kind} ${label}`;

/** A declared value, and the members that lead from it to the one that is needed. */
interface Target {
  readonly symbol: Sym;
  readonly path: readonly string[];
  readonly declaration: Syntax;
  /** Continues "needs the companion Money, which". */
  refuse(reason: string): Route;
}

export function routeTo(context: Context, call: Call, slot: DeclaredSlot): Route {
  return routeToValue(context, call, titleOf(slot), slot.reference as Value);
}

function routeToValue(context: Context, call: Call, title: string, value: Pick<Value, "symbol" | "path">): Route {
  const { checker } = context;
  const { symbol, path } = value;
  const declaration = valueDeclarationOf(checker, symbol);
  const refuse = (reason: string): Route => {
    const at = declaration && checker.spanOf(declaration.name ?? declaration);
    return { fault: faults.unreachable(title, reason, at) };
  };
  if (!declaration) return refuse("has no declaration that can be imported. Export it by name");

  const target = { symbol, path, declaration, refuse };
  // A generated file sees none of its owner's names, and imports them as it does those of any other file.
  const local = call.isGenerated ? undefined : nameInScope(checker, call.node, target);
  if (local) return { local, path };

  // `Shop.Money` is reached as `Shop` is, and then through its member.
  const namespace = namespaceOf(checker, declaration);
  if (namespace) {
    const exported = exportName(context, namespace, symbol);
    if (exported === undefined) return refuse("is not exported from its namespace. Export it");
    return routeToValue(context, call, title, { symbol: checker.targetOf(namespace), path: [exported, ...path] });
  }

  const file = checker.fileOf(call.node);
  const home = checker.fileOf(declaration);
  if (home === file && !call.isGenerated)
    return refuse("is hidden here by another declaration of that name. Rename that one");
  const module = checker.isExternal(home) ? undefined : checker.symbolAt(home);
  return module ? routeIntoProject(context, module, target) : routeIntoPackage(context, file, target);
}

/** The name in the declaration, if the call is in the same file and nothing between them shadows it. */
function nameInScope(checker: Checker, call: Syntax, { symbol, declaration }: Target): Syntax | undefined {
  const { name } = declaration;
  if (name?.text === undefined || checker.fileOf(declaration) !== checker.fileOf(call)) return undefined;
  return resolved(checker, checker.resolveValue(name.text, call), "Value") === symbol ? name : undefined;
}

function routeIntoProject(context: Context, module: Sym, { symbol, path, declaration, refuse }: Target): Route {
  const home = context.checker.fileOf(declaration);
  const exported = exportName(context, module, symbol);
  if (exported === undefined) return refuse(`is not exported from ${posix.basename(home.fileName)}. Export it`);
  return { home, path: [exported, ...path] };
}

/** A package's own files may be closed to imports, so only the modules that the project imports already are tried. */
function routeIntoPackage(context: Context, file: SourceFile, { symbol, path, refuse }: Target): Route {
  for (const { specifier, module } of packagesOf(context, file)) {
    const exported = exportName(context, module, symbol);
    if (exported !== undefined) return { specifier, path: [exported, ...path] };
  }
  return refuse("no module that this file imports from its package exports. Import its type from the module that does");
}

const VALUE_DECLARATIONS = [
  "VariableDeclaration",
  "ClassDeclaration",
  "FunctionDeclaration",
  "EnumDeclaration",
  "ModuleDeclaration",
  "BindingElement",
  "Parameter",
];

/** A companion shares its symbol with its type, so the symbol has declarations of both kinds. */
function valueDeclarationOf(checker: Checker, symbol: Sym): Syntax | undefined {
  return checker.declarationsOf(symbol).find((each) => isAny(checker, each, ...VALUE_DECLARATIONS));
}

/** The namespace that a declaration is a member of. `declare module "name"` is none. */
function namespaceOf(checker: Checker, declaration: Syntax): Sym | undefined {
  let holder = declaration.parent;
  while (holder && isAny(checker, holder, "VariableDeclarationList", "VariableStatement", "ModuleBlock")) {
    holder = holder.parent;
  }
  const name = holder && checker.is(holder, "ModuleDeclaration") ? holder.name : undefined;
  return name && checker.is(name, "Identifier") ? checker.symbolAt(name) : undefined;
}

/** The name under which a module or a namespace exports `symbol`. */
function exportName(context: Context, module: Sym, symbol: Sym): string | undefined {
  const { checker } = context;
  const names = context.cached(
    "exports",
    module,
    () => new Map(checker.exportsOf(module).map((each) => [checker.targetOf(each), checker.nameOf(each)])),
  );
  return names.get(symbol);
}
