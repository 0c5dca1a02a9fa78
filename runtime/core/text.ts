// Decoding from JSON text and from its bytes, for every format whose wire can be written as JSON.
import type { Parts, Step } from "./codec.js";
import { fail, refuse } from "./failure.js";
import { expected } from "./mismatch.js";
import { run } from "./run.js";
import { state } from "./state.js";
import { isBytes } from "./values.js";

/** The step that decodes what `JSON.parse` makes of a text. It says what the result and the issues of any text are. */
export const fromText =
  (read: Step): Step =>
  (text, depth) => {
    if (typeof text !== "string") return fail(expected("JSON text", text));
    let input: unknown;
    try {
      input = JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text);
    } catch (error) {
      // The engine's message quotes the text, so only the position is taken from it.
      return refuse("syntax", `expected JSON, found a syntax error${/ at position \d+/.exec(`${error}`) ?? ""}`);
    }
    const { exactly } = state;
    // The parsed objects are new, so they too must pass the checks of `run`.
    const output = run(read, input, depth);
    return state.exactly && state.exactly !== exactly ? state.exactly.read(read, input, text, depth) : output;
  };

// Spelt out, so that the declarations need neither the DOM's types nor Node's.
export interface BytesDecoder {
  readonly encoding: string;
  decode(bytes: Uint8Array): string;
}

interface Encoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
}

// These are made on first use, since some hosts have neither, such as Jest's jsdom, and text needs neither.
let decoder: BytesDecoder | undefined;
let encoder: Encoder | undefined;

/** It throws at bytes that are not UTF-8. It keeps a byte order mark, so that `fromText` removes one and no more. */
export const utf8Decoder = (): BytesDecoder => (decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }));

export const utf8Encoder = (): Encoder => (encoder ??= new TextEncoder());

/** `readText` as a step that takes the text in UTF-8. */
const fromBytes =
  (readText: Step): Step =>
  (bytes, depth) => {
    if (!isBytes(bytes)) return fail(expected("a Uint8Array", bytes));
    const utf8 = utf8Decoder();
    let text: string;
    try {
      text = utf8.decode(bytes);
    } catch {
      return refuse("syntax", "expected JSON, found bytes that are not UTF-8");
    }
    return readText(text, depth);
  };

/** The steps that read text and bytes as `read` reads a parsed input. A codec's parser, if it has one, goes first. */
export function textSteps(read: Step, { parse, parser }: Parts): readonly [readText: Step, readBytes: Step] {
  const readText = fromText(read);
  const readBytes = fromBytes(readText);
  return parser?.(parse, readText, readBytes) ?? [readText, readBytes];
}
