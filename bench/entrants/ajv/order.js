import Ajv from "ajv";
import addFormats from "ajv-formats";
import { orderCodec } from "./codec.js";
import { DATE_TEXT, orderSchema } from "./schemas.js";

/** The fast formats do not know the calendar, but they and a check by hand beat the full ones. */
export const createAjv = (options) =>
  addFormats(new Ajv({ discriminator: true, validateSchema: false, ...options }), { mode: "fast" });

const ajv = createAjv();
const isWire = ajv.compile(orderSchema(DATE_TEXT));
export const isOrder = ajv.compile(orderSchema({}));

export const { decodeOrder, encodeOrder } = orderCodec(isWire, isOrder);
