// The many ways to spell one JSON value, and ways to damage the text.
import { mutate } from "./mutate.js";

const SPACES = [" ", "\n", "\t", "\r\n    "];

/** Values for keys that no type has. The last ones are not JSON, though a careless skip would take them for it. */
const STRANGERS = [
  ...['"}\\""', '"\\ud800é😀"', "-0.0e-0", "1E+400", "12345678901234567890", "[[],{},[null]]", '{"a":{"a":false}}'],
  `"${"long ".repeat(30)}"`,
  `${"[".repeat(200)}${"]".repeat(200)}`,
];
const NOT_JSON = [
  "01",
  "1.",
  ".5",
  "-",
  "1e",
  "+1",
  "tru",
  "nulll",
  '"\\x"',
  '"\\u12g4"',
  '"\t"',
  "[1,]",
  '{"a"}',
  "{,}",
];

const STRANGE_KEYS = ["", "__proto__", "constructor", "0", "7", "é", "\ud800", "a\u0000", "Item", "S", "M"];

function spellString(text, random) {
  if (!random.oneIn(6)) return JSON.stringify(text);
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const spellUnit = (unit) => {
    if (random.oneIn(2))
      return random.oneIn(2) ? escaped(unit) : escaped(unit).replace(/[a-f]/g, (hex) => hex.toUpperCase());
    // Half of a surrogate pair stays raw, which makes a lone one where the other half is escaped.
    return unit < "\ud800" ? JSON.stringify(unit).slice(1, -1).replace("/", "\\/") : unit;
  };
  return `"${text.split("").map(spellUnit).join("")}"`;
}

function spellNumber(number, random) {
  const plain = `${number}`;
  if (!random.oneIn(4) || plain.includes("e")) return plain;
  const withPoint = plain.includes(".") ? plain : `${plain}.0`;
  return random.pick([
    withPoint,
    withPoint + "0".repeat(random.below(25)),
    `${plain}e0`,
    number.toExponential().toUpperCase(),
  ]);
}

function spellEntries(object, spelling, random) {
  const entryOf = (key, text) => `${spellString(key, random)}${space(random)}:${space(random)}${text}`;
  const own = Object.entries(object);
  const entries = own.map(([key, part]) => entryOf(key, spell(part, spelling, random)));
  if (own.length > 0 && random.oneIn(10)) {
    const [key, part] = random.pick(own);
    const other = random.pick([part, mutate(part, spelling, random), random.pick(own)[1]]);
    entries.push(entryOf(key, spell(other, spelling, random)));
  }
  if (random.oneIn(12))
    entries.push(entryOf(random.pick(STRANGE_KEYS), random.pick(random.oneIn(5) ? NOT_JSON : STRANGERS)));
  return random.oneIn(2) ? entries : random.subset(entries, entries.length, entries.length);
}

const space = (random) => (random.oneIn(8) ? random.pick(SPACES) : "");

/** JSON text for `data`, or for something near it: keys may be repeated or added. `spelling` is as for `mutate`. */
export function spell(data, spelling, random) {
  if (data instanceof Uint8Array) return `"${Buffer.from(data).toString("base64")}"`;
  if (typeof data === "string") return spellString(data, random);
  if (typeof data === "number") return spellNumber(data, random);
  if (typeof data !== "object" || data === null) return `${data ?? null}`;
  const parts = Array.isArray(data)
    ? data.map((item) => spell(item, spelling, random))
    : spellEntries(data, spelling, random);
  const content = parts.map((part) => space(random) + part + space(random)).join(",") || space(random);
  return Array.isArray(data) ? `[${content}]` : `{${content}}`;
}

const STRAY_BYTES = [...Buffer.from('"\\,:{}[]0-.e \0\f'), 0x80, 0xc0, 0xc3, 0xed, 0xa0, 0xf4, 0x90, 0xff];

/** The bytes with one replaced, added or removed, or cut short. */
export function damage(bytes, random) {
  const at = random.below(bytes.length + 1);
  if (random.oneIn(8)) return bytes.slice(0, at);
  return Uint8Array.from(
    Array.from(bytes).toSpliced(at, random.below(2), ...random.some(0, 1, () => random.pick(STRAY_BYTES))),
  );
}
