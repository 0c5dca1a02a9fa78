import { copyOrder, isRealDay, isWritable, toDate, toText } from "../by-hand.js";
import { refuse } from "../hand-written/checks.js";

const readDate = (text) => (isRealDay(text) ? toDate(text) : refuse());
const writeDate = (date) => (date instanceof Date && isWritable(date) ? toText(date) : refuse());

/** From ajv's checks of the wire form and of the value. */
export const orderCodec = (isWire, isOrder) => ({
  decodeOrder: (input) => (isWire(input) ? copyOrder(input, readDate) : refuse()),
  encodeOrder: (order) => (isOrder(order) ? copyOrder(order, writeDate) : refuse()),
});
