// Prints the checker's value of `Shape<T>` (see runtime/generated-file/shape.ts) as a type that names nothing.
//
// A snapshot must be assignable to the shape and back, or the file would seem stale for good. So whatever is not
// printed in full becomes `any`, which passes for everything, and leaves that part to `generate --check`.
import { createHash } from "node:crypto";
import type { Checker, Type } from "../../analyze/checker/checker.js";
import { builtInName } from "../../analyze/checker/names.js";
import { propertyType } from "../../analyze/checker/properties.js";
import { unionMembers } from "../../analyze/checker/queries.js";
import { memo } from "../../memo.js";
import type { GeneratedCall } from "../../plan.js";
import { objectText, primitiveText, unionText } from "./type-text.js";

/** In object types, two for each level of the user's. The compiler gives up comparing at about 50, with TS2321. */
const MAX_DEPTH = 40;

/** The levels that are printed have at most this many types among their properties, which bounds the work of `tsc` too. */
const MAX_MEMBERS = 30_000;

/** A recursive type is printed again until it is this far below its first occurrence. */
const MAX_RECURRENCE = 4;

/** A longer object type gets an alias, so that a type that occurs often is printed once. */
const MAX_INLINE_LENGTH = 60;

/** An object type within a shape. */
interface Part {
  /** The depth of its first occurrence. */
  readonly depth: number;
  /** The members of each property's type. It has no properties, and is printed as `any`, until it is expanded. */
  properties?: ReadonlyMap<string, readonly Member[]> | undefined;
  /** The number of levels that it has. One that is recursive or too deep has none. */
  height?: number;
}

/** A text is a member that is printed already. */
type Member = Part | string;

const partsIn = ({ properties }: Part): Part[] =>
  [...(properties?.values() ?? [])].flat().filter((member) => typeof member !== "string");

/** The snapshots of one file, which share their aliases. */
export class Snapshots {
  readonly #aliases = new Map<string, string>();

  constructor(private readonly checker: Checker) {}

  of(call: GeneratedCall): string {
    const shape = propertyType(this.checker, this.checker.typeAt(call.node), "~shape");
    return shape ? this.#print(new ShapeReader(this.checker, call.hasOwnCodec).read(shape)) : "any";
  }

  declarations(): string[] {
    return [...this.#aliases].map(([text, name]) => `type ${name} = ${text};`).sort();
  }

  #print(root: readonly Member[]): string {
    const printed = new Map<Part, Map<number, string>>();
    const printUnion = (members: readonly Member[], depth: number): string =>
      unionText(members.map((member) => (typeof member === "string" ? member : printPart(member, depth))));

    const printPart = (part: Part, depth: number): string => {
      const { properties, height = Number.POSITIVE_INFINITY } = part;
      const fitsWhole = depth + height <= MAX_DEPTH;
      const isCutOff = !fitsWhole && (depth >= MAX_DEPTH || depth > part.depth + MAX_RECURRENCE);
      if (!properties || isCutOff) return "any";
      const byDepth = memo(printed, part, () => new Map<number, string>());
      // A part that fits whole has the same text at every depth.
      return memo(byDepth, fitsWhole ? -1 : depth, () => {
        const entries = [...properties].map(([key, members]) => ({ key, type: printUnion(members, depth + 1) }));
        return this.#aliasFor(objectText(entries));
      });
    };
    return printUnion(root, 0);
  }

  /** An alias is named by its content, since the order in which a compiler lists a union's members varies. */
  #aliasFor(text: string): string {
    if (text.length <= MAX_INLINE_LENGTH) return text;
    return memo(this.#aliases, text, () => `$Shape_${createHash("sha256").update(text).digest("hex").slice(0, 12)}`);
  }
}

/** Reads a shape level by level, so that each part is found at its smallest depth. */
class ShapeReader {
  readonly #parts = new Map<Type, Part>();
  #memberCount = 0;

  constructor(
    private readonly checker: Checker,
    private readonly hasOwnCodec: GeneratedCall["hasOwnCodec"],
  ) {}

  read(shape: Type): Member[] {
    const root = this.#membersOf(shape, 0);
    for (const [type, part] of this.#parts) {
      if (part.depth >= MAX_DEPTH) break;
      part.properties = this.#propertiesOf(type, part.depth);
      if (this.#memberCount <= MAX_MEMBERS) continue;
      // The whole level goes, so that the result does not depend on the order within it.
      for (const each of this.#parts.values()) if (each.depth === part.depth) each.properties = undefined;
      break;
    }
    measureHeights([...this.#parts.values()]);
    return root;
  }

  #membersOf(type: Type, depth: number): Member[] {
    const members = unionMembers(this.checker, type);
    this.#memberCount += members.length;
    return members.map((member) =>
      this.checker.typeHas(member, "Object")
        ? memo(this.#parts, member, (): Part => ({ depth }))
        : primitiveText(this.checker, member),
    );
  }

  #propertiesOf(type: Type, depth: number): Part["properties"] {
    const { checker } = this;
    const original = this.#originalOf(type);
    // The members of a built-in such as `RegExp` depend on the compiler's version.
    if (original && builtInName(checker, original)) return this.#mapProperties(type, () => ["any"]);
    if (original && depth > 0 && this.hasOwnCodec(original)) return this.#outlineOf(type);
    return this.#mapProperties(type, (value) => this.#membersOf(value, depth + 1));
  }

  /** For `ObjectShape<User>`, the type `User`. */
  #originalOf(shape: Type): Type | undefined {
    return propertyType(this.checker, shape, "keys") && this.checker.typeArgumentsOf(shape)[0];
  }

  /**
   * The keys and the primitive fields of an object that has a codec of its own. A union may choose its member by those,
   * and what lies deeper concerns only that other codec.
   */
  #outlineOf(objectShape: Type): Part["properties"] {
    const { checker } = this;
    const primitivesOf = (type: Type) => unionMembers(checker, type).map((member) => primitiveText(checker, member));
    return this.#mapProperties(objectShape, (type, key) =>
      key === "fields"
        ? [{ depth: 0, height: 1, properties: this.#mapProperties(type, primitivesOf) }]
        : primitivesOf(type),
    );
  }

  #mapProperties(type: Type, read: (value: Type, key: string) => Member[]): Map<string, Member[]> {
    const { checker } = this;
    return new Map(
      checker.propertiesOf(type).map((property) => {
        const key = checker.nameOf(property);
        return [key, read(checker.typeOfValue(property), key)];
      }),
    );
  }
}

/** Round by round, each part whose own parts all have a height gets one. */
function measureHeights(parts: readonly Part[]): void {
  let waiting = parts.map((part) => ({ part, inner: partsIn(part) }));
  for (let height = 1; height <= MAX_DEPTH; height++) {
    const ready = waiting.filter(({ inner }) => inner.every((each) => (each.height ?? height) < height));
    for (const { part } of ready) part.height = height;
    waiting = waiting.filter(({ part }) => part.height === undefined);
  }
}
