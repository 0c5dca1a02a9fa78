// The rules for an endpoint's declaration. The types enforce some of them, and all are checked before the first request.
// Each function yields what it finds wrong, so that one error can list it all.
import { isJsonCodec } from "../json/format.js";
import { descriptionOf, objectOf, wireFields, wireNames } from "../layout/fields.js";
import { textFields } from "../strings/objects.js";
import { type AnyBody, type Content, choicesOf, type JsonCodec, mayBeStream } from "./body/body.js";
import { codecsOf, type Endpoint, type ParameterKey, parameterKeys } from "./endpoint.js";
import { isBodiless } from "./status.js";
import { hasName, valueKeysOf } from "./wire/fields.js";
import { placeholderOf } from "./wire/params.js";
import { parsePath } from "./wire/path.js";
import { isToken } from "./wire/text.js";

/** Who uses the endpoint. */
export type Side = "server" | "client" | "document";

/** What a side does with a codec. A document only describes it. */
type Use = "decode" | "encode" | "describe";

type Faults = Iterable<string>;

const usesBySide: Record<Side, { readonly request: Use; readonly response: Use }> = {
  server: { request: "decode", response: "encode" },
  client: { request: "encode", response: "decode" },
  document: { request: "describe", response: "describe" },
};

const methods = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"];

const endpointKeys =
  "method path params query headers cookies separators body bodyLimit output status outputs outputHeaders errors " +
  "security operationId summary description tags deprecated hidden servers externalDocs extensions shared parameters callbacks";

export const isByteLimit = (limit: unknown): boolean => typeof limit === "number" && limit >= 0;

/** A codec must be one of JSON, with the direction that the side needs. It has one fault at most. */
function codecFaults(where: string, codec: JsonCodec | undefined, use: Use): string[] {
  if (!codec || !isJsonCodec(codec)) return [`${where} must be a JSON codec`];
  const { read, write } = codec["~codec"];
  const lacksDirection = (use === "decode" && !read) || (use === "encode" && !write);
  return lacksDirection ? [`${where} must be able to ${use}. Use deriveCodec`] : [];
}

/** The fields of params, headers and cookies must be known, so their type cannot be a union. That of a query can. */
function objectCodecFaults(where: string, codec: JsonCodec, use: Use): string[] {
  const faults = codecFaults(where, codec, use);
  return faults.length === 0 && !wireFields(codec) ? [`${where} must be a codec of one object type`] : faults;
}

/** The names of headers and cookies cannot be escaped, so each must be a token. */
function headerCodecFaults(where: string, codec: JsonCodec | undefined, use: Use): string[] {
  if (codec === undefined) return [];
  const faults = objectCodecFaults(where, codec, use);
  if (faults.length > 0) return faults;
  const badNames = (wireFields(codec) ?? []).flatMap(wireNames).filter((name) => !isToken(name));
  return badNames.map((name) => `${where} has the field ${JSON.stringify(name)}, which HTTP does not allow as a name`);
}

/** The fields of a group's codec join the endpoint's own in one object, so each must be known, and belong to one codec. */
function* sharingFaults(endpoint: Endpoint, key: ParameterKey): Faults {
  const codecs = codecsOf(endpoint, key);
  if (codecs.length < 2) return;
  const wireKeysOf = (codec: JsonCodec) =>
    (wireFields(codec) ?? []).flatMap(wireNames).map((name) => name.toLowerCase());
  const names = codecs.flatMap((codec) => [...new Set([...valueKeysOf(codec), ...wireKeysOf(codec)])]);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) yield `${key} has the field ${repeated}, and so has a group that the endpoint is in`;
  if (codecs.slice(0, -1).some((codec) => objectOf(descriptionOf(codec))?.indexes?.length)) {
    yield `the ${key} of a group cannot have an index signature beside other ${key}`;
  }
}

