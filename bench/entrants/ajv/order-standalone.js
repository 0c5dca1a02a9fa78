import checks from "../../dist/ajv/order.cjs";
import { orderCodec } from "./codec.js";

export const { decodeOrder, encodeOrder } = orderCodec(checks.isWire, checks.isOrder);
