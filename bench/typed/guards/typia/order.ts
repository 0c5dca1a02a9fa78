import typia from "typia";
import type { Order } from "../../model.js";

export const order = typia.createIs<Order>();
