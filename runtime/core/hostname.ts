// Host names of RFC 1123. As JSON Schema asks, a label that starts with `xn--` must spell an international one (RFC 5891).

const MAX_LENGTH = 253;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

export const isHostname = (text: string): boolean => text.length <= MAX_LENGTH && text.split(".").every(isLabel);

function isLabel(label: string): boolean {
  if (!LABEL.test(label)) return false;
  if (!/^xn--/i.test(label)) return true;
  const decoded = fromPunycode(label.slice("xn--".length).toLowerCase());
  return decoded !== undefined && isInternationalLabel(decoded);
}

// Punycode, with the parameters of RFC 3492

const BASE = 36;
const MAX_THRESHOLD = 26;
const MAX_CODE_POINT = 0x10ffff;

function nextBias(delta: number, length: number, isFirst: boolean): number {
  let scaled = Math.floor(delta / (isFirst ? 700 : 2));
  scaled += Math.floor(scaled / length);
  let bias = 0;
  for (; scaled > ((BASE - 1) * MAX_THRESHOLD) / 2; bias += BASE) scaled = Math.floor(scaled / (BASE - 1));
  return bias + Math.floor((BASE * scaled) / (scaled + 38));
}

/** Takes one number of variable length off `digits`. It is NaN if they end too early. */
function takeDelta(digits: number[], bias: number): number {
  let delta = 0;
  for (let weight = 1, level = BASE; ; level += BASE) {
    const digit = digits.shift();
    if (digit === undefined) return Number.NaN;
    delta += digit * weight;
    const threshold = Math.min(Math.max(level - bias, 1), MAX_THRESHOLD);
    if (digit < threshold) return delta;
    weight *= BASE - threshold;
  }
}

/** The ASCII characters stand before the last hyphen. The digits after it say what to insert among them, and where. */
function fromPunycode(text: string): string | undefined {
  const hyphen = text.lastIndexOf("-");
  if (hyphen === 0) return undefined;
  const characters = [...text.slice(0, Math.max(hyphen, 0))];
  // The letters are the digits 0 to 25, and 0 to 9 follow them.
  const digits = [...text.slice(hyphen + 1)].map((digit) => (Number.parseInt(digit, BASE) + MAX_THRESHOLD) % BASE);
  let [codePoint, position, bias] = [0x80, 0, 72];
  while (digits.length > 0) {
    const delta = takeDelta(digits, bias);
    const length = characters.length + 1;
    bias = nextBias(delta, length, position === 0);
    codePoint += Math.floor((position + delta) / length);
    if (!(codePoint <= MAX_CODE_POINT)) return undefined;
    position = (position + delta) % length;
    characters.splice(position++, 0, String.fromCodePoint(codePoint));
  }
  return characters.join("");
}

// The characters of RFC 5892. The rules for right-to-left labels, of RFC 5893, are not checked.

/** Letters, marks and digits that case folding and normalising leave alone. */
const ORDINARY = /(?!\p{Changes_When_NFKC_Casefolded})[\p{Ll}\p{Lo}\p{Lm}\p{Mn}\p{Mc}\p{Nd}-]/u;
const ALLOWED_EXCEPTIONS = "\u00df\u03c2\u06fd\u06fe\u0f0b\u3007";
const REFUSED_EXCEPTIONS = "\u0640\u07fa\u302e\u302f\u3031\u3032\u3033\u3034\u3035\u303b";

/** A virama has the combining class 9, so normalising puts it behind a mark of class 8 and before one of class 10. */
const isVirama = (character: string): boolean =>
  [`${character}\u3099`, `\u05b0${character}`].every((pair) => pair.normalize("NFD") !== pair);

const JOINING_SCRIPT = /[\p{Script=Arabic}\p{Script=Syriac}\p{Script=Nko}\p{Script=Mongolian}]/u;

/** Some characters are allowed only beside certain others. */
function isAllowedAt(character: string, position: number, label: readonly string[]): boolean {
  const [before = "", after = ""] = [label[position - 1], label[position + 1]];
  switch (character) {
    case "\u00b7": // The middle dot of Catalan
      return before === "l" && after === "l";
    case "\u0375": // The Greek numeral sign
      return /\p{Script=Greek}/u.test(after);
    case "\u05f3": // Geresh and gershayim
    case "\u05f4":
      return /\p{Script=Hebrew}/u.test(before);
    case "\u30fb": // The middle dot of Katakana
      return /[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]/u.test(label.join(""));
    case "\u200c": // The zero-width non-joiner
      return isVirama(before) || (JOINING_SCRIPT.test(before) && JOINING_SCRIPT.test(after));
    case "\u200d": // The zero-width joiner
      return isVirama(before);
    default:
      return (
        ALLOWED_EXCEPTIONS.includes(character) || (ORDINARY.test(character) && !REFUSED_EXCEPTIONS.includes(character))
      );
  }
}

function isInternationalLabel(label: string): boolean {
  const hasBadShape = /^[-\p{M}]|^..--|-$/u.test(label) || label.normalize("NFC") !== label;
  const mixesArabicDigits = /[\u0660-\u0669]/.test(label) && /[\u06f0-\u06f9]/.test(label);
  return !hasBadShape && !mixesArabicDigits && [...label].every(isAllowedAt);
}
