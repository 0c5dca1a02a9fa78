// The whole data layer.
import type { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { deriveCodec } from "derive-codec/dynamodb";
import { table } from "derive-codec/table";
import type { Customer, Line, NewLine, Order, Paging, Receipt } from "./model.js";

export function openShop(client: DynamoDBClient, cursorSecret: string) {
  const shop = table({
    client,
    name: "shop",
    key: ["PK", "SK"],
    indexes: { GSI1: ["GSI1PK", "GSI1SK"], GSI2: ["GSI2PK", "GSI2SK"] },
    cursorSecret,
  });
  const customers = shop.entity("customer", deriveCodec<Customer>(), { key: ["CUSTOMER#{id}", "CUSTOMER"] });
  const lines = shop.entity("line", deriveCodec<Line>(), { key: ["ORDER#{orderId}", "LINE#{position}"] });
  const receipts = shop.entity("receipt", deriveCodec<Receipt>(), { key: ["ORDER#{orderId}", "RECEIPT"] });
  const orders = shop.entity("order", deriveCodec<Order>(), {
    key: ["ORDER#{id}", "ORDER"],
    version: "version",
    timestamps: { created: "placedAt" },
    indexes: {
      byCustomer: { index: "GSI1", key: ["CUSTOMER#{customerId}", "{placedAt}#{id}"] },
      open: { index: "GSI2", key: ["OPEN", "{placedAt}#{id}"], when: { status: "open" } },
    },
  });

  async function countPayment(order: Order, previous: Order) {
    if (order.status !== "paid" || previous.status === "paid") return;
    const result = await shop.transact({
      receipt: receipts.request.create({ orderId: order.id }),
      customer: customers.request.update({ id: order.customerId }, { add: { spent: order.total } }),
    });
    if (!result.ok && result.failed.receipt !== "exists") throw new Error(`The order ${order.id} was not counted.`);
  }

  return {
    definition: shop.definition(),
    addCustomer: (id: string, name: string) => customers.create({ id, name, orders: 0, spent: 0 }),
    customer: (id: string) => customers.get({ id }),
    order: (id: string) => shop.collection({ orders, lines }, { id }),
    ordersOf: (customerId: string, paging: Paging, since?: Date) =>
      orders.query.byCustomer({ customerId, placedAt: { gte: since } }, { order: "desc" }).page(paging),
    openOrders: (paging: Paging) => orders.query.open({}).page(paging),
    close: (id: string, status: "paid" | "cancelled") =>
      orders.update({ id }, { set: { status }, if: { status: "open" } }),

    placeOrder(id: string, customerId: string, newLines: NewLine[]) {
      const total = newLines.reduce((sum, line) => sum + line.price * line.quantity, 0);
      const puts = newLines.map((line, position) => lines.request.put({ ...line, orderId: id, position }));
      return shop.transact({
        order: orders.request.create({ id, customerId, status: "open", total }),
        customer: customers.request.update({ id: customerId }, { add: { orders: 1 } }),
        ...Object.fromEntries(puts.entries()),
      });
    },

    onStream: shop.onStream(orders.on({ modify: countPayment })),
    backfill: orders.backfill,
  };
}

export type Shop = ReturnType<typeof openShop>;
