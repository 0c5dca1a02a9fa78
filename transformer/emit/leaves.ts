// Types without parts, and those that another codec converts.
import { allOf, anyOf, type Code, js, not, type Part, when } from "../code/code.js";
import { type Kind, kindsOfLiterals } from "../kinds.js";
import { isUnrenamedEnum } from "../layout/kinds.js";
import type { Layout, LayoutOf } from "../layout/layout.js";
import { listed } from "../messages.js";
import { fail, finish, mismatch, problem } from "./failures.js";
import { isAmong, makeLiteral, notAmong, spelt, speltOnWire, wireLiteralOf } from "./literals.js";
import { DEPTH, INPUT, OUTPUT } from "./locals.js";
import { isShortEnough, ruleChecks } from "./rules.js";
import { hasOwnChecks, type Walk } from "./walk.js";

/** A leaf that is one test and one expression, apart from its own checks. */
export interface Inline {
  readonly test: (input: Code) => Code;
  readonly result: (input: Code) => Code;
  readonly failure: (input: Code) => Code;
}

/** `orNull` says that null would have been taken too, for the message. */
export function inlineOf(walk: Walk, layout: Layout, orNull = false): Inline | undefined {
  const { from, to, unit } = walk;
  const expected = (kind: Kind) => (input: Code) => mismatch(walk, from.noun(kind) + (orNull ? " or null" : ""), input);
  const { kind } = layout;
  switch (kind) {
    case "string":
    case "boolean":
    case "function":
    case "symbol":
      return {
        test: (input) => from.is(kind, input),
        result: (input) => to.make(kind, from.open(kind, input)),
        failure: expected(kind),
      };
    case "null":
      return { test: (input) => from.is(kind, input), result: () => to.makeLiteral(null), failure: expected(kind) };
    case "undefined":
      return inlineUndefined(walk, expected);
    case "number":
      if (layout.form.steps) return undefined;
      return {
        test: (input) => js`${unit.global("Number")}.isFinite(${from.open(kind, input)})`,
        result: (input) => to.make(kind, from.open(kind, input)),
        failure: (input) => js`${unit.use("expectedNumber")}(${input}${when(orNull, js`, "a number or null"`)})`,
      };
    case "enum":
      return inlineEnum(walk, layout, orNull);
    default:
      return undefined;
  }
}

/** No wire has `undefined`, so it is written as null. Decoding lets it pass all the same. */
function inlineUndefined({ reads, from, to, parts }: Walk, expected: (kind: Kind) => Inline["failure"]): Inline {
  if (!reads)
    return {
      test: (input) => from.is("undefined", input),
      result: (input) => (parts.format.inMemory ? input : to.makeLiteral(null)),
      failure: expected("undefined"),
    };
  const test = (input: Code) => anyOf([from.is("null", input), from.is("undefined", input)]);
  return { test, result: () => js`undefined`, failure: expected("null") };
}

/** Literals that are only tested, and then passed on. */
function inlineEnum(walk: Walk, layout: LayoutOf<"enum">, orNull: boolean): Inline | undefined {
  const { from, to, unit } = walk;
  const literals = layout.members.map(({ value }) => value);
  const kinds = kindsOfLiterals(literals);
  // A box is made for one kind, and only a string is sure to lie in it as it is.
  const isPassedOn = (from.isPlain && to.isPlain) || kinds.join() === "string";
  if (!isPassedOn || !isUnrenamedEnum(layout) || (walk.reads && layout.fallback !== undefined)) return undefined;
  return {
    test: (input) => isAmong(unit, from.literalIn(input, kinds), literals, walk.titles.of(layout, "values")),
    result: (input) => to.make(kinds[0], from.literalIn(input, kinds)),
    failure: (input) => enumFailure(walk, layout, input, orNull),
  };
}

function enumFailure(walk: Walk, layout: LayoutOf<"enum">, input: Code, orNull: boolean): Code {
  const { unit, from, side } = walk;
  const { name, members, mayBeFlags } = layout;
  const literals = members.map((member) => member[side]);
  const others = orNull ? [null] : [];
  const what = side === "wire" ? speltOnWire(unit, members, others) : spelt([...literals, ...others]);
  const failure = notAmong(walk, input, literals, what);
  if (!name) return failure;
  const hinted = mayBeFlags
    ? js`${unit.use("withFlagsHint")}(${name}, ${maskOf(literals)}, ${from.literalIn(input, ["number"])}, ${failure})`
    : failure;
  return js`${unit.use("inEnum")}(${name}, ${input}, ${hinted})`;
}

