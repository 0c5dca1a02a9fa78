// The endpoints. They hold no logic, so a client can import this file.
import { deriveCodec } from "derive-codec";
import { byteStream, endpoint, errorCases, ndjson } from "derive-codec/http";
import { adminOnly, signedIn } from "./groups.js";
import { ApiError, NewOrder, Order, Product, Rejection } from "./model.js";

const OrderId = deriveCodec<Pick<Order, "id">>();
const Sku = deriveCodec<Pick<Product, "sku">>();

export const listProducts = endpoint({
  method: "GET",
  path: "/products",
  summary: "List the products",
  tags: ["Products"],
  query: deriveCodec<{ available?: boolean; maxPrice?: number }>({ unknownKeys: "reject" }),
  output: deriveCodec<Product[]>(),
});

export const saveProduct = adminOnly.endpoint({
  method: "POST",
  path: "/products",
  summary: "Add or replace a product",
  tags: ["Products"],
  body: Product,
  outputs: { 200: Product, 201: Product },
});

export const saveManual = adminOnly.endpoint({
  method: "PUT",
  path: "/products/{sku}/manual",
  summary: "Upload a product's manual",
  tags: ["Products"],
  params: Sku,
  body: byteStream({ mediaType: "application/pdf" }),
  bodyLimit: 100_000_000,
  status: 204,
  errors: { 404: ApiError },
});

export const getManual = endpoint({
  method: "GET",
  path: "/products/{sku}/manual",
  summary: "Download a product's manual",
  tags: ["Products"],
  params: Sku,
  output: byteStream({ mediaType: "application/pdf" }),
  errors: { 404: ApiError },
});

export const placeOrder = signedIn.endpoint({
  method: "POST",
  path: "/orders",
  summary: "Place an order",
  tags: ["Orders"],
  body: NewOrder,
  status: 201,
  output: Order,
  outputHeaders: deriveCodec<{ location: string }>(),
  errors: errorCases(Rejection, "reason", { unknownProduct: 422, unavailable: 409 }),
});

export const getOrder = signedIn.endpoint({
  method: "GET",
  path: "/orders/{id}",
  summary: "Read one of your orders",
  tags: ["Orders"],
  params: OrderId,
  output: Order,
  errors: { 404: ApiError },
});

export const shipOrder = adminOnly.endpoint({
  method: "POST",
  path: "/orders/{id}/ship",
  summary: "Ship an order",
  tags: ["Orders"],
  params: OrderId,
  output: Order,
  errors: { 404: ApiError, 409: ApiError },
});

export const exportOrders = adminOnly.endpoint({
  method: "GET",
  path: "/orders",
  summary: "Stream every order",
  tags: ["Orders"],
  output: ndjson(Order),
});
