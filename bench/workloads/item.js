import { marshall } from "@aws-sdk/util-dynamodb";
import { orderOf, UNKNOWN_KEYS, VALUE_FAULTS, wireOrders } from "./order.js";
import { asBytes, asText, edited, faulty, parsed, sampler } from "./samples.js";

function storedOrders(count) {
  const { words } = sampler(4);
  const pairs = wireOrders(count).map((wire) => {
    const tags = new Set([words(1), words(1), words(1)]);
    return [Object.assign(orderOf(wire), { tags }), parsed(marshall({ ...wire, tags }))];
  });
  return { values: pairs.map(([value]) => value), items: pairs.map(([, item]) => item) };
}

export function itemDecode() {
  const { values, items } = storedOrders();
  return {
    inputs: items,
    expected: values,
    withUnknownKeys: edited(items[0], { extra: { N: "1" }, "lines.L.7.M.extra": { N: "1" } }),
    bad: faulty(items[0], [
      ["status.S", "lost"],
      ["placedAt.S", "2024-02-30T10:00:00.000Z"],
      ["customer.M.name", undefined],
      ["customer.M.vip", { S: "yes" }],
      ["shipping", { L: [] }],
      ["lines.L.7.M.price", { S: "1" }],
      ["lines.L.7.M.price.N", "one"],
      ["total.N", "9007199254740993"],
      ["payment.M.method.S", "cash"],
      ["tags", { NS: ["1"] }],
    ]),
  };
}

export const itemDecodeBytes = () => asBytes(asText(itemDecode()));

/** Responses of about 1 MB, as a `Query` gives them. Each is a rotation of the same 600 items. */
export function itemPage() {
  const { values, items } = storedOrders(600);
  const rotations = (all) => Array.from({ length: 8 }, (_, at) => [...all.slice(at * 75), ...all.slice(0, at * 75)]);
  const inputs = rotations(items).map((Items) => ({ Count: 600, Items, ScannedCount: 600 }));
  const bad = faulty(inputs[0], [["Items.599.total", { S: "1" }]]);
  return asBytes(asText({ inputs, expected: rotations(values), bad }));
}

export function itemEncode() {
  const { values, items } = storedOrders();
  return {
    inputs: values,
    expected: items,
    withUnknownKeys: edited(values[0], UNKNOWN_KEYS),
    bad: faulty(values[0], [...VALUE_FAULTS, ["total", 1e200], ["tags", new Set([1])], ["tags", "new"]]),
  };
}
