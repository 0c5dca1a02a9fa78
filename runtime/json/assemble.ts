import type { AnyCodec, Parts, Step } from "../core/codec.js";
import { take } from "../core/failure.js";
import { noSchema, type Options, partsOf, type Recipe, type References } from "../core/recipe.js";
import { run, safe, throwing } from "../core/run.js";
import type { StandardJsonSchemaOptions } from "../core/standard.js";
import { state } from "../core/state.js";
import { textSteps, utf8Encoder } from "../core/text.js";

/** Passed in rather than imported, so that a build without descriptions does not bundle the schema writer. */
export type SchemaWriter = (codec: AnyCodec, options: StandardJsonSchemaOptions) => Record<string, unknown>;

type SchemaOf = (options: StandardJsonSchemaOptions) => Record<string, unknown>;

function decodingMembers(read: Step, parts: Parts, schema: SchemaOf) {
  const { maxDepth, isClean } = parts;
  const safeDecode = safe(read, maxDepth, isClean);
  const [readText, readBytes] = textSteps(read, parts);
  return {
    decode: throwing(read, maxDepth, isClean),
    safeDecode,
    decodeText: throwing(readText, maxDepth),
    safeDecodeText: safe(readText, maxDepth),
    decodeBytes: throwing(readBytes, maxDepth),
    safeDecodeBytes: safe(readBytes, maxDepth),
    "~standard": {
      version: 1,
      vendor: "derive-codec",
      validate(input: unknown) {
        const { ok, ...result } = safeDecode(input);
        return result;
      },
      jsonSchema: { input: schema, output: schema },
    },
  };
}

function encodingMembers(write: Step, { print, maxDepth, isClean }: Parts) {
  const encode = throwing(write, maxDepth, isClean);
  function printOrEncode(value: unknown): string {
    const text = print && (run(print, value, maxDepth) as string | undefined);
    // The printer does not say what is wrong: encoding does.
    if (!text) take();
    return text || JSON.stringify(encode(value));
  }
  /** A step that meets an integer beyond 2^53 changes `state.exactly`. See `core/long-integers.ts`. */
  function encodeText(value: unknown): string {
    const { exactly } = state;
    try {
      const text = printOrEncode(value);
      if (state.exactly === exactly) return text;
    } catch (error) {
      if (state.exactly === exactly) throw error;
    }
    return state.exactly!.print(() => encode(value));
  }
  return {
    encode,
    safeEncode: safe(write, maxDepth, isClean),
    encodeText,
    encodeBytes: (value: unknown) => utf8Encoder().encode(encodeText(value)),
  };
}

export function assembleJson(parts: Parts, writeSchema: SchemaWriter = noSchema): AnyCodec {
  const { read, write } = parts;
  const codec: AnyCodec = {
    "~codec": { ...parts, format: "json", assemble: (other) => assembleJson(other, writeSchema) },
    ...(read && decodingMembers(read, parts, (options) => writeSchema(codec, options))),
    ...(write && encodingMembers(write, parts)),
  };
  return codec;
}

/**
 * Newer engines have a `JSON.stringify` that is faster than any printer, even after the copy that `encode` makes for it.
 * No feature shows that, but V8 and JavaScriptCore both gained `toBase64` after it.
 */
const hasFastStringify = /* @__PURE__ */ (() => "toBase64" in Uint8Array.prototype)();

/** What a JSON derivation is compiled to. The first recipes keep their printers, whose order of keys is their own. */
export function jsonCodec(
  recipe: Recipe & { schema?: SchemaWriter },
  references?: References,
  options?: Options,
): AnyCodec {
  const parts = partsOf(recipe, references, options);
  return assembleJson(hasFastStringify && recipe.version ? { ...parts, print: undefined } : parts, recipe.schema);
}
