import { PutItemCommand, UpdateItemCommand } from "@aws-sdk/client-dynamodb";
import { table } from "derive-codec/table";
import { describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { aLine, anOrder, createTable, issuesOf, loadModel, shopBehindStub, storedItems, tableName } from "./support.js";

const { openShop } = await loadModel("shop");
const variety = await loadModel("variety");
const dynamo = useDynamo();
const newShop = (options) => shopBehindStub(dynamo, openShop, options);
const failed = (reason) => ({ ok: false, reason });
const id = "7";

test("create, put and delete keep the version, and say why they fail", async () => {
  const { orders } = await newShop();
  const order = anOrder(id);
  expect(await orders.create({ ...order, version: undefined })).toEqual({ ok: true, value: order });
  expect(await orders.create(order)).toEqual(failed("exists"));
  expect((await orders.put(order)).value.version).toBe(2);
  expect(await orders.put(order)).toEqual(failed("stale"));
  expect(await orders.put({ ...order, version: undefined })).toEqual(failed("stale"));
  expect(await orders.put({ ...order, version: 2 }, { if: { status: "paid" } })).toEqual(failed("condition"));
  expect(await orders.delete({ id }, { if: { version: 1 } })).toEqual(failed("stale"));
  expect(await orders.delete({ id }, { if: { total: { eq: 0 } } })).toEqual(failed("condition"));
  expect(await orders.delete({ id })).toEqual({ ok: true, value: { ...order, version: 2 } });
  expect(await orders.delete({ id })).toEqual({ ok: true, value: undefined });
  expect(await orders.delete({ id }, { if: { total: 100 } })).toEqual(failed("missing"));
});

test("an update never creates, and says why it fails", async () => {
  const { orders, stored } = await newShop();
  expect(await orders.update({ id }, { add: { total: 1 } })).toEqual(failed("missing"));
  expect(await stored()).toEqual([]);
  await orders.create(anOrder(id, { tags: new Set(["a", "b"]), log: ["2"] }));
  expect(await orders.update({ id }, { add: { total: 1 }, if: { version: 9, status: "paid" } })).toEqual(
    failed("stale"),
  );
  expect(await orders.update({ id }, { add: { total: 1 }, if: { version: 1, status: "paid" } })).toEqual(
    failed("condition"),
  );
  expect(await orders.update({ id }, { add: { total: -101 } })).toEqual(failed("constraint"));
  expect(await orders.update({ id }, { add: { total: Number.MAX_SAFE_INTEGER } })).toEqual(failed("constraint"));
  expect(await orders.update({ id }, { set: { "address.city": "Oslo" } })).toEqual(failed("constraint"));
  expect(await orders.update({ id }, { prepend: { log: ["1"] }, delete: { tags: new Set(["a"]) } })).toEqual({
    ok: true,
    value: anOrder(id, { tags: new Set(["b"]), log: ["1", "2"], version: 2 }),
  });
});

test.for([
  [{ set: { id: "8" } }, "constraint id: is part of the key"],
  [{ set: { version: 8 } }, "constraint version: keeps itself"],
  [{ add: { total: 0.1 } }, "range total: expected a whole number to add"],
  [{ set: { total: -1 } }, "constraint total"],
  [{ set: { total: 1 }, if: { version: undefined } }, "missing version: expected a value, found undefined"],
  [{ set: { total: 1 }, where: { total: 0 } }, "unknownKey where"],
])("bad data is refused before anything is sent: %j", async ([changes, issue]) => {
  const { orders } = openShop({ send: () => expect.fail("nothing is to be sent") }, "shop");
  expect(await issuesOf(() => orders.update({ id }, changes))).toContain(issue);
});

test("a condition in the wrong place is refused and not ignored", async () => {
  const { orders } = openShop({ send: () => expect.fail("nothing is to be sent") }, "shop");
  await expect(orders.delete({ id }, { where: { total: 0 } })).rejects.toThrow(/goes in "if"/);
  await expect(orders.update({ id }, { set: { total: 1 } }, { if: { total: 0 } })).rejects.toThrow(
    /beside its changes/,
  );
});

test("an update rewrites index keys, and reads only where it lacks a field", async () => {
  const { orders, stub, stored } = await newShop();
  await orders.create(anOrder(id));
  const after = async (changes) => {
    stub.takeOperations();
    expect(await orders.update({ id }, changes)).toMatchObject({ ok: true });
    const [{ GSI1PK, GSI2PK, GSI2SK }] = await stored();
    return [stub.takeOperations().join(), GSI1PK?.S, GSI2PK?.S, GSI2SK?.N];
  };
  const read = "GetItem,UpdateItem";
  expect(await after({ add: { log: ["a"] } })).toEqual(["UpdateItem", "CUSTOMER#ada", undefined, undefined]);
  expect(await after({ set: { status: "paid" } })).toEqual(["UpdateItem", undefined, undefined, undefined]);
  expect(await after({ set: { customerId: "bo" } })).toEqual([read, undefined, undefined, undefined]);
  expect(await after({ set: { status: "open" } })).toEqual([read, "CUSTOMER#bo", undefined, undefined]);
  expect(await after({ set: { courier: "c" }, if: { total: 100 } })).toEqual([
    "UpdateItem",
    "CUSTOMER#bo",
    "COURIER#c",
    "100",
  ]);
  expect(await after({ add: { total: 5 } })).toEqual([read, "CUSTOMER#bo", "COURIER#c", "105"]);
  expect(await after({ remove: "courier" })).toEqual(["UpdateItem", "CUSTOMER#bo", undefined, undefined]);
});

test("upsert creates or changes in one request, and the time of creation stays", async () => {
  const { customers, stub } = await newShop();
  const visit = () => customers.upsert({ id }, { setIfAbsent: { name: "Ada" }, add: { orders: 1 } });
  const first = (await visit()).value;
  expect(first).toEqual({ id, name: "Ada", orders: 1, createdAt: expect.any(Date), updatedAt: first.createdAt });
  const createdAt = new Date(0);
  await customers.put({ ...first, createdAt });
  expect((await visit()).value).toMatchObject({ orders: 2, createdAt });
  expect(stub.takeOperations()).toEqual(["UpdateItem", "PutItem", "UpdateItem"]);
  expect((await customers.put({ id, name: "Bo", orders: 0 })).value).toMatchObject({ name: "Bo", createdAt });
  expect(await issuesOf(() => customers.upsert({ id }, { add: { orders: 1 } }))).toContain("missing name");
});

test("putMany keeps the version's lock, and names a bad value by its position before it writes any", async () => {
  const { orders, lines, stored } = await newShop();
  expect(await issuesOf(() => lines.putMany([aLine(id, 1), aLine(id, -1)]))).toContain("[1].position");
  expect(await stored()).toEqual([]);
  await orders.put(anOrder(id));
  expect(await orders.putMany([anOrder(id), anOrder("8")])).toEqual({
    ok: false,
    failed: [{ input: anOrder(id), reason: "stale" }],
  });
  expect(await orders.deleteMany([{ id }, { id: "8" }, { id }])).toEqual({ ok: true });
  expect(await stored()).toEqual([]);
});

test("a request is plain data, unless its update must read first", async () => {
  const { orders } = await newShop();
  await orders.create(anOrder(id));
  const { Update } = structuredClone(orders.request.update({ id }, { set: { status: "paid" } }));
  await dynamo.client.send(new UpdateItemCommand(Update));
  expect(await orders.get({ id })).toMatchObject({ status: "paid", version: 2 });
  expect(() => JSON.stringify(orders.request.update({ id }, { set: { status: "open" } }))).toThrow(
    /must read its item first/,
  );
});

describe("with other features of codecs", () => {
  const at = new Date("2024-03-09T10:00:00Z");
  const note = { id, text: "abc", rank: 3, at };
  const byRank = { index: "GSI1", key: ["ALL", "{rank:2}#{text}"] };

  async function entityWith(codec, indexes = { byRank }) {
    const { client } = dynamo;
    const store = table({ client, name: tableName(), key: ["PK"], indexes: { GSI1: ["G", "H"] } });
    const entity = store.entity("it", codec, { key: ["IT#{id}"], indexes });
    await createTable(client, store);
    return {
      entity,
      item: async () => (await storedItems(client, store.name))[0],
      store: (Item) =>
        client.send(new PutItemCommand({ TableName: store.name, Item: { PK: { S: `IT#${id}` }, ...Item } })),
    };
  }

  test("a key is made from a default or an alias where the attribute is absent", async () => {
    const { entity, item, store } = await entityWith(variety.DefaultedNote);
    await store({ id: { S: id }, body: { S: "old" }, at: { S: at.toISOString() } });
    await entity.update({ id }, { add: { rank: 1 } });
    expect((await item()).H).toEqual({ S: "06#old" });
    await entity.update({ id }, { remove: "rank", set: { text: "new" } });
    expect((await item()).H).toEqual({ S: "05#new" });
    expect(await entity.scan({ where: { rank: { gt: 4 } } }).count()).toBe(1);
  });

  test("the table's attributes never reach a rest field, nor a codec that rejects unknown ones", async () => {
    const open = await entityWith(variety.OpenNote);
    await open.entity.put({ ...note, extra: { more: 1 } });
    expect(await open.entity.scan().all()).toEqual([{ ...note, extra: { more: 1 } }]);
    expect(await issuesOf(() => open.entity.put({ ...note, extra: { G: "x" } }))).toContain("the table writes itself");
    expect(await issuesOf(() => open.entity.update({ id }, { set: { "extra.G": "x" } }))).toContain(
      "the table writes itself",
    );
    const strict = await entityWith(variety.StrictNote);
    await strict.entity.put(note);
    expect(await strict.entity.query.byRank({}).all()).toEqual([note]);
  });

  test("computed attributes and the tests of refine get the fields that an update lacks", async () => {
    const computed = await entityWith(variety.ComputedNote, {});
    await computed.entity.put(note);
    await computed.entity.update({ id }, { add: { rank: 1 } });
    expect((await computed.item()).label).toEqual({ S: "abc/4" });

    const { entity } = await entityWith(variety.ShortNote, {});
    await entity.put(note);
    expect(await entity.update({ id }, { add: { rank: -1 } })).toEqual(failed("constraint"));
    expect(await entity.update({ id }, { set: { text: "ab" } })).toMatchObject({ ok: true });
    expect(await issuesOf(() => entity.update({ id }, { set: { text: "abcd", rank: 1 } }))).toContain("is too long");
  });

  test('add takes a fraction with numbers: "round"', async () => {
    const { entity } = await entityWith(variety.RoundedNote, {});
    await entity.put(note);
    expect((await entity.update({ id }, { add: { rank: 0.25 } })).value.rank).toBe(3.25);
  });

  test("an item in an old form is read and filtered as its value, and is not updated", async () => {
    const { entity, store } = await entityWith(variety.MigratedNote);
    await store(variety.OldNote.encodeItem({ id, body: "abc", at }));
    expect(await entity.scan({ where: { text: "abc" } }).all()).toEqual([{ ...note, rank: 0 }]);
    expect(await entity.scan({ where: { text: { ne: "abc" } } }).count()).toBe(0);
    expect(await entity.update({ id }, { set: { done: true } })).toEqual(failed("oldForm"));
    expect(await entity.delete({ id }, { if: { text: { exists: false } } })).toEqual(failed("oldForm"));
  });

  test("an item that becomes another member of its union leaves and joins indexes", async () => {
    const indexes = { byAssignee: { index: "GSI1", key: ["A#{assignee}", "{state}"] } };
    const { entity, item } = await entityWith(variety.TicketItem, indexes);
    const open = { state: "open", assignee: "ada" };
    expect(await entity.upsert({ id }, { set: open })).toEqual({ ok: true, value: { id, ...open } });
    expect(await entity.query.byAssignee({ assignee: "ada", state: "open" }).count()).toBe(1);
    await entity.update({ id }, { set: { state: "closed", closedAt: at }, if: { state: "open" } });
    expect(Object.keys(await item()).sort()).toEqual(["PK", "_entity", "_write", "closedAt", "id", "state"]);
    expect(await entity.update({ id }, { set: { assignee: "bo" } })).toEqual(failed("constraint"));
    await entity.update({ id }, { set: open, if: { state: "closed" } });
    expect(await item()).toMatchObject({ G: { S: "A#ada" }, H: { S: "open" } });
  });
});
