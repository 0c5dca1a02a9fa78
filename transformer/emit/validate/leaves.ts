// The leaves that a validator passes on as they are. Guards use the same tests.
import { type Code, js, not } from "../../code/code.js";
import type { LayoutOf } from "../../layout/layout.js";
import { fail, mismatch } from "../failures.js";
import { DEPTH, INPUT } from "../locals.js";
import type { Walk } from "../walk.js";

export const isInstance = ({ unit }: Walk, { global }: LayoutOf<"instance">, value: Code): Code =>
  js`${unit.use("isInstance")}(${value}, ${global})`;

/** An instance loses nothing, so in a trial a `File` goes before `{ name: string }`, which would copy one field of it. */
export const KEYS_OF_INSTANCE = 1e4;

export function validateInstance(walk: Walk, layout: LayoutOf<"instance">): Code {
  const noun = `${/^[AEIO]/.test(layout.global) ? "an" : "a"} ${layout.global}`;
  return js`if (!${isInstance(walk, layout, INPUT)}) ${fail(walk, mismatch(walk, noun, INPUT))}
    ${walk.keep(layout, KEYS_OF_INSTANCE)}
    return input;`;
}

type Narrowing = NonNullable<LayoutOf<"unknown">["only"]>;

/** The test for the types `{}` and `object`. In memory, a function is an object too. */
export function isNarrowed(only: Narrowing, value: Code): Code {
  if (only === "nonNull") return js`${value} !== null && ${value} !== undefined`;
  return js`(typeof ${value} === "object" && ${value} !== null) || typeof ${value} === "function"`;
}

export function validateUnknown(walk: Walk, layout: LayoutOf<"unknown">, only: Narrowing): Code {
  const what = only === "nonNull" ? "anything but null" : "an object or an array";
  return js`if (${not(isNarrowed(only, INPUT))}) ${fail(walk, mismatch(walk, what, INPUT))}
    return ${walk.callForeign(layout, INPUT, DEPTH)};`;
}
