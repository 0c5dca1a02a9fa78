// Reading a union with a style, which goes by the name of the case.

import { allOf, anyOf, type Code, entry, joined, js, record, when } from "../../code/code.js";
import { kindsOfLiterals } from "../../kinds.js";
import { styleGroupsOf } from "../../layout/choices.js";
import { type Case, type EnumMember, idOf, type LayoutOf, type Name, type Style } from "../../layout/layout.js";
import { isOfTagKind } from "../cases.js";
import { convert } from "../convert.js";
import { enter, fail, finish, inField, reportIf } from "../failures.js";
import { notAmong, speltOnWire, switchOn, wireLiteralOf } from "../literals.js";
import { BELOW, DEPTH, INPUT, ITEM, KEY, TAG } from "../locals.js";
import { wordedForTag } from "../messages.js";
import { contestOf } from "../trials.js";
import { returnInCase, unionBody } from "../unions.js";
import type { Walk } from "../walk.js";

type Variants = LayoutOf<"variants">;

/** What names a case in an input: what its tag holds, or else its key. */
const nameInInput = ({ tag, label }: Case): EnumMember =>
  tag?.holds ?? { value: label.text, wire: label.text, by: label.by };

/** Returns the case that the variable `tag` names, or the fallback. With neither, it goes on. */
function switchOnCase(walk: Walk, variants: Variants, style: Style): Code {
  const { unit, titles } = walk;
  const branches = style.cases.map((each) => ({
    tags: [wireLiteralOf(unit, nameInInput(each))],
    body: returnInCase(walk, each.form, unit.name(each.label), walk.call(each.form, INPUT, DEPTH)),
  }));
  const fallback = style === variants.styles[0] ? variants.fallback : undefined;
  return js`${switchOn(unit, TAG, branches, titles.of(style.union, "cases"))}
    ${fallback && js`if (${isOfTagKind(fallback.known)}) return ${walk.call(fallback, INPUT, DEPTH)};`}`;
}

function readByTag(walk: Walk, variants: Variants, style: Style, key: Name): Code {
  const { unit, from } = walk;
  const { statements, content } = enter(walk, "object");
  const names = style.cases.map(nameInInput);
  const literals = names.map(({ wire }) => wire);
  const field = unit.get(content, key);
  const noName = notAmong(walk, field, literals, speltOnWire(unit, names), "union");
  const noCase = wordedForTag(walk, style.union.members, key, noName);
  return js`${statements}
    const tag = ${from.literalIn(field, kindsOfLiterals(literals))};
    ${switchOnCase(walk, variants, style)}
    ${fail(walk, js`${unit.use("inAttr")}(undefined, ${unit.name(key)}, ${noCase})`)}`;
}

function readByKey(walk: Walk, variants: Variants, style: Style, standsAlone: boolean): Code {
  const { unit } = walk;
  const { statements, content } = enter(walk, "object");
  const among = standsAlone ? undefined : js`, ${unit.nameList(style.cases.map(({ label }) => label))}`;
  return js`${statements}
    const tag = ${unit.use("soleKey")}(${content}${among});
    ${switchOnCase(walk, variants, style)}
    ${fail(walk, js`${unit.use("expectedCase")}(${speltOnWire(unit, style.cases.map(nameInInput))}, ${content})`)}`;
}

function readStyle(walk: Walk, variants: Variants, style: Style): Code {
  const { selector } = style;
  switch (selector.by) {
    case "tag":
      return readByTag(walk, variants, style, selector.key);
    case "key":
      return readByKey(walk, variants, style, selector.alone);
    case "shape":
      return unionBody(walk, style.union);
  }
}

/** A call that reads one of several styles. Those that the tag's key does not tell apart are tried. */
function readAnyOf(walk: Walk, variants: Variants, styles: readonly Style[]): Code {
  const { unit, titles } = walk;
  const parameters = js`input, depth${walk.environment(variants)}`;
  const steps = styles.map((style) =>
    unit.helper(
      () => ({ verb: "read", titles: titles.of(style.union) }),
      js`(${parameters}) {\n${readStyle(walk, variants, style)}\n}`,
    ),
  );
  if (steps.length === 1) return js`${steps[0]}(${parameters})`;
  const contest = contestOf(walk, {
    titles: titles.of(variants, "styles"),
    entrants: steps.map((step) => record({ step })),
    nouns: [variants.name ?? "one of the union's cases"],
    isDeep: true,
  });
  return js`${unit.use("bestOf")}(${contest}, ${parameters})`;
}

