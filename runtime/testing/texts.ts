import fc from "fast-check";
import type { CheckedFormat, Rule } from "../core/description.js";
import { textTest } from "../layout/keys.js";
import { filterOrThrow } from "./filter.js";
import { instants, limitsOf } from "./numbers.js";

/** Characters that escaping, trimming and counting tend to get wrong. */
const AWKWARD = "aZ0 ,\"'\\/\n\t\u0000éß日\u2028😀";

/** An escape, a character class or a whole lookaround. The first two are matched so that nothing within them is. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\(\?<?[=!](?:\\.|\[(?:\\.|[^\]\\])*\]|\((?:\\.|[^()\\])*\)|[^()\\[])*\)/g;

/** Making one takes fast-check up to a tenth of a second, and a large type repeats a few patterns many times. */
const byPattern = new Map<string, fc.Arbitrary<string>>();

function stringMatching(pattern: string, size: fc.Size): fc.Arbitrary<string> {
  const key = `${size} ${pattern}`;
  const strings = byPattern.get(key) ?? fc.stringMatching(new RegExp(pattern, "u"), { size });
  byPattern.set(key, strings);
  return strings;
}

const word = () => stringMatching("^[a-z][a-z0-9]{0,7}$", "small");

export const urls = (): fc.Arbitrary<string> =>
  fc
    .tuple(word(), fc.array(word(), { maxLength: 3 }), fc.option(word()))
    .map(([host, path, query]) => `https://${host}.example/${path.join("/")}${query ? `?q=${query}` : ""}`);

export const dateTimes = (): fc.Arbitrary<string> => instants().map((millis) => new Date(millis).toISOString());

const FORMATS: Record<CheckedFormat, () => fc.Arbitrary<string>> = {
  uuid: () => fc.uuid(),
  email: () => fc.tuple(word(), word()).map(([user, host]) => `${user}@${host}.example`),
  uri: urls,
  date: () => dateTimes().map((text) => text.slice(0, 10)),
  "date-time": dateTimes,
  ipv4: () => fc.ipV4(),
  ipv6: () => fc.ipV6(),
  hostname: () => word().map((host) => `${host}.example`),
  time: () => dateTimes().map((text) => text.slice(11)),
  duration: () => fc.tuple(fc.nat(400), fc.nat(23)).map(([days, hours]) => `P${days}DT${hours}H`),
  "uri-reference": () =>
    fc.oneof(
      urls(),
      word().map((name) => `../${name}`),
    ),
  ulid: () => stringMatching("^[0-7][0-9A-HJKMNP-TV-Z]{25}$", "small"),
};

/** Ways in which a format's text may come to keep a length or a pattern too, such as an address at one domain. */
function adapted(source: fc.Arbitrary<string>, patterns: readonly string[], minLength: number): fc.Arbitrary<string>[] {
  const matches = patterns.flatMap((pattern) => matching(`^(?:${pattern})$`, minLength, Infinity));
  return [
    source.map((text) => text.toUpperCase()),
    source.map((text) => text.replace(".example", ".io").padEnd(minLength, "x")),
    ...matches.map((match) =>
      fc.tuple(word(), match).chain(([text, part]) => fc.constantFrom(part, text + part, part + text)),
    ),
  ];
}

/** fast-check cannot follow a lookaround or a word boundary. Their conditions are left to the filter. */
const withoutAssertions = (pattern: string): string =>
  pattern.replace(TOKEN, (token) => (/^(\(|\\b)/i.test(token) ? "" : token));

/** Longer strings are needed to reach a minimum length, and are likelier to meet a lookahead such as `(?=.*\d)`. */
function sizesFor(minLength: number, hasAssertions: boolean): fc.Size[] {
  if (minLength > 50) return ["small", "large"];
  return minLength > 5 || hasAssertions ? ["small", "medium"] : ["small"];
}

function matching(pattern: string, minLength: number, maxLength: number): fc.Arbitrary<string>[] {
  const plain = withoutAssertions(pattern);
  const cut = (text: string): string => [...text].slice(0, maxLength).join("");
  try {
    return sizesFor(minLength, plain !== pattern).map((size) => stringMatching(plain, size).map(cut));
  } catch {
    // Other syntax that fast-check cannot follow, such as a backreference.
    return [];
  }
}

/** Three strings in four are printable ASCII. */
function anyStrings(minLength: number, maxLength: number): fc.Arbitrary<string>[] {
  const lengths = { minLength, maxLength: Math.max(minLength, maxLength) };
  const ascii = fc.string(lengths);
  const awkward = fc.array(fc.constantFrom(...AWKWARD), lengths).map((characters) => characters.join(""));
  return [ascii, ascii, ascii, awkward];
}

/** Strings that keep the hardest of the rules, a format or else a pattern, and so have a chance to keep them all. */
function candidatesFor(rules: readonly Rule[]): fc.Arbitrary<string>[] {
  const minLength = Math.max(0, ...limitsOf(rules, "minLength"));
  const maxLength = Math.min(0x7fffffff, ...limitsOf(rules, "maxLength"));
  const patterns = rules.flatMap((rule) => (rule[0] === "pattern" ? [rule[1]] : []));
  const formatted = rules.flatMap((rule) => (rule[0] === "format" ? [FORMATS[rule[1]]()] : []));
  if (formatted.length) {
    const hasOtherRules = rules.length > formatted.length;
    return hasOtherRules ? [...formatted, ...adapted(formatted[0], patterns, minLength)] : formatted;
  }
  const matches = patterns.flatMap((pattern) => matching(pattern, minLength, maxLength));
  return matches.length ? matches : anyStrings(minLength, maxLength);
}

export function texts(rules: readonly Rule[], template: string | undefined, path: string): fc.Arbitrary<string> {
  const allRules: readonly Rule[] = template ? [["pattern", template], ...rules] : rules;
  const candidates = fc.oneof(...candidatesFor(allRules));
  return filterOrThrow(candidates, textTest(allRules), path, () => "too few strings keep all its constraints");
}
