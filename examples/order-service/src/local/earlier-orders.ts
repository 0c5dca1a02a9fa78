import type { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { deriveCodec } from "derive-codec/dynamodb";
import { table } from "derive-codec/table";
import type { Customer, Order } from "../model.js";

/** Stores what an earlier release of the service left: orders that are in no index, for the backfill to find. */
export async function storeEarlierOrders(client: DynamoDBClient): Promise<void> {
  const shop = table({ client, name: "shop", key: ["PK", "SK"] });
  const customers = shop.entity("customer", deriveCodec<Customer>(), { key: ["CUSTOMER#{id}", "CUSTOMER"] });
  const orders = shop.entity("order", deriveCodec<Order>(), { key: ["ORDER#{id}", "ORDER"] });
  const order = { customerId: "ada", total: 0, version: 1 };
  await customers.put({ id: "ada", name: "Ada", orders: 2, spent: 0 });
  await orders.put({ ...order, id: "first", status: "cancelled", placedAt: new Date("2024-03-09") });
  await orders.put({ ...order, id: "second", status: "open", placedAt: new Date("2024-03-10") });
}
