import { createRequire } from "node:module";
import { resolve } from "node:path";
import { checkAsJsonParse } from "../laws/as-json-parse.js";

// Through `require`, which is where the fuzzer adds its counters.
const { codecs } = createRequire(import.meta.url)(resolve("codecs.cjs"));

/** Holds one codec to `JSON.parse`, on the bytes and on a text made of them. */
export function fuzz(data) {
  const codec = codecs[(data[0] ?? 0) % codecs.length];
  const bytes = data.subarray(1);
  checkAsJsonParse(codec, bytes);
  // Each byte that is not UTF-8 becomes a lone surrogate, which only text can have.
  checkAsJsonParse(codec, bytes.toString().replaceAll("\ufffd", "\ud800"));
}
