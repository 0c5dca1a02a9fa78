import type { Int, Max, MaxLength, Min, MinLength, Pattern } from "derive-codec";

export type Id = string & Pattern<"^[a-z0-9-]{1,40}$">;
export type Cents = number & Int & Min<0>;

export interface Customer {
  id: Id;
  name: string & MinLength<1> & MaxLength<100>;
  orders: number & Int;
  /** Of the paid orders. The stream's handler keeps it. */
  spent: Cents;
}

export interface Order {
  id: Id;
  readonly customerId: Id;
  status: "open" | "paid" | "cancelled";
  total: Cents;
  placedAt: Date;
  version: number;
}

export interface Line {
  orderId: Id;
  position: number & Int & Min<0>;
  sku: Id;
  quantity: number & Int & Min<1> & Max<100>;
  price: Cents & Max<10_000_000>;
}

/** Shows that an order has been counted, since a stream may deliver its record twice. */
export interface Receipt {
  orderId: Id;
}

export type NewLine = Omit<Line, "orderId" | "position">;

export interface Paging {
  limit?: number & Int & Min<1> & Max<100>;
  cursor?: string;
}
