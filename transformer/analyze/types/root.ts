// The type of the call itself, which alone gets `fields`, `union` and `flags`, and is never its own companion.

import { faults } from "../../messages.js";
import { faulty, type Literal, type Node, type OwnStyle } from "../../model/nodes.js";
import type { Checker, Syntax, Type } from "../checker/checker.js";
import { isPlainObject } from "../checker/kinds.js";
import { aliasedSyntax, nameOfType } from "../checker/names.js";
import { occurrenceOf, propertyType } from "../checker/properties.js";
import { intersectionParts, nonNullishMembers, unionMembers } from "../checker/queries.js";
import { erasureIn, lookThrough } from "../companions/erasures.js";
import { companionNode, linkFor, usedLink, withStructure } from "../companions/links.js";
import { type Companion, companionOf } from "../companions/lookup.js";
import { constrain } from "../constraints/apply.js";
import { baseOf } from "../constraints/bases.js";
import { NO_CONSTRAINTS } from "../constraints/constraints.js";
import type { FieldSettings, Options, Report } from "../options/settings.js";
import type { Scope } from "../scope/scope.js";
import { annotatedNode } from "./annotations.js";
import { flagsNode } from "./flags.js";
import { objectNode } from "./objects.js";
import { unionNode } from "./unions.js";
import { unresolvedFault } from "./unresolved.js";
import { declaredNode, inPlace, nodeFor, structureOf } from "./walk.js";

/** One call's type with its options. */
export interface Root {
  readonly type: Type;
  /** The type argument. A codec from a declaration file has none. */
  readonly annotation: Syntax | undefined;
  readonly options: Options;
  readonly report: Report;
}

/** Whether the options change the call's type itself, and not only every type alike. */
export const hasRootOptions = ({ fields, union, wholeUnion, flags }: Options): boolean =>
  fields.size > 0 || Boolean(union || wholeUnion || flags);

export function rootNode(scope: Scope, root: Root): Node {
  const used = usedLink(scope, root.type);
  if (used) return used;
  return withChecksOf(scope, root, companionOf(scope, root.type), () => rootInPlace(scope, root));
}

/**
 * The companion of the call's own type may be this very call, so it is passed over. A validator is never a codec, though,
 * and a guard is no companion at all: the checks of those apply.
 */
function withChecksOf(scope: Scope, { options }: Root, companion: Companion | undefined, inPlace: () => Node): Node {
  if (!scope.settings.format.inMemory || !companion) return inPlace();
  const isValidator = companion.codec?.format.inMemory;
  // A guard with options of its own is checked by those, as a second validator is.
  const followsValidator = scope.settings.isGuard && options.ownOptions.size === 0;
  const lender = companion.codec && isValidator && !followsValidator ? companion.beside : companion;
  return lender ? withStructure(companionNode(scope, lender), inPlace) : inPlace();
}

function rootInPlace(scope: Scope, root: Root): Node {
  const { type, annotation, options } = root;
  if (!annotation) return nodeWithOptions(scope, root);
  const unresolved = unresolvedFault(scope, annotation);
  if (unresolved) return faulty(unresolved);

  // The type may be an erased name.
  const expansion = lookThrough(scope, annotation);
  if (expansion) {
    const { companion, docs = NO_CONSTRAINTS } = expansion.erasure ?? {};
    const inner = () => constrain(scope, rootInPlace(scope, { ...root, annotation: expansion.inner }), docs);
    return withChecksOf(scope, root, companion, inner);
  }
  const erasure = erasureIn(scope, annotation);
  if (!erasure) return nodeWithOptions(scope, root);
  if (options.fields.size > 0 || options.union || options.flags) return faulty(faults.erasedCompanion(erasure.name));
  return declaredNode(scope, type, () => annotatedNode(scope, type, annotation));
}

const isObject = (checker: Checker, type: Type): boolean => isPlainObject(checker, baseOf(checker, type));

