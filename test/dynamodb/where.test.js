import { conditionOf, updateOf } from "derive-codec/dynamodb";
import { beforeAll, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { itemAt, passes, refusals, useDynamo } from "./support.js";

const { PostItem, PetItem } = await load(`
  import { deriveCodec, type MaxLength, type Min } from "derive-codec/dynamodb";
  interface Post {
    id: string; theTitle: string; likes: number & Min<1>; rank: number; at: Date; tags: Set<string>;
    log: string[] & MaxLength<3>; scores: Record<string, number>; note?: string;
  }
  export const PostItem = deriveCodec<Post>({ rename: "snake_case", fields: { rank: { default: 5 } } });
  export const PetItem = deriveCodec<{ kind: "cat"; lives: number } | { kind: "dog"; tricks: number }>();`);

const dynamo = useDynamo();
const at = new Date("2024-03-09T10:00:00Z");
const post = { id: "1", theTitle: "Hello", likes: 3, rank: 5, at, tags: new Set(), log: ["a"], scores: { "a.b": 1 } };
let item;
let pet;
beforeAll(async () => {
  const name = await dynamo.createTable({ id: "S" });
  [item, pet] = ["1", "2"].map((S) => itemAt(dynamo.client, name, { id: { S } }));
  const { rank, ...withoutDefault } = PostItem.encodeItem(post);
  await item.put(withoutDefault);
  await pet.put(PetItem.encodeItem({ kind: "cat", lives: 9 }));
});

test.for([
  [{ theTitle: "Hello", at }, true],
  [{ theTitle: { beginsWith: "He", contains: "ll", size: 5 } }, true],
  [{ theTitle: { in: ["a", "Hello"] } }, true],
  [{ theTitle: { in: [] } }, false],
  [{ theTitle: { in: Array.from({ length: 350 }, (_, n) => `${n}`) } }, false],
  [{ likes: { gt: 0, lte: 3 } }, true],
  [{ likes: { between: [4, 2] } }, false],
  [{ at: { gte: at, beginsWith: "2024-03" } }, true],
  [{ at: { ne: at } }, false],
  [{ rank: { gt: 4 } }, true],
  [{ rank: { gt: 5 } }, false],
  [{ tags: { size: 0 } }, true],
  [{ tags: { contains: "a" } }, false],
  [{ log: { contains: "a", size: { ne: 0 } }, "log[0]": "a" }, true],
  [{ note: { ne: "a", exists: false } }, true],
  [{ note: { lt: "a" } }, false],
  [{ $and: [[["scores", "a.b"], 1]] }, true],
  [{ $or: [{ likes: 1 }, { $not: { likes: 2, theTitle: "Hello" } }] }, true],
  [{ $or: [] }, false],
])("a tree holds as it should, and its negation does not (%#)", async ([where, expected]) => {
  expect(await item.meets(conditionOf(PostItem, { where }))).toBe(expected);
  const negated = { $not: where };
  expect(await item.meets(conditionOf(PostItem, { where: negated }))).toBe(!expected);
  expect(await passes(item.update(PostItem, { set: { likes: 3 }, where: { $not: negated } }))).toBe(expected);
});

test("a test in a union holds only for the members that have its field", async () => {
  const meets = (where) => pet.meets(conditionOf(PetItem, { where }));
  expect(await meets({ kind: { in: ["cat", "dog"] }, lives: { gt: 1 }, tricks: { exists: false } })).toBe(true);
  expect(await meets({ $or: [{ kind: "dog" }, { tricks: { gte: 0 } }] })).toBe(false);
});

test.for([
  [{ likes: "3" }, "type likes"],
  [{ likes: { gte: undefined } }, "missing likes: expected a value, found undefined"],
  [{ likes: {} }, "type likes: expected a primitive, a date, or operators"],
  [{ likes: { above: 1 } }, "unknownKey likes: expected eq, ne"],
  [{ likes: { beginsWith: "1" } }, "type likes: is not stored as text"],
  [{ log: { gt: [] } }, "type log: has no order"],
  [{ lieks: 1 }, "unknownKey lieks"],
  [{ at: { lt: new Date(8.64e15) } }, "range at"],
])("%j is refused", ([where, issue]) => {
  expect(refusals(() => conditionOf(PostItem, { where }))[0]).toContain(issue);
  expect(refusals(() => updateOf(PostItem, { set: { likes: 1 }, if: { where } }))[0]).toContain(issue);
});

test("prepend puts elements first, within the array's length", async () => {
  await item.update(PostItem, { prepend: { log: ["y", "z"] } });
  expect((await item.read(PostItem)).log).toEqual(["y", "z", "a"]);
  expect(await passes(item.update(PostItem, { prepend: { log: ["x"] } }))).toBe(false);
  expect(refusals(() => updateOf(PostItem, { prepend: { likes: [1] } }))[0]).toContain(
    "expected an array to prepend to",
  );
});
