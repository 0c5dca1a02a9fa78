// What goes wrong between a table and DynamoDB. A stub before dynalite causes each fault.
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { UncertainWriteError, UnprocessedKeysError } from "derive-codec/table";
import { describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { aLine, anOrder, clientSettings, failure, HANG_UP, loadModel, SILENCE, shopBehindStub } from "./support.js";

const { openShop } = await loadModel("shop");
const dynamo = useDynamo();
const newShop = (options) => shopBehindStub(dynamo, openShop, options);
const throttle = () => failure("ProvisionedThroughputExceededException");
const linesOf = (count) => Array.from({ length: count }, (_, at) => aLine("7", at));
const id = "7";

describe("throttling", () => {
  test("is retried by the client, and the write is applied once", async () => {
    const { orders, stub } = await newShop();
    await orders.create(anOrder(id));
    stub.once("UpdateItem", throttle);
    expect((await orders.update({ id }, { add: { log: ["a"] } })).value).toMatchObject({ log: ["a"], version: 2 });
  });

  test("that lasts is the SDK's error for one write, and a list for a batch", async () => {
    const { shop, stub } = await newShop();
    const client = new DynamoDBClient({ ...clientSettings(stub.endpoint), maxAttempts: 1 });
    const { orders, lines } = openShop(client, shop.name, { retries: { maxAttempts: 2, baseDelayMs: 1 } });
    for (const operation of ["PutItem", "BatchWriteItem"]) stub.always(operation, throttle);
    await expect(orders.create(anOrder(id))).rejects.toMatchObject({ name: "ProvisionedThroughputExceededException" });
    expect(await lines.putMany(linesOf(1))).toEqual({
      ok: false,
      failed: [{ input: aLine("7", 0), reason: "unprocessed" }],
    });
    expect(await orders.putMany([anOrder(id)])).toEqual({
      ok: false,
      failed: [{ input: anOrder(id), reason: "unprocessed" }],
    });
  });
});

describe("unprocessed items", () => {
  /** Passes on only the entries that `isTaken` chooses, and reports the rest as DynamoDB does. */
  const partialWrites =
    (isTaken) =>
    async ({ RequestItems }, forward) => {
      const [[name, requests]] = Object.entries(RequestItems);
      const [taken, left] = [requests.filter(isTaken), requests.filter((request, at) => !isTaken(request, at))];
      if (taken.length) await forward({ RequestItems: { [name]: taken } });
      return { body: { UnprocessedItems: left.length ? { [name]: left } : {} } };
    };
  const partialReads =
    (isTaken) =>
    async ({ RequestItems }, forward) => {
      const [[name, { Keys }]] = Object.entries(RequestItems);
      const [taken, left] = [Keys.filter(isTaken), Keys.filter((key, at) => !isTaken(key, at))];
      const { Responses } = taken.length ? (await forward({ RequestItems: { [name]: { Keys: taken } } })).body : {};
      return { body: { Responses, UnprocessedKeys: left.length ? { [name]: { Keys: left } } : {} } };
    };

  test("are retried for as long as any get through", async () => {
    const { lines, stub } = await newShop({ retries: { maxAttempts: 3, baseDelayMs: 1 } });
    stub.always(
      "BatchWriteItem",
      partialWrites((_, at) => at < 4),
    );
    stub.always(
      "BatchGetItem",
      partialReads((_, at) => at < 7),
    );
    expect(await lines.putMany(linesOf(60))).toEqual({ ok: true });
    expect(await lines.getMany(linesOf(60))).toEqual(linesOf(60));
  });

  test("that never get through are reported, and are not taken for missing", async () => {
    const { lines, stub } = await newShop({ retries: { maxAttempts: 3, baseDelayMs: 1 } });
    const isNotSecond = (entry) => !JSON.stringify(entry).includes("LINE#0000000000000001");
    stub.always("BatchWriteItem", partialWrites(isNotSecond));
    stub.always("BatchGetItem", partialReads(isNotSecond));
    const [first, second, third] = linesOf(3);
    expect(await lines.putMany([first, second, third])).toEqual({
      ok: false,
      failed: [{ input: second, reason: "unprocessed" }],
    });
    const error = await lines.getMany([first, second, third]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnprocessedKeysError);
    expect(error).toMatchObject({ keys: [second], values: [first, undefined, third] });
  });

  test("are not waited for after an abort", async () => {
    const { lines, stub } = await newShop({ retries: { maxAttempts: 1000, baseDelayMs: 1000 } });
    const controller = new AbortController();
    stub.always(
      "BatchWriteItem",
      partialWrites(() => void setTimeout(() => controller.abort(), 20)),
    );
    await expect(lines.putMany(linesOf(1), { signal: controller.signal })).rejects.toMatchObject({
      name: "AbortError",
    });
  });
});

test("an empty page with a key is not the end", async () => {
  const { shop, lines, stub } = await newShop();
  await lines.putMany(linesOf(5));
  const start = { PK: { S: "ORDER#7" }, SK: { S: "LINE#" } };
  const withEmptyPages = (read) => {
    for (let page = 0; page < 3; page++)
      stub.once("Query", () => ({ body: { Items: [], Count: 0, LastEvaluatedKey: start } }));
    return read(lines.query.primary({ orderId: "7" }));
  };
  expect(await withEmptyPages((query) => query.all())).toEqual(linesOf(5));
  expect(await withEmptyPages((query) => query.count())).toBe(5);
  expect(await withEmptyPages(() => shop.collection({ lines }, { orderId: "7" }))).toEqual({ lines: linesOf(5) });
  const page = await withEmptyPages((query) => query.page({ maxRequests: 3 }));
  expect(page).toEqual({ values: [], failures: [], cursor: expect.any(String) });
  expect((await lines.query.primary({ orderId: "7" }).page({ cursor: page.cursor })).values).toEqual(linesOf(5));
});

describe("a write without an answer", () => {
  const afterApplying = (reply, meanwhile) => async (_, forward) => {
    await forward();
    await meanwhile?.();
    return reply;
  };

  test.for([
    ["a broken connection", HANG_UP],
    ["a server's error", failure("InternalServerError", {}, 500)],
    ["a timeout", SILENCE],
  ])("succeeds, once, if it was applied before %s", async ([, reply]) => {
    const { shop, stub } = await newShop();
    const requestHandler = reply === SILENCE ? { requestTimeout: 1500, throwOnRequestTimeout: true } : undefined;
    const { orders } = openShop(new DynamoDBClient({ ...clientSettings(stub.endpoint), requestHandler }), shop.name);
    for (const operation of ["PutItem", "UpdateItem", "DeleteItem"]) stub.once(operation, afterApplying(reply));
    expect(await orders.create(anOrder(id))).toEqual({ ok: true, value: anOrder(id) });
    expect((await orders.update({ id }, { add: { log: ["a"] } })).value).toMatchObject({ log: ["a"], version: 2 });
    expect(await orders.delete({ id }, { if: { version: 2 } })).toMatchObject({ ok: true });
    expect(stub.takeOperations().filter((name) => name !== "GetItem")).toEqual(["PutItem", "UpdateItem", "DeleteItem"]);
  });

  test("is sent again if it was not applied and cannot count twice", async () => {
    const { orders, stub } = await newShop();
    stub.once("PutItem", () => HANG_UP);
    expect(await orders.create(anOrder(id))).toMatchObject({ ok: true });
    stub.once("UpdateItem", () => HANG_UP);
    expect((await orders.update({ id }, { add: { log: ["a"] }, if: { version: 1 } })).value).toMatchObject({
      log: ["a"],
      version: 2,
    });
  });

  test("is not applied again when the first request arrives late", async () => {
    const { orders, stub } = await newShop();
    await orders.create(anOrder(id));
    const late = new Promise((resolve) => stub.once("UpdateItem", (_, forward) => resolve(forward) ?? HANG_UP));
    await orders.update({ id }, { set: { status: "paid" } });
    expect((await (await late)()).status).toBe(400);
    expect((await orders.get({ id })).version).toBe(2);
  });

  test("is uncertain, and never repeated or denied, if another write hides it", async () => {
    const { orders, direct, stub } = await newShop();
    const otherWrite = () => direct.orders.update({ id }, { add: { log: ["other"] } });
    stub.once("PutItem", afterApplying(HANG_UP, otherWrite));
    await expect(orders.create(anOrder(id))).rejects.toThrow(UncertainWriteError);
    stub.once("UpdateItem", afterApplying(HANG_UP, otherWrite));
    await expect(orders.update({ id }, { add: { log: ["ours"] } })).rejects.toThrow(
      /PK "ORDER#7".*may have been applied/,
    );
    expect((await orders.get({ id })).log).toEqual(["other", "ours", "other"]);
  });

  test("is uncertain, and not repeated, in a table without a writeAttribute", async () => {
    const { orders, stub } = await newShop({ writeAttribute: false });
    await orders.create(anOrder(id));
    stub.once("UpdateItem", afterApplying(HANG_UP));
    await expect(orders.update({ id }, { add: { log: ["a"] } })).rejects.toThrow(UncertainWriteError);
    expect((await orders.get({ id })).log).toEqual(["a"]);
  });
});

describe("two writers at once", () => {
  const after = (otherWrite) => async (_, forward) => (await otherWrite()) && forward();

  test("a write between an update's read and its own makes it read again", async () => {
    const { orders, direct, stub, stored } = await newShop();
    await orders.create(anOrder(id, { status: "held" }));
    stub.once(
      "UpdateItem",
      after(() => direct.orders.update({ id }, { set: { customerId: "bo" } })),
    );
    expect(await orders.update({ id }, { set: { status: "open" } })).toMatchObject({ ok: true, value: { version: 3 } });
    expect((await stored())[0].GSI1PK).toEqual({ S: "CUSTOMER#bo" });
  });

  test("an update that always loses is stale after a bounded number of attempts", async () => {
    const { orders, direct, stub } = await newShop({ retries: { maxAttempts: 3, baseDelayMs: 1 } });
    await orders.create(anOrder(id));
    stub.always(
      "UpdateItem",
      after(() => direct.orders.update({ id }, { add: { total: 1 } })),
    );
    expect(await orders.update({ id }, { set: { courier: "c" } })).toEqual({ ok: false, reason: "stale" });
    expect(await orders.get({ id })).toEqual(anOrder(id, { total: 103, version: 4 }));
  });

  test("sums that feed an index all count, and of puts of one version only one does", async () => {
    const { direct, stored } = await newShop();
    await direct.orders.create(anOrder(id, { courier: "c" }));
    const six = (write) => Promise.all(Array.from({ length: 6 }, write));
    await six(() => direct.orders.update({ id }, { add: { total: 1 } }));
    expect((await stored())[0]).toMatchObject({ total: { N: "106" }, GSI2SK: { N: "106" }, version: { N: "7" } });
    expect((await six(() => direct.orders.put(anOrder(id, { version: 7 })))).filter(({ ok }) => ok)).toHaveLength(1);
  });

  test("a write that meets a transaction is tried again", async () => {
    const { orders, stub } = await newShop();
    stub.once("PutItem", () => failure("TransactionConflictException"));
    expect(await orders.create(anOrder(id))).toMatchObject({ ok: true });
  });
});

// dynalite has no transactions, so the stub answers them itself. model.moto.test.js applies them.
describe("a transaction", () => {
  const cancelled =
    (...codes) =>
    () =>
      failure("TransactionCanceledException", { CancellationReasons: codes.map((Code) => ({ Code })) });
  const applied = () => ({ body: {} });
  const transactIn = ({ shop, orders, lines }) =>
    shop.transact({ order: orders.request.create(anOrder(id)), line: lines.request.put(aLine(id, 1)) });

  test("keeps its token when it is sent again without an answer, and gets a new one after a cancellation", async () => {
    const context = await newShop();
    for (const handle of [() => HANG_UP, cancelled("TransactionConflict", "ThrottlingError"), applied])
      context.stub.once("TransactWriteItems", handle);
    expect(await transactIn(context)).toEqual({ ok: true });
    const [first, second, third] = context.stub.requests.map(({ input }) => input.ClientRequestToken);
    expect(second).toBe(first);
    expect(third).not.toBe(first);
  });

  test.for([
    [cancelled("ConditionalCheckFailed", "None"), { ok: false, failed: { order: "exists" } }],
    [cancelled("None", "TransactionConflict"), { ok: false, failed: { line: "stale" } }],
    [cancelled("ThrottlingError", "None"), "TransactionCanceledException"],
    [cancelled("ValidationError", "ConditionalCheckFailed"), "TransactionCanceledException"],
    [() => HANG_UP, "UncertainWriteError"],
  ])("that keeps failing gives a reason only where it has one (%#)", async ([handle, outcome]) => {
    const context = await newShop({ retries: { maxAttempts: 2, baseDelayMs: 1 } });
    context.stub.always("TransactWriteItems", handle);
    expect(await transactIn(context).catch(({ name }) => name)).toEqual(outcome);
  });

  test("is refused before it is sent if DynamoDB would refuse it", async () => {
    const { shop, lines } = openShop({ send: () => expect.fail("nothing is to be sent") }, "shop");
    const puts = linesOf(101).map((line) => lines.request.put(line));
    await expect(shop.transact(puts)).rejects.toThrow(/at most 100 requests/);
    await expect(shop.transact({ a: puts[0], b: lines.request.delete(aLine("7", 0)) })).rejects.toThrow(
      /b: is about the same item/,
    );
    await expect(shop.transact({ a: Promise.resolve() })).rejects.toThrow(/a: expected the request of a write/);
  });
});
