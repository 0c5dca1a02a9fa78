// Compares what a companion does with some fields with what a derivation in place does with them.
import { recase } from "../../model/casing.js";
import { type Renaming, readsNullAsAbsent } from "../../model/settings.js";
import { losses } from "../../warnings.js";
import type { Sym, Syntax, Type } from "../checker/checker.js";
import { wrappersAround } from "../checker/combinators.js";
import { ownKind } from "../checker/kinds.js";
import { isOptional, occurrenceOf } from "../checker/properties.js";
import { hasNull, unionMembers } from "../checker/queries.js";
import type { FieldSettings, Options, Settings } from "../options/settings.js";
import { isUsedFor } from "../options/use.js";
import type { Scope } from "../scope/scope.js";
import { type KnownCompanion, makeupOf, optionSource } from "./companions.js";
import { fieldsReadBy, functionsAt } from "./reads.js";
import type { AnalysedCall, Surroundings } from "./rule.js";
import { type Site, sitesBelow } from "./sites.js";

/** A type that is built from the type of `companion`. */
export interface Copy extends Surroundings {
  readonly companion: KnownCompanion;
  /** The fields that it has from that type. */
  readonly properties: readonly Sym[];
  /** The call, if it derives this very type. Its options then speak of this type, and what they say is meant. */
  readonly root: AnalysedCall | undefined;
}

/** The fields that `options` skips, and on which `own` is silent. */
export function unskippedFields(names: readonly string[], options: Options, own: Options | undefined): string[] {
  return names.filter((name) => options.fields.get(name)?.skip && own?.fields.get(name)?.skip === undefined);
}

function lostFieldOptions({ scope, direction, root }: Copy, property: Sym, options: Options): string[] {
  const { checker } = scope;
  const name = checker.nameOf(property);
  const [theirs, ours] = [options.fields.get(name), root?.options.fields.get(name)];
  if (!theirs || theirs.skip === true || ours?.skip === true) return [];
  const affected: (keyof FieldSettings)[] = ["name", "codec", "flatten", "rest"];
  if (direction !== "encoder") affected.push("aliases");
  // A field that became optional rightly loses its default.
  if (direction !== "encoder" && !isOptional(checker, property)) affected.push("default");
  return affected
    .filter((option) => theirs[option] && ours?.[option] === undefined)
    .map((option) => losses.fieldOption(name, option));
}

function renamed(name: string, renaming: Renaming | undefined): string {
  if (renaming === "function") return `${name} as a function names it`;
  return renaming ? recase(name, renaming) : name;
}

function holds({ checker }: Scope, { contents }: Site, test: (type: Type) => boolean): boolean {
  return [...contents.types].some(
    (type) => !contents.linked.has(type) && !checker.typeHas(type, "Union") && test(type),
  );
}

const holdsKind = (kind: string) => (scope: Scope, site: Site) =>
  holds(scope, site, (type) => ownKind(scope.checker, type) === kind);

interface Reach {
  /** The values that do what no value does. */
  readonly neutral?: readonly unknown[];
  readonly onlyReads?: boolean;
  /** Whether the option changes anything at a field. */
  readonly affects: (scope: Scope, site: Site, theirs: Settings) => boolean;
}

/** The options that reach every type which is derived in place. */
const REACHING: { readonly [Option in keyof Settings]?: Reach } = {
  rename: {
    affects: ({ checker, settings }, { property }, { rename }) =>
      property !== undefined &&
      renamed(checker.nameOf(property), rename) !== renamed(checker.nameOf(property), settings.rename),
  },
  unknownKeys: { neutral: ["strip"], onlyReads: true, affects: () => true },
  unknownEnum: {
    onlyReads: true,
    affects: (scope, site, { unknownEnum }) =>
      holds(scope, site, (type) => scope.checker.literalOf(type) === unknownEnum),
  },
  absent: {
    affects: ({ checker, settings }, { property }, theirs) =>
      property !== undefined &&
      isOptional(checker, property) &&
      (theirs.absent === "null" || readsNullAsAbsent(theirs) !== readsNullAsAbsent(settings)),
  },
  dropNull: { neutral: [false], affects: ({ checker }, { type }) => hasNull(checker, type) },
  missing: {
    neutral: ["error"],
    onlyReads: true,
    affects: ({ checker }, { type }, { missing }) => missing === "empty" || hasNull(checker, type),
  },
  dates: { neutral: ["iso"], affects: holdsKind("date") },
  sets: { neutral: ["native"], affects: holdsKind("set") },
  numbers: { neutral: ["exact"], onlyReads: true, affects: holdsKind("number") },
  unions: { affects: (_, { contents }) => contents.objects.size > 1 },
  use: {
    affects: ({ checker }, { contents }, { use }) =>
      [...contents.types].some(
        (type) => !contents.linked.has(type) && use.some(({ value }) => isUsedFor(checker, value, type)),
      ),
  },
};

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

