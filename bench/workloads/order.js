import { asBytes, asText, edited, faulty, parsed, sampler, toText } from "./samples.js";

const STATUSES = ["pending", "paid", "shipped", "delivered", "cancelled"];

export function wireOrders(count = 128, lines = 8) {
  const { integer, pick, chance, words, digits, money } = sampler(3);
  const date = () => new Date(1.6e12 + integer(0, 2e8) * 1000 + integer(0, 999)).toISOString();
  const sometimes = (value) => (chance(0.4) ? value : undefined);
  const order = () => ({
    id: `ord_${digits(12)}`,
    status: pick(STATUSES),
    placedAt: date(),
    updatedAt: date(),
    customer: {
      id: integer(1, 1e6),
      name: words(2),
      email: `${words(1)}.${words(1)}@example.com`,
      vip: chance(0.2),
      phone: sometimes(`+44 ${digits(10)}`),
    },
    shipping: {
      street: `${integer(1, 200)} ${words(2)}`,
      city: pick(["Leeds", "Lyon", "Porto", "Utrecht", "Aarhus", "Bologna", "Graz", "Malmö"]),
      postcode: digits(5),
      country: pick(["GB", "FR", "PT", "NL"]),
      unit: sometimes(`Flat ${integer(1, 40)}`),
    },
    lines: Array.from({ length: lines }, () => ({
      sku: `SKU-${digits(6)}`,
      title: chance(0.02) ? `${words(2)} 12"` : words(3),
      quantity: integer(1, 9),
      price: money(200),
      discount: sometimes(money(5)),
    })),
    payment: pick([
      { method: "card", brand: pick(["visa", "mastercard"]), last4: digits(4) },
      { method: "transfer", iban: `NL${digits(16)}` },
      { method: "wallet", provider: words(1), balance: money(500) },
    ]),
    total: money(2000),
    note: sometimes(words(8)),
  });
  return Array.from({ length: count }, () => parsed(order()));
}

export function orderOf(wire) {
  const order = parsed(wire);
  order.placedAt = new Date(wire.placedAt);
  order.updatedAt = new Date(wire.updatedAt);
  return order;
}

export const UNKNOWN_KEYS = { extra: 1, "customer.extra": 1, "lines.7.extra": 1, "payment.extra": 1 };

export const FAULTS = [
  ["status", "lost"],
  ["customer.name", undefined],
  ["customer.vip", "yes"],
  ["shipping", []],
  ["shipping.unit", 4],
  ["lines", {}],
  ["lines.3", null],
  ["lines.7.price", Infinity],
  ["lines.7.discount", "1"],
  ["payment.method", "cash"],
  ["payment", { method: "transfer" }],
  ["note", null],
];

const WIRE_FAULTS = [
  ...FAULTS,
  ["placedAt", "yesterday"],
  ["placedAt", "2024-02-30T10:00:00.000Z"],
  ["updatedAt", "2024-02-10"],
  ["updatedAt", 1.7e12],
];

export const VALUE_FAULTS = [
  ...FAULTS,
  ["total", NaN],
  ["placedAt", new Date(NaN)],
  ["placedAt", new Date(3e14)],
  ["updatedAt", "2024-02-10T10:00:00.000Z"],
];

export function orderDecode() {
  const inputs = wireOrders();
  const withUnknownKeys = edited(inputs[0], UNKNOWN_KEYS);
  return { inputs, expected: inputs.map(orderOf), withUnknownKeys, bad: faulty(inputs[0], WIRE_FAULTS) };
}

export function orderEncode() {
  const expected = wireOrders();
  const inputs = expected.map(orderOf);
  return { inputs, expected, withUnknownKeys: edited(inputs[0], UNKNOWN_KEYS), bad: faulty(inputs[0], VALUE_FAULTS) };
}

export const orderDecodeText = () => asText(orderDecode());

export const orderDecodeBytes = () => asBytes(orderDecodeText());

export const orderEncodeText = () => toText(orderEncode());

export const orderEncodeBytes = () => ({
  ...orderEncodeText(),
  comparable: (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
});

export function orderInvalid() {
  const faults = wireOrders().map((order, index) => [
    order,
    { "customer.email": undefined, [`lines.${index % 8}.quantity`]: "2", status: "lost" },
  ]);
  return {
    inputs: faults.map(([order, edits]) => parsed(edited(order, edits))),
    expected: faults.map(([, edits]) => Object.keys(edits).sort()),
    // Some libraries make paths and messages only when they are read.
    consume(issues) {
      let length = 0;
      for (const issue of issues) length += issue.path.length + issue.message.length;
      return length;
    },
    comparable: (issues) => issues.map(({ path }) => dotted(path)).sort(),
  };
}

/** Each library has its own form of path: keys, objects that hold keys, a JSON pointer or an expression. */
function dotted(path) {
  const keys = typeof path === "string" ? path.replace("$input", "").match(/\w+/g) : [...path];
  return keys.map((key) => key.key ?? key).join(".");
}
