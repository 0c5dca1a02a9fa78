import { type Operation, type Parameter, type ParameterLocation, placeholdersOf } from "../../document/openapi.js";
import type { Context } from "../context.js";
import { isStructured } from "../model.js";
import { typeOf } from "../schemas/translate.js";
import { bodyOf } from "./bodies.js";
import { groupOf, type ParameterGroup } from "./parameters.js";
import { CodecOf, HttpCall } from "./value.js";

const parametersIn = ({ parameters }: Operation, location: ParameterLocation): Parameter[] =>
  parameters.filter((parameter) => parameter.in === location);

/** Exactly one parameter for each placeholder of `path`, which is what an endpoint's type demands. */
function pathParameters(context: Context, operation: Operation, path: string): Parameter[] {
  const { at } = operation;
  // The star of `{path*}` is no part of the field's name, though a document may have it in the parameter's.
  const withoutStar = (name: string): string => name.replace(/(?<=.)\*$/, "");
  const declared = parametersIn(operation, "path").map((each) => ({ ...each, name: withoutStar(each.name) }));
  const placeholders = placeholdersOf(path).map(withoutStar);
  for (const stray of declared.filter(({ name }) => !placeholders.includes(name))) {
    context.warn(stray.at, `the path has no {${stray.name}}, so this parameter is left out`);
  }
  return placeholders.map((name) => {
    const parameter = declared.find((each) => each.name === name);
    // Only a single value can take the rest of a path.
    const isRest = path.includes(`{${name}*}`);
    if (parameter && !(isRest && isStructured(typeOf(context, parameter.schema, name)))) return parameter;
    const fault = parameter ? `{${name}*} cannot be a list or an object` : `no parameter describes {${name}}`;
    context.warn(at, `${fault}, so it is a string`);
    const schema = at.synthesize({ type: "string" });
    return { at: at.synthesize({}), name, in: "path", required: true, style: "simple", explode: false, schema };
  });
}

function requestBodyOf(context: Context, { body, method }: Operation, hint: string): HttpCall | CodecOf | undefined {
  if (!body) return undefined;
  if (method === "GET" || method === "HEAD") {
    context.warn(body, `fetch cannot send a body with ${method}, so it is left out`);
    return undefined;
  }
  const content = bodyOf(context, body, hint);
  return content && !body.flag("required") ? new HttpCall("optional", content) : content;
}

const codecOf = ({ type }: ParameterGroup): CodecOf | undefined => type && new CodecOf(type);

/** The keys of an endpoint that describe its request. */
export function requestOf(context: Context, operation: Operation, path: string, name: string): object {
  const params = groupOf(context, pathParameters(context, operation, path), name);
  const query = groupOf(context, parametersIn(operation, "query"), name);
  const headers = groupOf(context, parametersIn(operation, "header"), name);
  const cookies = groupOf(context, parametersIn(operation, "cookie"), name);
  return {
    params: codecOf(params),
    query: codecOf(query),
    separators: query.separators,
    headers: codecOf(headers),
    cookies: codecOf(cookies),
    body: requestBodyOf(context, operation, `${name} Body`),
  };
}