function isReachingOptionLost(copy: Copy, option: keyof Settings, { settings: theirs, fields }: Options): boolean {
  const { scope, direction, root, properties } = copy;
  const { neutral = [], onlyReads = false, affects } = REACHING[option] ?? {};
  if (!affects || theirs[option] === undefined || neutral.includes(theirs[option])) return false;
  if (onlyReads && direction === "encoder") return false;
  if (option === "use" ? theirs.use.length === 0 : isSame(theirs[option], scope.settings[option])) return false;
  if (option !== "use" && root && scope.settings[option] !== undefined) return false;
  const isDerived = (property: Sym) =>
    [fields, root?.options.fields].every((each) => {
      const { skip, codec } = each?.get(scope.checker.nameOf(property)) ?? {};
      return !skip && !(codec && option !== "rename");
    });
  for (const site of sitesBelow(scope, properties.filter(isDerived))) if (affects(scope, site, theirs)) return true;
  return false;
}

/** The style of a union, or the names of its cases. */
function isStyleLost({ scope, root, companion }: Copy): boolean {
  const { union, settings } = companion.makeup.options ?? {};
  const isOfObjects = unionMembers(scope.checker, companion.type).some((each) => !ownKind(scope.checker, each));
  const isUnion = scope.checker.typeHas(companion.type, "Union");
  const style = union ?? (isUnion && isOfObjects ? settings?.unions : undefined);
  if (!style || root?.options.union) return false;
  return root ? scope.settings.unions === undefined : !isSame(style, scope.settings.unions);
}

/** An item without its computed attributes lacks its key. A type that lacks one of their fields is only a projection. */
function areComputedLost({ scope, direction, root, properties }: Copy, { computed }: Options): boolean {
  if (!root || !computed?.size || root.options.computed || direction === "decoder") return false;
  const { checker } = scope;
  const required = properties.filter((each) => !isOptional(checker, each)).map((each) => checker.nameOf(each));
  return [...computed.values()].flat().every((field) => required.includes(field));
}

/** The calls of `refine` that a call has neither inherited, nor replaced, nor left behind on purpose. */
function openRefinements({ scope: { checker }, companion, root, properties }: Copy): readonly Syntax[] {
  const { refinements } = companion.makeup;
  if (!root || refinements.length === 0) return refinements;
  if (wrappersAround(checker, root.call.node).includes("refine")) return [];
  const like = optionSource(checker, root.call, "like");
  if (!like) return refinements;
  // A part of the type cannot inherit a check, so it names the codec from before `refine`.
  const isWhole =
    checker.isAssignable(root.type, companion.type) && properties.length >= checker.propertiesOf(companion.type).length;
  const inherited = makeupOf(checker, like).refinements;
  return isWhole ? refinements.filter((refinement) => !inherited.includes(refinement)) : [];
}

/** A check concerns a type that has every field which the check reads. */
function isCheckLost(copy: Copy): boolean {
  const { checker } = copy.scope;
  const names = copy.properties.map((property) => checker.nameOf(property));
  const isMissing = (name: string) => !names.includes(name) && occurrenceOf(checker, copy.companion.type, name);
  return openRefinements(copy)
    .flatMap((refinement) => refinement.arguments?.[1] ?? [])
    .some((test) => !fieldsReadBy(checker, functionsAt(checker, test)).some(({ name }) => isMissing(name)));
}

/** What a companion does and the copy does not, in the words of the warning. */
export function lossesOf(copy: Copy): string[] {
  const { scope, companion, properties, root } = copy;
  const { options, hidden } = companion.makeup;
  if (hidden) return [losses[hidden]()];
  const found: string[] = [];
  if (options && scope.settings.format.inMemory) {
    // In memory there is no wire form to lose, but the codec of a field may have checks.
    const names = properties.map((property) => scope.checker.nameOf(property));
    const withCodecs = names.filter(
      (name) => options.fields.get(name)?.codec && !root?.options.fields.get(name)?.codec,
    );
    found.push(...withCodecs.map((name) => losses.fieldOption(name, "codec")));
  } else if (options) {
    const names = properties.map((property) => scope.checker.nameOf(property));
    const unskipped = unskippedFields(names, options, root?.options);
    if (unskipped.length > 0) found.push(losses.skips(unskipped));
    found.push(...properties.flatMap((property) => lostFieldOptions(copy, property, options)));
    const reaching = Object.keys(REACHING) as (keyof Settings)[];
    found.push(...reaching.filter((option) => isReachingOptionLost(copy, option, options)).map(losses.option));
    if (isStyleLost(copy)) found.push(losses.option(options.union ? "union" : "unions"));
    if (areComputedLost(copy, options)) found.push(losses.option("computed"));
  }
  if (isCheckLost(copy)) found.push(losses.check());
  return found;
}
