import type { Node } from "../../document/node.js";
import {
  contentsOf,
  headersOf,
  identityOf,
  isStatusRange,
  isSuccess,
  type Operation,
  type Parameter,
} from "../../document/openapi.js";
import { breaking, type Fault, under, warning } from "../fault.js";
import type { Flow } from "../flow.js";
import type { Comparison } from "../schemas/comparison.js";
import { compareBodies } from "./bodies.js";
import { compareParameters } from "./parameters.js";

type Responses = Operation["responses"];

const hasSuccess = (responses: Responses): boolean => [...responses.keys()].some(isSuccess);

/** The response that describes a status: its own, its range's, or `default`. */
function responseFor(responses: Responses, status: string): Node | undefined {
  const specific = responses.get(status) ?? responses.get(`${status[0]}XX`);
  if (specific) return specific;
  // Beside a listed success, `default` describes only errors.
  return isSuccess(status) && hasSuccess(responses) ? undefined : responses.get("default");
}

/** Whether a response is problem details for a request that broke the contract. A client that keeps it never sees one. */
function isRefusal(status: string, response: Node): boolean {
  const mediaTypes = contentsOf(response).map(([mediaType]) => mediaType);
  return (
    /^(400|401|406|413|415)$/.test(status) && mediaTypes.length === 1 && mediaTypes[0] === "application/problem+json"
  );
}

/** A refusal may come and go, as long as the other version promises no body of its own for that status. */
function isRefusalOnlyIn(responses: Responses, others: Responses, status: string): boolean {
  const response = responses.get(status);
  return response !== undefined && isRefusal(status, response) && !others.get(status)?.has("content");
}

function removedResponse(flow: Flow, status: string, at: Node, newResponses: Responses): Fault[] {
  if (isSuccess(status) && !hasSuccess(newResponses)) return [warning(at, "it was removed, and no success is listed")];
  // An old reader of `4XX` takes a new version that sends only `404`.
  const isNarrowed = isStatusRange(status) && [...newResponses.keys()].some((other) => other[0] === status[0]);
  if (isNarrowed && flow.reader === "old") return [];
  const reason = "it was removed, and old clients may rely on it";
  return status === "default" || isStatusRange(status) ? [warning(at, reason)] : [breaking(at, reason)];
}

function addedResponse(flow: Flow, status: string, at: Node, oldResponses: Responses): Fault[] {
  if (flow.reader === "new") return [];
  if (!isSuccess(status)) return [warning(at, "it was added, and old clients will see an unknown error")];
  // A version that listed no success promised nothing about it.
  return hasSuccess(oldResponses) ? [flow.breaks(at, "it was added")] : [];
}

const headersByName = (response: Node): Map<string, Parameter> =>
  new Map(headersOf(response).map((header) => [identityOf(header), header]));

export function compareResponses(comparison: Comparison, oldResponses: Responses, newResponses: Responses): Fault[] {
  const compareStatus = (status: string, at: Node): Fault[] => {
    if (isRefusalOnlyIn(oldResponses, newResponses, status)) return [];
    if (isRefusalOnlyIn(newResponses, oldResponses, status)) return [];
    const before = responseFor(oldResponses, status);
    const after = responseFor(newResponses, status);
    if (!after) return removedResponse(comparison.flow, status, at, newResponses);
    if (!before) return addedResponse(comparison.flow, status, at, oldResponses);
    return [
      ...compareBodies(comparison, before, after),
      ...compareParameters(comparison, headersByName(before), headersByName(after)),
    ];
  };
  const latestByStatus = new Map([...oldResponses, ...newResponses]);
  return [...latestByStatus].flatMap(([status, at]) => under(` response ${status}`, compareStatus(status, at)));
}
