// Named examples. Each passes through its codec, so the document never shows one that the server would refuse.
import type { FieldDescription } from "../../core/description.js";
import { CodecError } from "../../core/issue.js";
import { type AnyBody, asCodec, type Examples, type JsonCodec } from "../body/body.js";
import type { ParameterNotes } from "../endpoint.js";

/** OpenAPI's Example Objects, with each value in its wire form. */
function exampleObjects<T>(examples: Examples<T> | undefined, toWire: (value: T) => unknown): object | undefined {
  if (!examples) return undefined;
  const entries = Object.entries(examples).map(([name, example]) => {
    try {
      if (typeof example !== "object" || !("value" in example)) throw new TypeError("expected { value }");
      return [name, { ...example, value: toWire(example.value) }];
    } catch (cause) {
      throw new TypeError(`the example ${name} does not fit its type: ${(cause as Error).message}`, { cause });
    }
  });
  return Object.fromEntries(entries);
}

function wireValueOf({ kind, codec, write }: AnyBody, value: unknown, status: number): unknown {
  if (codec && !codec["~codec"].write) throw new TypeError("a decoder cannot write it. Use deriveCodec");
  if (kind !== "problem") return codec ? asCodec(codec).encode(value) : value;
  return JSON.parse(write(value as never, { status, broken: (error) => error }).content as string);
}

/** `status` is the one that the examples of problem details show. */
export const bodyExamples = (body: AnyBody, status: number): object | undefined =>
  exampleObjects(body.examples, (value) => wireValueOf(body, value, status));

export function parameterExamples(
  { examples }: ParameterNotes,
  field: FieldDescription,
  codec: JsonCodec,
): object | undefined {
  return exampleObjects(examples, (value) => {
    // The object's other fields are missing, which is no fault of the example.
    const result = codec["~codec"].read && asCodec(codec).safeDecode({ [field.wire]: value });
    const issues = result?.ok === false ? result.issues.filter(({ path }) => path[0] === field.wire) : [];
    if (issues.length > 0) throw new CodecError(issues);
    return value;
  });
}
