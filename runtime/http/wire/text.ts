// How values are spelled in URLs, cookies and headers.

/** A name, with its value still escaped. */
export type Pair = readonly [name: string, raw: string];

/** Throws on a broken escape, which `URLSearchParams` would replace in silence. */
export const unescapeUrl = (raw: string): string => (raw.includes("%") ? decodeURIComponent(raw) : raw);

export const unescapeForm = (raw: string): string => unescapeUrl(raw.includes("+") ? raw.replaceAll("+", " ") : raw);

/** Text with a broken escape, such as `50%`, was not escaped in the first place, and stays as it is. */
export function unescapeLeniently(raw: string): string {
  try {
    return unescapeUrl(raw);
  } catch {
    return raw;
  }
}

/** A name with a broken escape stays as it is. It then matches no field, and is an unknown key like any other. */
function unescapeName(raw: string): string {
  try {
    return unescapeForm(raw);
  } catch {
    return raw;
  }
}

/** Values stay escaped, so that a list can still tell `a,b` from `a%2Cb`. */
export function splitForm(text: string): Pair[] {
  const pairs: Pair[] = [];
  for (const piece of text.split("&")) {
    const equals = piece.indexOf("=");
    if (equals >= 0) pairs.push([unescapeName(piece.slice(0, equals)), piece.slice(equals + 1)]);
    else if (piece) pairs.push([unescapeName(piece), ""]);
  }
  return pairs;
}

export const joinForm = (pairs: readonly Pair[]): string =>
  pairs.map(([name, raw]) => `${encodeURIComponent(name)}=${raw}`).join("&");

/** The path of an absolute URL. This runs for every request, and `new URL` would take far longer. */
export function pathOf(url: string): string {
  const start = url.indexOf("/", url.indexOf("//") + 2);
  let end = start;
  while (end < url.length && url[end] !== "?" && url[end] !== "#") end++;
  return url.slice(start, end);
}

/** The query of a URL, without its `?`. */
export function queryOf(url: string): string {
  const start = url.indexOf("?");
  const end = url.indexOf("#");
  if (start < 0 || (end >= 0 && end < start)) return "";
  return end < 0 ? url.slice(start + 1) : url.slice(start + 1, end);
}

/** Of cookies with one name, browsers send the most specific first, so the first counts. */
export function splitCookies(header: string | null): Pair[] {
  const cookies = new Map<string, string>();
  for (const piece of header?.split(";") ?? []) {
    const equals = piece.indexOf("=");
    const name = piece.slice(0, equals).trim();
    if (equals <= 0 || cookies.has(name)) continue;
    const raw = piece.slice(equals + 1).trim();
    const isQuoted = /^".*"$/.test(raw);
    cookies.set(name, isQuoted ? raw.slice(1, -1) : raw);
  }
  return [...cookies];
}

/** Whether a name is what HTTP calls a token, as that of a header or a cookie must be. */
export const isToken = (name: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(name);

/** Whether a header carries the text unchanged: it is printable ASCII, with no space at either end. */
export const isHeaderText = (text: string): boolean => /^(?! )[ -~]*$/.test(text) && !text.endsWith(" ");

/** The characters that a display string escapes: all but printable ASCII, `"` and `%`, and for a list's sake `,` and `\`. */
const escapedInDisplayString = /[^ !#$&-+\--[\]-~]+/g;

/** A display string of RFC 9651, such as `%"Zo%c3%ab"`. */
export const toDisplayString = (text: string): string =>
  `%"${text.replace(escapedInDisplayString, (run) => encodeURIComponent(run).toLowerCase())}"`;

export const isDisplayString = (text: string): boolean =>
  text.length > 2 && text.startsWith('%"') && text.endsWith('"');

/** Text that a header cannot carry as it is becomes a display string. */
export const escapeHeader = (text: string): string =>
  isHeaderText(text) && !text.startsWith('%"') ? text : toDisplayString(text);

export function unescapeHeader(raw: string): string {
  const text = raw.trim();
  return isDisplayString(text) ? decodeURIComponent(text.slice(2, -1)) : text;
}
