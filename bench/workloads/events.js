import { asText, edited, faulty, parsed, sampler, toText } from "./samples.js";

const SUBJECTS = {
  user: { userId: "number", email: "string" },
  order: { orderId: "string", total: "number" },
  invoice: { invoiceNo: "string", overdue: "boolean" },
  parcel: { tracking: "string", grams: "number" },
  product: { sku: "string", stock: "number" },
  review: { stars: "number", text: "string" },
  coupon: { code: "string", percent: "number" },
  ticket: { subject: "string", urgent: "boolean" },
};

const VERBS = {
  created: { source: "string" },
  updated: { revision: "number", field: "string" },
  approved: { approver: "string" },
  archived: { restorable: "boolean" },
  deleted: { reason: "string", permanent: "boolean" },
};

/** Each member's tag, and the `typeof` of its other fields. The types and the hand-written decoder come from it. */
export const MEMBERS = Object.entries(SUBJECTS).flatMap(([subject, about]) =>
  Object.entries(VERBS).map(([verb, details]) => ({
    tag: `${subject}.${verb}`,
    fields: Object.entries({ id: "string", at: "number", ...about, ...details }),
  })),
);

export function eventsDecode() {
  const { integer, words, chance } = sampler(2);
  const sample = { string: () => words(2), number: () => integer(1, 1e6), boolean: () => chance(0.5) };
  const inputs = Array.from({ length: MEMBERS.length * 10 }, (_, index) => [integer(0, 1e9), index % MEMBERS.length])
    .sort(([a], [b]) => a - b)
    .map(([, member]) => MEMBERS[member])
    .map(({ tag, fields }) =>
      parsed({ type: tag, ...Object.fromEntries(fields.map(([name, kind]) => [name, sample[kind]()])) }),
    );
  return {
    inputs,
    expected: inputs,
    withUnknownKeys: edited(inputs[0], { extra: 1 }),
    bad: faulty(inputs[0], [
      ["type", "user.renamed"],
      ["type", "constructor"],
      ["type", undefined],
      ["id", 1],
      ["at", Infinity],
    ]),
  };
}

export const eventsDecodeText = () => asText(eventsDecode());

export const eventsEncodeText = () => toText(eventsDecode());
