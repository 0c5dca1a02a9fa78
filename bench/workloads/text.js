// The order as other writers spell it, and with other content. Each is decoded from text.
import { orderOf, wireOrders } from "./order.js";
import { edited, parsed, sampler } from "./samples.js";

const PROSE = /^(name|street|city|title|note)$/;
const AMOUNT = /^(price|discount|total|balance)$/;

/** `change` makes the data from an order, and `print` the text from that. */
function workloadOf({ change = (wire) => wire, print = JSON.stringify }) {
  const wires = wireOrders().map(change);
  return { inputs: wires.map((wire) => parsed(print(wire))), expected: wires.map(orderOf), bad: { syntax: "{" } };
}

const changing = (keys, change) => (wire) =>
  JSON.parse(JSON.stringify(wire), (key, value) => (keys.test(key) ? change(value, key) : value));

export const textSpaces = () => workloadOf({ print: (wire) => JSON.stringify(wire, null, 2) });

/** Each object has an order of its own. */
export function textShuffled() {
  const { integer } = sampler(5);
  function shuffled(_, value) {
    if (typeof value !== "object" || Array.isArray(value)) return value;
    const left = Object.entries(value);
    return Object.fromEntries(Object.keys(value).map(() => left.splice(integer(0, left.length - 1), 1)[0]));
  }
  return workloadOf({ print: (wire) => JSON.stringify(wire, shuffled) });
}

export const textEscapes = () => workloadOf({ change: changing(PROSE, (text) => `"${text.replace(" ", "\n")}"`) });

/** Titles in Cyrillic, and all other prose in Chinese characters. */
export function textScripts() {
  const moved = (text, offset) =>
    text.replace(/[a-z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + offset));
  return workloadOf({ change: changing(PROSE, (text, key) => moved(text, key === "title" ? 0x3d0 : 0x4e00)) });
}

/** Every amount has 16 or 17 digits. */
export const textFractions = () => workloadOf({ change: changing(AMOUNT, (amount) => amount * Math.SQRT2) });

/** Four fifths of the text lie under a key that the type does not have. */
export function textUnknownKeys() {
  const others = wireOrders(4);
  return workloadOf({ print: (wire) => JSON.stringify({ ...wire, history: others }) });
}

/** Nine tenths of the text are one string. */
export function textLongString() {
  const { words } = sampler(6);
  return workloadOf({ change: (wire) => ({ ...wire, note: words(1500) }) });
}

/** The fault comes last, where a parser has done most of its work. */
export function textInvalid() {
  const inputs = wireOrders().map((wire) => parsed(JSON.stringify(edited(wire, { total: "none" }))));
  return {
    inputs,
    expected: inputs.map(() => ["total"]),
    comparable: (issues) => issues.map(({ path }) => path.join()),
  };
}
