import { PutItemCommand } from "@aws-sdk/client-dynamodb";
import { ItemError, table } from "derive-codec/table";
import { describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { aLine, anOrder, createTable, issuesOf, loadModel, shopBehindStub, tableName } from "./support.js";

const { openShop, Summary, LineItem, OrderItem } = await loadModel("shop");
const dynamo = useDynamo();
const newShop = (options) => shopBehindStub(dynamo, openShop, options);
const store = (TableName, Item) => dynamo.client.send(new PutItemCommand({ TableName, Item }));
const linesOf = (orderId, count) => Array.from({ length: count }, (_, at) => aLine(orderId, at, { quantity: at % 10 }));
const orderId = "7";

async function pagesOf(query, options) {
  const pages = [await query.page(options)];
  while (pages.at(-1).cursor) pages.push(await query.page({ ...options, cursor: pages.at(-1).cursor }));
  return pages;
}

test("a query for ada never gives adam, nor another entity's items", async () => {
  const { shop, orders, lines } = await newShop();
  await orders.putMany([anOrder("7"), anOrder("70", { customerId: "adam" })]);
  await lines.putMany([aLine("7", 1, { sku: "ada" }), aLine("70", 1, { sku: "adam" })]);
  expect((await orders.query.byCustomer({ customerId: "ada" }).all()).map(({ id }) => id)).toEqual(["7"]);
  expect(await lines.query.bySku({ sku: "ada" }).all()).toEqual([aLine("7", 1, { sku: "ada" })]);
  expect(await orders.scan().count()).toBe(2);
  expect(await shop.collection({ orders, lines }, { id: "7" })).toEqual({
    orders: [anOrder("7", { version: 2 })],
    lines: [aLine("7", 1, { sku: "ada" })],
  });
  await expect(shop.collection({ orders, lines }, { customerId: "ada" }, { index: "byCustomer" })).rejects.toThrow(
    /shares no partition/,
  );
});

test.for([{}, { entityAttribute: false }])(
  "an item that names no entity is known by its key, with %j",
  async (options) => {
    const { shop, lines } = await newShop(options);
    const { _entity, ...item } = lines.request.put(aLine(orderId, 1)).Put.Item;
    await store(shop.name, item);
    // It would decode as a line, and its key starts as a line's does.
    await store(shop.name, { ...item, SK: { S: `${item.SK.S}#REFUND` } });
    expect(await lines.query.primary({ orderId }).all()).toEqual([aLine(orderId, 1)]);
    expect(await lines.scan().count()).toBe(1);
    expect(await lines.update(aLine(orderId, 1), { add: { quantity: 1 } })).toMatchObject({ ok: true });
  },
);

test("entities with the same keys never read, change or replace each other's items", async () => {
  const both = table({ client: dynamo.client, name: tableName(), key: ["PK"] });
  const [first, second] = ["first", "second"].map((name) => both.entity(name, LineItem, { key: ["{orderId}"] }));
  await createTable(dynamo.client, both);
  const line = aLine(orderId, 1);
  await first.put(line);
  expect(await second.getMany([line])).toEqual([undefined]);
  expect(await second.put(line)).toEqual({ ok: false, reason: "exists" });
  expect(await second.update(line, { add: { quantity: 1 } })).toEqual({ ok: false, reason: "missing" });
  expect(await second.deleteMany([line])).toMatchObject({ ok: false });
  expect(await first.get(line)).toEqual(line);
  await store(both.name, { ...LineItem.encodeItem(line), PK: { S: orderId } });
  await expect(first.get(line)).rejects.toThrow(/_entity: is missing, and the key fits both/);
});

test("getMany takes any number of keys, and keeps their order", async () => {
  const { lines } = await newShop();
  const values = linesOf(orderId, 130);
  await lines.putMany(values);
  const keys = [...values].reverse().concat(aLine("none", 0), values[5]);
  expect(await lines.getMany(keys)).toEqual([...values].reverse().concat(undefined, values[5]));
});

test("projections, order, consistency, segments, capacity and signals", async () => {
  const { orders, lines, stub } = await newShop();
  await orders.create(anOrder("7", { log: ["long"] }));
  const values = linesOf(orderId, 12);
  await lines.putMany(values);
  const summary = { customerId: "ada", total: 100 };
  expect(await orders.get({ id: "7" }, { select: Summary, consistent: true })).toEqual(summary);
  expect(stub.requests.at(-1).input.ConsistentRead).toBe(true);
  expect(await orders.query.byCustomer({ customerId: "ada" }, { select: Summary }).all()).toEqual([summary]);
  expect(Object.values(stub.requests.at(-1).input.ExpressionAttributeNames)).not.toContain("log");
  expect(() => orders.scan({ select: LineItem })).toThrow(/does not store/);
  expect(() => orders.query.byCustomer({ customerId: "ada" }, { consistent: true })).toThrow(/no consistent reads/);

  const iterated = [];
  for await (const line of lines.query.primary({ orderId }, { order: "desc" })) iterated.unshift(line);
  expect(iterated).toEqual(values);
  expect(await lines.scan({ segments: 3 }).all()).toEqual(values);
  expect((await pagesOf(lines.scan({ segments: 3 }), { limit: 5 })).flatMap((page) => page.values)).toEqual(values);

  const consumed = [];
  await lines.query.primary({ orderId }, { onCapacity: ({ CapacityUnits }) => consumed.push(CapacityUnits) }).all();
  expect(consumed).toEqual([0.5]);
  await expect(lines.scan({ signal: AbortSignal.abort() }).all()).rejects.toMatchObject({ name: "AbortError" });
});

describe("pages", () => {
  test("fill up under a filter, within maxRequests, and lose or repeat nothing", async () => {
    const { lines, stub } = await newShop();
    const values = linesOf(orderId, 70);
    await lines.putMany(values);
    const query = lines.query.primary({ orderId }, { where: { quantity: 3 } });
    const expected = values.filter(({ quantity }) => quantity === 3);
    expect((await pagesOf(query, { limit: 3 })).map((page) => page.values)).toEqual([
      expected.slice(0, 3),
      expected.slice(3, 6),
      expected.slice(6),
    ]);
    stub.takeOperations();
    const short = await pagesOf(query, { limit: 3, maxRequests: 1 });
    expect(short.flatMap((page) => page.values)).toEqual(expected);
    expect(stub.takeOperations()).toHaveLength(short.length);
  });

  test("list a bad item, where all throws with its key", async () => {
    const { shop, lines } = await newShop();
    await lines.putMany(linesOf(orderId, 3));
    const item = { ...lines.request.put(aLine(orderId, 1)).Put.Item, quantity: { S: "many" } };
    await store(shop.name, item);
    const key = { PK: item.PK, SK: item.SK };
    const page = await lines.query.primary({ orderId }).page();
    expect(page).toMatchObject({
      values: [{ position: 0 }, { position: 2 }],
      failures: [{ key, item, issues: [{ path: ["quantity"] }] }],
    });
    const error = await lines.query
      .primary({ orderId })
      .all()
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ItemError);
    expect(error).toMatchObject({
      name: "CodecError",
      key,
      message: expect.stringContaining('SK "LINE#0000000000000001"'),
    });
    expect(await lines.delete(aLine(orderId, 1))).toEqual({ ok: true, value: undefined });
  });

  test("take only a cursor of the same query and secret", async () => {
    const { shop, lines } = await newShop();
    await lines.putMany(linesOf(orderId, 3));
    const query = lines.query.primary({ orderId });
    const { cursor } = await query.page({ limit: 1 });
    expect(Buffer.from(cursor, "base64url").toString("latin1")).not.toContain("ORDER");
    const withSecret = (cursorSecret) =>
      openShop(dynamo.client, shop.name, { cursorSecret }).lines.query.primary({ orderId });
    expect((await withSecret(["new", "a secret for tests"]).page({ cursor })).values).toHaveLength(2);

    const others = [
      withSecret("new"),
      lines.query.primary({ orderId: "8" }),
      lines.query.primary({ orderId, position: { gte: 0 } }),
      lines.query.primary({ orderId }, { order: "desc" }),
      lines.query.primary({ orderId }, { where: { quantity: 1 } }),
      lines.scan(),
    ];
    const damaged = ["", "!", "AQ", cursor.slice(0, -4), `${cursor}AAAA`, "A".repeat(1e6), 7];
    for (const page of [
      ...others.map((other) => () => other.page({ cursor })),
      ...damaged.map((bad) => () => query.page({ cursor: bad })),
    ]) {
      await expect(page()).rejects.toMatchObject({
        name: "CodecError",
        badRequest: true,
        issues: [{ path: ["cursor"] }],
      });
    }
    expect(await issuesOf(() => query.page({ limit: 0 }))).toContain("range limit");
    await expect(withSecret(undefined).page()).rejects.toThrow(/cursorSecret/);
  });

  test("a cursor that was given out keeps opening", async () => {
    const sent = [];
    const key = { PK: { S: "ORDER#7" }, SK: { S: "LINE#0000000000000001" } };
    const client = { send: async ({ input }) => sent.push(input) && { Items: [], LastEvaluatedKey: key } };
    const query = openShop(client, "shop").lines.query.primary(
      { orderId, position: { gte: 1 } },
      { where: { quantity: 2 } },
    );
    const cursor =
      "AcObg7RBs0TxgyuY3XEnSHhYdVzuVVIXlJmkBfHyzlKT67U-OgDtN3s5ph34pstIjOpW3tn9ZxScpt2fmrzF9na5n1_zZ3oXasmjyeCxPcDpTzeyZO7aeZRnOd09uq671dKS2lVWER69ESeuswQ7pS4fdlXXyit9DSGMkSfQ8ru6Czg";
    await query.page({ maxRequests: 1, cursor });
    expect(sent.at(-1).ExclusiveStartKey).toEqual(key);
  });
});

