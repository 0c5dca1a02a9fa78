import { failureOfIssues, notingPartials } from "../api/partial-issues.js";
import type { Async } from "../api/refine-async.js";
import { rebuild } from "../api/wrap.js";
import type { DecodesAsync } from "../core/async.js";
import type { AnyCodec, Decodes, Json, ReadsWire } from "../core/codec.js";
import { fail } from "../core/failure.js";
import type { Result } from "../core/issue.js";
import { expected } from "../core/mismatch.js";
import { setupError } from "../core/setup-error.js";
import { isObject } from "../core/values.js";
import type { Decoder } from "../formats.js";
import { isJsonCodec } from "../json/format.js";
import { descriptionOf } from "../layout/fields.js";
import type { Entries } from "./entries.js";
import { decodeRead } from "./issues.js";
import { readValues } from "./list.js";
import { stringsReader } from "./read.js";
import { shapeOf } from "./shape.js";

/** In a record, an array stands for a repeated key, and an empty one for a key without text. */
function valuesOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) return [value];
  return value.length ? value : [""];
}

const entriesOf = (record: object): Entries =>
  Object.entries(record).flatMap(([key, held]) =>
    valuesOf(held)
      .filter((value) => value !== undefined)
      .map((value) => [key, value] as const),
  );

/** A codec whose Standard Schema has the input `W`, which is `unknown` unless its wire type is stated. */
interface Takes<W> {
  readonly "~standard": { readonly types?: { readonly input: W } | undefined };
}

type TextOf<Part> = Part extends string ? Part : Part extends readonly unknown[] ? string | string[] : string;

/** What a typed client sends for the wire type `W`. */
type AsText<W> = W extends object ? { [Key in keyof W]: TextOf<Exclude<W[Key], undefined>> } : string;

type TextDecoderOf<T, W> = unknown extends W ? Decoder<T> : ReadsWire<T, AsText<W>> & Decoder<T>;

/**
 * A decoder for input whose values are all text: `process.env`, `URLSearchParams`, `FormData`, `Headers` or a record.
 * It reads each value by the type of its field, and then runs `codec`.
 */
export function fromStrings<T, W>(codec: DecodesAsync<T, Json> & Takes<W>): Async<TextDecoderOf<T, W>>;
export function fromStrings<T, W>(codec: Decodes<T, Json> & Takes<W>): TextDecoderOf<T, W>;
export function fromStrings<T>(codec: Decodes<T, Json>): Decoder<T>;
export function fromStrings(codec: AnyCodec): unknown {
  if (!isJsonCodec(codec) || !codec["~codec"].read) throw setupError("fromStrings needs a JSON codec or decoder.");
  const { async } = codec["~codec"];
  const decoder = textDecoder((async?.codec ?? notingPartials(codec)) as Decodes<unknown>);
  return async ? async.extend(decoder) : decoder;
}

function textDecoder<T>(codec: Decodes<T>): Decoder<T> {
  const readRecord = stringsReader(codec, { commas: "lone", needsKeys: true });
  const readQuery = stringsReader(codec, { commas: "lone" });
  // A form repeats a key for each item, so a comma there is the user's own.
  const readForm = stringsReader(codec);
  const readHeaders = stringsReader(codec, { commas: "lone", caseless: true });

  function readText(text: string): Result<T> {
    const shape = shapeOf(descriptionOf(codec));
    return decodeRead((report) => readValues([text], shape, { commas: "lone" }, report), codec.safeDecode);
  }

  function readObject(input: object): Result<T> {
    if (!(Symbol.iterator in input)) return readRecord(entriesOf(input));
    const className = (input as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
    if (className === "FormData") return readForm(input as Entries);
    if (className === "Headers") return readHeaders(input as Entries);
    return readQuery(input as Entries);
  }

  function read(input: unknown): T | undefined {
    if (typeof input !== "string" && !isObject(input)) {
      return fail(expected("a record, URLSearchParams or FormData", input));
    }
    const result = typeof input === "string" ? readText(input) : readObject(input);
    return result.ok ? result.value : fail(failureOfIssues(result.issues));
  }

  return rebuild(codec, { kind: "codec", codec }, { read });
}
