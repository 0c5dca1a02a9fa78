// The registry of formats: the one place in the transformer that names them all.
import { dynamodb } from "./dynamodb/format.js";
import type { Format } from "./format.js";
import { json } from "./json/format.js";
import { value } from "./value/format.js";

const formats: Format[] = [json, dynamodb, value];

/** Adds a format that does not ship with the package, as the tests do. */
export function registerFormat(format: Format): void {
  formats.push(format);
}

export const formatNamed = (name: string): Format | undefined => formats.find((format) => format.name === name);

/** The format of a codec. `hasMember` says whether the codec's wire type has a member with one of the `TypeFlags`. */
export function formatOfWireType(hasMember: (flag: string) => boolean): Format {
  const matching = formats.filter(({ wireTypeHas }) => wireTypeHas.every(hasMember));
  return matching.reduce((best, next) => (next.wireTypeHas.length > best.wireTypeHas.length ? next : best));
}
