import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CreateTableCommand, waitUntilTableExists } from "@aws-sdk/client-dynamodb";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { startStore as startService } from "../http/store-process.js";
import { compile, root } from "../support/compile.js";

const folder = join(root, "examples/order-service/src");
const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
const sources = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
const inElectroDb = readFileSync(new URL("electrodb-data.ts", import.meta.url), "utf8");
const compiled = await compile(
  { ...sources, "electrodb-data.ts": inElectroDb },
  { compilerOptions: { types: ["node"] } },
);
const lines = [{ sku: "teapot", quantity: 2, price: 2400 }];

/** The syntax tree's leaves, so that neither comments nor layout count. */
function tokensOf(source) {
  const leavesOf = (node) =>
    node.getChildCount() === 0
      ? [node]
      : node
          .getChildren()
          .filter((child) => !ts.isJSDoc(child))
          .flatMap(leavesOf);
  return leavesOf(ts.createSourceFile("source.ts", source, ts.ScriptTarget.Latest, true));
}

test("it compiles, and has no cast and no raw expression", () => {
  expect([...compiled.diagnostics, ...compiled.warnings]).toEqual([]);
  const isCast = ({ parent }) =>
    ts.isAsExpression(parent) || ts.isNonNullExpression(parent) || ts.isTypeAssertionExpression(parent);
  for (const [name, source] of Object.entries(sources)) {
    expect(tokensOf(source).filter(isCast), name).toHaveLength(0);
    expect(source, name).not.toMatch(/Expression/);
  }
});

test("its data layer is shorter than the same in ElectroDB, even with its types", () => {
  const ours = sources["data.ts"] + sources["model.ts"];
  const linesOf = (source) => source.split("\n").filter((line) => /^\s*[^\s/*]/.test(line));
  expect(linesOf(ours).length).toBeLessThan(linesOf(inElectroDb).length);
  expect(tokensOf(ours).length).toBeLessThan(tokensOf(inElectroDb).length);
});

test.for(["data.js", "electrodb-data.js"])("%s does the job", async (file) => {
  const { client, subscribe, stop } = await (await compiled.load("local/dynamodb.js")).startLocalDynamo();
  onTestFinished(stop);
  await client.send(new CreateTableCommand((await compiled.load("data.js")).openShop(client, "secret").definition));
  await waitUntilTableExists({ client, minDelay: 0.02, maxDelay: 1, maxWaitTime: 60 }, { TableName: "shop" });
  const shop = (await compiled.load(file)).openShop(client, "secret");
  const Records = [];
  subscribe(async (event) => Records.push(...event.Records));

  expect(await shop.addCustomer("ada", "Ada")).toMatchObject({ ok: true });
  expect(await shop.addCustomer("ada", "Ada")).toEqual({ ok: false, reason: "exists" });
  for (const id of ["a", "b", "c"]) expect(await shop.placeOrder(id, "ada", lines)).toEqual({ ok: true });
  expect(await shop.placeOrder("a", "bo", lines)).toEqual({
    ok: false,
    failed: { order: "exists", customer: "missing" },
  });
  expect(await shop.close("a", "paid")).toMatchObject({ ok: true, value: { status: "paid", version: 2 } });
  expect(await shop.close("a", "cancelled")).toEqual({ ok: false, reason: "condition" });
  expect(await shop.order("a")).toMatchObject({ orders: [{ total: 4800 }], lines });

  const twice = [...Records, ...Records];
  expect(await shop.onStream({ Records: twice })).toEqual({ batchItemFailures: [] });
  expect(await shop.customer("ada")).toEqual({ id: "ada", name: "Ada", orders: 3, spent: 4800 });

  await shop.backfill({});
  expect((await shop.openOrders({})).values).toHaveLength(2);
  const { cursor } = await shop.ordersOf("ada", { limit: 2 });
  expect((await shop.ordersOf("ada", { limit: 2, cursor })).values).toMatchObject([{ status: "paid" }]);
});

test("over HTTP, it backfills, pages, places and pays an order, and refuses a bad cursor", async () => {
  const { url, stop } = await startService(join(compiled.directory, "out"));
  onTestFinished(stop);
  const send = async (method, path, body) => {
    const response = await fetch(url + path, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  };
  const idsAt = async (path) => (await send("GET", path)).body.orders.map(({ id }) => id);

  const order = { id: "third", customerId: "ada", lines };
  expect((await send("POST", "/orders", { ...order, customerId: "bo" })).status).toBe(422);
  expect((await send("POST", "/orders", order)).status).toBe(201);
  expect((await send("POST", "/orders", order)).status).toBe(409);
  expect(await idsAt("/orders")).toEqual(["second", "third"]);
  expect((await send("PATCH", "/orders/third", { status: "paid" })).status).toBe(200);
  expect(await idsAt("/orders")).toEqual(["second"]);
  expect((await send("GET", "/orders/third")).body).toMatchObject({ order: { total: 4800 }, lines });
  await vi.waitFor(
    async () => expect((await send("GET", "/customers/ada")).body).toMatchObject({ orders: 3, spent: 4800 }),
    30_000,
  );

  const { cursor } = (await send("GET", "/customers/ada/orders?limit=2")).body;
  expect(await idsAt(`/customers/ada/orders?cursor=${cursor}`)).toEqual(["first"]);
  expect(await send("GET", `/customers/bo/orders?cursor=${cursor}`)).toMatchObject({
    status: 400,
    body: { issues: [{ path: ["cursor"] }] },
  });
});
