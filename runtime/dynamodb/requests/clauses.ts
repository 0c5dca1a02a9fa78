// Reads the object that a user passes as a condition or an update into a flat list.
import { isRecord } from "../../core/values.js";
import { type ItemType, type Tag, tagNamed } from "../model/item-type.js";
import type { KnownFields } from "../model/partial-value.js";
import { soleName, type ValuePath } from "../model/value-path.js";
import { atAttr, refusal } from "../refusal.js";

export type UpdateVerb = "set" | "setIfAbsent" | "remove" | "add" | "prepend" | "delete";
export type ConditionVerb = "equals" | "exists" | "notExists";
type AnyVerb = UpdateVerb | ConditionVerb;

/** One path of an update or a condition: `{ set: { a: 1, b: 2 } }` has two. */
export interface Clause<Verb extends AnyVerb = AnyVerb> {
  readonly verb: Verb;
  readonly path: ValuePath;
  readonly value?: unknown;
}

/** No expression of 4 KB has room for more paths. */
export const MAX_PATHS = 1024;

/** All but the condition's `where`, which is a tree. */
export function conditionClauses(condition: unknown): Clause<ConditionVerb>[] {
  expectKeys(condition, ["equals", "exists", "notExists", "where"]);
  return [...withValues("equals", condition), ...barePaths("exists", condition), ...barePaths("notExists", condition)];
}

export interface UpdateRequest {
  readonly changes: readonly Clause<UpdateVerb>[];
  readonly conditions: readonly Clause<ConditionVerb>[];
  /** Fields whose stored values are certain without a condition, as those of the key are to a table. */
  readonly known?: KnownFields | undefined;
}

/** `conditionKeys` are the update's further keys, which the caller reads. */
export function changeClauses(update: unknown, conditionKeys: readonly string[]): Clause<UpdateVerb>[] {
  expectKeys(update, ["set", "setIfAbsent", "remove", "add", ...conditionKeys, "delete", "prepend"]);
  return [
    ...withValues("set", update),
    ...withValues("setIfAbsent", update),
    ...barePaths("remove", update),
    ...withValues("add", update),
    ...withValues("prepend", update),
    ...withValues("delete", update),
  ];
}

/** Whether a clause's value is one of its field, and not an amount or nothing. */
export const givesValue = ({ verb }: Clause): boolean => verb === "set" || verb === "setIfAbsent" || verb === "equals";

/** The tag that a clause gives a value for. */
export const tagIn = (type: ItemType, clause: Clause): Tag | undefined =>
  givesValue(clause) ? tagNamed(type, soleName(clause.path)) : undefined;

type Request = Readonly<Record<string, unknown>>;

function expectKeys(request: unknown, allowed: readonly string[]): asserts request is Request {
  if (!isRecord(request)) throw refusal("type", `expected an object with any of ${allowed.join(", ")}`);
  const stray = Object.keys(request).find((name) => !allowed.includes(name));
  if (stray !== undefined) throw refusal("unknownKey", `expected one of ${allowed.join(", ")}`, atAttr(stray));
}

function isPath(path: unknown): path is ValuePath {
  if (!Array.isArray(path)) return typeof path === "string";
  return path.length > 0 && path.every((step) => typeof step === "string" || typeof step === "number");
}

export const isPair = (entry: unknown): entry is [ValuePath, unknown] =>
  Array.isArray(entry) && entry.length === 2 && isPath(entry[0]);

function expectList<Entry>(verb: AnyVerb, list: unknown, isEntry: (entry: unknown) => entry is Entry, what: string) {
  if (Array.isArray(list) && list.length > MAX_PATHS) {
    throw refusal("range", `expected at most ${MAX_PATHS} paths`, atAttr(verb));
  }
  if (Array.isArray(list) && list.every(isEntry)) return list;
  throw refusal("type", `expected ${what}`, atAttr(verb));
}

function barePaths<Verb extends AnyVerb>(verb: Verb, { [verb]: argument }: Request): Clause<Verb>[] {
  if (argument === undefined) return [];
  const list = typeof argument === "string" ? [argument] : argument;
  return expectList(verb, list, isPath, "a path, or a list of paths").map((path) => ({ verb, path }));
}

function withValues<Verb extends AnyVerb>(verb: Verb, { [verb]: argument }: Request): Clause<Verb>[] {
  if (argument === undefined) return [];
  const list = isRecord(argument) ? Object.entries(argument) : argument;
  const pairs = expectList(verb, list, isPair, "values by path, or a list of [path, value]");
  return pairs.map(([path, value]) => ({ verb, path, value }));
}
