import { createRequire } from "node:module";
import { join } from "node:path";
import { ScanCommand } from "@aws-sdk/client-dynamodb";
import { createClient } from "derive-codec/http";
import openapiTS, { astToString } from "openapi-typescript";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { expectValidOpenApi } from "../schema/support.js";
import { load } from "../support/compile.js";
import { startDynamo } from "../support/dynalite.js";
import { buildStore, startStore } from "./store-process.js";
import { collect } from "./support.js";

const built = await buildStore();
const store = await startStore(built);
afterAll(store.stop);

const api = await createRequire(import.meta.url)("../support/import.cjs")(join(built, "api.js"));
const clientOf = (name, baseUrl = store.url) =>
  createClient(api, { baseUrl, credentials: { bearer: `${name}-token` } });
const [ada, bob, admin] = ["ada", "bob", "admin"].map((name) => clientOf(name));
const orderOf = (sku) => ({ body: { lines: [{ sku, quantity: 2 }], payment: { method: "card", last4: "4242" } } });
const cup = { sku: "cup", name: "Cup", price: 450, available: true };
const document = await (await fetch(`${store.url}/docs/openapi.json`)).json();

test("only an administrator saves products, and anyone lists them", async () => {
  const statuses = [];
  for (const client of [ada, admin, admin]) statuses.push((await client.saveProduct({ body: cup })).status);
  expect(statuses).toEqual([403, 201, 200]);
  await expect(clientOf("eve").saveProduct({ body: cup })).rejects.toMatchObject({ status: 401 });
  expect((await clientOf("eve").listProducts({ query: { available: true, maxPrice: 500 } })).value).toEqual([cup]);
});

test("an order is placed, read by its customer alone, shipped once and exported", async () => {
  const { value: order, headers } = await ada.placeOrder(orderOf("teapot"));
  expect(order).toMatchObject({ customer: "ada", total: 4800, status: "placed", placedAt: expect.any(Date) });
  expect(headers).toEqual({ location: `/orders/${order.id}` });
  const input = { params: { id: order.id } };
  expect((await ada.getOrder(input)).value).toEqual(order);
  expect([(await bob.getOrder(input)).status, (await ada.shipOrder(input)).status]).toEqual([404, 403]);
  const twice = await Promise.all([admin.shipOrder(input), admin.shipOrder(input)]);
  expect(twice.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await admin.shipOrder({ params: { id: crypto.randomUUID() } })).status).toBe(404);
  expect(await collect((await admin.exportOrders()).value)).toContainEqual({ ...order, status: "shipped" });
});

test("a rejected order says why", async () => {
  expect(await ada.placeOrder(orderOf("anvil"))).toEqual({
    ok: false,
    status: 422,
    error: { reason: "unknownProduct", sku: "anvil" },
  });
  expect(await ada.placeOrder(orderOf("samovar"))).toMatchObject({ status: 409, error: { reason: "unavailable" } });
});

test("every error has the store's own body, with the id that the interceptor gave its request", async () => {
  const asAda = { headers: { authorization: "Bearer ada-token" } };
  const requests = [
    [404, "/nothing"],
    [401, "/orders"],
    [403, "/orders", asAda],
    [400, "/orders/7", asAda],
  ];
  for (const [status, path, init] of requests) {
    const response = await fetch(store.url + path, init);
    const requestId = response.headers.get("x-request-id");
    expect(await response.json()).toMatchObject({ status, message: expect.any(String), requestId });
    expect(requestId).toHaveLength(36);
  }
  expect(document.paths["/orders"].get.responses[401].content).toEqual({
    "application/json": { schema: { $ref: "#/components/schemas/ApiError" } },
  });
});

test("a manual is uploaded and downloaded as a stream, past the handler's limit for other bodies", async () => {
  const params = { sku: "teapot" };
  const chunks = Array.from({ length: 40 }, (_, index) => Buffer.alloc(65_536, index));
  expect((await bob.getManual({ params })).status).toBe(404);
  expect((await admin.saveManual({ params, body: chunks })).status).toBe(204);
  expect((await admin.saveManual({ params: { sku: "anvil" }, body: [Buffer.from("%PDF")] })).status).toBe(404);
  const downloaded = Buffer.concat(await collect((await bob.getManual({ params })).value));
  expect(downloaded.equals(Buffer.concat(chunks))).toBe(true);
  expect((await fetch(`${store.url}/products/..%2Fteapot/manual`)).status).toBe(400);
});

test("responses are counted by endpoint and status", async () => {
  await fetch(`${store.url}/products?colour=red`);
  expect(await (await fetch(`${store.url}/metrics`)).text()).toContain(
    'http_request_duration_seconds_count{endpoint="GET /products",status="400"} 1',
  );
});

test("its document is valid", () => expectValidOpenApi(document));

test("a client that openapi-typescript and openapi-fetch make from the document calls it", async () => {
  const { shop } = await load({
    "paths.ts": astToString(await openapiTS(document)),
    "main.ts": `
      import createClient from "openapi-fetch";
      import type { paths } from "./paths.js";

      export async function shop(baseUrl: string) {
        const client = createClient<paths>({ baseUrl, headers: { authorization: "Bearer bob-token" } });
        const products = await client.GET("/products", { params: { query: { available: true } } });
        const sku: string = products.data!.find(({ name }) => name === "Teapot")!.sku;
        const payment = { method: "transfer", iban: "NL02ABNA0123456789" } as const;
        const placed = await client.POST("/orders", { body: { lines: [{ sku, quantity: 3 }], payment } });
        const { data } = await client.GET("/orders/{id}", { params: { path: { id: placed.data!.id } } });
        // @ts-expect-error: a card has no IBAN, and needs its digits
        const refused = await client.POST("/orders", { body: { lines: [{ sku, quantity: 1 }], payment: { ...payment, method: "card" } } });
        return { total: data!.total, iban: data!.payment.method === "transfer" && data!.payment.iban, refused: refused.error };
      }
    `,
  });
  expect(await shop(store.url)).toMatchObject({
    total: 7200,
    iban: "NL02ABNA0123456789",
    refused: { status: 400, issues: [{ path: ["payment", "last4"] }] },
  });
});

test("STORE_TABLE keeps the data in a table that exists", async () => {
  const dynamo = await startDynamo();
  onTestFinished(dynamo.stop);
  const TableName = await dynamo.createTable({ PK: "S", SK: "S" });
  const other = await startStore(built, { ...dynamo.env, STORE_TABLE: TableName });
  onTestFinished(other.stop);
  await clientOf("admin", other.url).saveProduct({ body: cup });
  const { Items } = await dynamo.client.send(new ScanCommand({ TableName }));
  expect(Items).toMatchObject([{ PK: { S: "PRODUCT" }, SK: { S: "cup" }, price: { N: "450" } }]);
});
