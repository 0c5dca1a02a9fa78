import { deriveCodec } from "derive-codec";
import type { Order } from "../model.js";

export const codec = deriveCodec<Order<string>>();
