import { isFixed, matchSegment, normalize } from "../wire/path.js";
import { type Pair, pathOf, queryOf, splitForm, unescapeLeniently } from "../wire/text.js";
import { precedes, type Routable, takesRest } from "./precedence.js";

export interface Match<T> {
  readonly target: T;
  /** The texts of the path's placeholders. */
  readonly params: readonly Pair[];
}

export interface Router<T> {
  find(method: string, url: string): Match<T> | undefined;
  /** The methods that have a route for the URL. */
  allowedMethods(url: string): string[];
}

/** The routes of one method. In each list, a special case comes before the route that it is one of. */
interface Table<T> {
  /** The paths that one route has to itself, without placeholders. A request that spells one alike needs only this look-up. */
  readonly fixed: Map<string, Match<T>>;
  readonly bySegmentCount: T[][];
  /** The routes that take the rest of a path. None is a special case of a route that does not, so they are tried last. */
  readonly withRest: T[];
}

function inOrderOfPrecedence<T extends Routable>(targets: readonly T[]): T[] {
  const ordered: T[] = [];
  for (const target of targets) {
    // Every route is tested, since any of them may clash.
    const firstGeneral = ordered.map((other) => precedes(target, other)).indexOf(true);
    ordered.splice(firstGeneral < 0 ? ordered.length : firstGeneral, 0, target);
  }
  return ordered;
}

function tableOf<T extends Routable>(targets: readonly T[]): Table<T> {
  const table: Table<T> = { fixed: new Map(), bySegmentCount: [], withRest: [] };
  const pathsWithQuery = new Set<string>();
  for (const target of inOrderOfPrecedence(targets)) {
    const { segments, fixedQuery } = target;
    table.bySegmentCount[segments.length] ??= [];
    (takesRest(segments) ? table.withRest : table.bySegmentCount[segments.length]).push(target);
    if (!segments.every(isFixed)) continue;
    const path = `/${segments.map(({ literals }) => literals[0]).join("/")}`;
    if (fixedQuery.length > 0) pathsWithQuery.add(path);
    else if (!pathsWithQuery.has(path)) table.fixed.set(path, { target, params: [] });
  }
  return table;
}

/** Whether the URL has each key of the fixed query, with its value and no other. */
function hasFixedQuery({ fixedQuery }: Routable, url: string): boolean {
  if (fixedQuery.length === 0) return true;
  const pairs = splitForm(queryOf(url));
  return fixedQuery.every(([key, value]) => {
    const found = pairs.filter(([name]) => name === key);
    return found.length > 0 && found.every(([, raw]) => unescapeLeniently(raw.replaceAll("+", " ")) === value);
  });
}

function firstMatch<T extends Routable>(
  targets: readonly T[],
  texts: readonly string[],
  url: string,
): Match<T> | undefined {
  for (const target of targets) {
    if (target.segments.length > texts.length) continue;
    const params: [string, string][] = [];
    const hasPath = target.segments.every((segment, index) =>
      matchSegment(segment, segment.isRest ? texts.slice(index).join("/") : texts[index], params),
    );
    if (hasPath && hasFixedQuery(target, url)) return { target, params };
  }
  return undefined;
}

function findIn<T extends Routable>(table: Table<T> | undefined, url: string): Match<T> | undefined {
  if (!table) return undefined;
  const path = pathOf(url);
  const exact = table.fixed.get(path);
  if (exact) return exact;
  const texts = normalize(path).slice(1).split("/");
  return firstMatch(table.bySegmentCount[texts.length] ?? [], texts, url) ?? firstMatch(table.withRest, texts, url);
}

export function createRouter<T extends Routable>(targets: readonly T[]): Router<T> {
  const tables = new Map<string, Table<T>>();
  for (const method of new Set(targets.map((target) => target.method))) {
    tables.set(method, tableOf(targets.filter((target) => target.method === method)));
  }

  function find(method: string, url: string): Match<T> | undefined {
    const match = findIn(tables.get(method), url);
    // A GET route answers HEAD too, unless that has a route of its own.
    return !match && method === "HEAD" ? findIn(tables.get("GET"), url) : match;
  }

  const methods = [...new Set([...tables.keys(), "HEAD"])].sort();
  return { find, allowedMethods: (url) => methods.filter((method) => find(method, url)) };
}
