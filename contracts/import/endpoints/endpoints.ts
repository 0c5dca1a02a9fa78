import { parsePath } from "../../../runtime/http/wire/path.js";
import { memo } from "../../../transformer/memo.js";
import {
  callbacksOf,
  contentsOf,
  type Operation,
  operationsOf,
  pathWithRest,
  schemaOf,
  withoutExtensions,
  withoutPlaceholderNames,
} from "../../document/openapi.js";
import { annotationOf, resolvedObject, sectionOf } from "../../document/reference.js";
import type { Context } from "../context.js";
import type { Type } from "../model.js";
import { isUsableName, valueName } from "../names.js";
import { typeOf } from "../schemas/translate.js";
import { warnOfUnknownKeys } from "../schemas/unsupported.js";
import type { Scope } from "../scope.js";
import type { Selection } from "../selection.js";
import { declareIfStructured } from "./bodies.js";
import { serversOf, textsOf } from "./info.js";
import { requestOf } from "./request.js";
import { responsesOf } from "./responses.js";
import type { SecuritySchemes } from "./security.js";
import { HttpCall } from "./value.js";

export interface Endpoint {
  readonly name: string;
  readonly operation: Operation;
  /** The call of `endpoint`. */
  readonly value: HttpCall;
}

const idOf = ({ at }: Operation): string | undefined => annotationOf(at, "operationId");

/** Each operation's name, from its id or else from its method and path, such as `getPetsById`. */
function claimNames(scope: Scope, operations: readonly Operation[]): string[] {
  // The ids that are names already go first, so that `get-pet` cannot take the name from `getPet`.
  const unchanged = operations.map(idOf).map((id) => (id && isUsableName(id) ? scope.claim(id) : undefined));
  return operations.map((operation, index) => {
    const id = idOf(operation);
    const words = id ?? `${operation.method.toLowerCase()} ${operation.path.replaceAll("{", " by ")}`;
    return unchanged[index] ?? scope.claim(valueName(words, "operation"), id);
  });
}

/** A field of `params` fills one placeholder, so a second `{id}` becomes `{id_}`. The name is not on the wire. */
function withDistinctPlaceholders(path: string): string {
  const taken = new Set<string>();
  return path.replace(/\{([^{}]+)\}/g, (_, written: string) => {
    let name = written;
    while (taken.has(name)) name += "_";
    taken.add(name);
    return `{${name}}`;
  });
}

/** The path of an operation's endpoint, or `undefined` if no endpoint can have it. */
function endpointPathOf(context: Context, operation: Operation): string | undefined {
  // A fragment is a common way to list one route twice. It is never sent.
  const path = withDistinctPlaceholders(pathWithRest(operation).replace(/#.*/s, ""));
  const parsed = parsePath(path);
  if (!("fault" in parsed)) return path;
  context.warn(operation.at, `the operation is left out: ${parsed.fault}`);
  return undefined;
}

/** Webhooks and callbacks have no path to serve or call, so only their payloads are imported. */
function payloadTypesOf(context: Context, operations: readonly Operation[], callbackHint?: string): Type[] {
  return operations.flatMap((operation) => {
    const { at, path, body } = operation;
    context.warn(at, "a webhook or a callback is not an endpoint, so only the type of its request's body is imported");
    const hint = `${idOf(operation) ?? callbackHint ?? path} Payload`;
    const [, content] = contentsOf(body).at(0) ?? [];
    return content ? declareIfStructured(context, typeOf(context, schemaOf(content), hint), hint) : [];
  });
}

/** The routes and ids so far. `toOpenApi` refuses duplicates of either, which published documents do have. */
class Uniqueness {
  /** By a path without its placeholders' names: how it was first written, and its methods. */
  private readonly routes = new Map<string, { readonly path: string; readonly methods: Set<string> }>();
  private readonly ids = new Set<string>();

  constructor(private readonly context: Context) {}

  /** Gives `false`, with a warning, if no valid document could hold this route beside the earlier ones. */
  addRoute({ at, method }: Operation, path: string): boolean {
    const route = memo(this.routes, withoutPlaceholderNames(path), () => ({ path, methods: new Set<string>() }));
    const isRepeated = route.methods.has(method);
    if (!isRepeated && route.path === path) {
      route.methods.add(method);
      return true;
    }
    const clash = isRepeated
      ? "another operation has this method and path"
      : `${route.path} is the same path with other names in it`;
    this.context.warn(at, `${clash}, so this one is hidden from toOpenApi`);
    return false;
  }

  /** Gives the endpoint's `operationId`. Without one, `toOpenApi` takes the endpoint's name. */
  addId(operation: Operation, name: string): string | undefined {
    const id = idOf(operation);
    if (id !== undefined && this.ids.has(id)) {
      this.context.warn(operation.at.need("operationId"), "another operation has this id, so this one gets a new one");
      return undefined;
    }
    this.ids.add(id ?? name);
    return id === name ? undefined : id;
  }
}

export function endpointsOf(context: Context, schemes: SecuritySchemes, selection: Selection): Endpoint[] {
  const paths = sectionOf(context.root, "paths");
  const operations = operationsOf(paths);
  const names = claimNames(context.scope, operations);
  const selected = operations
    .map((operation, index) => ({ operation, name: names[index] }))
    .filter(({ operation, name }) => selection.keepsOperation(operation, name));
  const selectedPaths = new Set(selected.map(({ operation }) => operation.path));
  for (const [path, item] of withoutExtensions(paths)) {
    if (selection.keepsAll || selectedPaths.has(path)) warnOfUnknownKeys(context, resolvedObject(item), "path item");
  }
  for (const { operation } of selected) warnOfUnknownKeys(context, operation.at, "operation");
  const uniqueness = new Uniqueness(context);

  function declarationOf(operation: Operation, path: string, name: string): HttpCall {
    const { at, method } = operation;
    const isUniqueRoute = uniqueness.addRoute(operation, path);
    return new HttpCall("endpoint", {
      method,
      path,
      operationId: uniqueness.addId(operation, name),
      summary: annotationOf(at, "summary"),
      description: annotationOf(at, "description"),
      tags: textsOf(at.get("tags")),
      deprecated: at.flag("deprecated") || undefined,
      hidden: isUniqueRoute ? undefined : true,
      servers: serversOf(sectionOf(at, "servers") ?? sectionOf(at.parent, "servers")),
      security: schemes.securityOf(operation),
      ...requestOf(context, operation, path, name),
      ...responsesOf(context, operation, name),
    });
  }

  const endpoints: Endpoint[] = [];
  for (const { operation, name } of selected) {
    const path = endpointPathOf(context, operation);
    if (path === undefined) continue;
    endpoints.push({ name, operation, value: declarationOf(operation, path, name) });
    for (const [key, callback] of callbacksOf(operation)) {
      selection.keepTypes(payloadTypesOf(context, callback, `${name} ${key}`));
    }
  }
  const webhooks = operationsOf(sectionOf(context.root, "webhooks"));
  const selectedWebhooks = webhooks.filter((webhook) => selection.keepsOperation(webhook, webhook.path));
  selection.keepTypes(payloadTypesOf(context, selectedWebhooks));
  return endpoints;
}
