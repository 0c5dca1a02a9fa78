// The option `like`: what a derivation inherits from another codec.

import type { Span } from "../../diagnostics.js";
import { faults } from "../../messages.js";
import type { Call } from "../checker/calls.js";
import type { Checker, Syntax, Type } from "../checker/checker.js";
import type { KnownCodec } from "../checker/codecs.js";
import { unwrapCodec, type Wrapper, wrappersAround } from "../checker/combinators.js";
import { occurrenceOf, propertyOf } from "../checker/properties.js";
import { isObjectOrIntersection, unionMembers } from "../checker/queries.js";
import { readOptions } from "./read.js";
import { type FieldSettings, type Options, overlay, type Report, type Settings } from "./settings.js";

/** The call's type beside that of the codec in `like`. */
class Projection {
  constructor(
    private readonly checker: Checker,
    readonly type: Type,
    readonly original: Type,
  ) {}

  keeps(field: string): boolean {
    return occurrenceOf(this.checker, this.type, field) !== undefined;
  }

  makesOptional(field: string): boolean {
    const { checker, type, original } = this;
    return occurrenceOf(checker, type, field) === "optional" && occurrenceOf(checker, original, field) === "required";
  }

  keepsAnyField(): boolean {
    const { checker, original } = this;
    const properties = unionMembers(checker, original).flatMap((member) => checker.propertiesOf(member));
    return properties.some((property) => this.keeps(checker.nameOf(property)));
  }

  /** Whether it is a union, or the one case that is left of the original. `Pick<Pay, "id">` is neither. */
  hasCases(): boolean {
    const { checker, type, original } = this;
    return checker.typeHas(type, "Union") || unionMembers(checker, original).includes(type);
  }

  isPartOfUnion(): boolean {
    return this.type !== this.original && this.checker.typeHas(this.original, "Union");
  }

  /** As the body of a PATCH is: every field is optional, and the original had a required one. */
  isPartial(): boolean {
    const { checker } = this;
    const properties = checker.propertiesOf(this.type);
    return (
      properties.every((property) => checker.symbolHas(property, "Optional")) &&
      properties.some((property) => this.makesOptional(checker.nameOf(property)))
    );
  }
}

/**
 * Whether each value of `type` is one of `whole`, with all its fields. Assignability does not show that: a type that
 * omits an optional field is assignable, and a test that asks for that field would refuse all its values.
 */
function hasAllOf(checker: Checker, type: Type, whole: Type): boolean {
  const covers = (member: Type, original: Type) =>
    checker.isAssignable(member, original) &&
    (!isObjectOrIntersection(checker, original) ||
      checker.propertiesOf(original).every((key) => propertyOf(checker, member, checker.nameOf(key))));
  return unionMembers(checker, type).every((member) =>
    unionMembers(checker, whole).some((original) => covers(member, original)),
  );
}

/** A default would reset a field that a patch leaves out, so a field that became optional loses it. */
function inheritedFields(projection: Projection, base: Options, own: Options): Map<string, FieldSettings> {
  const fields = new Map<string, FieldSettings>();
  const isPartial = projection.isPartial();
  for (const [name, field] of base.fields) {
    if (!projection.keeps(name)) continue;
    fields.set(name, isPartial || projection.makesOptional(name) ? { ...field, default: undefined } : field);
  }
  for (const [name, field] of own.fields) fields.set(name, overlay(fields.get(name) ?? field, field));
  return fields;
}

function inheritedSettings(base: Settings, own: Settings): Settings {
  return {
    ...overlay(base, own),
    use: [...own.use, ...base.use],
    ...(own.dropNull === undefined && base.dropNull && { inheritsDropNull: true }),
  };
}

/** A computed attribute is written only where every field that it is made from is sure to be there. */
function computableAttributes(projection: Projection, base: Options): string[] {
  const isThere = (field: string) => projection.keeps(field) && !projection.makesOptional(field);
  return base.writtenAttributes.filter((name) => base.computed?.get(name)?.every(isThere));
}

/** The call's own options over those of `codec`. The runtime's `inheritOptions` merges the values in the same way. */
function inherit(projection: Projection, codec: KnownCodec, base: Options, own: Options): Options {
  const isOriginal = projection.type === projection.original;
  const hasStyle = Boolean(base.union || base.settings.unions);
  const inheritsStyle = hasStyle && !own.union && projection.hasCases();
  const wholeUnion = base.wholeUnion ?? (projection.isPartOfUnion() ? codec : undefined);
  return {
    ...overlay(base, own),
    settings: inheritedSettings(base.settings, own.settings),
    fields: inheritedFields(projection, base, own),
    union: inheritsStyle ? base.union : own.union,
    wholeUnion: inheritsStyle ? wholeUnion : undefined,
    flags: own.flags ?? (isOriginal && base.flags),
    writtenAttributes: own.computed ? own.writtenAttributes : computableAttributes(projection, base),
  };
}

/** `fields` and `union` are for the derived type itself, so an unrelated type would lose them. */
const wouldLoseOptions = (projection: Projection, base: Options): boolean =>
  (base.fields.size > 0 || base.union !== undefined) && !projection.keepsAnyField();

/** A call's options, with those that it inherits. `seen` are the calls that name this one in `like`. */
export function optionsOf(checker: Checker, call: Call, report: Report, seen: readonly Syntax[] = []): Options {
  const own = readOptions(checker, call, report);
  const at = own.ownOptions.get("like")?.at;
  const [annotation] = call.node.typeArguments ?? [];
  if (!own.like || !at || !annotation) return own;

  const { inner, wrappers } = unwrapCodec(checker, own.like);
  const base = baseOptions(checker, inner, at, report, [...seen, call.node]);
  const projection = new Projection(checker, checker.typeAt(annotation), inner.value);
  if (base && wouldLoseOptions(projection, base)) report(faults.unlike(at));

  if (own.like.isAsync && call.direction !== "encoder") report(faults.asyncLike(at));

  const refinedType = wrappers.has("refine") ? inner.value : base?.refinedType;
  const runsTests = refinedType !== undefined && hasAllOf(checker, projection.type, refinedType);
  const lost: Wrapper[] = [];
  if (refinedType && !runsTests) lost.push("refine");
  if (wrappers.has("migrate") && call.direction !== "encoder") lost.push("migrate");
  const ownWrappers = wrappersAround(checker, call.node);
  return {
    ...(base ? inherit(projection, inner, base, own) : own),
    refinedType: runsTests ? refinedType : undefined,
    notInherited: lost.filter((wrapper) => !ownWrappers.includes(wrapper)),
  };
}

/** The options of the derived codec that `like` leads to. `undefined` where it has none, or they cannot be read. */
function baseOptions(
  checker: Checker,
  { isDefault, call }: KnownCodec,
  at: Span,
  report: Report,
  seen: readonly Syntax[],
): Options | undefined {
  if (isDefault) return undefined;
  if (call?.node.typeArguments && !seen.includes(call.node)) return optionsOf(checker, call, report, seen);
  report(faults.unreadableLike(at));
  return undefined;
}
