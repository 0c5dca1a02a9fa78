// The parts of an OpenAPI document, with references followed and the specification's defaults filled in.
import type { Node } from "./node.js";
import { resolvedObject, sectionOf } from "./reference.js";

const defaultStyles = { path: "simple", query: "form", header: "simple", cookie: "form" };

export type ParameterLocation = keyof typeof defaultStyles;

/** A parameter of a request, or a header of a response. */
export interface Parameter {
  readonly at: Node;
  readonly name: string;
  readonly in: ParameterLocation;
  readonly required: boolean;
  readonly style: string;
  readonly explode: boolean;
  readonly schema: Node;
  /** Set when the value is written as a document of this type, in place of a style. */
  readonly mediaType?: string | undefined;
}

export interface Operation {
  readonly at: Node;
  /** In capitals. */
  readonly method: string;
  readonly path: string;
  readonly parameters: readonly Parameter[];
  /** The header parameters that the specification says to ignore. */
  readonly ignored: readonly Parameter[];
  readonly body: Node | undefined;
  /** By status, range (`4XX`) or `default`. */
  readonly responses: ReadonlyMap<string, Node>;
}

const methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

export const isOpenApi = (root: Node): boolean => root.has("openapi") || root.has("swagger");

/** Throws unless the root is that of an OpenAPI 3.0 or 3.1 document. */
export function checkOpenApi(root: Node): void {
  root.get("swagger")?.fail("this is Swagger 2.0. Convert it to OpenAPI 3 first, such as with swagger2openapi");
  const version = root.need("openapi");
  // YAML reads an unquoted 3.0 as the number 3.
  if (version.value !== 3 && !/^3\.[01](\.|$)/.test(String(version.value))) {
    version.fail(`only OpenAPI 3.0 and 3.1 can be read, and this is ${JSON.stringify(version.value)}`);
  }
  if (!root.has("paths") && !root.has("components") && !root.has("webhooks")) {
    root.fail('the document has none of "paths", "components" and "webhooks"');
  }
}

export const withoutExtensions = (map: Node | undefined): [string, Node][] =>
  map?.entries().filter(([key]) => !key.startsWith("x-")) ?? [];

/** A media type in lower case, without parameters. Of a list, as some documents have, the first counts. */
export function essenceOf(mediaType: string): string {
  const [essence] = mediaType.split(/[;,]/);
  return essence.trim().toLowerCase();
}

export const isJson = (mediaType: string): boolean => /[/+]json$/.test(essenceOf(mediaType));

export const isXml = (mediaType: string): boolean => /[/+]xml$/.test(essenceOf(mediaType));

/** The `content` of a request body, a response or a parameter. */
export const contentsOf = (holder: Node | undefined): [mediaType: string, content: Node][] =>
  holder?.get("content")?.entries() ?? [];

/** The `schema` of a content or a parameter. Without one, any value is allowed. */
export const schemaOf = (holder: Node): Node => holder.get("schema") ?? holder.synthesize(true);

const placeholder = /\{([^{}]*)\}/g;

export const placeholdersOf = (path: string): string[] => [...path.matchAll(placeholder)].map(([, name]) => name);

/** `/pets/{id}` becomes `/pets/{}`. A placeholder's name is not on the wire, so such paths match the same requests. */
export const withoutPlaceholderNames = (path: string): string => path.replace(placeholder, "{}");

/** Whether a path parameter takes the rest of the path, slashes included. `toOpenApi` writes this extension. */
export const isRestOfPath = ({ at }: Parameter): boolean => at.get("x-rest")?.value === true;

/** An operation's path as an endpoint declares it, where a last segment that takes the rest is `{name*}`. */
export function pathWithRest({ path, parameters }: Operation): string {
  const rest = parameters.find((parameter) => parameter.in === "path" && isRestOfPath(parameter));
  const [route, ...query] = path.split("?");
  return rest && route.endsWith(`/{${rest.name}}`) ? [`${route.slice(0, -1)}*}`, ...query].join("?") : path;
}

/** Whether a key of `responses` is a 2xx or 3xx status, or one of those ranges. */
export const isSuccess = (status: string): boolean => /^[23]/.test(status);

export const isStatusRange = (status: string): boolean => status.endsWith("XX");

/** The same text for two parameters that are one on the wire. Only a header's name is the same in any case. */
export const identityOf = ({ name, in: location }: Parameter): string =>
  `${location} ${location === "header" ? name.toLowerCase() : name}`;

