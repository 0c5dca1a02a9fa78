// Arrays and tuples, which are the same in both directions, and the loop that sets share with them.
import { type Code, js, type Part, when } from "../code/code.js";
import type { Layout, LayoutOf } from "../layout/layout.js";
import { convert } from "./convert.js";
import { enter, fail, finish, inElement, problem } from "./failures.js";
import { BELOW, INDEX, ITEM, OUTPUT } from "./locals.js";
import { ruleChecks } from "./rules.js";
import type { Walk } from "./walk.js";

/** Converts the item at `index` into the same place of `output`. */
function convertAt(walk: Walk, layout: Layout, items: Code, index: Part): Code {
  return js`item = ${items}[${index}];
    ${convert(walk, { layout, variable: ITEM, depth: BELOW, position: inElement(index) })}
    output[${index}] = item;`;
}

/** Converts all of `items` into `output`. The function must have the variables `failure` and `item`. */
export function convertItems(walk: Walk, item: Layout, items: Code): Code {
  return js`const output = new ${walk.unit.global("Array")}(${items}.length);
    for (let index = 0; index < output.length; index++) {
      ${convertAt(walk, item, items, INDEX)}
    }`;
}

export function arrayBody(walk: Walk, layout: LayoutOf<"array">): Code {
  const { statements, content } = enter(walk, "array");
  return js`${statements}
    let failure, item;
    ${ruleChecks(walk, layout, content)}
    ${convertItems(walk, layout.item, content)}
    ${finish(walk, walk.to.make("array", OUTPUT))}`;
}

/** Such as `2 items`, `1 to 3 items` or `at least 1 item`. */
function lengthsOf({ head, required, rest, tail }: LayoutOf<"tuple">): string {
  const least = required + tail.length;
  const items = (count: number) => (count === 1 ? "1 item" : `${count} items`);
  if (rest) return `at least ${items(least)}`;
  return least === head.length ? items(least) : `${least} to ${items(head.length)}`;
}

/** In a value, an optional element may be `undefined`, which at the end is the same as absent. This lowers `length`. */
export function trimAbsentElements({ head, required }: LayoutOf<"tuple">, items: Code): Code | undefined {
  if (required === head.length) return undefined;
  return js`while (length > ${required} && length <= ${head.length} && ${items}[length - 1] === undefined) length--;`;
}

function lengthChecks(walk: Walk, tuple: LayoutOf<"tuple">, items: Code): Part {
  const { head, required, rest, tail } = tuple;
  const least = required + tail.length;
  const refuse = (found: string) => fail(walk, problem(walk, "type", `expected ${lengthsOf(tuple)}, found ${found}`));
  return [
    when(!walk.reads, trimAbsentElements(tuple, items)),
    when(least > 0, js`if (length < ${least}) ${refuse("fewer")}`),
    when(!rest, js`if (length > ${head.length}) ${refuse("more")}`),
  ];
}

export function tupleBody(walk: Walk, tuple: LayoutOf<"tuple">): Code {
  const { head, required, rest, tail } = tuple;
  const { statements, content } = enter(walk, "array");
  const ofHead = head.map((item, at) => {
    const conversion = convertAt(walk, item, content, at);
    return at < required ? conversion : js`if (length > ${at}) {\n${conversion}\n}`;
  });
  const end = tail.length ? js`length - ${tail.length}` : js`length`;
  const ofRest =
    rest &&
    js`for (let index = ${head.length}; index < ${end}; index++) {\n${convertAt(walk, rest, content, INDEX)}\n}`;
  const ofTail = tail.map((item, at) => convertAt(walk, item, content, js`length - ${tail.length - at}`));
  return js`${statements}
    let failure, item, length = ${content}.length;
    ${lengthChecks(walk, tuple, content)}
    ${ruleChecks(walk, tuple, content)}
    const output = new ${walk.unit.global("Array")}(length);
    ${[ofHead, ofRest, ofTail]}
    ${finish(walk, walk.to.make("array", OUTPUT))}`;
}
