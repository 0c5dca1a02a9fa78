/** Those that are compared with bare `JSON.parse`, and what the page calls them. */
export const FROM_TEXT_TITLES = {
  "order.decodeText": "An order of 1 KB",
  "order.decodeBytes": "the same, from bytes",
  "dateless.decodeText": "without dates",
  "text.spaces": "indented",
  "text.shuffled": "with its keys shuffled",
  "text.escapes": "with escapes in its prose",
  "text.scripts": "with Cyrillic and Chinese prose",
  "text.fractions": "with 17-digit fractions",
  "text.unknownKeys": "with 4 KB of unknown keys",
  "text.longString": "with a string of 10 KB",
  "text.invalid": "with a fault at its end",
  "item.decodeBytes": "A DynamoDB item, from bytes",
  "item.page": "A page of 600 items, from bytes",
  "flat.decodeText": "A flat object with one long string",
  "events.decodeText": "A union of 40 small events",
  "tree.decodeText": "An ESTree of 10,000 nodes",
  "webhooks.fiveFields": "Five fields of a GitHub webhook",
  "webhooks.decodeText": "A whole GitHub webhook",
};

export const TO_TEXT_TITLES = {
  "order.encodeText": "The order",
  "order.encodeBytes": "the same, to bytes",
  "dateless.encodeText": "without dates",
  "flat.encodeText": "The flat object",
  "events.encodeText": "The events",
};

export const FROM_TEXT = Object.keys(FROM_TEXT_TITLES);
export const TO_TEXT = Object.keys(TO_TEXT_TITLES);

/**
 * The timed workloads. Each loads as:
 * - `inputs`, and the output `expected` of each. Without `expected`, an output must be a part of its input, or
 *   of what `wholes` has for it. `bareInputs` are for bare `JSON`, where it cannot take the same.
 * - `withUnknownKeys`, which must give the first expected output, and `bad`, named inputs that must be refused.
 * - `consume`, timed with the entrant, and `comparable`, which makes an output fit for comparing.
 */
export const WORKLOADS = [
  ...FROM_TEXT,
  ...TO_TEXT,
  "flat.decode",
  "order.decode",
  "dateless.decode",
  "order.encode",
  "order.invalid",
  "events.decode",
  "tree.decode",
  "webhooks.decode",
  "item.decode",
  "item.encode",
];

export async function loadWorkload(name) {
  const [subject] = name.split(".");
  const module = await import(`./${subject}.js`);
  return module[name.replace(/\.(.)/, (_, initial) => initial.toUpperCase())]();
}
