import { descriptionOf, objectOf } from "../../layout/fields.js";
import type { SchemaOf } from "../../schema/document.js";
import { keyedSchema } from "../../schema/keys.js";
import { type TextField, textFields } from "../../strings/objects.js";
import type { JsonCodec } from "../body/body.js";
import type { Endpoint } from "../endpoint.js";
import { placeholderOf } from "../wire/params.js";
import { type Separators, separatorOf } from "../wire/query.js";
import { isHttpDate } from "../wire/standard-headers.js";
import { schemaOfType } from "./content.js";

const styles = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

const fieldsOf = (codec: JsonCodec | undefined): TextField[] => (codec && textFields(codec)) ?? [];

/** The members that a Parameter Object and a Header Object share. */
function commonMembers({ field, required, shape }: TextField, schemaOf: SchemaOf): object {
  // These two belong to the parameter, and are not repeated in its schema.
  const { description, deprecated, ...bare } = field;
  const schema = schemaOf(bare);
  const value = shape === "json" ? { content: { "application/json": { schema } } } : { schema };
  return { description, deprecated, required: required || undefined, ...value };
}

function headerObject(header: TextField, schemaOf: SchemaOf): object {
  const members = commonMembers(header, schemaOf);
  if (!isHttpDate(header.field)) return members;
  // An HTTP date is not what JSON Schema calls a date-time.
  return { ...members, schema: { type: "string" }, example: new Date(0).toUTCString() };
}

function pathParameter(param: TextField, path: string, schemaOf: SchemaOf): object {
  const name = placeholderOf(param.field);
  const isRest = path.includes(`{${name}*}`) || undefined;
  return { name, in: "path", ...commonMembers(param, schemaOf), required: true, "x-rest": isRest };
}

function queryParameter(param: TextField, separators: Separators, schemaOf: SchemaOf): object {
  const parameter = { name: param.field.wire, in: "query", ...commonMembers(param, schemaOf) };
  const separator = separatorOf(separators, param.field.wire);
  return separator ? { ...parameter, style: styles[separator], explode: false } : parameter;
}

function headerParameter(header: TextField, schemaOf: SchemaOf): object {
  return { name: header.field.wire, in: "header", ...headerObject(header, schemaOf) };
}

function cookieParameter(cookie: TextField, schemaOf: SchemaOf): object {
  const parameter = { name: cookie.field.wire, in: "cookie", ...commonMembers(cookie, schemaOf) };
  // A list is one cookie with commas, which is not OpenAPI's default.
  return cookie.shape === "list" ? { ...parameter, explode: false } : parameter;
}

/** The schema of a query's keys that have no field of their own: those of an index signature, a record or a union. */
function unnamedKeysSchema(query: JsonCodec, schemaOf: SchemaOf): object | undefined {
  const object = objectOf(descriptionOf(query));
  if (!object) return schemaOf(query);
  if (!object.indexes?.length) return undefined;
  const signatures = { kind: "object" as const, fields: [], indexes: object.indexes, toSchema: keyedSchema };
  return schemaOfType(signatures, schemaOf);
}

/** OpenAPI describes such keys as one exploded object, whose own name is not on the wire. */
function unnamedQueryParameters(query: JsonCodec | undefined, schemaOf: SchemaOf): object[] {
  const schema = query && unnamedKeysSchema(query, schemaOf);
  return schema ? [{ name: "*", in: "query", style: "form", explode: true, schema }] : [];
}

export function parametersOf(endpoint: Endpoint, schemaOf: SchemaOf): object[] {
  const { params, query, headers, cookies, separators = {} } = endpoint;
  return [
    ...fieldsOf(params).map((field) => pathParameter(field, endpoint.path, schemaOf)),
    ...fieldsOf(query).map((field) => queryParameter(field, separators, schemaOf)),
    ...unnamedQueryParameters(query, schemaOf),
    ...fieldsOf(headers).map((field) => headerParameter(field, schemaOf)),
    ...fieldsOf(cookies).map((field) => cookieParameter(field, schemaOf)),
  ];
}

/** The `headers` of a response. */
export const headersOf = (codec: JsonCodec, schemaOf: SchemaOf): object =>
  Object.fromEntries(fieldsOf(codec).map((header) => [header.field.wire, headerObject(header, schemaOf)]));
