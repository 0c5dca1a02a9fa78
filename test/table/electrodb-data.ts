// The data layer of examples/order-service in ElectroDB, to compare with. It leaves the table's definition to other code.
import type { AttributeValue, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { unmarshall } from "@aws-sdk/util-dynamodb";
import type { DynamoDBStreamEvent } from "aws-lambda";
import { Entity, type EntityItem, Service } from "electrodb";
import type { NewLine, Paging } from "./model.js";

export function openShop(client: DynamoDBClient) {
  const model = <Name extends string>(entity: Name) => ({ service: "shop", version: "1", entity });
  const text = { type: "string", required: true } as const;
  const number = { type: "number", required: true } as const;
  const customers = new Entity({
    model: model("customer"),
    attributes: { id: text, name: text, orders: number, spent: number },
    indexes: { primary: { pk: { field: "PK", composite: ["id"] }, sk: { field: "SK", composite: [] } } },
  });
  const lines = new Entity({
    model: model("line"),
    attributes: {
      orderId: text,
      position: { ...number, padding: { length: 4, char: "0" } },
      sku: text,
      quantity: number,
      price: number,
    },
    indexes: {
      primary: {
        collection: "order",
        pk: { field: "PK", composite: ["orderId"] },
        sk: { field: "SK", composite: ["position"] },
      },
    },
  });
  const receipts = new Entity({
    model: model("receipt"),
    attributes: { orderId: text },
    indexes: { primary: { pk: { field: "PK", composite: ["orderId"] }, sk: { field: "SK", composite: [] } } },
  });
  const orders = new Entity({
    model: model("order"),
    attributes: {
      orderId: text,
      customerId: { ...text, readOnly: true },
      status: { type: ["open", "paid", "cancelled"] as const, required: true },
      total: number,
      placedAt: { ...text, readOnly: true, default: () => new Date().toISOString() },
      version: { ...number, default: 1 },
    },
    indexes: {
      primary: { collection: "order", pk: { field: "PK", composite: ["orderId"] }, sk: { field: "SK", composite: [] } },
      byCustomer: {
        index: "GSI1",
        pk: { field: "GSI1PK", composite: ["customerId"] },
        sk: { field: "GSI1SK", composite: ["placedAt", "orderId"] },
      },
      open: {
        index: "GSI2",
        condition: ({ status }) => status === "open",
        pk: { field: "GSI2PK", composite: ["status"] },
        sk: { field: "GSI2SK", composite: ["placedAt", "orderId"] },
      },
    },
  });
  const shop = new Service({ customers, lines, receipts, orders }, { client, table: "shop" });

  type Order = EntityItem<typeof orders>;
  const page = ({ data, cursor }: { data: Order[]; cursor: string | null }) => ({
    values: data,
    cursor: cursor ?? undefined,
  });
  const rejectedAs =
    <Reason>(reason: Reason) =>
    (error: Error) =>
      error.message.includes("conditional request failed") ? { ok: false, reason } : Promise.reject(error);
  const orderIn = (image?: object) =>
    image && orders.parse({ Item: unmarshall(image as Record<string, AttributeValue>) }).data;

  async function countPayment(order: Order, previous: Order) {
    if (order.status !== "paid" || previous.status === "paid") return;
    const { canceled, data } = await shop.transaction
      .write(({ receipts, customers }) => [
        receipts.create({ orderId: order.orderId }).commit(),
        customers.patch({ id: order.customerId }).add({ spent: order.total }).commit(),
      ])
      .go();
    if (canceled && data[0].code !== "ConditionalCheckFailed")
      throw new Error(`The order ${order.orderId} was not counted.`);
  }

  return {
    addCustomer: (id: string, name: string) =>
      customers
        .create({ id, name, orders: 0, spent: 0 })
        .go()
        .then(({ data }) => ({ ok: true, value: data }), rejectedAs("exists")),
    customer: async (id: string) => (await customers.get({ id }).go()).data ?? undefined,
    order: async (orderId: string) => (await shop.collections.order({ orderId }).go({ pages: "all" })).data,
    ordersOf: (customerId: string, { limit, cursor }: Paging, since = new Date(0)) =>
      orders.query
        .byCustomer({ customerId })
        .gte({ placedAt: since.toISOString() })
        .go({ order: "desc", count: limit, cursor })
        .then(page),
    openOrders: ({ limit, cursor }: Paging) =>
      orders.query.open({ status: "open" }).go({ count: limit, cursor }).then(page),

    async close(orderId: string, status: "paid" | "cancelled") {
      const { data: order } = await orders.get({ orderId }).go({ consistent: true });
      if (!order) return { ok: false, reason: "missing" };
      return orders
        .patch({ orderId })
        .set({ status })
        .add({ version: 1 })
        .composite({ placedAt: order.placedAt })
        .where((stored, { eq }) => eq(stored.status, "open"))
        .go({ response: "all_new" })
        .then(({ data }) => ({ ok: true, value: data }), rejectedAs("condition"));
    },

    async placeOrder(orderId: string, customerId: string, newLines: NewLine[]) {
      const total = newLines.reduce((sum, line) => sum + line.price * line.quantity, 0);
      const { canceled, data } = await shop.transaction
        .write(({ orders, customers, lines }) => [
          orders.create({ orderId, customerId, status: "open", total }).commit(),
          customers.patch({ id: customerId }).add({ orders: 1 }).commit(),
          ...newLines.map((line, position) => lines.put({ ...line, orderId, position }).commit()),
        ])
        .go();
      const failed = {
        order: data[0]?.rejected ? "exists" : undefined,
        customer: data[1]?.rejected ? "missing" : undefined,
      };
      return canceled ? { ok: false, failed } : { ok: true };
    },

    async onStream({ Records }: DynamoDBStreamEvent) {
      for (const { dynamodb } of Records) {
        try {
          const [order, previous] = [orderIn(dynamodb?.NewImage), orderIn(dynamodb?.OldImage)];
          if (order && previous) await countPayment(order, previous);
        } catch (error) {
          console.error(error);
          return { batchItemFailures: [{ itemIdentifier: dynamodb?.SequenceNumber }] };
        }
      }
      return { batchItemFailures: [] };
    },

    async backfill({ cursor, onProgress }: { cursor?: string | null; onProgress?: (cursor: string | null) => void }) {
      do {
        const scanned = await orders.scan.go({ cursor });
        for (const order of scanned.data) {
          await orders
            .put(order)
            .where(({ version }, { eq }) => eq(version, order.version))
            .go()
            .catch(rejectedAs("stale"));
        }
        cursor = scanned.cursor;
        onProgress?.(cursor);
      } while (cursor);
    },
  };
}
