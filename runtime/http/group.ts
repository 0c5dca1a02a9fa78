// What several endpoints have in common, declared once. Each endpoint of a group is plain data like any other.
import {
  type Checked,
  type Endpoint,
  type Mistakes,
  type PathMistakes,
  parameterKeys,
  type SharedParameters,
} from "./endpoint.js";
import type { Flat, Lookup, NoKeys } from "./infer.js";

/** The keys for which the endpoint's own value, where it has one, takes the place of the group's. */
const defaultKeys = ["security", "bodyLimit", "deprecated", "hidden", "servers"] as const;

/** What a group passes on, and an endpoint has too. */
type Inheritable = Pick<
  Endpoint,
  (typeof defaultKeys)[number] | "errors" | "tags" | "extensions" | "parameters" | "shared"
>;

export interface GroupOptions extends Omit<Inheritable, "shared">, SharedParameters {
  /** Goes before each endpoint's path. Its placeholders are the fields of `params`. */
  readonly prefix?: `/${string}`;
}

const groupKeys: readonly string[] = [
  ...defaultKeys,
  "errors",
  "tags",
  "extensions",
  "parameters",
  "params",
  "headers",
  "prefix",
];

type ErrorsOf<T> = Lookup<T, "errors", NoKeys>;
type SharedOf<T> = T extends { readonly shared: readonly (infer Shared)[] } ? Shared : never;

/** The security and the errors of `Own`, with those of `Base` that it does not replace. */
type Inherited<Base, Own> = Pick<Base, Exclude<keyof Base & "security", keyof Own>> & {
  readonly errors: Flat<Omit<ErrorsOf<Base>, keyof ErrorsOf<Own>> & ErrorsOf<Own>>;
};

/** An endpoint as its group makes it. */
export type InGroup<Base, E> = Flat<
  Omit<E, "path" | "errors" | "shared"> &
    Inherited<Base, E> & { readonly path: `/${string}`; readonly shared: readonly (SharedOf<Base> | SharedOf<E>)[] }
>;

/** What a group within `Parent` passes on. */
export type BaseOf<Parent, G> = Flat<
  Pick<G, keyof G & "security"> &
    Inherited<Parent, G> & {
      readonly shared: readonly (SharedOf<Parent> | Pick<G, keyof G & keyof SharedParameters>)[];
    }
>;

type CheckedGroup<G> = Mistakes<
  PathMistakes<Lookup<G, "prefix", "">, G> | `${Exclude<keyof G, keyof GroupOptions> & string} is not a key of a group`
>;

export interface Group<Base> {
  /** What the group passes on, as data. */
  readonly base: Base;
  /** Declares an endpoint in the group. The path `/` stands for the prefix itself. */
  readonly endpoint: <E extends Endpoint>(declaration: E & Checked<E>) => InGroup<Base, E>;
  /** Declares a group within this one. */
  readonly group: <G extends GroupOptions>(options: G & CheckedGroup<G>) => Group<BaseOf<Base, G>>;
}

function joinedNotes(base: Inheritable, own: Inheritable): Inheritable["parameters"] {
  return Object.fromEntries(parameterKeys.map((key) => [key, { ...base.parameters?.[key], ...own.parameters?.[key] }]));
}

function inherit(base: Inheritable, own: Inheritable): Inheritable {
  const inherited = {
    ...Object.fromEntries(defaultKeys.map((key) => [key, own[key] ?? base[key]])),
    errors: { ...base.errors, ...own.errors },
    tags: base.tags ? [...new Set([...base.tags, ...(own.tags ?? [])])] : own.tags,
    extensions: base.extensions ? { ...base.extensions, ...own.extensions } : own.extensions,
    parameters: base.parameters ? joinedNotes(base, own) : own.parameters,
    shared: [...(base.shared ?? []), ...(own.shared ?? [])],
  };
  return Object.fromEntries(Object.entries(inherited).filter(([, value]) => value !== undefined));
}

function joinPaths(prefix: string, path: string): string {
  if (!/^\//.test(path)) throw new TypeError(`A path in a group must start with a slash, and ${path} does not.`);
  const isRoot = path === "/" || path.startsWith("/?");
  return prefix + (prefix && isRoot ? path.slice(1) : path);
}

function groupWithin(parentPrefix: string, parent: Inheritable, options: GroupOptions): unknown {
  const unknownKey = Object.keys(options).find((key) => !groupKeys.includes(key));
  if (unknownKey !== undefined) throw new TypeError(`${unknownKey} is not a key of a group.`);
  const { prefix: ownPrefix = "/", params, headers } = options;
  if (ownPrefix.includes("?")) throw new TypeError(`The prefix ${ownPrefix} cannot have a query.`);
  const prefix = joinPaths(parentPrefix, ownPrefix).replace(/\/$/, "");
  const base = inherit(parent, { ...options, shared: params || headers ? [{ params, headers }] : [] });
  return {
    base,
    endpoint: (own: Endpoint) => ({ ...own, ...inherit(base, own), path: joinPaths(prefix, own.path) }),
    group: (inner: GroupOptions) => groupWithin(prefix, base, inner),
  };
}

/** Declares what several endpoints share. It holds no logic, so a client can import it: see `routeGroup` for that. */
export function group<G extends GroupOptions>(options: G & CheckedGroup<G>): Group<BaseOf<NoKeys, G>>;
export function group(options: GroupOptions): unknown {
  return groupWithin("", {}, options);
}