function* noteFaults(endpoint: Endpoint, key: ParameterKey): Faults {
  const fields = codecsOf(endpoint, key).flatMap((codec) => wireFields(codec) ?? []);
  for (const [name, notes] of Object.entries(endpoint.parameters?.[key] ?? {})) {
    if (!fields.some((field) => hasName(field, name))) yield `parameters names ${name}, which is not a field of ${key}`;
    if (notes.hidden && key === "params") yield `the parameter ${name} is part of the path, so it cannot be hidden`;
    yield* extensionFaults(notes.extensions);
  }
}

function* parameterFaults(endpoint: Endpoint, use: Use): Faults {
  const checks = {
    params: objectCodecFaults,
    query: codecFaults,
    headers: headerCodecFaults,
    cookies: headerCodecFaults,
  };
  for (const key of parameterKeys) {
    const faults = codecsOf(endpoint, key).flatMap((codec) => checks[key](key, codec, use));
    // The other rules read the codecs' fields.
    yield* faults.length > 0 ? faults : [...sharingFaults(endpoint, key), ...noteFaults(endpoint, key)];
  }
  const unknownParts = Object.keys(endpoint.parameters ?? {}).filter(
    (key) => !parameterKeys.some((part) => part === key),
  );
  for (const key of unknownParts) yield `parameters has ${key}, which is none of ${parameterKeys.join(", ")}`;
}

function* extensionFaults(extensions: object = {}): Faults {
  const badKeys = Object.keys(extensions).filter((key) => !key.startsWith("x-"));
  for (const key of badKeys) yield `the extension ${key} must start with x-`;
}

/** Anything that is no body is checked as a codec, whatever it is. */
function isBody(content: Content | undefined): content is AnyBody {
  return typeof content === "object" && content !== null && !("~codec" in content) && !!content.kind;
}

function* codecFaultsInBody(where: string, body: AnyBody, use: Use): Faults {
  for (const choice of choicesOf(body)) {
    if ("codec" in choice) yield* codecFaults(where, choice.codec, use);
  }
  yield* extensionFaults(body.extensions);
}

function* requestBodyFaults({ body }: Endpoint, use: Use): Faults {
  if (body === undefined) return;
  if (!isBody(body)) return yield* codecFaults("body", body, use);
  yield* codecFaultsInBody("body", body, use);
  if (body.headers || body.kind === "empty") yield "body cannot be withHeaders() or empty()";
  if (body.kind === "negotiated") yield "body cannot be negotiated(), which is for responses. Use either()";
}

function* responseBodyFaults(where: string, content: Content | undefined, use: Use): Faults {
  if (!isBody(content)) return yield* codecFaults(where, content, use);
  yield* codecFaultsInBody(where, content, use);
  if (content.optional) yield `${where} cannot be optional(). Declare another status in outputs`;
  yield* headerCodecFaults(`the headers of ${where}`, content.headers, use);
}

/** The placeholders of the path and the fields of `params` must be the same names, each once. */
function* pathFaults(endpoint: Endpoint): Faults {
  const segments = parsePath(endpoint.path);
  if ("fault" in segments) return yield segments.advice ? `${segments.fault}. ${segments.advice}` : segments.fault;
  const placeholders = segments.flatMap(({ names }) => names);
  const params = codecsOf(endpoint, "params").flatMap((codec) => (codec?.["~codec"] && textFields(codec)) ?? []);
  const fields = params.map(({ field }) => placeholderOf(field));
  for (const [index, name] of placeholders.entries()) {
    if (placeholders.indexOf(name) < index) yield `the path has {${name}} twice`;
    else if (!fields.includes(name)) yield `params needs the field ${name}, which the path names`;
  }
  for (const name of fields.filter((field) => !placeholders.includes(field))) {
    // A colon is plain text, as in `/jobs/{id}/:cancel`. Before a field's name, it is another router's placeholder.
    const hasColon = segments.some(({ literals }) => literals[0].split(/[^\w:$]/)[0] === `:${name}`);
    yield hasColon ? `write the placeholder :${name} as {${name}}` : `the path needs {${name}}, which params has`;
  }
  const rest = segments.find(({ isRest }) => isRest)?.names[0];
  const restField = params.find(({ field }) => placeholderOf(field) === rest);
  if (restField && restField.shape !== "scalar")
    yield `{${rest}*} is one text, so its field cannot be a list or an object`;
}

