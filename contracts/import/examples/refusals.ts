// Why the codec of a type would refuse a JSON value. This reads the types of `model.ts`, so it needs no compiler.
import { codePoints, formatChecks, isMultiple } from "../../../runtime/core/rules.js";
import { fromBase64 } from "../../../runtime/fast/base64.js";
import { parseDateTime } from "../../../runtime/fast/date.js";
import { memo } from "../../../transformer/memo.js";
import type { Node } from "../../document/node.js";
import { compilePattern, kindOfValue } from "../../document/schema.js";
import {
  type ArrayType,
  bigIntOf,
  isOpaque,
  membersOf,
  type ObjectType,
  readKindsOf,
  type ScalarType,
  type Tag,
  type Type,
  typeOfItem,
  typeOfKey,
  unknownType,
} from "../model.js";

export type Cause =
  /** Text that is not of its format, or an integer of that format which is past 2^53. */
  | { readonly kind: "format" | "large integer"; readonly format: string }
  /** The example contradicts its schema. */
  | { readonly kind: "null" | "missing" | "unknown key" | "literal" | "type" | "constraint" };

export interface Refusal {
  /** The part of the example that is refused, or the object that lacks a field. */
  readonly at: Node;
  readonly cause: Cause;
  /** For a missing field, its name. */
  readonly field?: string;
}

const checksByFormat = new Map<unknown, (text: string) => boolean>(Object.entries(formatChecks));

/** `size` is a number itself, or the length of a string or an array. */
function keepsTag([name, argument]: Tag, value: unknown, size: number): boolean {
  if (name === "Int") return Number.isInteger(value);
  if (name === "Pattern") return compilePattern(String(argument), "u")?.test(String(value)) ?? true;
  if (name.startsWith("Min")) return size >= Number(argument);
  return name.startsWith("Max") ? size <= Number(argument) : true;
}

/** `rule` is JSDoc, such as `@multipleOf 5`. */
function keepsRule(rule: string, value: number): boolean {
  const [name, argument] = rule.split(" ");
  if (name === "@multipleOf") return isMultiple(value, Number(argument));
  return name === "@exclusiveMinimum" ? value > Number(argument) : value < Number(argument);
}

function failedFormatOf({ decodedAs, tags }: ScalarType, text: string): string | undefined {
  if (decodedAs === "Date") return Number.isNaN(parseDateTime(text)) ? "date-time" : undefined;
  if (decodedAs === "Uint8Array") return fromBase64(text) === undefined ? "byte" : undefined;
  const failed = tags.find(([name, format]) => name === "Format" && checksByFormat.get(format)?.(text) === false);
  return failed && String(failed[1]);
}

function causeInString(type: ScalarType, text: string): Cause | undefined {
  const format = failedFormatOf(type, text);
  if (format !== undefined) return { kind: "format", format };
  return type.tags.every((tag) => keepsTag(tag, text, codePoints(text))) ? undefined : { kind: "constraint" };
}

function causeInNumber(type: ScalarType, value: number): Cause | undefined {
  const [base] = type.base ? membersOf(type.base) : [];
  const layers = base?.kind === "number" ? [type, base] : [type];
  const failed = layers.flatMap(({ tags }) => tags.filter((tag) => !keepsTag(tag, value, value)));
  const isWhole = !bigIntOf(type) || Number.isInteger(value);
  if (failed.length === 0 && isWhole && type.rules.every((rule) => keepsRule(rule, value))) return undefined;
  const isOnlyLarge =
    failed.length > 0 && failed.every(([, limit]) => Math.abs(Number(limit)) === Number.MAX_SAFE_INTEGER);
  if (!isOnlyLarge) return { kind: "constraint" };
  return { kind: "large integer", format: layers.find(({ format }) => format)?.format ?? "integer" };
}

function causeInLeaf(type: Type, value: unknown): Cause | undefined {
  if (type.kind === "literal") return type.value === value ? undefined : { kind: "literal" };
  const isBigIntAsText = typeof value === "string" && bigIntOf(type) !== undefined;
  if (isBigIntAsText) return /^-?\d+$/.test(value) ? undefined : { kind: "type" };
  if (type.kind === "string" && typeof value === "string") return causeInString(type, value);
  return type.kind === "number" ? causeInNumber(type, value as number) : undefined;
}

/** Of the members of a union, the example is taken for the one that it fits best. A wrong tag rules a member out first. */
function distanceOf(refusals: readonly Refusal[], value: Node): number {
  const isWrongTag = ({ cause, at }: Refusal): boolean =>
    cause.kind === "literal" && (at.parent === value || at === value);
  return refusals.length + (refusals.some(isWrongTag) ? 1000 : 0);
}

/** Judges values by types, and remembers its answers, since a union tries each of its members on the same parts. */
export class Judge {
  private readonly known = new Map<Node, Map<Type, Refusal[]>>();

  refusalsOf(type: Type, value: Node): Refusal[] {
    const ofValue = memo(this.known, value, () => new Map<Type, Refusal[]>());
    return memo(ofValue, type, () => this.inUnion(membersOf(type), value));
  }

  private inUnion(members: readonly Type[], at: Node): Refusal[] {
    if (members.some(isOpaque)) return [];
    const candidates = members.filter((member) => readKindsOf(member).includes(kindOfValue(at.value)));
    if (candidates.length === 0) return [{ at, cause: { kind: at.value === null ? "null" : "type" } }];
    const results = candidates.map((member) => this.inMember(member, at));
    return results.reduce((best, each) => (distanceOf(each, at) < distanceOf(best, at) ? each : best));
  }

  private inMember(type: Type, at: Node): Refusal[] {
    if (type.kind === "array") return this.inArray(type, at);
    if (type.kind === "object") return this.inObject(type, at);
    const cause = causeInLeaf(type, at.value);
    return cause ? [{ at, cause }] : [];
  }

  private inArray(type: ArrayType, at: Node): Refusal[] {
    const items = at.items();
    const { length } = items;
    const fitsTuple = length >= type.requiredCount && (type.rest !== undefined || length <= type.prefix.length);
    if (!fitsTuple || !type.tags.every((tag) => keepsTag(tag, at.value, length))) {
      return [{ at, cause: { kind: "constraint" } }];
    }
    return items.flatMap((item, index) => this.refusalsOf(typeOfItem(type, index) ?? unknownType, item));
  }

  private inObject(type: ObjectType, at: Node): Refusal[] {
    const missing = type.fields.filter(({ name, required }) => required && !at.has(name));
    const ofEntries = at.entries().flatMap(([name, value]): Refusal[] => {
      const expected = typeOfKey(type, name);
      if (expected) return this.refusalsOf(expected, value);
      return type.closed ? [{ at: value, cause: { kind: "unknown key" } }] : [];
    });
    return [...missing.map(({ name }): Refusal => ({ at, cause: { kind: "missing" }, field: name })), ...ofEntries];
  }
}
