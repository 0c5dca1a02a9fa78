// The loop over an object's keys, in whatever order the input has them.
import { type Code, js, type Part, when } from "../../code/code.js";
import type { Layout } from "../../layout/layout.js";
import { isAmong } from "../literals.js";
import { BELOW } from "../locals.js";
import type { Parser } from "./parser.js";

/** A key, and the statement that reads its value. A key that is repeated runs it again, so the last one counts. */
export interface KeyBranch {
  readonly key: string;
  readonly statement: Code;
}

/** For a key that no branch has: the statement that takes it as an entry, or what the runtime does by itself. */
type Others = Code | "skip" | "refuse";

/** Puts an entry into `entries`. Its key is taken first, since reading the value may change the scanner's. */
export function entryBranch(parser: Parser, value: Layout, takenKeys: readonly string[]): Code {
  const { unit, titles } = parser.walk;
  const isTaken = () => isAmong(unit, js`input.key`, takenKeys, titles.of(value, "taken keys"));
  return js`${takenKeys.length > 0 ? js`if (${isTaken()}) ${parser.giveUp};` : undefined}
    ${unit.use("put")}(entries, input.key, ${parser.value(value, BELOW)});`;
}

export function keyLoop(parser: Parser, owner: Layout, branches: readonly KeyBranch[], others: Others): Part {
  const { unit } = parser.walk;
  const takesOthers = typeof others !== "string";
  const names = branches.map(({ key }) => key);
  const keys = parser.words(owner, "keys", names, takesOthers ? "take" : others);
  const dispatch = js`switch (key.index) {
    ${branches.map(({ statement }, index) => js`case ${index}: ${statement} break;`)}
    ${when(takesOthers, js`default: {\n${others}\n}`)}
  }`;
  const loop = js`for (let key = ${unit.use("firstKey")}(input, ${keys}, depth); key !== undefined; key = ${unit.use("nextKey")}(input, key)) {
    ${takesOthers && branches.length === 0 ? others : dispatch}
  }`;
  return parser.inBox("object", loop);
}
