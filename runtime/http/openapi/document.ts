import type { Json } from "../../core/codec.js";
import { withChecksAsExtension } from "../../schema/also-checked.js";
import { renderSchemas, type SchemaOf } from "../../schema/document.js";
import type { Extensions } from "../body/body.js";
import type { Endpoint, ExternalDocs, Server } from "../endpoint.js";
import { type Operation, operationOf, type Refusals, refusalBodyOf } from "../operation.js";
import { type OutgoingRequest, webhooksOf, withCallbacks } from "./callbacks.js";
import { operationObject, outgoingPathItem, type RenderOptions } from "./operation.js";
import { securitySchemesOf } from "./security.js";
import { warningsOf } from "./warnings.js";

export interface OpenApiOptions {
  readonly title: string;
  /** The API's own version. */
  readonly version: string;
  /** `"3.1"` by default. */
  readonly openapi?: "3.1" | "3.0" | undefined;
  readonly description?: string | undefined;
  /** More of the Info Object, such as `contact` and `license`. */
  readonly info?: { readonly [key: string]: Json } | undefined;
  readonly servers?: readonly Server[] | undefined;
  readonly tags?: readonly {
    readonly name: string;
    readonly description?: string;
    readonly externalDocs?: ExternalDocs;
  }[];
  readonly externalDocs?: ExternalDocs | undefined;
  readonly extensions?: Extensions | undefined;
  /** `false` leaves out the 400, 401, 406, 413 and 415 responses that `createHandler` gives by itself. */
  readonly problems?: boolean | undefined;
  /** The body of those responses, where that is not problem details. A handler gives its own to its `docs`. */
  readonly refusals?: Refusals | undefined;
  /** The requests that the API sends to its subscribers, by name. */
  readonly webhooks?: Readonly<Record<string, Endpoint>> | undefined;
  /** Changes the finished document in place, or returns another. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without a return statement must fit
  readonly edit?: ((document: OpenApiDocument) => OpenApiDocument | void) | undefined;
  /** Is told what the document says but its readers must ignore. By default that goes to `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

// biome-ignore lint/suspicious/noExplicitAny: the document goes on to tools that each have their own type for it
type JsonObject = { [key: string]: any };

/** Plain JSON. */
export interface OpenApiDocument extends JsonObject {
  openapi: string;
  info: { title: string; version: string } & JsonObject;
  paths: JsonObject;
  components: JsonObject;
}

/** An operation, with its key if the endpoints came as a record. */
interface Entry {
  readonly key: string | undefined;
  readonly operation: Operation;
}

/** An id made of the method and the path, such as `getOrdersById`. */
function defaultIdOf({ method, path }: Endpoint): string {
  const words = path.replaceAll("{", " by ").match(/[\p{L}\p{N}]+/gu) ?? [];
  return method.toLowerCase() + words.map((word) => word[0].toUpperCase() + word.slice(1)).join("");
}

const explicitIdOf = ({ key, operation }: Entry): string | undefined => operation.endpoint.operationId ?? key;

/** Ids that were given must differ, and a default one gets a number until it does. */
function operationIds(entries: readonly Entry[]): Map<Operation, string> {
  const explicit = new Map<string, Operation>();
  for (const entry of entries) {
    const id = explicitIdOf(entry);
    if (id === undefined) continue;
    const other = explicit.get(id);
    if (other) throw new TypeError(`${other.label} and ${entry.operation.label} have the same operationId, ${id}.`);
    explicit.set(id, entry.operation);
  }

  const byId = new Map<string, Operation>();
  const freeId = (preferred: string): string => {
    let id = preferred;
    for (let number = 2; explicit.has(id) || byId.has(id); number++) id = preferred + number;
    return id;
  };
  for (const entry of entries) {
    byId.set(explicitIdOf(entry) ?? freeId(defaultIdOf(entry.operation.endpoint)), entry.operation);
  }
  return new Map([...byId].map(([id, operation]) => [operation, id]));
}

/** OpenAPI has no word for the rest of a path. Its clients escape the slashes in `{path}`, which the handler reads alike. */
const pathKeyOf = ({ path }: Endpoint): string => path.replace("*}", "}");

/** OpenAPI takes `/pets/{id}` and `/pets/{name}` for one path, which may be spelled only one way, with each method once. */
function checkPaths(operations: readonly Operation[]): void {
  const byTemplate = new Map<string, Operation[]>();
  for (const operation of operations) {
    const { method } = operation.endpoint;
    const path = pathKeyOf(operation.endpoint);
    const template = path.replace(/\{[^}]+\}/g, "{}");
    const earlier = byTemplate.get(template) ?? [];
    const other = earlier.find(({ endpoint }) => pathKeyOf(endpoint) !== path || endpoint.method === method);
    if (other) {
      const fault = other.endpoint.method === method ? "are the same operation" : "must name their placeholders alike";
      throw new TypeError(`${other.label} and ${operation.label} ${fault} in OpenAPI.`);
    }
    byTemplate.set(template, [...earlier, operation]);
  }
}

