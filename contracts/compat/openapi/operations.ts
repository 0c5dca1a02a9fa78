// Pairs up the operations of two OpenAPI documents, and compares each pair for the sake of an old client.
import type { Node } from "../../document/node.js";
import {
  callbacksOf,
  identityOf,
  type Operation,
  operationsOf,
  type Parameter,
  placeholdersOf,
  withoutPlaceholderNames,
} from "../../document/openapi.js";
import { sectionOf } from "../../document/reference.js";
import { breaking, type Fault, inPart, under, warning } from "../fault.js";
import { Flow } from "../flow.js";
import { Comparison } from "../schemas/comparison.js";
import { compareBodies } from "./bodies.js";
import { compareParameters } from "./parameters.js";
import { comparePlaceholders, shadowsAmong } from "./paths.js";
import { compareResponses } from "./responses.js";
import { compareSecurity } from "./security.js";

/** Who sends an operation's request. In a webhook or a callback it is the server, and the client answers. */
type Caller = "client" | "server";

const otherParty = { client: "server", server: "client" } as const;

const labelOf = ({ method, path }: Operation): string => `${method} ${path}`;

/** The same text for operations that match the same requests. A callback's `{$request.body#/url}` is no placeholder. */
const routeOf = ({ method, path }: Operation): string =>
  `${method} ${path.startsWith("/") ? withoutPlaceholderNames(path) : path}`;

/** Path parameters are paired by position, because their names are not on the wire. */
function parametersByKey({ parameters, path }: Operation): Map<string, Parameter> {
  const keyOf = (parameter: Parameter): string =>
    parameter.in === "path" ? `path ${placeholdersOf(path).indexOf(parameter.name)}` : identityOf(parameter);
  return new Map(parameters.map((parameter) => [keyOf(parameter), parameter]));
}

function compareRequestBodies(comparison: Comparison, before: Operation, after: Operation): Fault[] {
  const { flow } = comparison;
  // Without a body, the operation stands in for it: it has no `content` either, and gives the fault a location.
  const faults = before.body ? compareBodies(comparison, before.body, after.body ?? after.at) : [];
  const { writer, reader } = flow.roles(before.body, after.body);
  const mayBeMissing = reader?.flag("required") && !writer?.flag("required");
  if (!mayBeMissing || !after.body) return faults;
  return [...inPart("body", [flow.breaks(after.body, `it is ${flow.readerOnly.is} required`)]), ...faults];
}

const urlOf = (server: Node): string => server.need("url").text();

/** Takes two operations, or two roots. One that lists no servers says nothing about where it is served. */
function compareServers(before: Node, after: Node): Fault[] {
  const oldServers = sectionOf(before, "servers");
  const newUrls = sectionOf(after, "servers")?.items().map(urlOf) ?? [];
  if (!oldServers || newUrls.length === 0) return [];
  const removed = oldServers.items().filter((server) => !newUrls.includes(urlOf(server)));
  return removed.map((server) => warning(server, `the server ${urlOf(server)} was removed`));
}

/** OpenAPI 3.0 has no webhooks, so `toOpenApi` and other tools write them under an extension. */
const webhooksOf = (root: Node): Operation[] =>
  operationsOf(sectionOf(root, "webhooks") ?? sectionOf(root, "x-webhooks"));

class ApiComparison {
  /** The comparison for the values that each party sends. The client is the old version, and the server the new one. */
  private readonly sentBy = {
    client: new Comparison(new Flow("new", "what old clients send may be refused", "readOnly")),
    server: new Comparison(new Flow("old", "old clients may fail on what they receive", "writeOnly")),
  };
  /** The old operations whose callbacks are being compared. Through references, a callback can hold itself. */
  private readonly inProgress = new Set<Node>();

  constructor(
    private readonly oldRoot: Node,
    private readonly newRoot: Node,
  ) {}

  comparePaths(): Fault[] {
    const oldOperations = operationsOf(sectionOf(this.oldRoot, "paths"));
    const newOperations = operationsOf(sectionOf(this.newRoot, "paths"));
    const [oldRoutes, newRoutes] = [oldOperations, newOperations].map((operations) => new Set(operations.map(routeOf)));
    const added = newOperations.filter((operation) => !oldRoutes.has(routeOf(operation)));
    const remaining = oldOperations.filter((operation) => newRoutes.has(routeOf(operation)));
    const shadowsOf = shadowsAmong(this.sentBy.client, added);
    return [
      ...this.compareOperations(oldOperations, newOperations, "client"),
      ...remaining.flatMap((before) => under(labelOf(before), shadowsOf(before))),
    ];
  }

  compareWebhooks(): Fault[] {
    return this.compareOperations(webhooksOf(this.oldRoot), webhooksOf(this.newRoot), "server");
  }

  private compareOperations(oldOperations: Operation[], newOperations: Operation[], caller: Caller): Fault[] {
    const byLabel = new Map(newOperations.map((operation) => [labelOf(operation), operation]));
    const byRoute = new Map(newOperations.map((operation) => [routeOf(operation), operation]));
    const consequence = caller === "client" ? "old clients that call it fail" : "old clients wait for it in vain";
    return oldOperations.flatMap((before) => {
      const after = byLabel.get(labelOf(before)) ?? byRoute.get(routeOf(before));
      if (!after) return under(labelOf(before), [breaking(before.at, `the endpoint was removed, so ${consequence}`)]);
      return under(labelOf(before), this.compareOperation(before, after, caller));
    });
  }

  private compareOperation(before: Operation, after: Operation, caller: Caller): Fault[] {
    const request = this.sentBy[caller];
    const response = this.sentBy[otherParty[caller]];
    const security = caller === "client" ? compareSecurity(before.at, after.at, this.oldRoot, this.newRoot) : [];
    return [
      ...under(" security", security),
      ...compareServers(before.at, after.at),
      ...comparePlaceholders(before, after),
      ...compareParameters(request, parametersByKey(before), parametersByKey(after)),
      ...under(" request", compareRequestBodies(request, before, after)),
      ...compareResponses(response, before.responses, after.responses),
      ...under(" callback ", this.compareCallbacks(before, after, otherParty[caller])),
    ];
  }

  private compareCallbacks(before: Operation, after: Operation, caller: Caller): Fault[] {
    if (this.inProgress.has(before.at)) return [];
    this.inProgress.add(before.at);
    const newCallbacks = callbacksOf(after);
    const faults = [...callbacksOf(before)].flatMap(([name, operations]) => {
      // Only their names pair up callbacks that go to one address. But a name is not on the wire, so it may change.
      const candidates = newCallbacks.get(name) ?? [...newCallbacks.values()].flat();
      return this.compareOperations(operations, candidates, caller);
    });
    this.inProgress.delete(before.at);
    return faults;
  }
}

export function compareApis(oldRoot: Node, newRoot: Node): Fault[] {
  const comparison = new ApiComparison(oldRoot, newRoot);
  return [
    ...under("servers", compareServers(oldRoot, newRoot)),
    ...comparison.comparePaths(),
    ...under("webhook ", comparison.compareWebhooks()),
  ];
}
