import { basename } from "node:path";
import type { Export, Type } from "./model.js";
import { isIdentifier, isUsableName } from "./names.js";

/** The command was called wrongly. */
export class UsageError extends Error {}

export interface ImportOptions {
  /** The user's own types, by the name of the schema that each replaces. */
  readonly schemas: ReadonlyMap<string, Type>;
  /** The user's own types, by the format that each replaces. */
  readonly formats: ReadonlyMap<string, Type>;
  readonly renames: ReadonlyMap<string, string>;
  /** The tags, operations and schemas to keep. With none, all are kept. */
  readonly only: readonly string[];
  /** No codecs and no endpoints. */
  readonly typesOnly: boolean;
  /** Without it, the document's size decides. */
  readonly optimize: "speed" | "size" | undefined;
  /** For `derive-codec generate`: the specifier of the file that it writes beside the module, such as `./api.gen.js`. */
  readonly generatedFile: string | undefined;
}

const examples = {
  schema: "Money=./money.js#Money",
  format: "decimal=decimal.js#Decimal,./codecs.js#decimal",
  rename: "pet_v2=Pet",
};

type Flag = keyof typeof examples;
type Flags = { readonly [Name in Flag | "only"]?: readonly string[] } & {
  readonly output?: string;
  readonly optimize?: string;
  readonly generate?: boolean;
  readonly "types-only"?: boolean;
};

/** Reads each `key=value` of a repeated flag. `parseValue` gives `undefined` for a value that is malformed. */
function parsePairs<T>(flags: Flags, flag: Flag, parseValue: (text: string) => T | undefined): Map<string, T> {
  const pairs = new Map<string, T>();
  for (const text of flags[flag] ?? []) {
    const equals = text.indexOf("=");
    const value = equals > 0 ? parseValue(text.slice(equals + 1)) : undefined;
    if (value === undefined) throw new UsageError(`--${flag} ${text}: write it as in --${flag} ${examples[flag]}`);
    const key = text.slice(0, equals);
    if (pairs.has(key)) throw new UsageError(`--${flag} ${key} is given twice`);
    pairs.set(key, value);
  }
  return pairs;
}

/** Reads `MODULE#name`, or a bare name, which is then from `defaultModule` or else a global. */
function parseExport(text: string, defaultModule?: string): Export | undefined {
  const hash = text.lastIndexOf("#");
  const from = hash < 0 ? defaultModule : text.slice(0, hash);
  const name = text.slice(hash + 1);
  return from !== "" && isIdentifier(name) ? { from, name } : undefined;
}

/** Reads a primitive, or `MODULE#Type` for a type that has a companion, or `MODULE#Type,MODULE#codec`. */
function parseType(text: string): Type | undefined {
  if (text === "string" || text === "number") return { kind: text, tags: [], rules: [] };
  if (text === "bigint") return { kind: text };
  if (text === "exact") return { kind: "bigint", isJsonNumber: true };
  const parts = text.split(",");
  const type = parseExport(parts[0]);
  if (!type || parts.length > 2) return undefined;
  // The type may be a global, but its companion or its codec must come from a module.
  if (parts.length === 1) return type.from ? { kind: "external", type } : undefined;
  const codec = parseExport(parts[1], type.from);
  return codec?.from ? { kind: "external", type, codec } : undefined;
}

function checkNewNames(names: readonly string[]): void {
  for (const [index, name] of names.entries()) {
    if (!isUsableName(name)) throw new UsageError(`--rename: "${name}" is reserved, or is not an identifier`);
    if (names.indexOf(name) < index) throw new UsageError(`--rename: "${name}" is given to two names`);
  }
}

/** The option `bigints` holds for a whole codec, so one module cannot write some as text and others as numbers. */
function checkOneFormOfBigInt(types: readonly Type[]): void {
  const forms = new Set(types.flatMap((type) => (type.kind === "bigint" ? [type.isJsonNumber] : [])));
  if (forms.size > 1) throw new UsageError("bigint is written as text and exact as a number, so use only one of them");
}

function optimizeOf({ optimize }: Flags): ImportOptions["optimize"] {
  if (optimize === undefined || optimize === "speed" || optimize === "size") return optimize;
  throw new UsageError("--optimize is speed or size");
}

function generatedFileOf(flags: Flags): string | undefined {
  if (!flags.generate) return undefined;
  if (flags["types-only"]) throw new UsageError("--types-only leaves no codecs for --generate. Remove one of them");
  if (flags.output === undefined) throw new UsageError("--generate needs the module's name, as in -o api.ts");
  return `./${basename(flags.output).replace(/\.[cm]?ts$/, "")}.gen.js`;
}

export function importOptions(flags: Flags): ImportOptions {
  const renames = parsePairs(flags, "rename", (name) => name);
  checkNewNames([...renames.values()]);
  const schemas = parsePairs(flags, "schema", parseType);
  const formats = parsePairs(flags, "format", parseType);
  checkOneFormOfBigInt([...schemas.values(), ...formats.values()]);
  return {
    schemas,
    formats,
    renames,
    only: flags.only ?? [],
    typesOnly: flags["types-only"] ?? false,
    optimize: optimizeOf(flags),
    generatedFile: generatedFileOf(flags),
  };
}
