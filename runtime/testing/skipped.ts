// Skipped fields are not meant to come back, so the laws leave them out when they compare values.
import type { AnyCodec } from "../core/codec.js";
import type { IsIgnored } from "./difference.js";
import { TypeGraph } from "./graph.js";

/** A codec that was built without descriptions has none. The laws can do without when they are given values. */
export function graphOf(codec: AnyCodec): TypeGraph | undefined {
  try {
    return new TypeGraph(codec);
  } catch {
    return undefined;
  }
}

function skippedNames(codec: AnyCodec): string[] {
  const fields = (codec["~codec"].options?.fields ?? {}) as Record<string, { skip?: unknown } | undefined>;
  return Object.keys(fields).filter((name) => fields[name]?.skip);
}

/**
 * The names of all the fields in a codec's values, or `undefined` where they cannot be listed: an index signature takes
 * any key, and a case's description may lack its discriminant.
 */
function fieldNames(codec: AnyCodec): (string | undefined)[] | undefined {
  const types = graphOf(codec)?.types;
  if (!types || types.some(({ kind }) => kind === "variants")) return undefined;
  const objects = types.filter((type) => type.kind === "object");
  if (objects.some(({ indexes }) => indexes?.length)) return undefined;
  return objects.flatMap(({ fields }) => fields.map(({ name }) => name));
}

/** A value does not say which codec it is for, so one with a key that this codec does not know is taken for another's. */
function skippedBy(codec: AnyCodec): IsIgnored | undefined {
  const skipped = skippedNames(codec);
  if (!skipped.length) return undefined;
  const names = fieldNames(codec);
  const known = names && new Set([...skipped, ...names]);
  return (object, key) => skipped.includes(key) && (!known || Object.keys(object).every((own) => known.has(own)));
}

/** Recognises the skipped fields of a codec, and of those within it. */
export function skippedFields(codec: AnyCodec): IsIgnored {
  const tests = (graphOf(codec)?.codecs ?? [codec]).flatMap((each) => skippedBy(each) ?? []);
  return (object, key) => tests.some((isSkipped) => isSkipped(object, key));
}
