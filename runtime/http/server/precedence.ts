// Which of two routes with one method is tried first, so that the order of declaration never matters.
import { isFixed, matchSegment, type Segment } from "../wire/path.js";
import { joinForm, type Pair } from "../wire/text.js";

/** What the router needs to know of a target. */
export interface Routable {
  readonly method: string;
  /** Such as `GET /orders/{id}`, for messages. */
  readonly label: string;
  readonly segments: readonly Segment[];
  readonly fixedQuery: readonly Pair[];
}

type Path = readonly Segment[];

export const takesRest = (path: Path): boolean => path[path.length - 1]?.isRest === true;

const prefixOf = ({ literals }: Segment): string => literals[0];
const suffixOf = ({ literals }: Segment): string => literals[literals.length - 1];

/** Whether every text that `inner` matches is one that `outer` matches. */
function segmentCovers(outer: Segment, inner: Segment): boolean {
  // A normalised path never holds a space, so one can stand for a placeholder's unknown text.
  return matchSegment(outer, inner.literals.join(" "), []);
}

/** Whether some text matches both. Placeholders can hold any text, so only the two ends can rule that out. */
function segmentsOverlap(a: Segment, b: Segment): boolean {
  if (isFixed(a) || isFixed(b)) return segmentCovers(a, b) || segmentCovers(b, a);
  const prefixesAgree = prefixOf(a).startsWith(prefixOf(b)) || prefixOf(b).startsWith(prefixOf(a));
  const suffixesAgree = suffixOf(a).endsWith(suffixOf(b)) || suffixOf(b).endsWith(suffixOf(a));
  return prefixesAgree && suffixesAgree;
}

/** Whether `path` can be as long as `other`, and `test` holds for their segments. A rest takes all that is left over. */
function everySegment(path: Path, other: Path, test: (a: Segment, b: Segment) => boolean): boolean {
  if (path.length === other.length) return path.every((segment, index) => test(segment, other[index]));
  if (path.length > other.length || !takesRest(path)) return false;
  return path.every((segment, index) => segment.isRest || test(segment, other[index]));
}

const overlap = (a: Path, b: Path): boolean =>
  everySegment(a, b, segmentsOverlap) || everySegment(b, a, segmentsOverlap);

const covers = (outer: Path, inner: Path): boolean =>
  (takesRest(outer) || !takesRest(inner)) && everySegment(outer, inner, segmentCovers);

function shadowError(route: Routable, other: Routable, reason: string): TypeError {
  return new TypeError(`${other.label} and ${route.label} shadow each other: ${reason}. Change one of the paths.`);
}

/** Of routes with one path, that with more keys in its fixed query goes first, and the alphabet settles a tie. */
function queryPrecedes(route: Routable, other: Routable): boolean {
  const [query, otherQuery] = [route, other].map(({ fixedQuery }) => joinForm([...fixedQuery].sort()));
  if (query === otherQuery) throw shadowError(route, other, "they match the same requests");
  const surplus = route.fixedQuery.length - other.fixedQuery.length;
  return surplus === 0 ? query < otherQuery : surplus > 0;
}

/** Whether `route` is a special case of `other`. It throws if their paths overlap and neither is such a case. */
export function precedes(route: Routable, other: Routable): boolean {
  if (!overlap(route.segments, other.segments)) return false;
  const isWithinOther = covers(other.segments, route.segments);
  const includesOther = covers(route.segments, other.segments);
  if (isWithinOther && includesOther) return queryPrecedes(route, other);
  if (isWithinOther || includesOther) return isWithinOther;
  throw shadowError(route, other, "some requests match both, and neither is a special case of the other");
}
