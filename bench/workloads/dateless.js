// The order with its dates left as strings, so that no entrant gains or loses by its date routine.
import { FAULTS, UNKNOWN_KEYS, wireOrders } from "./order.js";
import { asText, edited, faulty, toText } from "./samples.js";

export function datelessDecode() {
  const inputs = wireOrders();
  return { inputs, expected: inputs, withUnknownKeys: edited(inputs[0], UNKNOWN_KEYS), bad: faulty(inputs[0], FAULTS) };
}

export const datelessDecodeText = () => asText(datelessDecode());

export const datelessEncodeText = () => toText(datelessDecode());
