import { fail, ok, type Route } from "derive-codec/http";
import * as api from "./api.js";
import { admins, anyone, customers } from "./auth.js";
import { apiError } from "./errors.js";
import type { Manuals } from "./manuals.js";
import type { Order, Product } from "./model.js";
import type { Storage } from "./storage.js";

export const routesOver = (storage: Storage, manuals: Manuals): Route[] => [
  anyone.route(api.listProducts, async ({ query: { available, maxPrice = Infinity } }) => {
    const products: Product[] = [];
    for await (const product of storage.products()) {
      if (product.price <= maxPrice && (available === undefined || product.available === available))
        products.push(product);
    }
    return ok(products);
  }),

  admins.route(api.saveProduct, async ({ body }) =>
    (await storage.saveProduct(body)) ? ok(body, { status: 200 }) : ok(body, { status: 201 }),
  ),

  admins.route(api.saveManual, async ({ params, body, context }) => {
    if (!(await storage.product(params.sku))) return apiError(404, "There is no such product.", context);
    await manuals.save(params.sku, body);
    return ok();
  }),

  anyone.route(api.getManual, async ({ params, context }) => {
    const manual = await manuals.read(params.sku);
    return manual ? ok(manual) : apiError(404, "There is no such manual.", context);
  }),

  customers.route(api.placeOrder, async ({ body, principal }) => {
    let total = 0;
    for (const { sku, quantity } of body.lines) {
      const product = await storage.product(sku);
      if (!product) return fail({ reason: "unknownProduct", sku });
      if (!product.available) return fail({ reason: "unavailable", sku });
      total += product.price * quantity;
    }
    const id = crypto.randomUUID();
    const order: Order = { ...body, id, customer: principal.name, status: "placed", total, placedAt: new Date() };
    await storage.saveOrder(order);
    return ok(order, { headers: { location: `/orders/${id}` } });
  }),

  customers.route(api.getOrder, async ({ params, principal, context }) => {
    const order = await storage.order(params.id);
    // Someone else's order looks like none at all.
    const mayRead = order && (order.customer === principal.name || principal.roles.includes("admin"));
    return mayRead ? ok(order) : apiError(404, "There is no such order.", context);
  }),

  admins.route(api.shipOrder, async ({ params, context }) => {
    const shipped = await storage.ship(params.id);
    if (shipped) return ok(shipped);
    if (await storage.order(params.id)) return apiError(409, "The order has been shipped already.", context);
    return apiError(404, "There is no such order.", context);
  }),

  admins.route(api.exportOrders, () => ok(storage.orders())),
];
