import type { Codec } from "../../formats.js";
import { codec } from "../../json/codecs.js";
import { withSchema } from "../../schema/by-hand.js";

/** A codec whose wire form is the text of one header. */
export function headerCodec<T>(print: (value: T) => string, parse: (text: string) => T, example: string): Codec<T> {
  function decode(input: unknown): T {
    if (typeof input !== "string") throw new TypeError("expected a header's text");
    return parse(input);
  }
  return withSchema(codec<T>({ encode: print, decode }), { type: "string", examples: [example] });
}
