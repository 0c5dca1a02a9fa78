import { MAX_ISSUES } from "../../core/failure.js";
import type { Result } from "../../core/issue.js";
import { wireFields } from "../../layout/fields.js";
import type { JsonCodec } from "../body/body.js";
import type { RequestIssue } from "../body/problem.js";
import type { ParameterKey } from "../endpoint.js";
import type { Operation } from "../operation.js";
import { schemesOf } from "../security.js";
import { cookieReader } from "../wire/cookies.js";
import { headerReader } from "../wire/headers.js";
import { paramsReader } from "../wire/params.js";
import { queryReader } from "../wire/query.js";
import { type Pair, queryOf, splitForm } from "../wire/text.js";
import { bodyReader } from "./body.js";
import { interrupted, invalidRequest, Refusal, requestIssues } from "./refusal.js";

/** One of the parts of a request that are read from text. */
interface Part {
  /** Its key in the endpoint, and in a route's input. */
  readonly key: ParameterKey;
  /** What an issue calls it. */
  readonly location: RequestIssue["in"];
  readonly read: (request: Request, params: readonly Pair[]) => Result<unknown>;
}

/** The keys of the fixed query and of API keys. They are neither unknown keys nor data, unless the codec declares them too. */
function reservedKeysOf(query: JsonCodec, { endpoint, fixedQuery }: Operation): Set<string> {
  const apiKeys = schemesOf(endpoint.security).flatMap((scheme) =>
    scheme.kind === "apiKey" && scheme.in === "query" ? scheme.name : [],
  );
  const names = [...apiKeys, ...fixedQuery.map(([name]) => name)];
  return new Set(names.filter((name) => !wireFields(query)?.some(({ wire }) => wire === name)));
}

function partsOf(operation: Operation): Part[] {
  const { params, query, headers, cookies, separators } = operation.endpoint;
  const parts: Part[] = [];
  if (params) {
    const read = paramsReader(params, operation.segments);
    parts.push({ key: "params", location: "path", read: (_, pairs) => read(pairs) });
  }
  if (query) {
    const read = queryReader(query, separators);
    const reservedKeys = reservedKeysOf(query, operation);
    const pairsOf = (url: string) => splitForm(queryOf(url)).filter(([name]) => !reservedKeys.has(name));
    parts.push({ key: "query", location: "query", read: (request) => read(pairsOf(request.url)) });
  }
  if (headers) {
    const read = headerReader(headers);
    parts.push({ key: "headers", location: "header", read: (request) => read(request.headers) });
  }
  if (cookies) {
    const read = cookieReader(cookies);
    parts.push({ key: "cookies", location: "cookie", read: (request) => read(request.headers) });
  }
  return parts;
}

/** The issues for which a body was refused. Any other failure ends the request at once, and is thrown on. */
function issuesOfBody(error: unknown, request: Request): readonly RequestIssue[] {
  if (error instanceof Refusal) {
    if (error.issues) return error.issues;
    throw error;
  }
  const hasLostConnection = request.signal.aborted || (error as { code?: unknown })?.code === "ECONNRESET";
  throw hasLostConnection ? interrupted() : error;
}

type InputReader = (request: Request, params: readonly Pair[], input: Record<string, unknown>) => Promise<void>;

/** Makes the function that decodes all parts of a request into `input`, or throws a `Refusal` with the issues of them all. */
export function inputReader(operation: Operation, defaultBodyLimit: number): InputReader {
  const { endpoint, body } = operation;
  const parts = partsOf(operation);
  const readBody = body && bodyReader(body, endpoint.bodyLimit ?? defaultBodyLimit);
  return async (request, params, input) => {
    let issues: RequestIssue[] | undefined;
    for (const { key, location, read } of parts) {
      const result = read(request, params);
      if (result.ok) input[key] = result.value;
      else issues = [...(issues ?? []), ...requestIssues(location, result.issues)];
    }
    try {
      if (readBody) input.body = await readBody(request);
    } catch (error) {
      issues = [...(issues ?? []), ...issuesOfBody(error, request)];
    }
    if (issues) throw invalidRequest(issues.slice(0, MAX_ISSUES));
  };
}
