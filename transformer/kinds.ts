// The kinds of value that generated code tells apart, in memory and on a wire.
import type { Literal } from "../runtime/core/description.js";

/** In the order of testing: in memory, most of these are objects too. */
// biome-ignore format: one list
export const KINDS = [
  "null", "undefined", "string", "number", "boolean", "bigint", "function", "symbol",
  "array", "date", "bytes", "url", "set", "map", "object",
] as const;

export type Kind = (typeof KINDS)[number];

export const kindOfLiteral = (value: Literal): Kind => (value === null ? "null" : (typeof value as Kind));

export const kindsOfLiterals = (values: readonly Literal[]): Kind[] => [...new Set(values.map(kindOfLiteral))];
