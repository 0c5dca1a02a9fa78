// Walks an annotation beside its type, to honour the names that the checker erases: the companion of `Cents` in
// `prices: Cents[]`. Syntax is trusted only as far as its type is the checker's, since a mapped type may have changed the
// type and left the annotation. Where a name can neither be honoured nor is surely gone, that is an error.

import { faulty, type Node } from "../../model/nodes.js";
import type { Checker, Syntax, Type } from "../checker/checker.js";
import { isPlainObject, ownKind } from "../checker/kinds.js";
import { isBuiltIn, symbolIn } from "../checker/names.js";
import { argumentsOf, nonNullishMembers, unionMembers } from "../checker/queries.js";
import { type Erasure, type Expansion, erasureFault, erasureIn, lookThrough } from "../companions/erasures.js";
import { companionNode, withStructure } from "../companions/links.js";
import { constrain } from "../constraints/apply.js";
import type { Docs } from "../constraints/jsdoc.js";
import type { Scope } from "../scope/scope.js";
import { containerNode } from "./containers.js";
import { objectNode } from "./objects.js";
import type { Site } from "./site.js";
import { unionNode } from "./unions.js";
import { nodeFor, structureOf } from "./walk.js";

/** The node of a type whose annotation has an erased name. */
export function annotatedNode(scope: Scope, type: Type, annotation: Syntax, site: Site = {}): Node {
  const expansion = lookThrough(scope, annotation);
  if (expansion && !expansion.erasure) return annotatedNode(scope, type, expansion.inner, site);
  const node = honouring(scope, type, annotation, expansion, site);
  if (node) return node;
  const erasure = erasureIn(scope, annotation);
  return erasure ? faulty(erasureFault(erasure)) : structureOf(scope, type);
}

/** This and the functions below give `undefined` where the name cannot be honoured. */
function honouring(
  scope: Scope,
  type: Type,
  annotation: Syntax,
  expansion: Expansion | undefined,
  site: Site,
): Node | undefined {
  const { checker } = scope;
  const written = (checker.is(annotation, "UnionType") && annotation.types) || [annotation];
  if (checker.typeHas(type, "Union")) {
    // One name may stand for the whole union. An optional field adds `undefined` to it.
    const isWhole = unionMembers(checker, checker.typeAt(annotation)).length === checker.membersOf(type).length;
    if (written.length > 1 || !isWhole) return annotatedUnion(scope, type, written, { ...site, annotation });
  }
  if (written.length > 1) return remainingMember(scope, type, annotation, site);
  if (expansion?.erasure)
    return erasedNameNode(scope, type, expansion.erasure, { ...site, annotation: expansion.inner });

  const node = annotatedStructure(scope, type, annotation, site.isDeep);
  if (node) return node;
  // Only where a mapped type has put something else in its place is nothing lost.
  const isReplaced =
    checker.typeAt(annotation) !== type && !checker.typeHas(type, "Object") && !stillOccurs(scope, annotation, type);
  return isReplaced ? structureOf(scope, type) : undefined;
}

/** Whether all members of `part` are among those of a type, or of its type arguments a few levels down. */
function occursIn(checker: Checker, type: Type, part: Type, levels = 3): boolean {
  const members = unionMembers(checker, type);
  if (unionMembers(checker, part).every((member) => members.includes(member))) return true;
  if (levels === 0) return false;
  const typeArguments = members.flatMap((member) => argumentsOf(checker, member));
  return typeArguments.some((argument) => occursIn(checker, argument, part, levels - 1));
}

/** Whether the type that an annotation's erased name stands for is still somewhere in `type`. */
function stillOccurs(scope: Scope, annotation: Syntax, type: Type): boolean {
  const erasure = erasureIn(scope, annotation);
  return erasure !== undefined && occursIn(scope.checker, type, erasure.type);
}

/** Whether a type has all the members of `part`. A mapped type may take `null` and `undefined` away. */
const hasMembersOf = (checker: Checker, type: Type, part: Type): boolean =>
  nonNullishMembers(checker, part).every((member) => unionMembers(checker, type).includes(member));

