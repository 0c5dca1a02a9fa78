import type { Json } from "../core/codec.js";
import type { Content, Examples, Extensions, JsonCodec, ValueOf } from "./body/body.js";
import type { Security } from "./security.js";
import type { ErrorStatus, SuccessStatus } from "./status.js";

export type Method = "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS" | "TRACE";

/** The keys of an endpoint whose codecs read a part of the request from text. */
export const parameterKeys = ["params", "query", "headers", "cookies"] as const;
export type ParameterKey = (typeof parameterKeys)[number];

export interface Server {
  readonly url: string;
  readonly description?: string;
  readonly variables?: Readonly<
    Record<string, { readonly default: string; readonly enum?: readonly string[]; readonly description?: string }>
  >;
}

export interface ExternalDocs {
  readonly url: string;
  readonly description?: string;
}

/** What the OpenAPI document says of one parameter, beyond its type. */
export interface ParameterNotes {
  /** Each value is in its JSON form, as in `@example`. */
  readonly examples?: Examples<Json>;
  readonly extensions?: Extensions;
  /** Read and sent like any other, but left out of the document. */
  readonly hidden?: boolean;
}

/** The parameters that a group gives each of its endpoints. */
export interface SharedParameters {
  readonly params?: JsonCodec;
  readonly headers?: JsonCodec;
}

/** A request that the API sends to its caller later on. */
export interface Callback {
  /** Where it goes, as OpenAPI's runtime expression, such as `{$request.body#/callbackUrl}`. */
  readonly url: string;
  readonly endpoint: Endpoint;
}

/** One operation of an API. The server, the client and the OpenAPI document all read it. */
export interface Endpoint {
  readonly method: Method;
  /**
   * Such as `/orders/{id}`. The placeholders are the fields of `params`, and a last one such as `{path*}` takes the rest
   * of the path. A fixed query may follow, as in `/responses?beta=true`.
   */
  readonly path: `/${string}`;
  readonly params?: JsonCodec;
  readonly query?: JsonCodec;
  readonly headers?: JsonCodec;
  readonly cookies?: JsonCodec;
  /** Set by `group`: one for each group that the endpoint is in. Their fields join those of `params` and `headers`. */
  readonly shared?: readonly SharedParameters[];
  /** Query lists that are written as one value, by wire name. Any other list repeats its key. */
  readonly separators?: Readonly<Record<string, "," | " " | "|">>;
  readonly body?: Content;
  /** The most bytes that `body` may have, in place of the handler's limit. */
  readonly bodyLimit?: number;
  /** Without it, or `outputs`, a success has no body. */
  readonly output?: Content;
  /** The status of `output`: 200 by default. */
  readonly status?: SuccessStatus;
  /** Several successes, in place of `output` and `status`. */
  readonly outputs?: { readonly [Status in SuccessStatus | "2XX" | "3XX"]?: Content };
  /** The headers of every success that has none of its own. */
  readonly outputHeaders?: JsonCodec;
  readonly errors?: { readonly [Status in ErrorStatus | "4XX" | "5XX" | "default"]?: Content };
  readonly security?: Security;
  /** By default the endpoint's key in `toOpenApi`, or else a name made of its method and path. */
  readonly operationId?: string;
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly deprecated?: boolean;
  /** Served, but left out of the OpenAPI document. */
  readonly hidden?: boolean;
  readonly servers?: readonly Server[];
  readonly externalDocs?: ExternalDocs;
  readonly extensions?: Extensions;
  /** Notes for the document, by the part of the request and the field's name. */
  readonly parameters?: { readonly [Key in ParameterKey]?: Readonly<Record<string, ParameterNotes>> };
  /** For the document, by name. */
  readonly callbacks?: Readonly<Record<string, Callback>>;
}

/** The codecs of one part of the request: those of the endpoint's groups, and then its own. */
export function codecsOf(endpoint: Endpoint, key: ParameterKey): JsonCodec[] {
  const holders: { readonly [Key in ParameterKey]?: JsonCodec }[] = [...(endpoint.shared ?? []), endpoint];
  return holders.map((holder) => holder[key]).filter((codec) => codec !== undefined);
}

type WithoutStar<Name> = Name extends `${infer Bare}*` ? Bare : Name;
type Placeholders<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? WithoutStar<Name> | Placeholders<Rest>
  : never;
type ParamNames<E> = E extends { readonly params: infer Params } ? keyof ValueOf<Params> & string : never;

/** Makes each message a required property, because the compiler prints the name of one that is missing. */
export type Mistakes<Messages extends string> = { readonly [Message in Messages]: never };

/** The messages for a path and the `params` of its owner. A template of `never` is `never`, and so no message. */
export type PathMistakes<Path, Owner> =
  | `params needs the field ${Exclude<Placeholders<Path>, ParamNames<Owner>>}, which the path names`
  | (`/${string}` extends Path
      ? never
      : `the path needs {${Exclude<ParamNames<Owner>, Placeholders<Path>>}}, which params has`);

/** It asks for nothing more if the endpoint is sound. */
export type Checked<E extends Endpoint> = Mistakes<
  PathMistakes<E["path"], E> | `${Exclude<keyof E, keyof Endpoint> & string} is not a key of an endpoint`
>;

/** Declares an endpoint. It reads no codec yet, so it is safe in an import cycle. */
export function endpoint<E extends Endpoint>(declaration: E & Checked<E>): E {
  return declaration;
}