function parameterOf(at: Node, name: string, location: ParameterLocation): Parameter {
  const style = at.get("style")?.text() ?? defaultStyles[location];
  const [mediaType, content] = contentsOf(at).at(0) ?? [];
  const required = location === "path" || (at.flag("required") ?? false);
  const explode = at.flag("explode") ?? style === "form";
  return { at, name, in: location, required, style, explode, schema: schemaOf(content ?? at), mediaType };
}

function locationOf(parameter: Node): ParameterLocation {
  const location = parameter.need("in").text();
  if (Object.hasOwn(defaultStyles, location)) return location as ParameterLocation;
  return parameter.need("in").fail(`"${location}" is none of path, query, header and cookie`);
}

/** The parameters of a path item and of its operation, where the operation's override the path item's. */
function parametersOf(pathItem: Node | undefined, operation: Node): Parameter[] {
  const declared = [pathItem, operation].flatMap((holder) => sectionOf(holder, "parameters")?.items() ?? []);
  const parameters = declared.map(resolvedObject).map((at) => parameterOf(at, at.need("name").text(), locationOf(at)));
  return [...new Map(parameters.map((parameter) => [identityOf(parameter), parameter])).values()];
}

/** The specification says to ignore these headers: the body's media types and the security schemes describe them. */
const isIgnored = (parameter: Parameter): boolean =>
  parameter.in === "header" && /^(accept|content-type|authorization)$/i.test(parameter.name);

export function headersOf(response: Node): Parameter[] {
  return (sectionOf(response, "headers")?.entries() ?? [])
    .filter(([name]) => name.toLowerCase() !== "content-type")
    .map(([name, header]) => parameterOf(resolvedObject(header), name, "header"));
}

function responsesOf(operation: Node): Map<string, Node> {
  const responses = new Map<string, Node>();
  for (const [status, response] of withoutExtensions(sectionOf(operation, "responses"))) {
    if (!/^([1-5](\d\d|XX|xx)|default)$/.test(status)) response.fail(`"${status}" is not a status, a range or default`);
    responses.set(status.replace("xx", "XX"), resolvedObject(response));
  }
  return responses;
}

function operationsOfPath(path: string, pathItem: Node): Operation[] {
  // A path item may have both a `$ref` and keys of its own, which then win.
  const merged = new Map([...resolvedObject(pathItem).entries(), ...pathItem.entries()]);
  const holderOfSharedParameters = merged.get("parameters")?.parent;
  return [...merged]
    .filter(([key]) => methods.includes(key))
    .map(([method, operation]) => {
      const at = resolvedObject(operation);
      const body = at.get("requestBody");
      const parameters = parametersOf(holderOfSharedParameters, at);
      return {
        at,
        method: method.toUpperCase(),
        path,
        parameters: parameters.filter((parameter) => !isIgnored(parameter)),
        ignored: parameters.filter(isIgnored),
        body: body && resolvedObject(body),
        responses: responsesOf(at),
      };
    });
}

/** The operations of `paths`, `webhooks` or a callback. */
export const operationsOf = (paths: Node | undefined): Operation[] =>
  withoutExtensions(paths).flatMap(([path, pathItem]) => operationsOfPath(path, pathItem));

/** The operations of each of an operation's callbacks, by the callback's name. */
export function callbacksOf({ at }: Operation): Map<string, Operation[]> {
  const callbacks = at.get("callbacks")?.entries() ?? [];
  return new Map(callbacks.map(([name, callback]) => [name, operationsOf(resolvedObject(callback))]));
}

/** One security scheme, as an operation asks for it. */
export interface Credential {
  readonly name: string;
  /** `undefined` if the document never declares the scheme, which published ones do forget. */
  readonly scheme: Node | undefined;
  readonly at: Node;
  readonly scopes: readonly string[];
}

/** A Security Requirement Object: a request meets it when it has all of these credentials. */
export type Requirement = readonly Credential[];

/** The requirements of which a request must meet one. An operation that is open to all has one that is empty. */
export function securityOf(operation: Node, root: Node): Requirement[] {
  const requirements = (operation.get("security") ?? root.get("security"))?.items() ?? [];
  if (requirements.length === 0) return [[]];
  const credentialOf = ([name, at]: [string, Node]): Credential => {
    const scheme = sectionOf(root, "components", "securitySchemes")?.get(name);
    return { name, at, scheme: scheme && resolvedObject(scheme), scopes: at.items().map((scope) => scope.text()) };
  };
  return requirements.map((requirement) => requirement.entries().map(credentialOf));
}
