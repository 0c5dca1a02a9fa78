import { type Failure, fail, failureOf, problem } from "./failure.js";
import type { IssueCode } from "./issue.js";
import { tagOf } from "./values.js";

/** What kind of thing a value is, without the value. */
export function kindOf(value: unknown): string {
  // The usual kinds are spelt out, since joining two short strings is slower than all else that an issue takes.
  if (typeof value === "string") return "a string";
  if (typeof value === "number") return "a number";
  if (value === undefined) return "undefined";
  if (value === null) return "null";
  const tag = typeof value === "object" ? tagOf(value) : typeof value;
  if (tag === "Object") return "an object";
  return tag === "Array" ? "an array" : `a ${tag}`;
}

export const expected = (what: string, found: unknown): Failure => problem("type", what, kindOf(found));

/** Fails for a string that does not spell what it must, such as a date. */
export const malformed = (what: string): undefined => fail(problem("conversion", what, "another string"));

export const noValue = (): undefined => fail(expected("a value", undefined));

export const expectedNumber = (found: unknown, what = "a number"): Failure =>
  typeof found === "number" ? problem("range", "a finite number", "NaN or an infinity") : expected(what, found);

/** `kind` is what the literals are, as in "a string", so that a wrong one of that kind reads "found another string". */
export const expectedOneOf = (what: string, kind: string, found: string, code: IssueCode): Failure =>
  problem(code, what, found === kind ? `another${kind.slice(1)}` : found);

/** A wrong boolean is named, as in "expected true, found false", since "another boolean" would tell as much. */
export const expectedLiteral = (what: string, kind: string, found: unknown, code: IssueCode = "literal"): Failure =>
  expectedOneOf(what, kind, typeof found === "boolean" && kind === "a boolean" ? `${found}` : kindOf(found), code);

export const expectedMember = (what: string): Failure =>
  problem("union", `expected ${what}, found a value that is none of them`);

/** For the external style, where a case's name is the object's only key. */
export function expectedCase(what: string, entries: object): Failure {
  const { length } = Object.keys(entries);
  return problem("union", `expected one key, which is ${what}, found ${["none", "another key"][length] ?? "several"}`);
}

/** Words a choice among names that are known only at run time, as `"a" or "b"`. */
export const spell = (names: readonly unknown[]): string => names.map((name) => JSON.stringify(name)).join(" or ");

/** Names the enum that a value is no member of. An absent value gets no frame, so that its field is `missing`. */
export const inEnum = (name: string, found: unknown, failure: Failure): Failure =>
  found === undefined ? failure : failureOf(failure.fault, { kind: "enum", name }, failure);

export const unknownKey = (): Failure => problem("unknownKey", "expected only the declared keys, found this one too");

export const takenKey = (): Failure =>
  problem("conversion", "expected a key of its own, found one that a field or another key already has");

/** A broken constraint. */
export const broken = (rule: string, limit: number | string | undefined, message: string): Failure =>
  failureOf({ code: "constraint", message, rule, ...(limit !== undefined && { limit }) });
