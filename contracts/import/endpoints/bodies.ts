// Chooses the body function, such as `json` or `multipart`, for each media type of a request or a response.
import type { Node } from "../../document/node.js";
import { contentsOf, essenceOf, isJson, isXml, schemaOf } from "../../document/openapi.js";
import { annotationOf } from "../../document/reference.js";
import { canonicalJson } from "../../document/schema.js";
import type { Context } from "../context.js";
import { isStructured, membersOf, named, type ObjectType, type Type, unionOf, wireKindOf } from "../model.js";
import { typeOf } from "../schemas/translate.js";
import { CodecOf, HttpCall } from "./value.js";

/** One entry of a message's `content`. */
interface Content {
  readonly at: Node;
  /** In lower case, without parameters. */
  readonly mediaType: string;
  readonly type: Type;
  /** `membersOf(type)`. Asking for it translates a named type, and that order decides the names in the module. */
  readonly members: readonly Type[];
}

/** The media type that each body function has unless it is given another. */
const defaultMediaTypes = {
  json: "application/json",
  form: "application/x-www-form-urlencoded",
  multipart: "multipart/form-data",
  ndjson: "application/x-ndjson",
  events: "text/event-stream",
  text: "text/plain",
  bytes: "application/octet-stream",
};

type BodyKind = keyof typeof defaultMediaTypes;

const fileType: Type = { kind: "external", type: { name: "File" }, codec: { name: "file", from: "derive-codec/http" } };

const isBinary = (type: Type): boolean => type.kind === "string" && type.format === "binary";

/** Maps the members of a type. If none changes it gives the type itself, which so keeps its name. */
function mapMembers(type: Type, change: (member: Type) => Type): Type {
  const members = membersOf(type);
  const changed = members.map(change);
  return changed.every((member, index) => member === members[index]) ? type : unionOf(changed);
}

const asFile = (member: Type): Type => (isBinary(member) ? fileType : member);

function asFileOrFiles(member: Type): Type {
  if (member.kind !== "array" || !member.rest) return asFile(member);
  const rest = mapMembers(member.rest, asFile);
  return rest === member.rest ? member : { ...member, rest };
}

/** A multipart form, with `File` for each field that is a binary string, and for each item of a list of them. */
function withFileFields(form: ObjectType): ObjectType {
  const fields = form.fields.map((field) => ({ ...field, type: mapMembers(field.type, asFileOrFiles) }));
  const isUnchanged = fields.every((field, index) => field.type === form.fields[index].type);
  // The bases still declare those fields as strings, so the form cannot extend them.
  return isUnchanged ? form : { ...form, fields, bases: [] };
}

/** An object, or a union with one, is declared under a name, so that callers can use its type. */
export function declareIfStructured(context: Context, type: Type, hint: string): Type {
  const needsName = type.kind === "object" ? type.fields.length > 0 : type.kind === "union" && isStructured(type);
  return needsName ? named(context.declareType(hint, () => type)) : type;
}

/** The type of one value of a stream, which some documents describe as a list of them all. */
function streamItemOf(context: Context, { at, type, members }: Content): Type {
  const [list, ...others] = members;
  if (others.length > 0 || list?.kind !== "array" || list.prefix.length > 0 || !list.rest) return type;
  context.warn(at, "the list is taken for the whole stream, so each value of the stream is one of its items");
  return list.rest;
}

/** Whether the same message offers the same schema as JSON too. */
function hasJsonTwin(content: Node): boolean {
  const schema = canonicalJson(schemaOf(content).value);
  const siblings = content.parent?.entries() ?? [];
  return siblings.some(([mediaType, other]) => isJson(mediaType) && canonicalJson(schemaOf(other).value) === schema);
}

function carriesJson({ at, mediaType, type, members }: Content): boolean {
  if (isJson(mediaType)) return true;
  // springdoc gives every response the type */*. Spring writes a string as it is, and all else as JSON.
  if (mediaType.endsWith("/*")) return members.some((member) => !["unknown", "string"].includes(wireKindOf(member)));
  if (mediaType !== "text/plain") return false;
  // ASP.NET offers its JSON as text/plain too.
  if (isStructured(type)) return hasJsonTwin(at);
  // A number or a boolean is the same as text and as JSON.
  return members.every((member) => ["number", "boolean"].includes(wireKindOf(member)));
}