function nodeWithOptions(scope: Scope, root: Root): Node {
  const { checker } = scope;
  const { type, annotation, options } = root;
  const { fields, ownOptions } = options;
  if (options.flags) return declaredNode(scope, type, () => flagsNode(checker, type, ownOptions.get("flags")?.at));
  if (isOneCase(checker, root)) return rootUnion(scope, root);
  if (checker.typeHas(type, "Union") && hasRootOptions(options))
    return declaredNode(scope, type, () => rootUnion(scope, root));

  const unionAt = options.union && ownOptions.get("union")?.at;
  if (unionAt) root.report(faults.notAUnion(unionAt));
  if (fields.size > 0 && isObject(checker, type)) return objectWithFields(scope, root, type);
  // Alone, `{}` is an object without fields, such as an endpoint's empty query.
  const isEmpty = annotation && checker.is(annotation, "TypeLiteral") && structureOf(scope, type).kind === "unknown";
  return isEmpty ? { kind: "object", fields: [], indexes: [] } : inPlace(scope, type, annotation);
}

/** Whether the type is what is left of the union in `like`, as `Exclude<Card | Cash, Card>` is. It keeps its tag. */
export const isOneCase = (checker: Checker, { type, options }: Pick<Root, "type" | "options">): boolean =>
  options.wholeUnion !== undefined && !checker.typeHas(type, "Union");

function rootUnion(scope: Scope, root: Root): Node {
  const { type, annotation, options } = root;
  const site = { annotation: aliasedSyntax(scope.checker, type) ?? annotation };
  return unionNode(scope, type, site, {
    memberNode: (member) => namedAsCase(scope, root, member, rootMember(scope, root, member)),
    style: styleOf(scope.checker, root),
    wholeUnion: options.wholeUnion,
  });
}

function styleOf(checker: Checker, { type, options }: Root): OwnStyle | undefined {
  const { union, ownOptions } = options;
  if (!union) return undefined;
  const memberNames = new Map<Literal, string>();
  for (const member of unionMembers(checker, type)) {
    const symbol = checker.typeHas(member, "EnumLiteral") ? checker.symbolOf(member) : undefined;
    if (symbol) memberNames.set(checker.literalOf(member) as Literal, checker.nameOf(symbol));
  }
  return { settings: union, at: ownOptions.get("union")?.at, memberNames };
}

/** A case may be named by its type. In `Pay & { id: string }`, the member `Card & { id: string }` is still `Card`. */
function namedAsCase({ checker, context }: Scope, { options }: Root, member: Type, node: Node): Node {
  if (!options.wholeUnion || nameOfType(checker, member)) return node;
  const parts = intersectionParts(checker, member);
  const [original, ...others] = unionMembers(checker, options.wholeUnion.value).filter((each) =>
    intersectionParts(checker, each).every((part) => parts.includes(part)),
  );
  const name = original && others.length === 0 ? nameOfType(checker, original) : undefined;
  return name ? context.later(() => ({ ...context.finish(node), name })) : node;
}

/** `fields` reaches into each member that has one of those fields, unless that member has a codec. */
function rootMember(scope: Scope, root: Root, member: Type): Node {
  const { checker } = scope;
  const fields = isObject(checker, member) ? [...root.options.fields] : [];
  const reached = fields.find(([name]) => occurrenceOf(checker, member, name));
  if (!reached) return nodeFor(scope, member);
  const link = linkFor(scope, member);
  if (link?.kind === "link" && link.lendsChecks)
    return withStructure(link, () => objectWithFields(scope, root, member));
  const [name, { at }] = reached;
  if (link?.kind === "link") root.report(faults.fieldOfCompanion(name, link.slot.label, at));
  return link ?? objectWithFields(scope, root, member);
}

function objectWithFields(scope: Scope, { type, options }: Root, object: Type): Node {
  const { checker } = scope;
  // The members are compared as they are in the codec that the options were written for.
  const settings = new Map<string, FieldSettings>();
  for (const [name, field] of options.fields) {
    const isForOthers = (value: Type | undefined) =>
      value && fitsOnlyOthers(checker, value, name, object, options.wholeUnion?.value ?? type);
    settings.set(name, {
      ...field,
      default: isForOthers(field.default?.type) ? undefined : field.default,
      codec: isForOthers(field.codec?.value) ? undefined : field.codec,
    });
  }
  return declaredNode(scope, object, () => objectNode(scope, object, {}, settings));
}

/** Members of a union may have a field with different types. Its default and its codec are for those that they fit. */
function fitsOnlyOthers(checker: Checker, value: Type, field: string, member: Type, union: Type): boolean {
  const fits = (holder: Type) => {
    const type = propertyType(checker, holder, field);
    return type && checker.isAssignable(value, type);
  };
  return fits(member) === false && nonNullishMembers(checker, union).some(fits);
}
