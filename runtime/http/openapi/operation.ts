import type { SchemaOf } from "../../schema/document.js";
import type { AnyBody } from "../body/body.js";
import { codecsOf, parameterKeys } from "../endpoint.js";
import { negotiableBodiesOf, type Operation } from "../operation.js";
import { forStatus, phraseOf } from "../status.js";
import { callbacksOf, type OutgoingRequest } from "./callbacks.js";
import { contentOf } from "./content.js";
import { headersOf, parametersOf } from "./parameters.js";
import { requirementsOf } from "./security.js";

export interface RenderOptions {
  readonly schemaOf: SchemaOf;
  readonly openapi: "3.1" | "3.0";
  /** The body of the handler's own refusals. Without it, they are not listed among the responses. */
  readonly refusalBody: AnyBody | undefined;
}

/** The statuses with which the handler itself may refuse a request for this operation. */
function refusalsOf(operation: Operation): string[] {
  const { endpoint, body } = operation;
  const statuses: string[] = [];
  if (body || parameterKeys.some((key) => codecsOf(endpoint, key).length > 0)) statuses.push("400");
  if (endpoint.security) statuses.push("401");
  if (negotiableBodiesOf(operation).length > 0) statuses.push("406");
  if (body) statuses.push("413", "415");
  return statuses;
}

/** The status that stands for a key such as `404`, `4XX` or `default` in an example. */
const typicalStatus = (key: string): number => Number(key.replace("XX", "00")) || 500;

function responseObject(
  { responses }: Operation,
  status: string,
  refusalBody: AnyBody | undefined,
  schemaOf: SchemaOf,
): object {
  // Listing a refusal's status takes it out of the range or the default that covered it, so that body is repeated.
  const declared = responses[status] ?? forStatus(responses, Number(status));
  const bodies = [declared, refusalBody].filter((body) => body !== undefined);
  return {
    description: responses[status]?.description ?? phraseOf(status),
    headers: declared?.headers && headersOf(declared.headers, schemaOf),
    content: contentOf(bodies, schemaOf, typicalStatus(status)),
    ...declared?.extensions,
  };
}

function responsesOf(operation: Operation, { schemaOf, refusalBody }: RenderOptions): object {
  const refusals = refusalBody ? refusalsOf(operation) : [];
  const statuses = [...new Set([...Object.keys(operation.responses), ...refusals])];
  return Object.fromEntries(
    statuses.map((status) => [
      status,
      responseObject(operation, status, refusals.includes(status) ? refusalBody : undefined, schemaOf),
    ]),
  );
}

/** The Path Item of a callback or a webhook. Another's server answers it, so it has none of the handler's refusals. */
export function outgoingPathItem(
  { operation }: OutgoingRequest,
  operationId: string | undefined,
  options: RenderOptions,
): object {
  return {
    [operation.endpoint.method.toLowerCase()]: operationObject(operation, operationId, {
      ...options,
      refusalBody: undefined,
    }),
  };
}

/** A callback has no id, since several operations may share it, and no two operations may share an id. */
function callbacksObject(operation: Operation, options: RenderOptions): object | undefined {
  const callbacks = callbacksOf(operation);
  if (callbacks.length === 0) return undefined;
  return Object.fromEntries(
    callbacks.map((callback) => [callback.name, { [callback.url]: outgoingPathItem(callback, undefined, options) }]),
  );
}

export function operationObject(operation: Operation, operationId: string | undefined, options: RenderOptions): object {
  const { endpoint, body } = operation;
  const { tags, summary, description, externalDocs, deprecated, security, servers, extensions } = endpoint;
  const parameters = parametersOf(endpoint, options.schemaOf);
  return {
    operationId,
    tags,
    summary,
    description,
    externalDocs,
    deprecated: deprecated || undefined,
    parameters: parameters.length ? parameters : undefined,
    requestBody: body && {
      description: body.description,
      required: !body.optional,
      content: contentOf([body], options.schemaOf),
      ...body.extensions,
    },
    responses: responsesOf(operation, options),
    callbacks: callbacksObject(operation, options),
    security: security && requirementsOf(security, options.openapi),
    servers,
    ...extensions,
  };
}
