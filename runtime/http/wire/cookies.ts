import { stringsReader } from "../../strings/read.js";
import { asCodec, type JsonCodec } from "../body/body.js";
import { escapeWithCommas, expectJoinable, type Reader, textsOf, unwritable } from "./fields.js";
import { isToken, type Pair, splitCookies, unescapeLeniently } from "./text.js";

/** HTTP gives a cookie no escapes, and others may set one such as `50%`, so a value that does not unescape is read as it is. */
export function cookieReader(codec: JsonCodec): Reader<Headers> {
  const read = stringsReader(asCodec(codec), { commas: true, unescape: unescapeLeniently, unknownKeys: "ignore" });
  return (headers) => read(splitCookies(headers.get("cookie")));
}

export function writeCookies(codec: JsonCodec, value: unknown): Pair[] {
  return textsOf(codec, value).map(([name, texts]) => {
    if (!isToken(name)) throw unwritable(name, "is not a cookie's name");
    expectJoinable(codec, name, texts);
    return [name, escapeWithCommas(texts)];
  });
}