/** Gives each written member that has an erased name its own annotation. */
function annotatedUnion(scope: Scope, type: Type, written: readonly Syntax[], site: Site): Node | undefined {
  const { checker } = scope;
  const valuesOf = (member: Syntax) => nonNullishMembers(checker, checker.typeAt(member));
  const readyMade = new Map<Type, Node>();
  for (const member of written.filter((each) => erasureIn(scope, each))) {
    const values = valuesOf(member);
    // In `Cents | number`, no value says which of the two it is.
    const overlaps = (other: Syntax) => other !== member && valuesOf(other).some((value) => values.includes(value));
    if (written.some(overlaps)) return undefined;
    const memberType = checker.typeAt(member);
    if (hasMembersOf(checker, type, memberType)) {
      const isDeep = site.isDeep || values.length < nonNullishMembers(checker, type).length;
      readyMade.set(
        memberType,
        nodeFor(scope, memberType, { annotation: member, omitsUndefined: site.omitsUndefined, isDeep }),
      );
    } else if (stillOccurs(scope, member, type)) return undefined;
  }
  return unionNode(scope, type, site, { readyMade });
}

/** `Required` and `NonNullable` leave one member of the union that was written. */
function remainingMember(scope: Scope, type: Type, union: Syntax, site: Site): Node | undefined {
  const [member, ...others] = (union.types ?? []).filter((each) => scope.checker.typeAt(each) === type);
  if (others.length > 0 || (!member && stillOccurs(scope, union, type))) return undefined;
  return nodeFor(scope, type, { ...site, annotation: member });
}

/** The annotation is the erased name itself. `site` has what that name stands for. */
function erasedNameNode(scope: Scope, type: Type, erasure: Erasure, site: Site): Node | undefined {
  const { checker } = scope;
  const { name, companion, docs } = erasure;
  if (!hasMembersOf(checker, type, erasure.type)) {
    return occursIn(checker, type, erasure.type) ? undefined : nodeFor(scope, type);
  }
  const inPlace = () => constrain(scope, nodeFor(scope, type, site), docs);
  if (!companion) return inPlace();
  return site.isDeep && !companion.fault ? undefined : withStructure(companionNode(scope, companion, name), inPlace);
}

/** Hands the parts of an annotation to the parts of the type. */
function annotatedStructure(scope: Scope, type: Type, annotation: Syntax, isDeep = false): Node | undefined {
  const { checker } = scope;
  if (checker.is(annotation, "ArrayType")) {
    if (!checker.isArray(type)) return undefined;
    return containerNode(scope, type, { annotations: [annotation.elementType], isDeep });
  }
  if (checker.is(annotation, "TupleType")) return annotatedTuple(scope, type, annotation.elements ?? []);
  if (checker.is(annotation, "IntersectionType")) return annotatedIntersection(scope, type, annotation.types ?? []);
  return annotatedBuiltIn(scope, type, annotation, isDeep);
}

/** The `Cents` of `...Cents[]` or of `...prices: Cents[]`. */
const itemOfRest = (element: Syntax): Syntax | undefined => (element.type?.type ?? element.type)?.elementType;

function annotatedTuple(scope: Scope, type: Type, written: readonly Syntax[]): Node | undefined {
  const elements = scope.checker.tupleOf(type);
  if (elements?.length !== written.length) return undefined;
  const annotations = written.map((element, at) => (elements[at].presence === "rest" ? itemOfRest(element) : element));
  const losesName = written.some((element, at) => !annotations[at] && erasureIn(scope, element));
  return losesName ? undefined : containerNode(scope, type, { annotations });
}

/** In `Age & Int`, the constraints of `Age` apply to the whole. A companion would not know of the other parts. */
function annotatedIntersection(scope: Scope, type: Type, written: readonly Syntax[]): Node | undefined {
  const allDocs: Docs[] = [];
  for (const part of written.filter((each) => erasureIn(scope, each))) {
    const expansion = lookThrough(scope, part);
    if (!expansion?.erasure || expansion.erasure.companion || erasureIn(scope, expansion.inner)) return undefined;
    allDocs.push(expansion.erasure.docs);
  }
  return allDocs.reduce((node, docs) => constrain(scope, node, docs), structureOf(scope, type));
}

/** `Array<Cents>`, `ReadonlySet<Cents>`, `Record<string, Cents>`, `Readonly<Cents[]>` and their like. */
function annotatedBuiltIn(scope: Scope, type: Type, annotation: Syntax, isDeep: boolean): Node | undefined {
  const { checker } = scope;
  const symbol = symbolIn(checker, annotation);
  const annotations = annotation.typeArguments;
  if (!symbol || !annotations || !isBuiltIn(checker, symbol)) return undefined;
  const name = checker.nameOf(symbol);
  if (name === "Readonly") return annotatedNode(scope, type, annotations[0], { isDeep });
  if (name === "Record") return isPlainObject(checker, type) ? objectNode(scope, type, { annotations }) : undefined;
  const isThatContainer =
    name.replace(/^Readonly/, "").toLowerCase() === ownKind(checker, type) && !checker.tupleOf(type);
  return isThatContainer ? containerNode(scope, type, { annotations, isDeep }) : undefined;
}
