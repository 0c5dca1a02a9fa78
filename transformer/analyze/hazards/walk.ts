// Applies the rules for sites to all that a call derives in place.

import { memo } from "../../memo.js";
import type { Sym, Type } from "../checker/checker.js";
import type { Scope } from "../scope/scope.js";
import { OrdinaryFields } from "./ordinary.js";
import type { AnalysedCall, Hazard, Surroundings } from "./rule.js";
import { Search, type Visit } from "./search.js";
import { dataProperties, fieldSite, rootMembers, rootSite, type Site } from "./sites.js";

export type SiteRule = (surroundings: Surroundings, site: Site) => Hazard[];

export interface LocatedHazard extends Hazard {
  /** Such as `.items[].price`, or empty for the type argument itself. */
  readonly path: string;
}

/** Looks at fields for all the calls of a file that agree on the options and the direction. */
class Inspector {
  readonly search = new Search((object: Type) => this.inspect(dataProperties(this.surroundings.scope, object)));
  private readonly ordinary: OrdinaryFields;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly rules: readonly SiteRule[],
  ) {
    this.ordinary = new OrdinaryFields(surroundings.scope);
  }

  /** The hazards of one object's fields, with paths that start at that object, and the objects that they hold. */
  inspect(properties: readonly Sym[]): Visit<Type, LocatedHazard> {
    const { scope } = this.surroundings;
    const found: LocatedHazard[] = [];
    const next: Type[] = [];
    for (const property of properties) {
      const objects = this.ordinary.objectsIn(property);
      if (objects) {
        if (objects.length > 0) next.push(...objects);
        continue;
      }
      const site = fieldSite(scope, property);
      found.push(...this.hazardsAt(site, `.${scope.checker.nameOf(property)}`));
      next.push(...site.contents.objects.keys());
    }
    return { found, next };
  }

  hazardsAt(site: Site, path: string): LocatedHazard[] {
    const found: LocatedHazard[] = [];
    for (const rule of this.rules) for (const hazard of rule(this.surroundings, site)) found.push({ ...hazard, path });
    return found;
  }
}

/** The objects that a field holds, each with the way to it. */
function stepsThrough(scope: Scope, property: Sym): readonly (readonly [Type, string])[] {
  const known = scope.context.cached("steps", scope, () => new Map<Sym, [Type, string][]>());
  const name = scope.checker.nameOf(property);
  return memo(known, property, () =>
    [...fieldSite(scope, property).contents.objects].map(([object, step]): [Type, string] => [
      object,
      `.${name}${step}`,
    ]),
  );
}

/** The shortest path to each object. Of several it is the first in the alphabet, whatever order a union's members have. */
function pathsFrom(scope: Scope, root: Site, fieldsOf: (object: Type) => readonly Sym[]): Map<Type, string> {
  const paths = new Map<Type, string>();
  for (let level = root.contents.objects; level.size > 0; ) {
    const below = new Map<Type, string>();
    for (const [object, path] of level) paths.set(object, path);
    for (const [object, path] of level) {
      for (const [inner, step] of fieldsOf(object).flatMap((property) => stepsThrough(scope, property))) {
        const known = below.get(inner);
        if (!paths.has(inner) && (known === undefined || path + step < known)) below.set(inner, path + step);
      }
    }
    level = below;
  }
  return paths;
}

/** The call's own objects, where its option `fields` skips one of their fields or gives it a codec, with those that are left. */
function fieldsLeftByOptions(analysed: AnalysedCall, root: Site): Map<Type, readonly Sym[]> {
  const { scope, options } = analysed;
  const isDerived = (property: Sym) => {
    const { skip, codec } = options.fields.get(scope.checker.nameOf(property)) ?? {};
    return skip !== true && !codec;
  };
  const objects =
    options.fields.size > 0 ? rootMembers(analysed).filter((each) => root.contents.objects.has(each)) : [];
  return new Map(objects.map((object) => [object, dataProperties(scope, object).filter(isDerived)]));
}

export function hazardsInType(analysed: AnalysedCall, rules: readonly SiteRule[]): LocatedHazard[] {
  const { scope, call } = analysed;
  const { direction } = call;
  const inspector = scope.context.cached(
    `${direction} inspector`,
    scope,
    () => new Inspector({ scope, direction }, rules),
  );
  const root = rootSite(analysed);
  const atRoot = inspector.hazardsAt(root, "");

  const ownFields = fieldsLeftByOptions(analysed, root);
  const visit = (object: Type) => {
    const fields = ownFields.get(object);
    return fields ? inspector.inspect(fields) : inspector.search.visit(object);
  };
  const isClean = ({ found, next }: Visit<Type, LocatedHazard>) =>
    found.length === 0 && inspector.search.from(next).length === 0;
  if ([...root.contents.objects.keys()].map(visit).every(isClean)) return atRoot;

  const paths = pathsFrom(scope, root, (object) => ownFields.get(object) ?? dataProperties(scope, object));
  const nested = [...paths].flatMap(([object, path]) =>
    visit(object).found.map((hazard) => ({ ...hazard, path: path + hazard.path })),
  );
  // Where the call's own type recurs it has the call's options, so the root has said all that there is to say.
  const members = rootMembers(analysed);
  const isOfRoot = ({ types }: Hazard) => types?.every((type) => members.includes(type));
  return [...atRoot, ...nested.filter((hazard) => !isOfRoot(hazard))];
}
