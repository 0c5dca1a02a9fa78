import type { Json } from "../core/codec.js";

export interface BasicCredentials {
  readonly username: string;
  readonly password: string;
}

interface SchemeOptions {
  /** Names the scheme in the OpenAPI document, in a client's `credentials`, and among combined credentials. */
  readonly id?: string;
  readonly description?: string;
  /** Names what is protected, in the challenge of a 401. For `bearer` and `basic` it is `api` by default. */
  readonly realm?: string;
}

export interface BearerOptions extends SchemeOptions {
  /** A hint for readers, such as `"JWT"`. */
  readonly format?: string;
  /** Handed to the authenticator, which must check them. */
  readonly scopes?: readonly string[];
  /** OpenAPI's OAuth Flows Object: documents the scheme as OAuth 2. */
  readonly flows?: { readonly [flow: string]: Json };
  /** Documents the scheme as OpenID Connect. */
  readonly openIdConnectUrl?: string;
}

export interface ApiKeyOptions extends SchemeOptions {
  readonly in: "header" | "query" | "cookie";
  readonly name: string;
}

export type Scheme = { readonly id: string } & (
  | ({ readonly kind: "bearer" } & BearerOptions)
  | ({ readonly kind: "basic" } & SchemeOptions)
  | ({ readonly kind: "apiKey" } & ApiKeyOptions)
);

/** `Credentials` is what the authenticator gets, and `ById` is the same under the schemes' ids. */
export interface Security<Credentials = unknown, ById = unknown> {
  /** A request must have every scheme of one of these. */
  readonly alternatives: readonly (readonly Scheme[])[];
  /** The authenticator gets the credentials by id. */
  readonly combined?: true;
  readonly optional?: true;
  /** Never set: it carries the types. */
  readonly types?: { readonly given: Credentials; readonly byId: ById };
}

/** Every scheme in any of the alternatives. An endpoint without `security` has none. */
export const schemesOf = (security: Security | undefined): readonly Scheme[] => security?.alternatives.flat() ?? [];

type Single<Id extends string, Credentials> = Security<Credentials, { readonly [Key in Id]: Credentials }>;

/** Turns `A | B` into `A & B`, since a parameter that is inferred from several functions must fit them all. */
export type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

type ById<Members extends Security[]> = Intersection<NonNullable<Members[number]["types"]>["byId"]>;

function single(scheme: Scheme): Security {
  if (/[^ -~]/.test(scheme.realm ?? ""))
    throw new TypeError("A realm goes in a header, so it must be printable ASCII.");
  return { alternatives: [[scheme]] };
}

/** `Authorization: Bearer <token>`. */
export function bearer<Id extends string>(options: BearerOptions & { readonly id: Id }): Single<Id, string>;
export function bearer(options?: BearerOptions): Single<"bearer", string>;
export function bearer(options?: BearerOptions): Security {
  return single({ ...options, kind: "bearer", id: options?.id ?? "bearer" });
}

/** `Authorization: Basic <username and password>`. */
export function basic<Id extends string>(options: SchemeOptions & { readonly id: Id }): Single<Id, BasicCredentials>;
export function basic(options?: SchemeOptions): Single<"basic", BasicCredentials>;
export function basic(options?: SchemeOptions): Security {
  return single({ ...options, kind: "basic", id: options?.id ?? "basic" });
}

/** A key in a header, a query parameter or a cookie. */
export function apiKey<Id extends string>(options: ApiKeyOptions & { readonly id: Id }): Single<Id, string>;
export function apiKey(options: ApiKeyOptions): Single<"apiKey", string>;
export function apiKey(options: ApiKeyOptions): Security {
  if (!["header", "query", "cookie"].includes(options?.in) || !options.name) {
    throw new TypeError('apiKey needs to know where the key is, as in apiKey({ in: "header", name: "x-api-key" }).');
  }
  return single({ ...options, kind: "apiKey", id: options.id ?? "apiKey" });
}

function combine(name: string, members: Security[], alternatives: Scheme[][]): Security {
  if (members.length === 0) throw new TypeError(`${name} needs at least one scheme.`);
  if (members.some((member) => member.optional)) throw new TypeError(`Put optional() around ${name}, not inside it.`);
  return { alternatives, combined: true };
}

/** Any one of the schemes. The authenticator gets the first that the request has, under its id. */
export function anyOf<Members extends Security[]>(
  ...members: Members
): Security<Partial<ById<Members>>, Partial<ById<Members>>>;
export function anyOf(...members: Security[]): Security {
  const alternatives = members.flatMap((member) => member.alternatives.map((schemes) => [...schemes]));
  return combine("anyOf", members, alternatives);
}

/** All of the schemes. The authenticator gets their credentials by id. */
export function allOf<Members extends Security[]>(...members: Members): Security<ById<Members>, ById<Members>>;
export function allOf(...members: Security[]): Security {
  // `allOf(a, anyOf(b, c))` has the alternatives `[a, b]` and `[a, c]`.
  let alternatives: Scheme[][] = [[]];
  for (const member of members) {
    alternatives = alternatives.flatMap((earlier) => member.alternatives.map((schemes) => [...earlier, ...schemes]));
  }
  return combine("allOf", members, alternatives);
}
