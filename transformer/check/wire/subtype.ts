// Whether every value of one shape is a value of another, and if not, where the two differ.

import { stepTo } from "../../graph.js";
import { kindOfLiteral } from "../../kinds.js";
import { memo } from "../../memo.js";
import { listed } from "../../messages.js";
import type { Tuple } from "../../model/nodes.js";
import type { ObjectShape, Shape, ShapeMember } from "../../model/shape.js";

/** Something that the narrower shape may have at `path`, and what the wider one has there in its place. */
export interface Difference {
  readonly path: readonly string[];
  readonly source: string;
  readonly target: string;
  /** Two literals differ, which most likely means that these are different cases of a union. */
  readonly isOfTag?: boolean;
}

/** A generic type can expand without end, so levels past this one are taken on trust. */
const MAX_LEVELS = 200;

const within = (step: string, difference: Difference | undefined): Difference | undefined =>
  difference && { ...difference, path: [step, ...difference.path] };

const differing = (source: string, target: string): Difference => ({ path: [], source, target });

function nounOf(member: ShapeMember): string {
  if (member.kind === "literal") return JSON.stringify(member.value);
  if (member.kind === "foreign") return member.name;
  return { string: "a string", number: "a number", tuple: "an array", object: "an object", unknowable: "a value" }[
    member.kind
  ];
}

const nounsOf = (members: readonly ShapeMember[]): string =>
  members.length === 0 ? "no value" : listed([...new Set(members.map(nounOf))].slice(0, 8));

function firstOf<Item>(items: Iterable<Item>, find: (item: Item) => Difference | undefined): Difference | undefined {
  for (const item of items) {
    const difference = find(item);
    if (difference) return difference;
  }
  return undefined;
}

/** Among the members that an object is not, the one that it was meant to be: it has the same tag, and differs deepest. */
const likeliestOf = (differences: readonly Difference[]): Difference =>
  differences.reduce((best, next) => (likenessOf(next) > likenessOf(best) ? next : best));

const likenessOf = ({ isOfTag, path }: Difference): number => (isOfTag && path.length === 1 ? 0 : 1 + path.length);

const isTag = (shape: Shape): boolean => shape().length > 0 && shape().every(({ kind }) => kind === "literal");

/** `{ type: "a" | "b" }` as one object for each tag, which is how a union with a style lists such a member. */
function splitByTag(object: ObjectShape, key: string): ObjectShape[] {
  const field = object.keys.get(key);
  if (!field || !isTag(field.shape) || field.shape().length < 2) return [];
  return field
    .shape()
    .map((tag) => ({ ...object, keys: new Map(object.keys).set(key, { ...field, shape: () => [tag] }) }));
}

const leastLengthOf = ({ required, tail }: Tuple<Shape>): number => required + tail.length;
const mostLengthOf = ({ head, rest }: Tuple<Shape>): number => (rest ? Number.POSITIVE_INFINITY : head.length);

function lengthsOf(list: Tuple<Shape>): string {
  const [least, most] = [leastLengthOf(list), mostLengthOf(list)];
  if (list.rest) return least === 0 ? "an array of any length" : `an array of length ${least} or more`;
  return least === most ? `an array of length ${least}` : `an array of length ${least} to ${most}`;
}

function itemAt({ head, rest, tail }: Tuple<Shape>, at: number, length: number): Shape | undefined {
  return head[at] ?? tail[at - (length - tail.length)] ?? rest;
}

/** Whether a string, a number or a literal is one of another's values. */
function isLeafOf(source: ShapeMember, target: ShapeMember): boolean {
  if (source.kind !== "literal")
    return (source.kind === "string" || source.kind === "number") && source.kind === target.kind;
  if (target.kind === "literal") return source.value === target.value;
  return kindOfLiteral(source.value) === target.kind;
}

export class Subtyping {
  private readonly known = new Map<Shape, Map<Shape, Difference | undefined>>();
  /** The pairs that are taken to fit, in order. A later one may rest on an earlier one that is still being compared. */
  private readonly assumed: (readonly [source: Shape, target: Shape])[] = [];
  private level = 0;

  differenceOf(source: Shape, target: Shape): Difference | undefined {
    const known = memo(this.known, source, () => new Map<Shape, Difference | undefined>());
    if (source === target || known.has(target) || this.level > MAX_LEVELS) return known.get(target);
    // A pair that is met again within itself fits, unless something else in it does not.
    known.set(target, undefined);
    const position = this.assumed.push([source, target]) - 1;
    this.level++;
    const difference = firstOf(source(), (member) => this.ofMember(member, target()));
    this.level--;
    if (difference) this.retractFrom(position);
    known.set(target, difference);
    return difference;
  }