function carriesText({ mediaType, members }: Content): boolean {
  if (members.some(isBinary)) return false;
  if (mediaType === "*/*")
    return members.every((member) => member.kind === "string" && member.decodedAs !== "Uint8Array");
  return /^text\/|[/+](yaml|x-www-form-urlencoded)$/.test(mediaType) || isXml(mediaType);
}

function bodyKindOf(content: Content): BodyKind {
  const { mediaType, type, members } = content;
  if (carriesJson(content)) return "json";
  if (members.every(({ kind }) => kind === "object")) {
    if (mediaType === defaultMediaTypes.form) return "form";
    if (mediaType === defaultMediaTypes.multipart) return "multipart";
  }
  if (isStructured(type)) {
    if (/^application\/((x-)?ndjson|jsonl)$/.test(mediaType)) return "ndjson";
    if (mediaType === defaultMediaTypes.events) return "events";
  }
  return carriesText(content) ? "text" : "bytes";
}

/** The type that the body's codec is derived for. */
function codecTypeOf(context: Context, kind: BodyKind, content: Content): Type {
  if (kind === "ndjson" || kind === "events") return streamItemOf(context, content);
  if (kind === "json") return content.type;
  const encoding = content.at.get("encoding");
  if (encoding) context.warn(encoding, "fields are written in their default encodings");
  if (kind === "form") return content.type;
  return mapMembers(content.type, (member) => (member.kind === "object" ? withFileFields(member) : member));
}

/** `text()` and `bytes()` have no codec, so they lose whatever the schema says beyond "a string". */
function warnOfUncheckedSchema(context: Context, kind: BodyKind, { at, mediaType, members }: Content): void {
  const saysNothing = (member: Type): boolean =>
    member.kind === "unknown" || (member.kind === "string" && member.tags.length === 0);
  if (members.every(saysNothing)) return;
  context.warn(at, `${mediaType} is passed on as ${kind}, and its schema is not checked`);
}

function bodyOfContent(context: Context, content: Content, hint: string, description: string | undefined): HttpCall {
  const kind = bodyKindOf(content);
  const mediaType = content.mediaType === defaultMediaTypes[kind] ? undefined : content.mediaType;
  if (kind === "text" || kind === "bytes") {
    warnOfUncheckedSchema(context, kind, content);
    return new HttpCall(kind, { mediaType, description });
  }
  if (kind === "json") context.jsonBodies.push(content);
  const type = declareIfStructured(context, codecTypeOf(context, kind, content), hint);
  return new HttpCall(kind, new CodecOf(type), { mediaType, description });
}

/** The contents that an endpoint keeps, by media type. JSON comes first, because `either` writes the first. */
function supportedContents(context: Context, message: Node): Map<string, Node> {
  const contents = contentsOf(message);
  const json = contents.filter(([mediaType]) => isJson(mediaType));
  const others = contents.filter(([mediaType]) => !isJson(mediaType));
  const supported = new Map<string, Node>();
  for (const [mediaType, content] of [...json, ...others]) {
    if (json.length > 0 && isXml(mediaType)) {
      context.warn(content, "XML is left out: the endpoint speaks JSON here");
    } else if (supported.has(essenceOf(mediaType))) {
      context.warn(content, "media types that differ only in parameters are not told apart");
    } else {
      supported.set(essenceOf(mediaType), content);
    }
  }
  return supported;
}

/** `json(codec)` without options is written as the bare codec. */
function shortened(body: HttpCall): HttpCall | CodecOf {
  if (body.callee !== "json") return body;
  const [codec, options] = body.args as [CodecOf, object];
  return Object.values(options).every((option) => option === undefined) ? codec : body;
}

/** The body of a request or a response, if it has one. */
export function bodyOf(context: Context, message: Node, hint: string): HttpCall | CodecOf | undefined {
  const contents = supportedContents(context, message);
  const description = annotationOf(message, "description");
  const bodies = Array.from(contents, ([mediaType, at], index) => {
    const type = typeOf(context, schemaOf(at), hint);
    const content = { at, mediaType, type, members: membersOf(type) };
    return bodyOfContent(context, content, hint, index === 0 ? description : undefined);
  });
  if (bodies.length === 0) return undefined;
  return bodies.length === 1 ? shortened(bodies[0]) : new HttpCall("either", ...bodies);
}
