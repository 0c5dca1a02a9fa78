import { type AnyBody, type Content, choicesOf, type JsonCodec } from "./body/body.js";
import { toBody } from "./body/combinators.js";
import { problem } from "./body/problem.js";
import { empty } from "./body/whole.js";
import type { Endpoint } from "./endpoint.js";
import { faultsOf, refusalFaults, type Side } from "./validate.js";
import { fixedQueryOf, parsePath, type Segment } from "./wire/path.js";
import type { Pair } from "./wire/text.js";

/** An endpoint with its shorthands spelled out, as the server, the client and the document read it. */
export interface Operation {
  readonly endpoint: Endpoint;
  /** Such as `GET /orders/{id}`, for messages. */
  readonly label: string;
  readonly segments: readonly Segment[];
  /** The query in the endpoint's path, unescaped. */
  readonly fixedQuery: readonly Pair[];
  readonly body: AnyBody | undefined;
  /** By status, range or `default`. */
  readonly responses: Readonly<Record<string, AnyBody>>;
}

export const labelOf = ({ method, path }: Endpoint): string => `${method} ${path}`;

/** The bodies of `outputs` or `errors`. `sharedHeaders` are for those that have no headers of their own. */
function bodiesByStatus(contents: object, sharedHeaders?: JsonCodec): Record<string, AnyBody> {
  const entries: [string, Content][] = Object.entries(contents);
  return Object.fromEntries(
    entries.map(([status, content]) => [status, { headers: sharedHeaders, ...toBody(content) }]),
  );
}

/** The body of the answers that the handler gives by itself. The handler's `refusals` fits as it is. */
export interface Refusals {
  readonly body: Content;
}

/** Without `refusals`, they are problem details. */
export function refusalBodyOf(refusals: Refusals | undefined, side: Side): AnyBody {
  if (refusals === undefined) return problem();
  const faults = [...refusalFaults(refusals?.body, side)];
  if (faults.length > 0) throw new TypeError(faults.map((fault) => `${fault}.`).join("\n"));
  return toBody(refusals.body);
}

/** The bodies that the caller's Accept must choose one of. There are none if any success has a body that ignores it. */
export function negotiableBodiesOf({ responses }: Operation): AnyBody[] {
  const successes = Object.entries(responses).flatMap(([status, body]) =>
    /^[23]/.test(status) && body.kind !== "empty" ? body : [],
  );
  return successes.every(({ kind }) => kind === "negotiated") ? successes.flatMap(choicesOf) : [];
}

/** Throws, with all that is wrong, for an endpoint that cannot work on this side. */
export function operationOf(endpoint: Endpoint, side: Side): Operation {
  if (typeof endpoint?.path !== "string") {
    throw new TypeError("Expected an endpoint, as endpoint({ method, path }) makes.");
  }
  const label = labelOf(endpoint);
  const faults = faultsOf(endpoint, side);
  if (faults.length > 0) throw new TypeError(faults.map((fault) => `${label}: ${fault}.`).join("\n"));

  const { path, body, outputs, output = empty(), status = 200, outputHeaders, errors = {} } = endpoint;
  return {
    endpoint,
    label,
    // `faultsOf` has parsed the path too, and found no fault.
    segments: parsePath(path) as Segment[],
    fixedQuery: fixedQueryOf(path),
    body: body && toBody(body),
    responses: { ...bodiesByStatus(outputs ?? { [status]: output }, outputHeaders), ...bodiesByStatus(errors) },
  };
}