  private retractFrom(position: number): void {
    for (const [source, target] of this.assumed.splice(position)) this.known.get(source)?.delete(target);
  }

  private ofMember(source: ShapeMember, targets: readonly ShapeMember[]): Difference | undefined {
    // No codec writes a `Date`, so that is wrong even where nothing is known of the codec.
    const isOnTrust = source.kind !== "foreign" && [source, ...targets].some(({ kind }) => kind === "unknowable");
    if (isOnTrust || targets.some((target) => isLeafOf(source, target))) return undefined;
    const differences: Difference[] = [];
    for (const compare of targets.flatMap((target) => this.comparisonOf(source, target) ?? [])) {
      const difference = compare();
      if (!difference) return undefined;
      differences.push(difference);
    }
    if (differences.length === 0)
      return { ...differing(nounOf(source), nounsOf(targets)), isOfTag: source.kind === "literal" };
    const likeliest = likeliestOf(differences);
    const cases = source.kind === "object" && differences.length > 1 ? this.casesOf(source, likeliest) : [];
    return cases.length > 0 ? firstOf(cases, (each) => this.ofMember(each, targets)) : likeliest;
  }

  /** The object split by the tag that `difference` is about, if it is about one. */
  private casesOf(object: ObjectShape, { isOfTag, path }: Difference): ObjectShape[] {
    const key =
      isOfTag && path.length === 1 ? [...object.keys.keys()].find((each) => stepTo(each) === path[0]) : undefined;
    return key === undefined ? [] : splitByTag(object, key);
  }

  /** How to compare two containers, if they are of one kind. */
  private comparisonOf(source: ShapeMember, target: ShapeMember): (() => Difference | undefined) | undefined {
    if (source.kind === "tuple" && target.kind === "tuple") return () => this.ofLists(source, target);
    return source.kind === "object" && target.kind === "object" ? () => this.ofObjects(source, target) : undefined;
  }

  /** Compares a list that is long enough to have every element of both. */
  private ofLists(source: Tuple<Shape>, target: Tuple<Shape>): Difference | undefined {
    if (leastLengthOf(source) < leastLengthOf(target) || mostLengthOf(source) > mostLengthOf(target)) {
      return differing(lengthsOf(source), lengthsOf(target));
    }
    const fixedCount =
      Math.max(source.head.length, target.head.length) + Math.max(source.tail.length, target.tail.length);
    const length = source.rest ? fixedCount + 1 : source.head.length;
    return firstOf(Array(length).keys(), (at) => {
      const [ours, theirs] = [itemAt(source, at, length), itemAt(target, at, length)];
      return within(at < source.head.length ? `[${at}]` : "[]", ours && theirs && this.differenceOf(ours, theirs));
    });
  }

  private ofObjects(source: ObjectShape, target: ObjectShape): Difference | undefined {
    // Tags go first, so that another case of a union is known by its tag and not by some field.
    const keys = [...new Set([...source.keys.keys(), ...target.keys.keys()])];
    const tags = keys.filter((key) => [source, target].every((each) => isTag(each.keys.get(key)?.shape ?? (() => []))));
    const difference = firstOf([...tags, ...keys], (key) => within(stepTo(key), this.atKey(source, target, key)));
    if (difference || !source.others) return difference;
    if (!target.others) return differing("an object with any keys", "one with fixed keys");
    return within("[]", this.differenceOf(source.others, target.others));
  }

  /** A key that the target does not know is a difference too: it would be hidden from a reader, or dropped by the codec. */
  private atKey(source: ObjectShape, target: ObjectShape, key: string): Difference | undefined {
    const [ours, theirs] = [source.keys.get(key), target.keys.get(key)];
    if (theirs && !theirs.optional && (ours?.optional ?? true))
      return differing(ours ? "an optional key" : "no such key", "a required key");
    const [ourShape, theirShape] = [ours?.shape ?? source.others, theirs?.shape ?? target.others];
    if (!ourShape) return undefined;
    if (!theirShape) return ourShape().length > 0 ? differing("this key", "no such key") : undefined;
    return this.differenceOf(ourShape, theirShape);
  }
}
