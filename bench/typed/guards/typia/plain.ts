import typia from "typia";
import type { Flat, Order } from "../../model.js";

export const flat = typia.createIs<Flat>();
export const textOrder = typia.createIs<Order<string>>();
