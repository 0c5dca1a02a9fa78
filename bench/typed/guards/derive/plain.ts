import { deriveGuard } from "derive-codec";
import type { Flat, Order } from "../../model.js";

export const flat = deriveGuard<Flat>();
export const textOrder = deriveGuard<Order<string>>();
