// An endpoint's path, such as `/files/{name}.{ext}`: parsing it, matching a request's path, and filling it in.
import { type Pair, splitForm, unescapeForm } from "./text.js";

/** The text between two slashes. `{name}.{ext}` has the names `name` and `ext`, and the literals "", "." and "". */
export interface Segment {
  /** The text around and between the placeholders, so there is always one more of these than of `names`. */
  readonly literals: readonly string[];
  readonly names: readonly string[];
  /** For `{path*}`, which stands for the rest of the path, slashes included. Only the last segment can be one. */
  readonly isRest?: true;
}

/** Why no endpoint can have a path. */
export interface PathFault {
  readonly fault: string;
  /** What to write instead, where `fault` does not say so. */
  readonly advice?: string;
}

export const isFixed = ({ names }: Segment): boolean => names.length === 0;

/** A percent escape, or a run of characters that a URL's path cannot hold without one. */
const escapeOrUnsafe = /%[\da-f]{2}|[^\w/.~!$&'()*+,;=:@%-]+/gi;

/** Gives each path one spelling, as RFC 3986 does: `%7e` becomes `~`, `%2f` becomes `%2F`, and `é` becomes `%C3%A9`. */
export function normalize(path: string): string {
  if (!/[^\w/.~-]/.test(path)) return path;
  return path.replace(escapeOrUnsafe, (found) => {
    if (found[0] !== "%") return encodeURIComponent(found);
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    const isUnreserved = /[\w.~-]/.test(character);
    return isUnreserved ? character : found.toUpperCase();
  });
}

function parseSegment(text: string, isLast: boolean): Segment | PathFault {
  const rest = /\{([^{}]+)\*\}/.exec(text);
  if (rest) {
    if (isLast && rest[0] === text) return { literals: ["", ""], names: [rest[1]], isRest: true };
    return { fault: `${rest[0]} takes the rest of the path, so it must be the whole of the last segment` };
  }
  // Splitting at a group keeps what the group matched, so literals and names alternate.
  const pieces = text.split(/\{([^{}]+)\}/);
  const literals = pieces.filter((_, index) => index % 2 === 0);
  const names = pieces.filter((_, index) => index % 2 === 1);
  if (literals.some((literal) => /[{}]/.test(literal))) {
    return { fault: "the path has a brace that is not part of a placeholder" };
  }
  if (literals.slice(1, -1).includes("")) return { fault: "the path has two placeholders with nothing between them" };
  if (text === "." || text === "..") return { fault: `no URL can have the segment ${text}` };
  return { literals: literals.map(normalize), names };
}

/** An endpoint's path up to its fixed query: `/responses` of `/responses?beta=true`. */
export const withoutQuery = (path: string): string => path.split("?", 1)[0];

const queryTextOf = (path: string): string => path.slice(withoutQuery(path).length + 1);

/** The names and the unescaped values that every request for the endpoint has in its query. */
export const fixedQueryOf = (path: string): Pair[] =>
  splitForm(queryTextOf(path)).map(([name, raw]) => [name, unescapeForm(raw)]);

function fixedQueryFault(path: string): PathFault | undefined {
  if (/[{}]/.test(queryTextOf(path))) {
    return { fault: "the path's query cannot hold a placeholder", advice: "Declare the query with `query`" };
  }
  try {
    const names = fixedQueryOf(path).map(([name]) => name);
    return new Set(names).size < names.length ? { fault: "the path's query has a key twice" } : undefined;
  } catch {
    return { fault: "the path's query has a broken percent escape" };
  }
}

/** Gives the segments between the leading slash and any fixed query, or what is wrong with the path. */
export function parsePath(path: string): Segment[] | PathFault {
  if (!path.startsWith("/")) return { fault: "the path must start with a slash" };
  if (path.includes("#")) return { fault: "the path cannot hold #" };
  const texts = withoutQuery(path).slice(1).split("/");
  const segments: Segment[] = [];
  for (const [index, text] of texts.entries()) {
    const segment = parseSegment(text, index === texts.length - 1);
    if ("fault" in segment) return segment;
    segments.push(segment);
  }
  return fixedQueryFault(path) ?? segments;
}

/**
 * Whether a normalised text fits the segment. Each placeholder's name and text, which is never empty, is added to
 * `params`. It works from the right, so that `{name}.{ext}` reads `a.tar.gz` as `a.tar` and `gz`.
 */
export function matchSegment({ literals, names }: Segment, text: string, params: [string, string][]): boolean {
  const prefix = literals[0];
  if (names.length === 0) return text === prefix;
  const suffix = literals[names.length];
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return false;
  let end = text.length - suffix.length;
  for (let index = names.length - 1; index > 0; index--) {
    const separator = literals[index];
    const at = text.lastIndexOf(separator, end - separator.length - 1);
    if (at <= prefix.length) return false;
    params.push([names[index], text.slice(at + separator.length, end)]);
    end = at;
  }
  params.push([names[0], text.slice(prefix.length, end)]);
  return end > prefix.length;
}

export const fillSegment = ({ literals, names }: Segment, textOf: (name: string) => string): string =>
  literals[0] + names.map((name, index) => textOf(name) + literals[index + 1]).join("");
