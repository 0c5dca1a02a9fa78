import { fail, ok, type Route, route } from "derive-codec/http";
import type { Page } from "derive-codec/table";
import * as api from "./api.js";
import type { Shop } from "./data.js";
import type { Order } from "./model.js";

/** An item that does not decode is logged, and does not cost the caller the page. */
function listed({ values, failures, cursor }: Page<Order>) {
  for (const { key, issues } of failures) console.error("A bad order:", key, issues);
  return { orders: values, cursor };
}

export const routesOver = (shop: Shop): Route[] => [
  route(api.addCustomer, async ({ body }) => {
    const result = await shop.addCustomer(body.id, body.name);
    return result.ok ? ok(result.value) : fail(409, { detail: "That id is taken." });
  }),

  route(api.getCustomer, async ({ params }) => {
    const customer = await shop.customer(params.id);
    return customer ? ok(customer) : fail(404);
  }),

  // The handler answers a bad cursor with 400.
  route(api.listOrdersOfCustomer, async ({ params, query }) =>
    ok(listed(await shop.ordersOf(params.id, query, query.since))),
  ),
  route(api.listOpenOrders, async ({ query }) => ok(listed(await shop.openOrders(query)))),

  route(api.placeOrder, async ({ body }) => {
    const result = await shop.placeOrder(body.id, body.customerId, body.lines);
    if (result.ok) return ok({ id: body.id });
    if (result.failed.order === "exists") return fail(409, { detail: "That order has been placed already." });
    return result.failed.customer === "missing" ? fail(422, { detail: "There is no such customer." }) : fail(503);
  }),

  route(api.getOrder, async ({ params }) => {
    const { orders, lines } = await shop.order(params.id);
    return orders.length > 0 ? ok({ order: orders[0], lines }) : fail(404);
  }),

  route(api.closeOrder, async ({ params, body }) => {
    const result = await shop.close(params.id, body.status);
    if (result.ok) return ok(result.value);
    return result.reason === "missing" ? fail(404) : fail(409, { detail: "The order is not open." });
  }),
];
