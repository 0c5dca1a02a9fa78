import { MAX_ISSUES } from "../../core/failure.js";
import type { Result } from "../../core/issue.js";
import { wireFields } from "../../layout/fields.js";
import { finishDecoding, type JsonCodec } from "../body/body.js";
import type { RequestIssue } from "../body/problem.js";
import { codecsOf, type ParameterKey, parameterKeys } from "../endpoint.js";
import type { Operation } from "../operation.js";
import { schemesOf } from "../security.js";
import { cookieReader } from "../wire/cookies.js";
import { headerReader } from "../wire/headers.js";
import { paramsReader } from "../wire/params.js";
import { queryReader } from "../wire/query.js";
import { type Pair, queryOf, splitForm } from "../wire/text.js";
import { type BodyLimits, bodyReader } from "./body.js";
import { invalidRequest, Refusal, requestIssues } from "./refusal.js";

/** One of the parts of a request that are read from text. */
interface Part {
  /** Its key in the endpoint, and in a route's input. */
  readonly key: ParameterKey;
  readonly codec: JsonCodec;
  readonly read: (request: Request, params: readonly Pair[]) => Result<unknown>;
}

/** What an issue calls each part. */
const locations = { params: "path", query: "query", headers: "header", cookies: "cookie" } as const;

/** The keys of the fixed query and of API keys. They are neither unknown keys nor data, unless the codec declares them too. */
function reservedKeysOf(query: JsonCodec, { endpoint, fixedQuery }: Operation): Set<string> {
  const apiKeys = schemesOf(endpoint.security).flatMap((scheme) =>
    scheme.kind === "apiKey" && scheme.in === "query" ? scheme.name : [],
  );
  const names = [...apiKeys, ...fixedQuery.map(([name]) => name)];
  return new Set(names.filter((name) => !wireFields(query)?.some(({ wire }) => wire === name)));
}

function readerOf(key: ParameterKey, codec: JsonCodec, operation: Operation): Part["read"] {
  if (key === "params") {
    const read = paramsReader(codec, operation.segments);
    return (_, pairs) => read(pairs);
  }
  if (key === "query") {
    const read = queryReader(codec, operation.endpoint.separators);
    const reservedKeys = reservedKeysOf(codec, operation);
    return ({ url }) => read(splitForm(queryOf(url)).filter(([name]) => !reservedKeys.has(name)));
  }
  const read = key === "headers" ? headerReader(codec) : cookieReader(codec);
  return ({ headers }) => read(headers);
}

const partsOf = (operation: Operation): Part[] =>
  parameterKeys.flatMap((key) =>
    codecsOf(operation.endpoint, key).map((codec) => ({ key, codec, read: readerOf(key, codec, operation) })),
  );

/** The issues for which a body was refused. Any other failure ends the request at once, and is thrown on. */
function issuesOfBody(error: unknown): readonly RequestIssue[] {
  if (error instanceof Refusal && error.issues) return error.issues;
  throw error;
}

/** The fields of a group's codec and of the endpoint's own make one object. */
const joined = (earlier: unknown, value: unknown): unknown => (earlier ? { ...earlier, ...(value as object) } : value);

type InputReader = (request: Request, params: readonly Pair[], input: Record<string, unknown>) => Promise<void>;

/** Makes the function that decodes all parts of a request into `input`, or throws a `Refusal` with the issues of them all. */
export function inputReader(operation: Operation, limits: BodyLimits): InputReader {
  const { endpoint, body } = operation;
  const parts = partsOf(operation);
  const readBody = body && bodyReader(body, { ...limits, limit: endpoint.bodyLimit ?? limits.limit });
  return async (request, params, input) => {
    const issues: RequestIssue[] = [];
    for (const { key, codec, read } of parts) {
      const decoding = finishDecoding(codec, read(request, params));
      const result = "ok" in decoding ? decoding : await decoding;
      if (result.ok) input[key] = joined(input[key], result.value);
      else issues.push(...requestIssues(locations[key], result.issues));
    }
    try {
      if (readBody) input.body = await readBody(request);
    } catch (error) {
      issues.push(...issuesOfBody(error));
    }
    if (issues.length > 0) throw invalidRequest(issues.slice(0, MAX_ISSUES));
  };
}