function checkOptions({ title, version, openapi = "3.1", extensions }: OpenApiOptions): void {
  if (openapi !== "3.1" && openapi !== "3.0") {
    throw new RangeError(`Unknown OpenAPI version ${openapi}. Use "3.1" or "3.0".`);
  }
  if (typeof title !== "string" || typeof version !== "string") {
    throw new TypeError("An OpenAPI document needs a title and a version.");
  }
  const badExtension = Object.keys(extensions ?? {}).find((key) => !key.startsWith("x-"));
  if (badExtension !== undefined) throw new TypeError(`The extension ${badExtension} must start with x-.`);
}

/** An error from a schema or an example names its type, but not the endpoint that has it. */
function naming<T>({ label }: Operation, render: () => T): T {
  try {
    return render();
  } catch (cause) {
    throw new TypeError(`${label}: ${(cause as Error).message.replace("derive-codec: ", "")}`, { cause });
  }
}

function pathsObject(
  entries: readonly Entry[],
  ids: ReadonlyMap<Operation, string>,
  options: RenderOptions,
): JsonObject {
  const paths: JsonObject = {};
  for (const { operation } of entries) {
    const path = pathKeyOf(operation.endpoint);
    const object = naming(operation, () => operationObject(operation, ids.get(operation), options));
    paths[path] = { ...paths[path], [operation.endpoint.method.toLowerCase()]: object };
  }
  return paths;
}

/** OpenAPI 3.0 has no webhooks, so they go under the extension that Redoc and other tools read. */
function webhooksMember(
  webhooks: readonly OutgoingRequest[],
  ids: ReadonlyMap<Operation, string>,
  options: RenderOptions,
): JsonObject {
  if (webhooks.length === 0) return {};
  const items = webhooks.map((webhook) => [
    webhook.name,
    naming(webhook.operation, () => outgoingPathItem(webhook, ids.get(webhook.operation), options)),
  ]);
  return { [options.openapi === "3.1" ? "webhooks" : "x-webhooks"]: Object.fromEntries(items) };
}

function edited(document: OpenApiDocument, edit: OpenApiOptions["edit"]): OpenApiDocument {
  const result = edit?.(document) ?? document;
  // An arrow such as `(document) => delete document.servers` returns what is no document.
  if (typeof result.openapi === "string") return result;
  throw new TypeError("edit must return the document, or nothing.");
}

const logWarning = (message: string): void => console.warn(`derive-codec: ${message}`);

/** The OpenAPI document of the endpoints. The keys of a record are their operation ids. */
export function toOpenApi<Endpoints extends { readonly [Name in keyof Endpoints]: Endpoint }>(
  endpoints: Endpoints | readonly Endpoint[],
  options: OpenApiOptions,
): OpenApiDocument;
export function toOpenApi(
  endpoints: Record<string, Endpoint> | readonly Endpoint[],
  options: OpenApiOptions,
): OpenApiDocument {
  checkOptions(options);
  const { title, version, description, openapi = "3.1", problems = true, onWarning = logWarning } = options;
  const entries = Object.entries(endpoints)
    .filter(([, endpoint]) => !endpoint?.hidden)
    .map(([key, endpoint]) => ({
      key: Array.isArray(endpoints) ? undefined : key,
      operation: operationOf(endpoint, "document"),
    }));
  checkPaths(entries.map(({ operation }) => operation));
  const webhooks = webhooksOf(options.webhooks);
  const allEntries = [...entries, ...webhooks.map(({ name, operation }) => ({ key: name, operation }))];
  const ids = operationIds(allEntries);
  const operations = allEntries.flatMap(({ operation }) => withCallbacks(operation));
  const refusalBody = problems ? refusalBodyOf(options.refusals, "document") : undefined;
  for (const warning of operations.flatMap((operation) => warningsOf(operation, openapi))) onWarning(warning);

  // Named for the sake of webpack's minifier, as in `toJsonSchema`.
  const build = (schemaOf: SchemaOf) => ({
    openapi: openapi === "3.1" ? "3.1.0" : "3.0.3",
    info: { title, version, description, ...options.info },
    servers: options.servers,
    tags: options.tags,
    externalDocs: options.externalDocs,
    paths: pathsObject(entries, ids, { schemaOf, refusalBody, openapi }),
    ...webhooksMember(webhooks, ids, { schemaOf, refusalBody, openapi }),
    components: { securitySchemes: securitySchemesOf(operations) },
    ...options.extensions,
  });
  const [document, schemas] = renderSchemas(`openapi-${openapi}`, build, undefined, withChecksAsExtension);
  // Redoc would show a union's title in place of each member's. The definition's key names it well enough.
  for (const schema of Object.values(schemas)) if (schema.oneOf) delete schema.title;
  return edited({ ...document, components: { schemas, ...document.components } }, options.edit);
}
