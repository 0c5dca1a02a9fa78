// Some types cannot be written in place, because their JSDoc or their codec's options need a declaration to stand on.
// Hoisting gives each of those a declaration of its own.
import { memo } from "../../../transformer/memo.js";
import type { Context } from "../context.js";
import { type Declaration, directMembersOf, hasRestField, partsOf, type Type, withoutNull } from "../model.js";
import { copiesIn } from "./copies.js";

/** Objects that lie deeper than this inside one declaration are hoisted, to keep the module readable. */
const maxNesting = 5;

/** What surrounds a type that would be written in place. */
interface Surroundings {
  /** The codec around it has `unknownKeys: "reject"`. */
  readonly rejectsUnknownKeys: boolean;
  /** It is the whole type of a field or a declaration, apart from `| null`, so their JSDoc applies to it. */
  readonly hasJsDoc: boolean;
  /** How many objects lie around it. */
  readonly nesting: number;
}

/** What a number or a string can say only in JSDoc: the constraints that have no type tag, and an unchecked format. */
export function jsDocTagsOf(type: Type): readonly string[] {
  if (type.kind !== "string" && type.kind !== "number") return [];
  const showsFormat = !type.decodedAs && /^[\w.+:/-]+$/.test(type.format ?? "");
  return showsFormat ? [...type.rules, `@format ${type.format}`] : type.rules;
}

function needsOwnOptions(type: Type, { rejectsUnknownKeys }: Surroundings): boolean {
  if (type.kind !== "object") return false;
  // `unknownKeys: "reject"` reaches all that is derived in place, so an open object escapes it only by a companion.
  return type.closed === true || hasRestField(type) || (rejectsUnknownKeys && !type.additional);
}

/** The formats `float`, `double` and `binary` say too little to be worth a declaration. */
const needsOwnJsDoc = (type: Type, { hasJsDoc }: Surroundings): boolean =>
  !hasJsDoc && jsDocTagsOf(type).some((tag) => !/^@format (float|double|binary)$/.test(tag));

/** Whether a type has a name in it that the checker resolves at once. It puts that off only inside an object. */
const refersEagerly = (type: Type): boolean =>
  type.kind === "named" || (type.kind !== "object" && partsOf(type).some(refersEagerly));

/**
 * The arrays in a tuple's optional or rest elements that refer to a name. The checker resolves those at once, so it would
 * report `type T = [string, ...T[][]]` as circular.
 */
function eagerArraysIn(type: Type): Type[] {
  if (type.kind !== "array" || type.prefix.length === 0) return [];
  const members = partsOf(type).slice(type.requiredCount).flatMap(directMembersOf);
  return members.filter((member) => member.kind === "array" && refersEagerly(member));
}

export class Hoisting {
  private readonly hoisted = new Map<Type, Declaration>();
  /** For each hoisted declaration, the one that it was taken out of. One from an endpoint has none. */
  private readonly owners = new Map<Declaration, Declaration | undefined>();
  private current: Declaration | undefined;
  /** The declarations that `shareCopies` has made. */
  private readonly shared = new Set<Declaration>();
  /** For a hoisted declaration that is a copy of an earlier one, that one. */
  private readonly originals = new Map<Declaration, Declaration>();

  constructor(private readonly context: Context) {}

  /** The declaration whose name is written in place of a type. */
  declarationOf(type: Type): Declaration | undefined {
    return type.kind === "named" ? type.declaration : this.hoisted.get(type);
  }

  /** Whether a type is declared only so that its copies are written once. It is derived in place, and has no companion. */
  isOnlyShared(declaration: Declaration): boolean {
    return this.shared.has(declaration);
  }

  /** The declaration that this one is only another name of, after `shareCopies`. */
  originalOf(declaration: Declaration): Declaration | undefined {
    return this.originals.get(declaration);
  }

  /** All declarations, in the order for reading: the shared aliases, then each type followed by what was hoisted from it. */
  get ordered(): Declaration[] {
    const { sharedAliases, declarations } = this.context;
    const byOwner = new Map<Declaration | undefined, Declaration[]>();
    for (const declaration of declarations) {
      memo(byOwner, this.owners.get(declaration), (): Declaration[] => []).push(declaration);
    }
    const ownedBy = (owner: Declaration | undefined): Declaration[] =>
      byOwner.get(owner)?.flatMap((declaration) => [declaration, ...ownedBy(declaration)]) ?? [];
    return [...new Set([...sharedAliases.values(), ...ownedBy(undefined)])];
  }

  /** Visits the types of the endpoints, and every declaration, also those that are hoisted on the way. */
  visitAll(ofEndpoints: readonly Type[]): void {
    for (const type of ofEndpoints) this.visit(type, { rejectsUnknownKeys: false, hasJsDoc: false, nesting: 0 });
    for (const declaration of this.context.declarations) {
      const type = declaration.type();
      const rejectsUnknownKeys = type.kind === "object" && type.closed === true;
      this.current = declaration;
      // Inside another union the checker forgets the name of `T | null`, and so the rules in its JSDoc. `T` keeps its own.
      const core = withoutNull(type);
      const hasRules = core.kind === "number" && core.rules.length > 0;
      this.visitParts(type, { rejectsUnknownKeys, hasJsDoc: !hasRules, nesting: 0 });
    }
  }

  /** Gives the copies of a type one declaration. It comes after `visitAll`, so it changes no name, and removes none. */
  shareCopies(): void {
    const isHoisted = (type: Type): boolean => this.hoisted.has(type);
    const declared = this.ordered.map(({ type }) => type());
    const roots = declared.filter((type) => !isHoisted(type));
    this.current = undefined;
    for (const copies of copiesIn(roots, isHoisted)) {
      const original = this.hoisted.get(copies[0]) ?? this.declareShared(copies[0]);
      for (const copy of copies) {
        const own = this.hoisted.get(copy);
        if (own && own !== original) this.originals.set(own, original);
        this.hoisted.set(copy, original);
      }
    }
  }

  private declareShared(type: Type): Declaration {
    const declaration = this.declare(type);
    this.shared.add(declaration);
    return declaration;
  }

  private visit(type: Type, surroundings: Surroundings): void {
    const isTooDeep = type.kind === "object" && surroundings.nesting >= maxNesting;
    if (needsOwnOptions(type, surroundings) || needsOwnJsDoc(type, surroundings) || isTooDeep) this.hoist(type);
    // The parts of a declared type are visited with its declaration.
    if (!this.declarationOf(type)) this.visitParts(type, surroundings);
  }

  private visitParts(type: Type, { rejectsUnknownKeys, hasJsDoc, nesting }: Surroundings): void {
    for (const array of eagerArraysIn(type)) this.hoist(array);
    for (const part of partsOf(type)) {
      const isField = type.kind === "object" && part !== type.additional;
      this.visit(part, {
        rejectsUnknownKeys,
        hasJsDoc: isField || (hasJsDoc && part === withoutNull(type)),
        nesting: type.kind === "object" ? nesting + 1 : nesting,
      });
    }
  }

  private hoist(type: Type): void {
    if (!this.declarationOf(type)) this.declare(type);
  }

  private declare(type: Type): Declaration {
    const declaration = this.context.declareType(this.context.origins.get(type)?.hint ?? "Value", () => type);
    this.hoisted.set(type, declaration);
    this.owners.set(declaration, this.current);
    return declaration;
  }
}
