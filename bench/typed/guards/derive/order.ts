import { deriveGuard } from "derive-codec";
import type { Order } from "../../model.js";

export const order = deriveGuard<Order>();
