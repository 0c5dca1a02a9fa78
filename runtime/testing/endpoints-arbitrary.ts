// Generated requests for an endpoint.
import fc from "fast-check";
import type { Description } from "../core/description.js";
import { CodecError } from "../core/issue.js";
import { type AnyBody, asCodec, choicesOf, type JsonCodec } from "../http/body/body.js";
import { binaryForm, holdsFiles } from "../http/body/file.js";
import { isRange } from "../http/body/media.js";
import { writeParameters } from "../http/client/request.js";
import { codecsOf, type Endpoint, parameterKeys } from "../http/endpoint.js";
import type { Arguments } from "../http/infer.js";
import { type Operation, operationOf } from "../http/operation.js";
import { descriptionOf, objectOf, resolve } from "../layout/fields.js";
import { arbitrary } from "./arbitrary.js";
import { filterOrThrow } from "./filter.js";

type Input = Record<string, unknown>;

/** The awaited tests of `refineAsync` are left out, as they are when a client encodes. */
const valuesOf = (codec: JsonCodec): fc.Arbitrary<unknown> => arbitrary(asCodec(codec));

/** The type with a string in place of each file. */
function asTexts(type: Description): Description {
  const form = resolve(type);
  if (form === binaryForm) return { kind: "string" };
  if (form.kind === "union") return { ...form, members: form.members.map(asTexts) };
  return "item" in form ? { ...form, item: asTexts(form.item) } : type;
}

function toFiles(wire: unknown): unknown {
  if (Array.isArray(wire)) return wire.map(toFiles);
  return typeof wire === "string" ? new File([wire], "upload.txt", { type: "text/plain" }) : wire;
}

/** Generators make JSON, which holds no files. This decoder takes a text for each file, and reads a file of that text. */
function withTextForFiles(codec: JsonCodec): JsonCodec {
  const object = objectOf(descriptionOf(codec));
  const fileFields = object?.fields.filter(({ type }) => holdsFiles(type)) ?? [];
  const { read, assemble } = codec["~codec"];
  if (!object || !read || fileFields.length === 0) return codec;
  const fields = object.fields.map((field) =>
    fileFields.includes(field) ? { ...field, type: asTexts(field.type) } : field,
  );
  const description = { ...object, fields };
  const withFiles = (wire: Input): Input => ({
    ...wire,
    ...Object.fromEntries(fileFields.map(({ wire: key }) => [key, toFiles(wire[key])])),
  });
  return assemble({ describe: () => description, read: (wire, depth) => read(withFiles(wire), depth) }) as JsonCodec;
}

/** A body of a range such as `image/*` must say which type it has. */
function bytesFor({ mediaType = "" }: AnyBody): fc.Arbitrary<unknown> {
  const type = mediaType.replace("*/", "application/").replace("*", "octet-stream");
  return fc.uint8Array().map((bytes) => (isRange(mediaType) ? new Blob([bytes as BlobPart], { type }) : bytes));
}

function requiredBodies(body: AnyBody): fc.Arbitrary<unknown> {
  // A client writes the first of a body's choices.
  const [written] = choicesOf(body);
  const { kind, codec } = written;
  if (kind === "text") return fc.string();
  if (!codec) return kind === "problem" ? fc.record({ detail: fc.string() }) : bytesFor(written);
  if (kind === "multipart") return valuesOf(withTextForFiles(asCodec(codec)));
  return kind === "ndjson" || kind === "events" ? fc.array(valuesOf(codec), { maxLength: 5 }) : valuesOf(codec);
}

const bodies = (body: AnyBody): fc.Arbitrary<unknown> =>
  body.optional ? fc.option(requiredBodies(body), { nil: undefined }) : requiredBodies(body);

/** The values of one part of the request, which has the fields of the endpoint's groups too. */
function parameters(codecs: readonly JsonCodec[]): fc.Arbitrary<unknown> {
  if (codecs.length === 1) return valuesOf(codecs[0]);
  return fc.tuple(...codecs.map(valuesOf)).map((values) => Object.assign({}, ...values));
}

/** Why the client would refuse the arguments, as it does `".."` in a path. It is `undefined` if they can be sent. */
function whyUnsendable(operation: Operation, input: Input): string | undefined {
  const { body } = operation;
  try {
    writeParameters(operation, input, new Headers());
    const isForm = body && ["form", "multipart"].includes(choicesOf(body)[0].kind);
    if (isForm && input.body !== undefined) body.write(input.body as never, { broken: (error) => error });
    return undefined;
  } catch (error) {
    if (error instanceof CodecError) return error.message;
    throw error;
  }
}

/** A fast-check arbitrary of the arguments that a client can send to an endpoint. */
export function arbitraryRequest<E extends Endpoint>(endpoint: E): fc.Arbitrary<Arguments<E>>;
export function arbitraryRequest(endpoint: Endpoint): fc.Arbitrary<unknown> {
  const operation = operationOf(endpoint, "client");
  const parts: Record<string, fc.Arbitrary<unknown>> = {};
  for (const key of parameterKeys) {
    const codecs = codecsOf(endpoint, key);
    if (codecs.length > 0) parts[key] = parameters(codecs);
  }
  if (operation.body) parts.body = bodies(operation.body);
  const inputs = fc.record(parts).map((input): Input => ({ ...input }));
  const canBeSent = (input: Input) => whyUnsendable(operation, input) === undefined;
  return filterOrThrow(
    inputs,
    canBeSent,
    "",
    (input) => `${operation.label} cannot carry it: ${whyUnsendable(operation, input)}`,
  );
}
