import { deriveCodec, type Format, type Int, type Max, type MaxLength, type Min, type MinLength } from "derive-codec";

/** Something that the store sells. */
export interface Product {
  /**
   * @pattern ^[a-z0-9-]{1,40}$
   * @example "teapot"
   */
  sku: string;
  /** @example "Teapot" */
  name: string & MinLength<1> & MaxLength<100>;
  /**
   * In cents.
   * @example 2400
   */
  price: number & Int & Min<0> & Max<10_000_000>;
  available: boolean;
}
export const Product = deriveCodec<Product>();

export interface Card {
  method: "card";
  /**
   * @pattern ^\d{4}$
   * @example "4242"
   */
  last4: string;
}

export interface Transfer {
  method: "transfer";
  iban: string & MinLength<15> & MaxLength<34>;
}

export type Payment = Card | Transfer;

export interface Line {
  /** @example "teapot" */
  sku: string & MinLength<1> & MaxLength<40>;
  quantity: number & Int & Min<1> & Max<100>;
}

export interface NewOrder {
  lines: Line[] & MinLength<1> & MaxLength<20>;
  payment: Payment;
}
export const NewOrder = deriveCodec<NewOrder>();

export interface Order extends NewOrder {
  id: string & Format<"uuid">;
  customer: string;
  status: "placed" | "shipped";
  /** In cents, at the prices of the moment when it was placed. */
  total: number & Int;
  placedAt: Date;
}
export const Order = deriveCodec<Order>();

export interface UnknownProduct {
  reason: "unknownProduct";
  sku: string;
}

export interface Unavailable {
  reason: "unavailable";
  sku: string;
}

/** Why an order cannot be placed. */
export type Rejection = UnknownProduct | Unavailable;
export const Rejection = deriveCodec<Rejection>();

/** The body of every error but a `Rejection`, the handler's own refusals included. */
export interface ApiError {
  status: number & Int;
  message: string;
  /** Quote it when you report the error. It is also in the header X-Request-Id. */
  requestId?: string;
  issues?: { path: (string | number)[]; message: string }[];
}
export const ApiError = deriveCodec<ApiError>();