export function readVariants(walk: Walk, variants: Variants): Code {
  const { unit, from } = walk;
  const { styles } = variants;
  if (styles.length === 1) return readStyle(walk, variants, styles[0]);
  const { tagged, others } = styleGroupsOf(variants);
  if (tagged.length === 0 || others.length === 0) return js`return ${readAnyOf(walk, variants, styles)};`;

  const content = from.open("object", INPUT);
  const objectWith = (test: Code) => allOf([from.is("object", INPUT), test]);
  const tagKeys = new Map(
    tagged.flatMap(({ selector }) => (selector.by === "tag" ? [[idOf(selector.key), selector.key]] : [])),
  );
  const hasTag = objectWith(anyOf([...tagKeys.values()].map((key) => js`${unit.get(content, key)} !== undefined`)));
  const labels = unit.nameList(styles[0].cases.map(({ label }) => label));
  const hasCaseKey = objectWith(js`${labels}.some((key) => ${unit.use("hasOwn")}(${content}, key))`);
  // An input in neither style is reported as the one that is written.
  const prefersTagged = tagged[0] === styles[0] && others.length === 1 && others[0].selector.by === "key";
  const isTagged = anyOf([js`(${hasTag})`, prefersTagged ? js`!(${hasCaseKey})` : undefined]);
  return js`return ${isTagged} ? ${readAnyOf(walk, variants, tagged)} : ${readAnyOf(walk, variants, others)};`;
}

/** The body's own codec gets the object without the tag, or with what it would have written there itself. */
function readBesideTag(walk: Walk, wrapper: LayoutOf<"wrapper">, key: Name): Code {
  const { unit, from } = walk;
  const { body, ownTag } = wrapper;
  const entries = js`entries`;
  return js`const entries = ${unit.use("select")}(${from.open("object", INPUT)}, ${unit.nameList([key])}, false);
    ${ownTag === undefined ? walk.keep(wrapper, 1) : unit.set(entries, key, from.makeLiteral(ownTag))}
    return ${walk.call(body, from.make("object", entries), DEPTH)};`;
}

function readContent(walk: Walk, wrapper: LayoutOf<"wrapper">, key: Name): Code {
  const { unit, from } = walk;
  const { tag, label, body, repeatsName, closed } = wrapper;
  const entries = from.open("object", INPUT);
  const ownKeys = tag ? [tag.key, key] : [key];
  const isRepeatedName = js`${from.literalIn(ITEM, ["string"])} === ${unit.name(label)}`;
  const isUndeclared = allOf(ownKeys.map((own) => js`key !== ${unit.name(own)}`));
  const refuseUndeclared = js`for (const key of ${unit.global("Object")}.keys(${entries})) {
    ${reportIf(walk, isUndeclared, inField(KEY, true), js`${unit.use("unknownKey")}()`)}
  }`;
  return js`let failure, item = ${unit.get(entries, key)};
    ${walk.keep(wrapper, ownKeys.length)}
    ${when(repeatsName, js`if (${isRepeatedName}) item = ${from.make("object", js`{}`)};`)}
    ${convert(walk, { layout: body, variable: ITEM, depth: BELOW, position: inField(unit.name(key)) })}
    ${when(closed, refuseUndeclared)}
    ${finish(walk, ITEM)}`;
}

export function readWrapper(walk: Walk, wrapper: LayoutOf<"wrapper">): Code {
  const { tag, content, body } = wrapper;
  if (content) return readContent(walk, wrapper, content);
  return tag ? readBesideTag(walk, wrapper, tag.key) : js`return ${walk.call(body, INPUT, DEPTH)};`;
}

/** The whole input goes into the case's one field. */
export function readFallback(walk: Walk, { holder, shape }: LayoutOf<"fallback">): Code {
  const entries = shape.fields.flatMap(({ name, fixed }) =>
    name === undefined ? [] : [entry(name, fixed ? fixed.value : ITEM)],
  );
  return js`const item = ${walk.useOfFormat(holder.type.steps.read)}(input, depth);
    return item === undefined ? undefined : { ${joined(entries)} };`;
}
