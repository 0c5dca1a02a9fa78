// The code for the messages that users give. They are looked at only when a step has failed.
import { type Code, data, js, type Part, when } from "../code/code.js";
import { nameOn } from "../layout/fields.js";
import { nullableOf } from "../layout/kinds.js";
import { type Field, idOf, type Layout, type Name } from "../layout/layout.js";
import { DEPTH, INPUT } from "./locals.js";
import type { Unit } from "./unit.js";
import type { Walk } from "./walk.js";

/** The messages of a type's own declaration. Those of `T` also speak for `T | null`. */
export function messagesOfType(layout: Layout): Part[] {
  const messages = layout.messages ?? nullableOf(layout)?.messages;
  return messages ? [data(messages)] : [];
}

/** A field's own messages, from the weakest to the strongest. */
export function messagesOfField(unit: Unit, { messages }: Field): Part[] {
  const { inJsDoc, inOptions } = messages ?? {};
  return [...(inJsDoc ? [data(inJsDoc)] : []), ...(inOptions ? [unit.slot(inOptions)] : [])];
}

/** The failure of a tag that names no member, in the words of the first member that has messages for that field. */
export function wordedForTag(walk: Walk, members: readonly Layout[], key: Name, failure: Code): Code {
  const isTag = (field: Field): boolean => {
    // A style may move the tag out of its object, where it has no key of its own.
    const name = nameOn(field, walk.side);
    return field.fixed !== undefined || (name !== undefined && idOf(name) === idOf(key));
  };
  const objects = members.map((member) => (member.kind === "wrapper" ? member.body : member));
  const tags = objects.flatMap((object) => (object.kind === "object" ? object.fields.filter(isTag) : []));
  const tag = tags.find(({ messages }) => messages);
  return (tag && withMessages(walk.unit, messagesOfField(walk.unit, tag), failure)) ?? failure;
}

/** The step of a call's own type. No container stands around it to add that type's messages, so this does. */
export function rootStepOf(walk: Walk, root: Layout): Code {
  const { unit } = walk;
  const worded = withMessages(unit, messagesOfType(root), undefined);
  if (!worded) return walk.stepOf(root);
  return unit.helper(
    () => ({ verb: walk.parts.direction.verb, titles: walk.titles.of(root, "with messages") }),
    js`(input, depth, env) {
      const output = ${walk.call(root, INPUT, DEPTH)};
      return output === undefined ? ${unit.use("fail")}(${worded}) : output;
    }`,
  );
}

/** `failure`, or else the pending one, worded by each of `messages` in turn. The last one that has a text wins. */
export function withMessages(unit: Unit, messages: readonly Part[], failure: Code | undefined): Code | undefined {
  return messages.reduce<Code | undefined>(
    (inner, each) => js`${unit.use("worded")}(${each}${when(inner, js`, ${inner}`)})`,
    failure,
  );
}
