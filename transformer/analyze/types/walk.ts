// From the checker's types to nodes. `nodeFor` chooses between another codec and a derivation in place, `inPlace` adds a
// type's name and JSDoc, and `structureOf` hands each sort of type to its own file, which calls `nodeFor` for the parts.

import { faults } from "../../messages.js";
import { faulty, type Node } from "../../model/nodes.js";
import type { Checker, Syntax, Type } from "../checker/checker.js";
import { ownKind } from "../checker/kinds.js";
import { aliasDeclaration, aliasedSyntax, nameOfType, namingSymbol } from "../checker/names.js";
import { hasUndefined, isGeneric } from "../checker/queries.js";
import { erasureIn } from "../companions/erasures.js";
import { linkFor, usedLink, withStructure } from "../companions/links.js";
import { constrain } from "../constraints/apply.js";
import { baseOf } from "../constraints/bases.js";
import { docsOf } from "../constraints/jsdoc.js";
import { refuseEndless } from "../scope/limits.js";
import type { Scope } from "../scope/scope.js";
import { annotatedNode } from "./annotations.js";
import { containerNode } from "./containers.js";
import { intersectionNode } from "./intersections.js";
import { NO_VALUE } from "./nodes.js";
import { objectNode } from "./objects.js";
import { namesThatMatter, type Site } from "./site.js";
import { templatePattern } from "./templates.js";
import { unionNode } from "./unions.js";
import { unresolvedFault } from "./unresolved.js";

const ANYTHING: Node = { kind: "unknown" };
const ANY_OBJECT: Node = { kind: "unknown", only: "object" };

/** The node of a type within another. */
export function nodeFor(scope: Scope, type: Type, usedAt: Site = {}): Node {
  const { checker, context } = scope;
  const site = { ...usedAt, omitsUndefined: Boolean(usedAt.omitsUndefined) && hasUndefined(checker, type) };
  const { annotation, omitsUndefined } = site;
  const typeKey = `${context.idOf(type)}${omitsUndefined ? "?" : ""}`;

  // A codec in `use` is for the type however it is written.
  const unresolved = annotation && unresolvedFault(scope, annotation);
  if (unresolved && !usedLink(scope, type)) return faulty(unresolved);
  if (annotation && erasureIn(scope, annotation) && !usedLink(scope, type)) {
    const key = `${typeKey} at ${context.idOf(annotation)} ${site.isDeep}`;
    return shared(scope, key, type, () => annotatedNode(scope, type, annotation, site));
  }

  if (!omitsUndefined && type === scope.self?.type) return scope.self.node;
  const key = [typeKey, ...namesThatMatter(scope, type, site).map((named) => context.idOf(named))].join();
  return shared(scope, key, type, () => {
    if (omitsUndefined) return unionNode(scope, type, site);
    const link = linkFor(scope, type);
    const derived = () => inPlace(scope, type, annotation ?? site.enclosing);
    return link ? withStructure(link, derived) : derived();
  });
}

/** The node of an item, a key or a value. A container of `never` is one that must be empty. */
export const partFor = (scope: Scope, type: Type, site: Site): Node =>
  scope.checker.typeHas(type, "Never") ? NO_VALUE : nodeFor(scope, type, site);

/** Makes the node for a key once. */
function shared(scope: Scope, key: string, type: Type, make: () => Node): Node {
  const { context, nodes, types } = scope;
  const known = nodes.get(key);
  if (known) return known;
  scope.work.countType();
  // An array or a union can hold itself, and then meets this stand-in.
  let made: Node | undefined;
  const standIn: Node = context.later(() => context.finish(made ?? standIn));
  nodes.set(key, standIn);
  types.set(standIn, type);
  made = make();
  nodes.set(key, made);
  if (!types.has(made)) types.set(made, type);
  return made;
}

/** The derivation of a type itself, whatever codecs there are for it. */
export function inPlace(scope: Scope, type: Type, annotation?: Syntax): Node {
  return declaredNode(scope, type, () => {
    const aliased = aliasedSyntax(scope.checker, type);
    if (aliased && erasureIn(scope, aliased)) return annotatedNode(scope, type, aliased);
    return structureOf(scope, type, aliased ?? annotation);
  });
}

/** The node that `make` gives, with what the type's declaration adds: its name, and its JSDoc. */
export function declaredNode(scope: Scope, type: Type, make: () => Node): Node {
  const { checker, context } = scope;
  const symbol = namingSymbol(checker, type);
  if (!symbol) return make();
  refuseEndless(context, type);
  const aliased = aliasDeclaration(checker, symbol)?.type;
  const unresolved = aliased && unresolvedFault(scope, aliased);
  if (unresolved) return faulty(unresolved);

  // A companion has the same symbol, but its JSDoc is not about the type.
  const declarations = checker.declarationsOf(symbol).filter((each) => !checker.is(each, "VariableDeclaration"));
  const docs = docsOf(checker, declarations);
  const node = constrain(scope, make(), docs);
  const named = (): Node => ({ ...context.finish(node), name: nameOfType(checker, type), notes: docs.notes });
  return node.kind === "opaque" ? context.later(named) : named();
}

function templateNode(checker: Checker, type: Type): Node {
  const pattern = templatePattern(checker, type);
  const written = checker.print(type);
  return pattern ? { kind: "string", template: { pattern, written } } : faulty(faults.unsupported(written));
}

/** The node of a type by its structure alone. */
export function structureOf(scope: Scope, type: Type, enclosing?: Syntax): Node {
  const { checker } = scope;
  const has = (flag: string) => checker.typeHas(type, flag);
  if (has("Any") && checker.isUnresolved(type)) return faulty(faults.unresolved());
  if (has("Any") || has("Unknown")) return ANYTHING;
  if (has("NonPrimitive")) return ANY_OBJECT;
  if (has("Never")) return faulty(faults.never());
  if (has("ESSymbolLike")) return scope.settings.format.inMemory ? { kind: "symbol" } : faulty(faults.symbol());
  if (isGeneric(checker, type)) return faulty(faults.typeParameter(checker.print(type)));
  if (has("Union") || checker.literalOf(type) !== undefined) return unionNode(scope, type, { enclosing });
  if (has("Intersection") || baseOf(checker, type) !== type) return intersectionNode(scope, type, enclosing);
  if (has("TemplateLiteral") || has("StringMapping")) return templateNode(checker, type);

  const kind = ownKind(checker, type);
  if (kind === "array" || kind === "set" || kind === "map") return containerNode(scope, type, { enclosing });
  if (kind && kind !== "object") return { kind };
  return has("Object") ? objectNode(scope, type, { enclosing }) : faulty(faults.unsupported(checker.print(type)));
}
