import type fc from "fast-check";
import type { AnyCodec, Decodes, Encodes } from "../core/codec.js";
import type { Issue } from "../core/issue.js";
import { cannotGenerate, filterOrThrow } from "./filter.js";
import { dataFormatOf } from "./formats.js";
import { wireData } from "./generate.js";
import { TypeGraph } from "./graph.js";

/** A fast-check arbitrary of the values that a codec decodes. They keep its constraints, and recursive ones end. */
export const arbitrary = <T>(codec: Decodes<T>): fc.Arbitrary<T> => valuesOf(codec);

/** `budget` is about how many values of a recursive type one value may hold. `onDecoded` sees each with its wire. */
export function valuesOf<T>(
  codec: Decodes<T>,
  budget = 20,
  onDecoded?: (value: T, wire: unknown) => void,
): fc.Arbitrary<T> {
  if (!codec?.["~codec"]?.read) throw new TypeError(cannotGenerate("", "expected a codec or a decoder."));
  const graph = new TypeGraph(codec);
  expectGenerable(graph);
  const { toWire } = dataFormatOf(codec);
  const values = wireData(codec, graph, budget).map((data) => {
    const wire = toWire(data);
    const value = codec.decode(wire);
    onDecoded?.(value, wire);
    return value;
  });
  return codec["~codec"].write ? withStorableKeys(values, codec as AnyCodec as Encodes<T>, graph) : values;
}

function expectGenerable(graph: TypeGraph): void {
  const opaque = graph.types.find((type) => type.kind === "custom" && !type.schema);
  if (opaque) {
    const reason = "its codec is written by hand. Describe it with withSchema(codec, schema).";
    throw new Error(cannotGenerate(graph.pathOf(opaque), reason));
  }
  if (!Number.isFinite(graph.height(graph.root))) {
    const reason = "the type has no finite value. Make the field where it recurs optional or nullable.";
    throw new Error(cannotGenerate("", reason));
  }
}

/** The names that an issue about a table's key may end in. The option `key` has a field's own name or its wire name. */
function keyNamesIn(graph: TypeGraph): Set<unknown> {
  const names = new Set<unknown>(graph.codecs.flatMap((codec) => codec["~codec"].options?.key ?? []));
  const fields = graph.types.flatMap((type) => (type.kind === "object" ? type.fields : []));
  const keyFields = fields.filter(({ name, wire }) => names.has(name) || names.has(wire));
  return new Set([...names, ...keyFields.flatMap(({ name, wire }) => [name ?? wire, wire])]);
}

/** Only encoding holds a table's key to its sizes. Any other refusal is left for the laws to find. */
function withStorableKeys<T>(values: fc.Arbitrary<T>, codec: Encodes<T>, graph: TypeGraph): fc.Arbitrary<T> {
  const keyNames = keyNamesIn(graph);
  if (!keyNames.size) return values;
  const isAboutKeySize = ({ code, path }: Issue): boolean => code === "range" && keyNames.has(path[path.length - 1]);
  const hasStorableKeys = (value: T): boolean => {
    const written = codec.safeEncode(value);
    return written.ok || !written.issues.some(isAboutKeySize);
  };
  return filterOrThrow(values, hasStorableKeys, "", () => "a key is empty or too long");
}