/** Every bit that one of the numbers has. */
const maskOf = (numbers: readonly unknown[]): number =>
  Number(numbers.reduce((mask: bigint, each) => mask | BigInt(each as number), 0n));

function readEnum(walk: Walk, layout: LayoutOf<"enum">): Code {
  const { unit, from } = walk;
  const { members, fallback } = layout;
  const kinds = kindsOfLiterals(members.map(({ wire }) => wire));
  const isUnrecognised = anyOf(kinds.map((kind) => from.is(kind, INPUT)));
  return js`switch (${from.literalIn(INPUT, kinds)}) {
      ${members.map((member) => js`case ${wireLiteralOf(unit, member)}: return ${member.value};`)}
    }
    ${when(fallback !== undefined, js`if (${isUnrecognised}) return ${fallback};`)}
    ${fail(walk, enumFailure(walk, layout, INPUT, false))}`;
}

function writeEnum(walk: Walk, layout: LayoutOf<"enum">): Code {
  const { unit, to } = walk;
  return js`switch (input) {
      ${layout.members.map((member) => js`case ${member.value}: return ${makeLiteral(to, wireLiteralOf(unit, member))};`)}
    }
    ${fail(walk, enumFailure(walk, layout, INPUT, false))}`;
}

/** What a type asks of a value that has its kind, apart from constraints. */
function narrowing(walk: Walk, layout: Layout, value: Code): Part {
  const { unit, titles } = walk;
  const refuse = (message: string) => fail(walk, problem(walk, "literal", message));
  if (layout.kind === "string" && layout.template) {
    const { pattern, written } = layout.template;
    const matches = js`${unit.regExp(pattern, titles.of(layout, "template"))}.test(${value})`;
    return js`if (${allOf([isShortEnough(unit, layout, value), not(matches)])}) ${refuse(`expected a string like ${written}, found another string`)}`;
  }
  if (layout.kind === "bigint" && layout.only) {
    const isListed = isAmong(unit, js`"" + ${value}`, layout.only, titles.of(layout, "values"));
    return js`if (!(${isListed})) ${refuse(`expected ${listed(layout.only)}, found another integer`)}`;
  }
  if (layout.kind !== "unknown" || !layout.only) return undefined;
  if (layout.only === "nonNull")
    return js`if (${value} === null) ${fail(walk, mismatch(walk, "anything but null", INPUT))}`;
  return js`if (typeof ${value} !== "object" || ${value} === null) ${fail(walk, mismatch(walk, "an object or an array", INPUT))}`;
}

/** A leaf or a link, with its own checks. Those are made on the value, which is the output of reading and the input of writing. */
export function leafBody(walk: Walk, layout: Layout): Part {
  const inline = inlineOf(walk, layout);
  if (!inline && layout.kind === "enum") return walk.reads ? readEnum(walk, layout) : writeEnum(walk, layout);
  const foreign = walk.callForeign(layout, INPUT, DEPTH);
  if (!hasOwnChecks(layout)) {
    if (!inline) return js`return ${foreign};`;
    return js`return ${inline.test(INPUT)} ? ${inline.result(INPUT)} : ${walk.unit.use("fail")}(${inline.failure(INPUT)});`;
  }

  const isCopy = inline?.result(INPUT).text === INPUT.text;
  const output = isCopy ? INPUT : OUTPUT;
  const value = walk.reads ? output : INPUT;
  const conversion = inline
    ? [
        js`if (${not(inline.test(INPUT))}) ${fail(walk, inline.failure(INPUT))}`,
        when(!isCopy, js`const output = ${inline.result(INPUT)};`),
      ]
    : [js`const output = ${foreign};`, js`if (output === undefined) return undefined;`];
  const ending = layout.rules?.length
    ? [js`let failure;`, ruleChecks(walk, layout, value), finish(walk, output)]
    : js`return ${output};`;
  return [conversion, narrowing(walk, layout, value), ending];
}
