// The checker erases the name in `type Cents = number`: a field of that type is a plain number to it. Where such a name has
// a companion or JSDoc constraints, it is found again in the syntax.

import type { Fault } from "../../diagnostics.js";
import { memo } from "../../memo.js";
import { faults } from "../../messages.js";
import type { Checker, Sym, Syntax, Type } from "../checker/checker.js";
import { RecursiveMemo, remembering } from "../checker/memo.js";
import { aliasDeclaration, symbolIn } from "../checker/names.js";
import { propertyOf } from "../checker/properties.js";
import { isAny, textOf } from "../checker/syntax.js";
import { constrains, type Docs, docsOf } from "../constraints/jsdoc.js";
import type { Scope } from "../scope/scope.js";
import { type Companion, companionNamed } from "./lookup.js";

/** An erased name that matters. */
export interface Erasure {
  readonly name: string;
  readonly type: Type;
  readonly companion: Companion | undefined;
  readonly docs: Docs;
}

/** The syntax that other syntax is only another spelling of, and the name that the checker erases between the two. */
export interface Expansion {
  readonly inner: Syntax;
  readonly erasure?: Erasure | undefined;
}

/** `User["age"]` stands for that field's annotation, and erases its JSDoc. */
function expandIndexedAccess(checker: Checker, node: Syntax): Expansion | undefined {
  const [holder, key] = checker.childrenOf(node).map((child) => checker.typeAt(child));
  const name = checker.literalOf(key);
  if (typeof name !== "string" || !checker.typeHas(holder, "Object")) return undefined;
  const property = propertyOf(checker, holder, name);
  const declarations = property ? checker.declarationsOf(property) : [];
  const inner = declarations[0]?.type;
  if (!inner) return undefined;
  const docs = docsOf(checker, declarations);
  if (docs.rules.length === 0) return { inner };
  return { inner, erasure: { name: textOf(checker, node), type: checker.typeAt(node), companion: undefined, docs } };
}

/** The alias that an annotation names, unless the checker keeps that name. */
const erasedAliasIn = remembering((checker, node: Syntax): Sym | undefined => {
  const symbol = node.typeArguments ? undefined : symbolIn(checker, node);
  if (!symbol || !aliasDeclaration(checker, symbol)) return undefined;
  return checker.aliasOf(checker.declaredTypeOf(symbol))?.symbol === symbol ? undefined : symbol;
});

/** Such an alias stands for its right-hand side. */
function expandAlias(scope: Scope, node: Syntax): Expansion | undefined {
  const { checker } = scope;
  const symbol = erasedAliasIn(checker, node);
  const declaration = aliasDeclaration(checker, symbol);
  if (!symbol || !declaration?.type) return undefined;
  const type = checker.declaredTypeOf(symbol);
  const companion = companionNamed(scope, symbol, type);
  const docs = docsOf(checker, [declaration]);
  const matters = companion !== undefined || constrains(docs) || docs.messages !== undefined;
  return {
    inner: declaration.type,
    erasure: matters ? { name: checker.nameOf(symbol), type, companion, docs } : undefined,
  };
}

/** One step from an annotation towards the syntax that spells out its type. */
export function lookThrough(scope: Scope, node: Syntax): Expansion | undefined {
  const { checker } = scope;
  const inner = node.type;
  if (inner && isAny(checker, node, "ParenthesizedType", "NamedTupleMember", "OptionalType")) return { inner };
  // As in `readonly Cents[]`.
  if (inner && checker.is(node, "TypeOperator") && isAny(checker, inner, "ArrayType", "TupleType")) return { inner };
  return checker.is(node, "IndexedAccessType") ? expandIndexedAccess(checker, node) : expandAlias(scope, node);
}

/** Syntax whose children are no parts of its values. The fields of an object type have annotations of their own. */
const CLOSED = ["TypeLiteral", "FunctionType", "LiteralType", "TypeQuery", "TypeOperator", "IndexedAccessType"];

function annotationsWithin(checker: Checker, node: Syntax): readonly Syntax[] {
  if (isAny(checker, node, "TypeReference", "ImportType")) return node.typeArguments ?? [];
  return isAny(checker, node, ...CLOSED) ? [] : checker.childrenOf(node);
}

const erasures = new WeakMap<Scope, RecursiveMemo<Syntax, Erasure | undefined>>();

/** The first erased name in an annotation. Among its parts, one with a companion goes before one with constraints. */
export function erasureIn(scope: Scope, annotation: Syntax): Erasure | undefined {
  const known = memo(erasures, scope, () => new RecursiveMemo<Syntax, Erasure | undefined>(undefined));
  return known.get(annotation, () => {
    const expansion = lookThrough(scope, annotation);
    if (expansion) return expansion.erasure ?? erasureIn(scope, expansion.inner);
    const found = annotationsWithin(scope.checker, annotation).flatMap((part) => erasureIn(scope, part) ?? []);
    return found.find(({ companion }) => companion) ?? found[0];
  });
}

/** The error for an erased name that cannot be honoured. */
export const erasureFault = ({ name, companion }: Erasure): Fault =>
  companion ? faults.erasedCompanion(name) : faults.erasedConstraint(name);

/**
 * An intersection may give one field several annotations. The one with an erased name leads. It is an error where
 * another has a different one, which could not be honoured as well.
 */
export function leadingAnnotation(
  scope: Scope,
  annotations: readonly Syntax[],
): { readonly annotation: Syntax | undefined; readonly fault?: Fault | undefined } {
  if (annotations.length < 2) return { annotation: annotations[0] };
  const [first, ...others] = annotations.flatMap((annotation) => erasureIn(scope, annotation) ?? []);
  const conflicting = others.find(({ name }) => name !== first.name);
  return {
    annotation: annotations.find((annotation) => erasureIn(scope, annotation)) ?? annotations[0],
    fault: conflicting && erasureFault(conflicting),
  };
}
