// A parser finds a union's member by looking ahead, and then reads the value from its start. Where looking does not
// settle it, the union's reader gets the value.
import { type Code, ifThen, js, type Part } from "../../code/code.js";
import { readsOtherTags, tagsOf } from "../../layout/fields.js";
import type { Choice, Layout, LayoutOf, Name, Tag } from "../../layout/layout.js";
import { type Branch, switchOn } from "../literals.js";
import { DEPTH } from "../locals.js";
import { isParsableCase, isReadInPlace } from "./parsable.js";
import type { Parser } from "./parser.js";

/** What the first value under a tag's key was found to be among. */
interface Seen {
  readonly key: Name;
  readonly among: readonly Tag[];
}

/** The branches without statements go on to what follows the switch. */
function switchOnTag(parser: Parser, owner: Layout, key: Name, branches: readonly Branch[]): Code {
  const { unit, titles } = parser.walk;
  const texts = branches.flatMap(({ tags }) => tags).filter((tag) => typeof tag === "string");
  const keyWords = parser.words(owner, `${key.text} key`, [key.text]);
  const tagWords = parser.words(owner, `${key.text} words`, texts);
  const tag = js`${unit.use("peekTag")}(input, ${keyWords}, ${tagWords}, ${parser.use("findKey")}, ${parser.use("literal")})`;
  return switchOn(unit, tag, branches, titles.of(owner, `${key.text} tags`));
}

/**
 * Of a repeated key the last value counts, and the search found the first. That is safe where the member refuses every
 * value that would have led elsewhere.
 */
function holdsTo(member: Layout, { key, among }: Seen): boolean {
  if (among.every((tag) => tag === undefined)) return true;
  const accepted = tagsOf(member, key, "wire");
  return Boolean(accepted?.every((tag) => among.includes(tag))) && !readsOtherTags(member, key, "wire");
}

/** Statements that return the member, where the choice settles it. `undefined` where it never does. */
function follow(parser: Parser, union: Layout, choice: Choice, seen: readonly Seen[]): Code | undefined {
  switch (choice.by) {
    case "member": {
      const isSettled = isReadInPlace(choice.member) && seen.every((each) => holdsTo(choice.member, each));
      return isSettled ? js`return ${parser.value(choice.member, DEPTH)};` : undefined;
    }
    case "kind": {
      const tests = choice.branches.flatMap(({ when, next }) => {
        const body = follow(parser, union, next, seen);
        return body ? [ifThen(js`kind === ${when}`, body)] : [];
      });
      return tests.length > 0 ? js`const kind = ${parser.use("kind")}(input);\n${tests}` : undefined;
    }
    case "tag":
      return choice.key.by ? undefined : followTag(parser, union, choice, seen);
    default:
      return undefined;
  }
}

function followTag(
  parser: Parser,
  union: Layout,
  choice: Choice & { by: "tag" },
  seen: readonly Seen[],
): Code | undefined {
  const { key, otherwise } = choice;
  const isAbsenceListed = choice.branches.some(({ when }) => when.includes(undefined));
  const forAbsent = otherwise && !isAbsenceListed ? [{ when: [undefined], next: otherwise }] : [];
  const branches = [...choice.branches, ...forAbsent].flatMap(({ when, next }): Branch[] => {
    const body = follow(parser, union, next, [...seen, { key, among: when }]);
    if (!body) return [];
    return [{ tags: when, body: next.by === "member" ? body : js`${body}\nbreak;` }];
  });
  return branches.length > 0 ? switchOnTag(parser, union, key, branches) : undefined;
}

export const parseUnion = (parser: Parser, union: LayoutOf<"union">): Part => [
  follow(parser, union, union.choice.wire, []),
  js`return ${parser.handOver(union, DEPTH)};`,
];

/** The case is the one that a key names. Its wrapper gives up on any other key. */
function switchOnKey(parser: Parser, variants: Layout, branches: readonly Branch[]): Code {
  const { unit, titles } = parser.walk;
  const labels = parser.words(variants, "labels", branches.flatMap(({ tags }) => tags).map(String));
  const label = js`${unit.use("peekLabel")}(input, ${labels}, ${parser.use("findKey")})`;
  return switchOn(unit, label, branches, titles.of(variants, "labels"));
}

export function parseVariants(parser: Parser, variants: LayoutOf<"variants">): Part {
  const [{ selector, cases, union }] = variants.styles;
  const handOver = js`return ${parser.handOver(variants, DEPTH)};`;
  if (selector.by === "shape") return [follow(parser, union, union.choice.wire, []), handOver];
  const branches = cases.filter(isParsableCase).map(({ tag, label, form }) => ({
    tags: [tag ? tag.holds.wire : label.text],
    body: js`return ${parser.value(form, DEPTH)};`,
  }));
  if (selector.by === "tag") return [switchOnTag(parser, variants, selector.key, branches), handOver];
  return [switchOnKey(parser, variants, branches), handOver];
}