function* successStatusFaults(status: string): Faults {
  if (!/^[23](\d\d|XX)$/.test(status)) yield `${status} is not a status for a success, which is from 200 to 399`;
}

function* successFaults(where: string, status: string, content: Content | undefined, use: Use): Faults {
  yield* successStatusFaults(status);
  yield* responseBodyFaults(where, content, use);
  const isEmpty = isBody(content) && content.kind === "empty";
  if (isBodiless(Number(status)) && !isEmpty) yield `a ${status} response cannot have a body`;
}

function* outputFaults({ output, status, outputs }: Endpoint, use: Use): Faults {
  if (!outputs) {
    const key = String(status ?? 200);
    return yield* output === undefined ? successStatusFaults(key) : successFaults("output", key, output, use);
  }
  if (output || status) yield "outputs takes the place of output and status, so declare one or the other";
  if (Object.keys(outputs).length === 0) yield "outputs is empty";
  for (const [key, content] of Object.entries(outputs)) yield* successFaults(`outputs[${key}]`, key, content, use);
}

function* errorFaults({ errors = {} }: Endpoint, use: Use): Faults {
  for (const [key, content] of Object.entries(errors)) {
    if (!/^([45](\d\d|XX)|default)$/.test(key)) yield `${key} is not a status for an error, which is from 400 to 599`;
    yield* responseBodyFaults(`errors[${key}]`, content, use);
  }
}

function* settingFaults(endpoint: Endpoint): Faults {
  const { method, body, bodyLimit, security, extensions } = endpoint;
  const unknownKeys = Object.keys(endpoint).filter((key) => !endpointKeys.split(" ").includes(key));
  for (const key of unknownKeys) yield `${key} is not a key of an endpoint`;
  if (!methods.includes(method)) yield `the method must be one of ${methods.join(", ")}`;
  if (body && (method === "GET" || method === "HEAD")) yield `a ${method} request cannot have a body`;
  if (bodyLimit !== undefined && !isByteLimit(bodyLimit)) yield "bodyLimit must be a number of bytes";
  if (security !== undefined && !security?.alternatives) {
    yield "security must come from bearer(), basic(), apiKey(), anyOf() or allOf()";
  }
  yield* extensionFaults(extensions);
}

function* separatorFaults({ separators = {}, query }: Endpoint): Faults {
  for (const [name, separator] of Object.entries(separators)) {
    const isList = query && textFields(query)?.some(({ field, shape }) => field.wire === name && shape === "list");
    if (!isList) yield `separators names ${name}, which is not a list in query`;
    if (![",", " ", "|"].includes(separator)) yield `the separator of ${name} must be a comma, a space or |`;
  }
}

/** A refusal is the last resort, so its body must be one that can be written at once, from one value. */
export function* refusalFaults(content: Content | undefined, side: Side): Faults {
  yield* responseBodyFaults("refusals.body", content, usesBySide[side].response);
  if (isBody(content) && (content.headers || mayBeStream(content)))
    yield "refusals.body cannot be withHeaders() or a stream";
}

/** All that keeps an endpoint from working on one side. */
export function faultsOf(endpoint: Endpoint, side: Side): string[] {
  const { request, response } = usesBySide[side];
  return [
    ...settingFaults(endpoint),
    ...separatorFaults(endpoint),
    ...pathFaults(endpoint),
    ...parameterFaults(endpoint, request),
    ...requestBodyFaults(endpoint, request),
    ...headerCodecFaults("outputHeaders", endpoint.outputHeaders, response),
    ...outputFaults(endpoint, response),
    ...errorFaults(endpoint, response),
  ];
}
