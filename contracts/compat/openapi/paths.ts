// The changes to paths after which an old client's request still arrives, but means something else.
import { formatChecks } from "../../../runtime/core/rules.js";
import { precedes, type Routable } from "../../../runtime/http/server/precedence.js";
import { fixedQueryOf, isFixed, matchSegment, parsePath } from "../../../runtime/http/wire/path.js";
import type { Node } from "../../document/node.js";
import { type Operation, pathWithRest, placeholdersOf } from "../../document/openapi.js";
import { percentDecoded } from "../../document/reference.js";
import { breaking, type Fault, undecided } from "../fault.js";
import type { Comparison } from "../schemas/comparison.js";
import { type Shape, undecidedIfTooComplex } from "../schemas/shape.js";
import { formatsOf } from "../schemas/strings.js";
import { keepsKeywords } from "../schemas/values.js";

/** A placeholder may get a new name, which is not on the wire. But a name that moves takes its meaning along. */
export function comparePlaceholders(before: Operation, after: Operation): Fault[] {
  const oldNames = placeholdersOf(before.path);
  const newNames = placeholdersOf(after.path);
  const moved = oldNames.find((name, index) => newNames[index] !== name && newNames.includes(name));
  if (moved === undefined) return [];
  return [breaking(after.at, `{${moved}} has another position in ${after.path}, so what old clients send is misread`)];
}

/** An operation, with its path as the router sees it. */
interface Route extends Routable {
  readonly operation: Operation;
}

function routesOf(operations: readonly Operation[]): Route[] {
  return operations.flatMap((operation) => {
    const { method } = operation;
    const path = pathWithRest(operation);
    const segments = parsePath(path);
    if ("fault" in segments) return [];
    return { operation, method, label: `${method} ${operation.path}`, segments, fixedQuery: fixedQueryOf(path) };
  });
}

/** Whether `route` takes some requests that `other` matches too. */
function shadows(route: Route, other: Route): boolean {
  if (route.method !== other.method) return false;
  try {
    return precedes(route, other);
  } catch {
    // Neither is a special case of the other, as with `/{kind}/all` and `/pets/{id}`. A server may choose either.
    return true;
  }
}

const checksByFormat = new Map<string, (text: string) => boolean>(Object.entries(formatChecks));

/** Whether a parameter of this shape may be written as the text. */
function mayBeWrittenAs(shape: Shape, text: string): boolean {
  if (shape.kind === "array" || shape.kind === "object") return true;
  if (shape.values) return shape.values.some((value) => String(value) === text);
  if (shape.kind === "number") return String(Number(text)) === text && keepsKeywords(shape, Number(text)) !== false;
  return (
    keepsKeywords(shape, text) !== false && formatsOf(shape).every((name) => checksByFormat.get(name)?.(text) ?? true)
  );
}

/** The texts that a request for `old` needs in its placeholders, to fit the literal segments of `added`. */
function placeholderTexts(old: Route, added: Route): [name: string, text: string][] {
  const texts: [string, string][] = [];
  for (const [index, segment] of old.segments.entries()) {
    const other = added.segments[index];
    if (!segment.isRest && other && isFixed(other)) matchSegment(segment, other.literals[0], texts);
  }
  return texts.map(([name, text]) => [name, percentDecoded(text)]);
}

/** Whether a client that keeps the contract of `old` can make a request that `added` matches. */
function mayBeCalledBy(comparison: Comparison, added: Route, old: Route): boolean {
  const parameterOf = (location: string, name: string) =>
    old.operation.parameters.find((parameter) => parameter.in === location && parameter.name === name);
  const allows = (schema: Node, text: string): boolean =>
    comparison.shapesOf([schema]).some((shape) => mayBeWrittenAs(shape, text));
  const fitsPath = placeholderTexts(old, added).every(([name, text]) => {
    const parameter = parameterOf("path", name);
    return !parameter || allows(parameter.schema, text);
  });
  const fitsQuery = added.fixedQuery.every(([name, text]) => {
    const parameter = parameterOf("query", name);
    return parameter
      ? allows(parameter.schema, text)
      : old.fixedQuery.some(([key, own]) => key === name && own === text);
  });
  return fitsPath && fitsQuery;
}

/** Gives the faults of an old operation for the added ones that take some of its requests, as `/users/me` does of `/users/{id}`. */
export function shadowsAmong(comparison: Comparison, added: readonly Operation[]): (before: Operation) => Fault[] {
  const addedRoutes = routesOf(added);
  const faultsOf = (old: Route, route: Route): Fault[] => {
    if (!shadows(route, old) || !mayBeCalledBy(comparison, route, old)) return [];
    return [
      undecided(route.operation.at, `the new ${route.label} takes some of its requests, if old clients send those`),
    ];
  };
  return (before) =>
    routesOf([before]).flatMap((old) =>
      addedRoutes.flatMap((route) => undecidedIfTooComplex(route.operation.at, () => faultsOf(old, route))),
    );
}
