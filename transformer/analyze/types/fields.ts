// One property as a field.

import { type Default, type Field, type FieldOptions, faulty, type Node } from "../../model/nodes.js";
import type { Checker, Sym, Syntax, Type } from "../checker/checker.js";
import type { KnownCodec } from "../checker/codecs.js";
import { isOptional } from "../checker/properties.js";
import { hasAnyFlag, hasNull, nonNullishMembers } from "../checker/queries.js";
import { leadingAnnotation } from "../companions/erasures.js";
import { linkTo } from "../companions/links.js";
import { constrain } from "../constraints/apply.js";
import { isBrandName, unwrap } from "../constraints/bases.js";
import { constraintsOf, type Origin, plainOrigin } from "../constraints/inheritance.js";
import { docsOf } from "../constraints/jsdoc.js";
import type { DefaultSetting, FieldSettings } from "../options/settings.js";
import type { Scope } from "../scope/scope.js";
import { optionSlot } from "../scope/slots.js";
import { alternativeOrigins, annotationsOf } from "./alternatives.js";
import { admitsOf, NO_VALUE, unionOf } from "./nodes.js";
import { nodeFor } from "./walk.js";

/** What is known of a property from the object that has it. */
export interface FieldSite {
  /** That object's type. Without it, the constraints of all the property's declarations apply. */
  readonly holder?: Type;
  readonly settings?: FieldSettings | undefined;
  /** The annotation `V`, where the holder is written as `Record<K, V>`. */
  readonly inRecord?: Syntax | undefined;
}

export function fieldFor(scope: Scope, property: Sym, site: FieldSite = {}): Field {
  const { checker } = scope;
  const { settings } = site;
  const name = checker.nameOf(property);
  const declarations = checker.declarationsOf(property);
  const optional = isOptional(checker, property);
  const { notes, messages } = docsOf(checker, declarations);
  return {
    name,
    type: settings?.skip === true ? NO_VALUE : fieldType(scope, property, site),
    optional,
    keepsKey: optional && !checker.symbolHas(property, "Optional"),
    admits: admitsOf(checker, checker.typeOfValue(property)),
    options: settings && fieldOptions(scope, name, settings),
    notes,
    messages,
    at: declarations[0] && checker.spanOf(declarations[0]),
  };
}

/** Whether a property has a brand's name and a type that can carry data, as `_brand: string` has. One literal cannot. */
export function isBrandedData(checker: Checker, property: Sym): boolean {
  if (!isBrandName(checker.nameOf(property))) return false;
  const members = nonNullishMembers(checker, checker.typeOfValue(property));
  const isPrimitive = (member: Type) => hasAnyFlag(checker, member, "StringLike", "NumberLike", "BooleanLike");
  const hasSeveralValues = members.length > 1 || members.some((member) => checker.literalOf(member) === undefined);
  return hasSeveralValues && members.every(isPrimitive);
}

/** Such a property may be a brand after all, which values and stored data lack, so it is never required. */
export const brandedDataField = (scope: Scope, property: Sym, site: FieldSite): Field => ({
  ...fieldFor(scope, property, site),
  optional: true,
});

function fieldOptions(scope: Scope, field: string, settings: FieldSettings): FieldOptions {
  const { name, aliases, skip, flatten, rest } = settings;
  const messages =
    settings.messages && optionSlot(scope.context, "messages", `the messages of ${field}`, "fields", field, "messages");
  return {
    name,
    aliases,
    skip,
    flatten,
    rest,
    messages,
    default: settings.default && defaultOf(scope, field, settings.default),
  };
}

function defaultOf({ checker, context }: Scope, field: string, { type, isEmptySet }: DefaultSetting): Default {
  const literal = checker.typeHas(type, "Null") ? null : checker.literalOf(type);
  return {
    slot: optionSlot(context, "default", `the default of ${field}`, "fields", field, "default"),
    literal: typeof literal === "bigint" ? undefined : literal,
    isEmptySet,
  };
}

function fieldType(scope: Scope, property: Sym, { holder, settings, inRecord }: FieldSite): Node {
  const { checker, context } = scope;
  const nodeOf = (origin: Origin): Node => {
    const { annotation, fault } = leadingAnnotation(scope, inRecord ? [inRecord] : annotationsOf(origin));
    // The field keeps its messages itself, so that its type can be shared.
    const constraints = { ...constraintsOf(checker, origin, annotation), messages: undefined };
    const constrained = (node: Node) => constrain(scope, node, constraints);
    if (settings?.codec) return constrained(codecNode(scope, property, settings.codec));
    if (fault) return faulty(fault);
    if (checker.typeHas(origin.type, "Never") && isOptional(checker, property)) return constrained(NO_VALUE);
    return constrained(
      nodeFor(scope, origin.type, { annotation, isDeep: inRecord !== undefined, omitsUndefined: true }),
    );
  };
  const origins = holder ? alternativeOrigins(scope, holder, property) : [plainOrigin(checker, property)];
  const nodes = origins.map(nodeOf);
  if (nodes.length === 1) return nodes[0];
  // Several of them may have the same members, such as null.
  const membersOf = (node: Node) => (node.kind === "union" ? node.members : [node]);
  return context.later(() => ({
    kind: "union",
    members: [...new Set(nodes.flatMap((node) => membersOf(context.finish(node))))],
  }));
}

/** The node of a field that has its own codec. Null is added where the field has it and the codec does not. */
function codecNode(scope: Scope, property: Sym, codec: KnownCodec): Node {
  const { checker, context } = scope;
  const name = checker.nameOf(property);
  const type = checker.typeOfValue(property);
  const members = nonNullishMembers(checker, type);
  const rules = members.length === 1 ? unwrap(checker, members[0]).constraints.rules : [];
  const slot = optionSlot(context, "codec", `the codec of ${name}`, "fields", name, "codec");
  const link = constrain(scope, linkTo(scope, slot, codec), { rules });
  return hasNull(checker, type) && !hasNull(checker, codec.value) ? unionOf([link, { kind: "null" }]) : link;
}
