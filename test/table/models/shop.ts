import type { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import * as dynamo from "derive-codec/dynamodb";
import { type TableOptions, table } from "derive-codec/table";

export interface Order {
  id: string;
  customerId: string;
  status: "open" | "held" | "paid";
  placedAt: Date;
  total: number & dynamo.Min<0>;
  courier?: string;
  tags: Set<string>;
  log: string[];
  address?: { city: string };
  version: number;
}

export interface Line {
  orderId: string;
  position: number;
  readonly sku: string;
  quantity: number;
}

export interface Customer {
  id: string;
  name: string;
  orders: number;
  nickname?: string;
  createdAt: Date;
  updatedAt: Date;
}

export const OrderItem = dynamo.deriveCodec<Order>({ rename: "snake_case" });
export const Summary = dynamo.deriveCodec<Pick<Order, "customerId" | "total">>({ like: OrderItem });
export const LineItem = dynamo.deriveCodec<Line>();
export const CustomerItem = dynamo.deriveCodec<Customer>();

export function openShop(client: DynamoDBClient, name: string, options: Partial<Omit<TableOptions, "indexes">> = {}) {
  const shop = table({
    client,
    name,
    key: ["PK", "SK"],
    indexes: { GSI1: ["GSI1PK", "GSI1SK"], GSI2: ["GSI2PK", "GSI2SK"] },
    cursorSecret: "a secret for tests",
    retries: { baseDelayMs: 1 },
    ...options,
  });
  const orders = shop.entity("order", OrderItem, {
    key: ["ORDER#{id}", "ORDER"],
    version: "version",
    indexes: {
      byCustomer: { index: "GSI1", key: ["CUSTOMER#{customerId}", "{placedAt}#{id}"], when: { status: "open" } },
      byCourier: { index: "GSI2", key: ["COURIER#{courier}", "{total}"] },
    },
  });
  const lines = shop.entity("line", LineItem, {
    key: ["ORDER#{orderId}", "LINE#{position}"],
    indexes: { bySku: { index: "GSI1", key: ["SKUS", "SKU#{sku}#{orderId}"] } },
  });
  const customers = shop.entity("customer", CustomerItem, {
    key: ["CUSTOMER#{id}", "CUSTOMER"],
    timestamps: { created: "createdAt", updated: "updatedAt" },
  });
  return { shop, orders, lines, customers };
}