describe("onStream", () => {
  const { shop, orders, lines } = openShop({ send() {} }, "shop");
  const imageOf = (order) => order && { ...orders.request.create(order).Put.Item };
  let sequence = 0;
  const record = (eventName, OldImage, NewImage, more) => ({
    eventName,
    dynamodb: { SequenceNumber: `${++sequence}`, OldImage, NewImage },
    ...more,
  });
  const [open, paid] = [anOrder("7"), anOrder("7", { status: "paid" })];
  const byTimeToLive = { userIdentity: { type: "Service", principalId: "dynamodb.amazonaws.com" } };

  test("gives each change to its entity's handler, in order", async () => {
    const calls = [];
    const log =
      (name) =>
      (...args) =>
        calls.push([name, ...args.slice(0, -1)]);
    const handler = shop.onStream({
      order: { insert: log("insert"), modify: log("modify"), remove: log("remove"), expire: log("expire") },
      ...lines.on({ remove: log("line") }),
    });
    const line = lines.request.put(aLine("7", 1)).Put.Item;
    const Records = [
      record("INSERT", undefined, imageOf(open)),
      record("INSERT", undefined, { ...line, quantity: { S: "no handler reads it" } }),
      record("MODIFY", imageOf(open), imageOf(paid)),
      record("REMOVE", imageOf(paid)),
      record("REMOVE", imageOf(open), undefined, byTimeToLive),
      record("REMOVE", line, undefined, byTimeToLive),
    ];
    expect(await handler({ Records })).toEqual({ batchItemFailures: [] });
    expect(calls).toEqual([
      ["insert", open],
      ["modify", paid, open],
      ["remove", paid],
      ["expire", open],
      ["line", aLine("7", 1)],
    ]);
  });

  test("stops at the first failure and reports it, unless onError skips it", async () => {
    const Records = [open, paid, open].map((order) => record("INSERT", undefined, imageOf(order)));
    Records[1].dynamodb.NewImage.total = OrderItem.encodeItem(open).status;
    const run = async (verdict) => {
      const seen = [];
      const onError = (error) => seen.push(error.key.PK.S) && verdict;
      return [await shop.onStream(orders.on({ insert: () => seen.push("insert") }), { onError })({ Records }), seen];
    };
    const itemIdentifier = Records[1].dynamodb.SequenceNumber;
    expect(await run()).toEqual([{ batchItemFailures: [{ itemIdentifier }] }, ["insert", "ORDER#7"]]);
    expect(await run("skip")).toEqual([{ batchItemFailures: [] }, ["insert", "ORDER#7", "insert"]]);
  });

  test("refuses an unknown entity, an unknown event, and a stream without both images", async () => {
    expect(() => shop.onStream({ orders: {} })).toThrow(/does not declare/);
    expect(() => shop.onStream({ order: { update() {} } })).toThrow(/no event "update"/);
    const Records = [record("MODIFY", undefined, imageOf(open))];
    await expect(shop.onStream({ order: {} })({ Records })).rejects.toThrow(/NEW_AND_OLD_IMAGES/);
  });
});
