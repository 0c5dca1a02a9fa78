// The statements for one part of a container.

import { allOf, type Code, ifThen, js, not } from "../code/code.js";
import { nullableOf, openCodecsIn } from "../layout/kinds.js";
import type { Fill, Layout } from "../layout/layout.js";
import { type Position, report, reportIf } from "./failures.js";
import { inlineOf } from "./leaves.js";
import { messagesOfType } from "./messages.js";
import type { Unit } from "./unit.js";
import { hasOwnChecks, type Walk } from "./walk.js";

/** A part of a container. The statements replace the input in `variable` with the output. */
export interface Conversion {
  readonly layout: Layout;
  readonly variable: Code;
  readonly depth: Code;
  readonly position: Position;
  /** A test that there is anything to convert, as for an optional field. */
  readonly onlyIf?: Code | undefined;
}

/** An expression for what an absent value reads as. A default is a step, since a user's function may throw. */
export function filling(unit: Unit, fill: Fill): Code {
  if (typeof fill === "object") return js`${unit.use("attempt")}(${unit.slot(fill)}.make, undefined, depth)`;
  if (fill === "set" || fill === "map") return js`new ${unit.global(fill === "set" ? "Set" : "Map")}()`;
  return { null: js`null`, string: js`""`, array: js`[]`, object: js`{}` }[fill];
}

/** The test that null is no value of a layout, where only the codecs of its type parameters can say. */
export function lacksNull({ unit }: Walk, layout: Layout): Code | undefined {
  const tests = openCodecsIn(layout).map((slot) => js`!${unit.use("hasNull")}(${unit.slot(slot)})`);
  return tests.length ? allOf(tests) : undefined;
}

const guarded = (onlyIf: Code | undefined, statement: Code): Code => (onlyIf ? ifThen(onlyIf, statement) : statement);

/** One statement. */
export function convert(walk: Walk, part: Conversion): Code {
  const messages = [...messagesOfType(part.layout), ...(part.position.messages ?? [])];
  const conversion = { ...part, position: { ...part.position, messages } };
  const { layout, variable, onlyIf } = conversion;
  if (!walk.reads || !layout.ifNull) return convertNullable(walk, conversion, false);
  const instead = layout.ifNull === "absent" ? js`continue;` : js`${variable} = ${filling(walk.unit, layout.ifNull)};`;
  const statement = js`if (${allOf([walk.from.is("null", variable), lacksNull(walk, layout)])}) ${instead}
    else ${convertNullable(walk, { ...conversion, onlyIf: undefined }, true)}`;
  return guarded(onlyIf, statement);
}

/** `T | null` is tested in line, and needs no function of its own. `orNull` says that null would have been taken. */
function convertNullable(walk: Walk, conversion: Conversion, orNull: boolean): Code {
  const { from, to } = walk;
  const { variable, onlyIf } = conversion;
  const layout = nullableOf(conversion.layout);
  if (!layout) return convertPresent(walk, conversion, orNull);
  if (from.isPlain && to.isPlain) {
    return convertNullable(walk, { ...conversion, layout, onlyIf: allOf([onlyIf, js`${variable} !== null`]) }, true);
  }
  const statement = js`if (${from.is("null", variable)}) ${variable} = ${to.makeLiteral(null)};
    else ${convertNullable(walk, { ...conversion, layout, onlyIf: undefined }, true)}`;
  return guarded(onlyIf, statement);
}

function convertPresent(walk: Walk, { layout, variable, depth, position, onlyIf }: Conversion, orNull: boolean): Code {
  const inline = hasOwnChecks(layout) ? undefined : inlineOf(walk, layout, orNull);
  if (!inline) {
    const failed = js`(${variable} = ${walk.call(layout, variable, depth)}) === undefined`;
    return reportIf(walk, allOf([onlyIf, failed]), position, orNull ? js`${walk.unit.use("orNull")}()` : undefined);
  }
  const cause = { layout, orNull, value: variable, failureOf: inline.failure };
  const [test, result] = [inline.test(variable), inline.result(variable)];
  if (result.text === variable.text) return reportIf(walk, allOf([onlyIf, not(test)]), position, cause);
  const statement = js`if (${test}) ${variable} = ${result};
    else ${report(walk, position, cause)}`;
  return guarded(onlyIf, statement);
}
