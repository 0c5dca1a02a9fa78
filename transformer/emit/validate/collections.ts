// Validating sets and maps.
import { type Code, js, when } from "../../code/code.js";
import type { LayoutOf } from "../../layout/layout.js";
import { convert } from "../convert.js";
import { atBadKey } from "../entries.js";
import { enter, finish, inEntry } from "../failures.js";
import { convertItems } from "../lists.js";
import { BELOW, INPUT, ITEM, OUTPUT, OUTPUT_KEY } from "../locals.js";
import { ruleChecks } from "../rules.js";
import type { Walk } from "../walk.js";

export function validateSet(walk: Walk, set: LayoutOf<"set">): Code {
  return js`${enter(walk, "set").statements}
    const items = [...input];
    let failure, item;
    ${ruleChecks(walk, set, INPUT)}
    ${convertItems(walk, set.item, js`items`)}
    ${finish(walk, js`${walk.unit.use("setOf")}(output)`)}`;
}

/** Where a map's keys are text, an entry that is `undefined` counts as absent, as it does when encoding. */
export function validateMap(walk: Walk, map: LayoutOf<"map">): Code {
  const name = js`${walk.unit.use("keyName")}(key)`;
  return js`${enter(walk, "map").statements}
    const output = new ${walk.unit.global("Map")}();
    let failure;
    for (const key of input.keys()) {
      let outputKey = key, item = input.get(key);
      ${when(map.entries, [js`if (item === undefined) continue;`, walk.keep(map, 1)])}
      ${convert(walk, { layout: map.key, variable: OUTPUT_KEY, depth: BELOW, position: atBadKey(name) })}
      ${convert(walk, { layout: map.value, variable: ITEM, depth: BELOW, position: inEntry(name) })}
      output.set(outputKey, item);
    }
    ${finish(walk, OUTPUT)}`;
}
