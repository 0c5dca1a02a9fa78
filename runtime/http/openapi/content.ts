// The `content` of a request body or a response: a Media Type Object for each of its bodies.
import type { Description, FieldDescription } from "../../core/description.js";
import { descriptionOf, objectOf, resolve } from "../../layout/fields.js";
import { customForm } from "../../schema/by-hand.js";
import type { SchemaOf } from "../../schema/document.js";
import { textFields } from "../../strings/objects.js";
import { type AnyBody, choicesOf, type JsonCodec } from "../body/body.js";
import { binaryForm, binarySchema } from "../body/file.js";
import { mediaTypesOf } from "../body/media.js";
import { bodyExamples } from "./examples.js";

const text = { type: "string" };

/** `schemaOf` takes a codec or a field, so a bare description goes as a nameless field. */
export const schemaOfType = (type: Description, schemaOf: SchemaOf): object => schemaOf({ wire: "", type });

/** It is a description and not a bare schema, so that it becomes one named component, like any other type. */
const problemType = (): Description => ({
  name: "Problem",
  description: "Problem details, as RFC 9457 defines them.",
  ...customForm({
    type: "object",
    properties: {
      type: text,
      title: text,
      status: { type: "integer" },
      detail: text,
      instance: text,
      issues: {
        type: "array",
        items: {
          type: "object",
          properties: {
            in: { type: "string", enum: ["path", "query", "header", "cookie", "body"] },
            code: text,
            message: text,
            path: { type: "array", items: { anyOf: [text, { type: "integer" }] } },
            rule: text,
            limit: { anyOf: [text, { type: "number" }] },
            expected: text,
            found: text,
          },
          required: ["in", "code", "message", "path"],
        },
      },
    },
  }),
});

/** The type with a file in place of bytes, which is how multipart data carries them: raw, and not as base64. */
function withFiles(type: Description): Description {
  const form = resolve(type);
  if (form.kind === "bytes") return binaryForm;
  if (form.kind === "union") return { kind: "union", members: form.members.map(withFiles) };
  return "item" in form ? { ...form, name: undefined, item: withFiles(form.item) } : type;
}

/** A form with files is not the type that its name stands for in JSON, so it is described in place. */
function multipartSchema(codec: JsonCodec, schemaOf: SchemaOf): object {
  const object = objectOf(descriptionOf(codec));
  const parts = textFields(codec) ?? [];
  if (!object || !parts.some(({ bytes }) => bytes)) return schemaOf(codec);
  const fields = parts.map(
    ({ field, bytes }): FieldDescription => (bytes ? { ...field, type: withFiles(field.type) } : field),
  );
  return schemaOfType({ ...object, name: undefined, fields }, schemaOf);
}

/** A form's `encoding`, which names the fields that are written as JSON. */
function encodingOf(codec: JsonCodec): object | undefined {
  const nested = (textFields(codec) ?? []).filter(({ shape }) => shape === "json");
  if (nested.length === 0) return undefined;
  return Object.fromEntries(nested.map(({ field }) => [field.wire, { contentType: "application/json" }]));
}

/** The members of `problem(codec)` lie beside the standard ones, so even a strict codec's schema must allow those. */
function problemSchema(codec: JsonCodec | undefined, schemaOf: SchemaOf): object {
  const standard = schemaOfType(problemType(), schemaOf);
  if (!codec) return standard;
  const object = objectOf(descriptionOf(codec));
  if (!object || !(object.closed || object.indexes?.length)) return { allOf: [standard, schemaOf(codec)] };
  return { allOf: [standard, schemaOfType({ kind: "object", fields: object.fields }, schemaOf)] };
}

function schemaOfBody({ kind, codec }: AnyBody, schemaOf: SchemaOf): object {
  if (kind === "problem") return problemSchema(codec, schemaOf);
  if (!codec) return kind === "text" ? text : binarySchema;
  // These versions of OpenAPI have no word for a stream, so by custom its schema is that of one value.
  return kind === "multipart" ? multipartSchema(codec, schemaOf) : schemaOf(codec);
}

/** Several bodies share a media type where a refusal has the status of a declared error. The response may then be either. */
function mediaTypeObject(bodies: readonly AnyBody[], status: number, schemaOf: SchemaOf): object {
  const [first] = bodies;
  const distinct = bodies.filter((body) => body === first || body.codec !== first.codec || body.kind !== first.kind);
  const schemas = distinct.map((body) => schemaOfBody(body, schemaOf));
  const isForm = first.kind === "form" || first.kind === "multipart";
  const examples = Object.assign({}, ...bodies.map((body) => bodyExamples(body, status)).reverse());
  return {
    schema: schemas.length > 1 ? { anyOf: schemas } : schemas[0],
    encoding: isForm && first.codec ? encodingOf(first.codec) : undefined,
    examples: Object.keys(examples).length > 0 ? examples : undefined,
  };
}

/** Of one body's choices with the same media type, the first counts. `empty()` has none. */
export function contentOf(bodies: readonly AnyBody[], schemaOf: SchemaOf, status = 500): object | undefined {
  const mediaTypes = [...new Set(bodies.flatMap(mediaTypesOf))];
  const bodiesOf = (type: string) =>
    bodies.flatMap((body) => choicesOf(body).find(({ mediaType }) => mediaType === type) ?? []);
  if (mediaTypes.length === 0) return undefined;
  return Object.fromEntries(mediaTypes.map((type) => [type, mediaTypeObject(bodiesOf(type), status, schemaOf)]));
}
