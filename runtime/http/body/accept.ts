// Chooses among media types by a request's Accept header (RFC 9110, 12.5.1).
import { splitList } from "../wire/lists.js";
import type { AnyBody } from "./body.js";
import { essenceOf, mediaTypeTest } from "./media.js";

interface MediaRange {
  /** Such as `text/*`, without parameters. */
  readonly essence: string;
  readonly quality: number;
}

/** An item's `q`, which is 1 by default. Java's client leaves the zero out, as in `q=.2`. */
const weightOf = (item: string): number => Number(/;\s*q=([\d.]+)/i.exec(item)?.[1] ?? 1) || 0;

function rangesOf(accept: string): MediaRange[] {
  return splitList("accept", accept)
    .filter((item) => item.includes("/"))
    .map((item) => ({ essence: essenceOf(item), quality: weightOf(item) }));
}

const wildcardsIn = ({ essence }: MediaRange): number => essence.split("*").length - 1;

/** The quality of the most specific range that has the media type, so `text/csv;q=0` takes one type out of `text/*`. */
function qualityOf(mediaType: string, ranges: readonly MediaRange[]): number {
  const covers = (outer: string, inner: string) => mediaTypeTest(outer)(essenceOf(inner));
  // The body's own media type may be a range too.
  const matching = ranges.filter(({ essence }) => covers(essence, mediaType) || covers(mediaType, essence));
  return matching.sort((a, b) => wildcardsIn(a) - wildcardsIn(b) || b.quality - a.quality)[0]?.quality ?? 0;
}

/** The choice that the caller likes best, or the first of equals. It is `undefined` if the caller takes none. */
export function preferredChoice(choices: readonly AnyBody[], request: Request | undefined): AnyBody | undefined {
  const ranges = rangesOf(request?.headers.get("accept") ?? "");
  if (ranges.length === 0) return choices[0];
  const qualities = choices.map(({ mediaType = "" }) => qualityOf(mediaType, ranges));
  const best = Math.max(...qualities);
  return best > 0 ? choices[qualities.indexOf(best)] : undefined;
}
