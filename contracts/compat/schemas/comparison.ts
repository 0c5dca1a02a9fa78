import { memo } from "../../../transformer/memo.js";
import { cacheKeyOf, type Node } from "../../document/node.js";
import { resolved, targetOf } from "../../document/reference.js";
import { constraintsOf } from "../../document/schema.js";
import { memoized } from "../../memoized.js";
import { deduplicated, type Fault, isCompatible } from "../fault.js";
import type { Flow } from "../flow.js";
import { Fields } from "./fields.js";
import { Sameness } from "./sameness.js";
import { type Shape, shapesOf, undecidedIfTooComplex } from "./shape.js";
import { tagsOf } from "./tags.js";
import { compareUnions } from "./unions.js";

/** Steps through references that add nothing, so that all the uses of one schema share one result. */
function skipBareReferences(schema: Node): Node {
  const isBareReference = resolved(schema) !== schema && constraintsOf(schema).length === 1;
  return isBareReference ? skipBareReferences(targetOf(schema.need("$ref"))) : schema;
}

/**
 * Finds the values that a writer's schema allows and a reader's refuses, for one flow. It splits each side into shapes
 * (`shape.ts`), pairs those up (`unions.ts`), and compares each pair's keywords (`keywords.ts`), which comes back here
 * for fields and items. Every step is cached, since schemas are shared and recursive.
 */
export class Comparison {
  readonly sameness = new Sameness();
  private readonly samenessWithDefaults = new Sameness(["default"]);
  readonly fieldsOf = memoized((shape: Shape) => new Fields(shape.allOf, this.flow.omittedMark));
  readonly tagsOf = memoized((shape: Shape) => tagsOf(this, shape));
  private readonly shapes = new Map<string, Shape[]>();
  private readonly synthetic = new Map<string, Node>();
  private readonly results = new Map<string, Fault[]>();
  /** The pairs that are being compared. When recursion meets one again, it assumes that the pair is compatible. */
  private readonly inProgress = new Map<string, { wasAssumed: boolean }>();
  /** The keys of the pairs that were found compatible, in the order of finding. */
  private readonly compatiblePairs: string[] = [];

  constructor(readonly flow: Flow) {}

  shapesOf(schemas: readonly Node[]): Shape[] {
    return memo(this.shapes, cacheKeyOf(schemas), () => shapesOf(schemas));
  }

  /** `at.synthesize`, with one node for equal schemas. With a fresh node each time, recursion would never end. */
  synthesize(at: Node, schema: object): Node {
    return memo(this.synthetic, `${at.id} ${JSON.stringify(schema)}`, () => at.synthesize(schema));
  }

  /** `compare`, for an old and a new schema. */
  compareVersions(before: Node, after: Node, near: Node): Fault[] {
    const { writer, reader } = this.flow.roles(before, after);
    return this.compare([writer], [reader], near);
  }

  /**
   * The faults between the values that fit all of `writers` and those that fit all of `readers`. They point at the new
   * side's schema, or at `near` if that side has none.
   */
  compare(writers: readonly Node[], readers: readonly Node[], near: Node): Fault[] {
    const written = writers.map(skipBareReferences);
    const read = readers.map(skipBareReferences);
    const areSameBy = (sameness: Sameness): boolean =>
      read.every((reader) => written.some((writer) => sameness.areSame(writer, reader)));
    const allowsSameValues = areSameBy(this.sameness);
    if (allowsSameValues && areSameBy(this.samenessWithDefaults)) return [];

    const key = `${cacheKeyOf(written)} ${cacheKeyOf(read)}`;
    const pending = this.inProgress.get(key);
    if (pending) {
      pending.wasAssumed = true;
      return [];
    }
    const at = this.flow.versions(written, read).after[0] ?? near;
    const faults = memo(this.results, key, () => this.compareAnew(key, written, read, at));
    // Where only defaults differ nothing is refused, whatever doubts the comparison has of keywords that it cannot judge.
    return allowsSameValues ? faults.filter(({ severity }) => severity === "warning") : faults;
  }

  private compareAnew(key: string, written: readonly Node[], read: readonly Node[], at: Node): Fault[] {
    const compatibleBefore = this.compatiblePairs.length;
    const progress = { wasAssumed: false };
    this.inProgress.set(key, progress);
    const faults = undecidedIfTooComplex(at, () =>
      deduplicated(compareUnions(this, at, this.shapesOf(written), this.shapesOf(read))),
    );
    this.inProgress.delete(key);

    if (isCompatible(faults)) {
      this.compatiblePairs.push(key);
    } else if (progress.wasAssumed) {
      // The assumption was wrong, and the pairs that passed meanwhile may rest on it, so they must be compared again.
      for (const stale of this.compatiblePairs.splice(compatibleBefore)) this.results.delete(stale);
    }
    return faults;
  }
}
