// Steps for sets. A set is written as `SS`, `NS` or `BS` where it can be, and is read from a list too.
import { eachItem, membersOf } from "../../core/containers.js";
import { type Failure, fail, inIndex, isFull, problem } from "../../core/failure.js";
import { setOf } from "../../core/values.js";
import { toBase64 } from "../../fast/base64.js";
import type { AttributeValue } from "../attribute-value.js";
import { expectedAttribute } from "../mismatch.js";
import { type Input, normalise, readS, writeS } from "./leaves.js";

export type SetTag = "SS" | "NS" | "BS";

/** The members of a native set or a list, each as an attribute of its own. */
export function setItems(input: Input): readonly unknown[] | undefined {
  if (Array.isArray(input?.L)) return input.L;
  if (Array.isArray(input?.SS)) return input.SS.map((S) => ({ S }));
  if (Array.isArray(input?.NS)) return input.NS.map((N) => ({ N }));
  if (Array.isArray(input?.BS)) return input.BS.map((B) => ({ B }));
  return fail(expectedAttribute("a set or a list (L)", input));
}

/** What DynamoDB compares: numbers by value and bytes by content. */
export function identityOf({ S, N, B }: AttributeValue): string {
  if (B !== undefined) return toBase64(B);
  if (N === undefined) return S ?? "";
  const { digits, exponent } = normalise(N);
  return `${digits && N.startsWith("-") ? "-" : ""}${digits}e${exponent}`;
}

/** The native set of `items`. It stays a list when it is empty, or when a member's codec wrote another kind. */
export function nativeSet(items: AttributeValue[], tag: SetTag): AttributeValue | undefined {
  const memberTag = tag[0] as "S" | "N" | "B";
  if (items.length === 0 || items.some((item) => item[memberTag] === undefined)) return { L: items };
  const seen = new Set<string>();
  let failure: Failure | undefined;
  for (let index = 0; index < items.length && !isFull(failure); index++) {
    const identity = identityOf(items[index]);
    if (seen.has(identity)) {
      failure = inIndex(
        failure,
        index,
        problem("conversion", "expected distinct members, found a duplicate, which DynamoDB refuses"),
      );
    }
    seen.add(identity);
  }
  return failure ? fail(failure) : ({ [tag]: items.map((item) => item[memberTag]) } as unknown as AttributeValue);
}

/** The set of `items` in the kind of its first member. */
export function anySet(items: AttributeValue[]): AttributeValue | undefined {
  const first = items[0];
  if (first?.N !== undefined) return nativeSet(items, "NS");
  return nativeSet(items, first?.B === undefined ? "SS" : "BS");
}

function allStrings(items: readonly unknown[]): items is string[] {
  for (let index = 0; index < items.length; index++) if (typeof items[index] !== "string") return false;
  return true;
}

// `Set<string>` is the usual set. Its own two steps spare wrapping each member in an attribute.

export function readStringSet(input: Input, depth: number): Set<unknown> | undefined {
  const texts = input?.SS;
  const members = Array.isArray(texts) && allStrings(texts) ? texts : eachItem(setItems(input), readS, depth);
  return members && setOf(members);
}

export function writeStringSet(value: unknown, depth: number): AttributeValue | undefined {
  const members = membersOf(value);
  if (members && members.length > 0 && allStrings(members)) return { SS: members };
  const items = eachItem(members, writeS, depth);
  return items && { L: items as AttributeValue[] };
}
