// Whether two schemas say the same in the same words. Such a pair is compatible even if its keywords are not understood.
import { unsaidCheckOf } from "../../../runtime/schema/also-checked.js";
import { choicesOf } from "../../document/choices.js";
import { isRecord, type Node } from "../../document/node.js";
import { contentOf, resolved, targetOf } from "../../document/reference.js";
import { canonicalJson, constraintsOf, keywords } from "../../document/schema.js";
import { canonicalPattern } from "./strings.js";

/** One side is `undefined` where only the other has that part. */
type Pair = readonly [Node | undefined, Node | undefined];

/** The pairs of parts that must be the same for two things to be, or `undefined` if the things differ by themselves. */
type Parts = Pair[] | undefined;

/**
 * A check that JSON Schema has no word for, such as that the keys of pairs differ. `toJsonSchema` marks one by a `$comment`
 * that `unsaidCheckOf` reads, since strict validators refuse a keyword of our own. OpenAPI 3.0 has an extension for it.
 */
export const extraCheckOf = (schema: Node): string | undefined =>
  schema.get("x-also-checked")?.text() ?? unsaidCheckOf({ $comment: schema.get("$comment")?.value });

const zip = (a: readonly (Node | undefined)[], b: readonly (Node | undefined)[]): Pair[] =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, index) => [a[index], b[index]]);

const membersWithTags = (schema: Node): (Node | undefined)[] =>
  choicesOf(schema).flatMap(({ members }) => members.flatMap((member) => [member.schema, member.tag]));

/** The value of a keyword that holds no schema, as text that is the same for equal values. */
function dataOf(keyword: Node): string {
  if (keyword.key === "pattern" && typeof keyword.value === "string") return canonicalJson(canonicalPattern(keyword));
  const isList = keyword.key === "enum" || keyword.key === "required";
  return canonicalJson(isList ? contentOf(keyword).value : keyword.value);
}

function partsOfKeyword(keyword: string, a: Node, b: Node): Parts {
  const left = a.get(keyword);
  const right = b.get(keyword);
  if (left === right) return [];
  if (!left || !right) return undefined;
  if (keyword === "$ref") return [[targetOf(left), targetOf(right)]];
  // A discriminator means the members that it selects, which may lie anywhere in the document.
  if (keyword === "discriminator") return zip(membersWithTags(a), membersWithTags(b));
  if (keywords.data.includes(keyword)) return dataOf(left) === dataOf(right) ? [] : undefined;
  if (keywords.schemasByName.includes(keyword)) {
    const [leftMap, rightMap] = [contentOf(left), contentOf(right)];
    const names = new Set([...leftMap.names(), ...rightMap.names()]);
    return Array.from(names, (name) => [leftMap.get(name), rightMap.get(name)]);
  }
  return [[left, right]];
}

function partsOfKeywords(names: Iterable<string>, a: Node, b: Node): Parts {
  const parts: Pair[] = [];
  for (const keyword of names) {
    const ofKeyword = partsOfKeyword(keyword, a, b);
    if (!ofKeyword) return undefined;
    parts.push(...ofKeyword);
  }
  return parts;
}

/** Takes two schemas, or two lists of schemas. */
function partsOf([a, b]: Pair): Parts {
  if (a === b) return [];
  if (!a || !b) return undefined;
  if (Array.isArray(a.value) && Array.isArray(b.value)) return zip(a.items(), b.items());
  if (!isRecord(a.value) || !isRecord(b.value)) return a.value === b.value ? [] : undefined;
  // These three are annotations to JSON Schema, but they change what travels.
  if (a.flag("readOnly") !== b.flag("readOnly") || a.flag("writeOnly") !== b.flag("writeOnly")) return undefined;
  if (extraCheckOf(a) !== extraCheckOf(b)) return undefined;
  // This throws for a circle of bare references, which would otherwise pass as the same on both sides.
  resolved(a);
  return partsOfKeywords(new Set([...constraintsOf(a), ...constraintsOf(b)]), a, b);
}

interface Visit {
  readonly pair: Pair;
  readonly key: string;
  /** The visit of the pair that this one is a part of. */
  readonly whole: Visit | undefined;
}

/** Compares schemas through references and apart from annotations, and remembers the answers. */
export class Sameness {
  private readonly answers = new Map<string, boolean>();

  /** `annotations` are the keywords that must be the same too, though they refuse no value. */
  constructor(private readonly annotations: readonly string[] = []) {}

  /** `areSame`, for some of the keywords only. */
  agreeOn(a: Node, b: Node, names: readonly string[]): boolean {
    return partsOfKeywords(names, a, b)?.every((pair) => this.areSame(...pair)) ?? false;
  }

  /** Searches breadth first for a pair of parts that differ. No pair is visited twice, which is how recursion ends. */
  areSame(a: Node | undefined, b: Node | undefined): boolean {
    // A map's iterator also gives the entries that are added on the way, so it serves as the queue.
    const visits = new Map<string, Visit>();
    const enqueue = (pair: Pair, whole?: Visit): void => {
      const key = `${pair[0]?.id} ${pair[1]?.id}`;
      if (!visits.has(key) && this.answers.get(key) !== true) visits.set(key, { pair, key, whole });
    };
    enqueue([a, b]);
    for (const visit of visits.values()) {
      const differs = this.answers.get(visit.key) === false || this.differInAnnotations(visit.pair);
      const parts = differs ? undefined : partsOf(visit.pair);
      if (!parts) {
        this.recordDifference(visit);
        return false;
      }
      for (const part of parts) enqueue(part, visit);
    }
    for (const key of visits.keys()) this.answers.set(key, true);
    return true;
  }

  private differInAnnotations([a, b]: Pair): boolean {
    return this.annotations.some((key) => canonicalJson(a?.get(key)?.value) !== canonicalJson(b?.get(key)?.value));
  }

  /** A pair that differs makes every pair around it differ. Of the other visited pairs, nothing is known yet. */
  private recordDifference(start: Visit): void {
    for (let visit: Visit | undefined = start; visit; visit = visit.whole) this.answers.set(visit.key, false);
  }
}
