// The requests that an API sends, and others serve: the callbacks of an operation, and the webhooks of the whole API.
import type { Endpoint } from "../endpoint.js";
import { type Operation, operationOf } from "../operation.js";
import { isFixed } from "../wire/path.js";

export interface OutgoingRequest {
  readonly name: string;
  /** For a callback, the runtime expression of its address. */
  readonly url: string;
  readonly operation: Operation;
}

/** The receiver chooses the address, so the endpoint's path is only where a receiver of our own would serve it. */
function outgoingRequest(name: string, url: string, endpoint: Endpoint): OutgoingRequest {
  const operation = operationOf(endpoint, "document");
  if (!operation.segments.every(isFixed) || operation.fixedQuery.length > 0) {
    throw new TypeError(
      `${operation.label}: the receiver of ${name} chooses its address, so the path cannot have placeholders or a query.`,
    );
  }
  return { name, url, operation };
}

export function callbacksOf({ endpoint, label }: Operation): OutgoingRequest[] {
  return Object.entries(endpoint.callbacks ?? {}).flatMap(([name, callback]) => {
    if (typeof callback?.url !== "string")
      throw new TypeError(`${label}: the callback ${name} needs a url and an endpoint.`);
    return callback.endpoint?.hidden ? [] : outgoingRequest(name, callback.url, callback.endpoint);
  });
}

export const webhooksOf = (webhooks: Readonly<Record<string, Endpoint>> = {}): OutgoingRequest[] =>
  Object.entries(webhooks).flatMap(([name, endpoint]) => (endpoint?.hidden ? [] : outgoingRequest(name, "", endpoint)));

/** An operation and its callbacks, and theirs. */
export const withCallbacks = (operation: Operation): Operation[] => [
  operation,
  ...callbacksOf(operation).flatMap((callback) => withCallbacks(callback.operation)),
];
