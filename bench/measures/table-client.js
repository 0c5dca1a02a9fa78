// One entrant of measures/table.js. For each message it runs a round, and answers with its CPU time for one query.
import { pathToFileURL } from "node:url";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";

const QUERIES_IN_ROUND = 15;

const [name, endpoint, codecFile, count] = process.argv.slice(2);
const client = new DynamoDBClient({
  endpoint,
  region: "local",
  credentials: { accessKeyId: "local", secretAccessKey: "local" },
  defaultsMode: "standard",
});

async function ours(directReads) {
  const { electrodb, table } = await import("derive-codec/table");
  const { codec } = await import(pathToFileURL(codecFile));
  const shop = table({ client, name: "shop", key: ["PK", "SK"], preset: electrodb(), directReads });
  const orders = shop.entity("order", codec, { key: ["$shop", "$order_1#id_{id}"] });
  return () => orders.query.primary({}).all();
}

async function documentClient() {
  const { DynamoDBDocumentClient, QueryCommand } = await import("@aws-sdk/lib-dynamodb");
  const documents = DynamoDBDocumentClient.from(client);
  const input = {
    TableName: "shop",
    KeyConditionExpression: "PK = :key",
    ExpressionAttributeValues: { ":key": "$shop" },
  };
  return async () => (await documents.send(new QueryCommand(input))).Items;
}

async function electroDb() {
  const { Entity } = await import("electrodb");
  const [text, number] = [{ type: "string" }, { type: "number" }];
  const map = (properties) => ({ type: "map", properties });
  const attributes = {
    id: text,
    status: { type: ["pending", "paid", "shipped", "delivered", "cancelled"] },
    placedAt: text,
    updatedAt: text,
    customer: map({ id: number, name: text, email: text, vip: { type: "boolean" }, phone: text }),
    shipping: map({ street: text, city: text, postcode: text, country: text, unit: text }),
    lines: { type: "list", items: map({ sku: text, title: text, quantity: number, price: number, discount: number }) },
    payment: map({ method: text, brand: text, last4: text, iban: text, provider: text, balance: number }),
    total: number,
    note: text,
    tags: { type: "set", items: "string" },
  };
  const indexes = { primary: { pk: { field: "PK", composite: [] }, sk: { field: "SK", composite: ["id"] } } };
  const orders = new Entity(
    { model: { service: "shop", entity: "order", version: "1" }, attributes, indexes },
    { client, table: "shop" },
  );
  return async () => (await orders.query.primary({}).go()).data;
}

const ENTRANTS = {
  "derive-codec": () => ours(true),
  "derive-codec, `directReads: false`": () => ours(false),
  "document client": documentClient,
  ElectroDB: electroDb,
};
const ready = ENTRANTS[name]();

process.on("message", async () => {
  const query = await ready;
  const before = process.cpuUsage();
  for (let done = 0; done < QUERIES_IN_ROUND; done++) {
    const orders = await query();
    if (orders.length !== Number(count) || !orders.every(({ lines }) => lines[7].quantity > 0))
      throw new Error(`${name} lost items.`);
  }
  const { user, system } = process.cpuUsage(before);
  process.send((user + system) / QUERIES_IN_ROUND);
});
