// A guard's functions for arrays, tuples, sets and maps.
import { allOf, type Code, js, type Part, when } from "../../code/code.js";
import type { Kind } from "../../kinds.js";
import type { Layout, LayoutOf } from "../../layout/layout.js";
import { trimAbsentElements } from "../lists.js";
import { INPUT, ITEM, KEY } from "../locals.js";
import type { Guards } from "./guards.js";
import { refuseUnless, rulesTest } from "./leaves.js";

function enter(guards: Guards, layout: Layout, kind: Kind): Part {
  return guards.enter(allOf([guards.walk.from.is(kind, INPUT), rulesTest(guards.walk, layout, INPUT)]));
}

function testItems(guards: Guards, item: Layout, start: number, end: Code): Code {
  return js`for (let index = ${start}; index < ${end}; index++) {
    const item = input[index];
    ${refuseUnless(guards.part(item, ITEM))}
  }`;
}

export function guardArray(guards: Guards, array: LayoutOf<"array">): Code {
  return js`${enter(guards, array, "array")}
    ${testItems(guards, array.item, 0, js`input.length`)}
    return true;`;
}

export function guardTuple(guards: Guards, tuple: LayoutOf<"tuple">): Code {
  const { head, required, rest, tail } = tuple;
  const least = required + tail.length;
  const ofHead = head.map((item, at) => {
    const test = guards.part(item, js`input[${at}]`);
    return refuseUnless(at < required ? test : js`length <= ${at} || ${test}`);
  });
  const ofTail = tail.map((item, at) => refuseUnless(guards.part(item, js`input[length - ${tail.length - at}]`)));
  return js`${enter(guards, tuple, "array")}
    let length = input.length;
    ${trimAbsentElements(tuple, INPUT)}
    ${when(least > 0, js`if (length < ${least}) return false;`)}
    ${when(!rest, js`if (length > ${head.length}) return false;`)}
    ${ofHead}
    ${rest && testItems(guards, rest, head.length, tail.length ? js`length - ${tail.length}` : js`length`)}
    ${ofTail}
    return true;`;
}

export function guardSet(guards: Guards, set: LayoutOf<"set">): Code {
  return js`${enter(guards, set, "set")}
    for (const item of input) ${refuseUnless(guards.part(set.item, ITEM))}
    return true;`;
}

export function guardMap(guards: Guards, map: LayoutOf<"map">): Code {
  return js`${enter(guards, map, "map")}
    for (const key of input.keys()) {
      const item = input.get(key);
      ${when(map.entries, js`if (item === undefined) continue;`)}
      ${refuseUnless(guards.part(map.key, KEY))}
      ${refuseUnless(guards.part(map.value, ITEM))}
    }
    return true;`;
}
