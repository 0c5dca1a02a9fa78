// The endpoints, as data.
import { deriveCodec, type MaxLength, type MinLength } from "derive-codec";
import { endpoint, problem } from "derive-codec/http";
import type { Customer, Id, Line, NewLine, Order, Paging } from "./model.js";

const ById = deriveCodec<{ id: Id }>();
const CustomerJson = deriveCodec<Customer>();
const OrderJson = deriveCodec<Order>();
const OrderPage = deriveCodec<{ orders: Order[]; cursor?: string }>();

export const addCustomer = endpoint({
  method: "POST",
  path: "/customers",
  body: deriveCodec<Pick<Customer, "id" | "name">>(),
  status: 201,
  output: CustomerJson,
  errors: { 409: problem() },
});

export const getCustomer = endpoint({
  method: "GET",
  path: "/customers/{id}",
  params: ById,
  output: CustomerJson,
  errors: { 404: problem() },
});

export const listOrdersOfCustomer = endpoint({
  method: "GET",
  path: "/customers/{id}/orders",
  summary: "A customer's orders, newest first",
  params: ById,
  query: deriveCodec<Paging & { since?: Date }>(),
  output: OrderPage,
});

export const listOpenOrders = endpoint({
  method: "GET",
  path: "/orders",
  summary: "The open orders, oldest first",
  query: deriveCodec<Paging>(),
  output: OrderPage,
});

export const placeOrder = endpoint({
  method: "POST",
  path: "/orders",
  summary: "Place an order. Its id is the caller's, so that a repeated request places no second one",
  body: deriveCodec<{ id: Id; customerId: Id; lines: NewLine[] & MinLength<1> & MaxLength<50> }>(),
  status: 201,
  output: ById,
  errors: { 409: problem(), 422: problem(), 503: problem() },
});

export const getOrder = endpoint({
  method: "GET",
  path: "/orders/{id}",
  params: ById,
  output: deriveCodec<{ order: Order; lines: Line[] }>(),
  errors: { 404: problem() },
});

export const closeOrder = endpoint({
  method: "PATCH",
  path: "/orders/{id}",
  summary: "Pay or cancel an open order",
  params: ById,
  body: deriveCodec<{ status: "paid" | "cancelled" }>(),
  output: OrderJson,
  errors: { 404: problem(), 409: problem() },
});
