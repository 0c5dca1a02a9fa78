import { descriptionOf, objectOf } from "../../layout/fields.js";
import type { SchemaOf } from "../../schema/document.js";
import { keyedSchema } from "../../schema/keys.js";
import { type TextField, textFields } from "../../strings/objects.js";
import type { JsonCodec } from "../body/body.js";
import { codecsOf, type Endpoint, type ParameterKey, type ParameterNotes } from "../endpoint.js";
import { isHttpDate, toHttpDate } from "../wire/dates.js";
import { hasName } from "../wire/fields.js";
import { placeholderOf } from "../wire/params.js";
import { separatorOf } from "../wire/query.js";
import { schemaOfType } from "./content.js";
import { parameterExamples } from "./examples.js";

const styles = { ",": "form", " ": "spaceDelimited", "|": "pipeDelimited" };

/** A field of one of an endpoint's codecs, with what the endpoint notes of it. */
export interface Parameter extends TextField {
  readonly codec: JsonCodec;
  readonly notes: ParameterNotes;
}

function fieldsOf(codec: JsonCodec, notesByName: Readonly<Record<string, ParameterNotes>> = {}): Parameter[] {
  return (textFields(codec) ?? []).map((textField) => {
    const [, notes = {}] = Object.entries(notesByName).find(([name]) => hasName(textField.field, name)) ?? [];
    return { ...textField, codec, notes };
  });
}

/** The parameters in one part of the request that the document shows. */
export const visibleParameters = (endpoint: Endpoint, key: ParameterKey): Parameter[] =>
  codecsOf(endpoint, key)
    .flatMap((codec) => fieldsOf(codec, endpoint.parameters?.[key]))
    .filter(({ notes }) => !notes.hidden);

/** The members that a Parameter Object and a Header Object share. */
function commonMembers({ field, required, shape, codec, notes }: Parameter, schemaOf: SchemaOf): object {
  // These two belong to the parameter, and are not repeated in its schema.
  const { description, deprecated, ...bare } = field;
  const described = { schema: schemaOf(bare), examples: parameterExamples(notes, field, codec) };
  const value = shape === "json" ? { content: { "application/json": described } } : described;
  return { description, deprecated, required: required || undefined, ...value, ...notes.extensions };
}

function headerObject(header: Parameter, schemaOf: SchemaOf): object {
  const members = commonMembers(header, schemaOf);
  if (!isHttpDate(header.field)) return members;
  // An HTTP date is not what JSON Schema calls a date-time.
  const schema = { type: "string" };
  if (!header.notes.examples) return { ...members, schema, example: new Date(0).toUTCString() };
  const examples = Object.entries(header.notes.examples).map(([name, example]) => [
    name,
    { ...example, value: toHttpDate(String(example.value)) },
  ]);
  return { ...members, schema, examples: Object.fromEntries(examples) };
}

function pathParameter(param: Parameter, { path }: Endpoint, schemaOf: SchemaOf): object {
  const name = placeholderOf(param.field);
  const isRest = path.includes(`{${name}*}`) || undefined;
  return { name, in: "path", ...commonMembers(param, schemaOf), required: true, "x-rest": isRest };
}

function queryParameter(param: Parameter, { separators = {} }: Endpoint, schemaOf: SchemaOf): object {
  const parameter = { name: param.field.wire, in: "query", ...commonMembers(param, schemaOf) };
  const separator = separatorOf(separators, param.field.wire);
  return separator ? { ...parameter, style: styles[separator], explode: false } : parameter;
}

function headerParameter(header: Parameter, schemaOf: SchemaOf): object {
  return { name: header.field.wire, in: "header", ...headerObject(header, schemaOf) };
}

function cookieParameter(cookie: Parameter, schemaOf: SchemaOf): object {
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
  return [
    ...visibleParameters(endpoint, "params").map((param) => pathParameter(param, endpoint, schemaOf)),
    ...visibleParameters(endpoint, "query").map((param) => queryParameter(param, endpoint, schemaOf)),
    ...unnamedQueryParameters(endpoint.query, schemaOf),
    ...visibleParameters(endpoint, "headers").map((header) => headerParameter(header, schemaOf)),
    ...visibleParameters(endpoint, "cookies").map((cookie) => cookieParameter(cookie, schemaOf)),
  ];
}

/** The `headers` of a response. */
export const headersOf = (codec: JsonCodec, schemaOf: SchemaOf): object =>
  Object.fromEntries(fieldsOf(codec).map((header) => [header.field.wire, headerObject(header, schemaOf)]));
