import { type Code, js, type Part } from "../../code/code.js";
import type { Layout, LayoutOf } from "../../layout/layout.js";
import { BELOW, OUTPUT } from "../locals.js";
import { entryBranch, keyLoop } from "./keys.js";
import type { Parser } from "./parser.js";

/** Reads a list's items into `output`. */
function parseItems(parser: Parser, item: Layout): Code {
  const { unit } = parser.walk;
  const loop = js`for (let more = ${unit.use("firstItem")}(input, depth); more; more = ${unit.use("nextItem")}(input)) {
    output.push(${parser.value(item, BELOW)});
  }`;
  return js`const output = [];\n${parser.inBox("array", loop)}`;
}

export const parseArray = (parser: Parser, layout: LayoutOf<"array">): Part => [
  parseItems(parser, layout.item),
  parser.checkRules(layout, OUTPUT),
  js`return output;`,
];

export const parseSet = (parser: Parser, set: LayoutOf<"set">): Part => [
  parseItems(parser, set.item),
  js`const entries = ${parser.walk.unit.use("setOf")}(output);`,
  parser.checkRules(set, js`entries`),
  js`return entries;`,
];

export function parseTuple(parser: Parser, tuple: LayoutOf<"tuple">): Part {
  const { unit } = parser.walk;
  const hasItemAt = (index: number): Code =>
    index === 0 ? js`${unit.use("firstItem")}(input, depth)` : js`${unit.use("nextItem")}(input)`;
  const items = tuple.head.map(
    (item, index) => js`${hasItemAt(index)} ? ${parser.value(item, BELOW)} : ${parser.giveUp},`,
  );
  const content = js`const output = [\n${items}\n];
    if (${hasItemAt(tuple.head.length)}) ${parser.giveUp};`;
  return [parser.inBox("array", content), parser.checkRules(tuple, OUTPUT), js`return output;`];
}

/** The entries go through an object, since that is what orders the keys that are integers first. */
export function parseMap(parser: Parser, map: LayoutOf<"map">): Part {
  const { unit } = parser.walk;
  return js`const entries = {};
    ${keyLoop(parser, map, [], entryBranch(parser, map.entries?.value ?? map.value, []))}
    return new ${unit.global("Map")}(${unit.global("Object")}.entries(entries));`;
}
