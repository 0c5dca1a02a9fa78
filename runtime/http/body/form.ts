import { formReader, writeForm } from "../wire/query.js";
import { joinForm, splitForm } from "../wire/text.js";
import type { Body, BodyOptions, JsonCodec, ValueOf } from "./body.js";
import { mediaTypeTest, sendableType } from "./media.js";
import { decodedValue, readBytes, toText } from "./read.js";

const formMediaType = "application/x-www-form-urlencoded";

/** `application/x-www-form-urlencoded`, as an HTML form sends it. */
export function form<C extends JsonCodec>(codec: C, options?: BodyOptions<ValueOf<C>>): Body<ValueOf<C>> {
  const mediaType = options?.mediaType ?? formMediaType;
  const decode = formReader(codec);
  return {
    ...options,
    kind: "form",
    mediaType,
    codec,
    accepts: mediaTypeTest(mediaType),
    async read(message, context) {
      const text = toText(await readBytes(message, context), context);
      return decodedValue(codec, decode(splitForm(text)), context) as ValueOf<C>;
    },
    write: (value) => ({
      content: joinForm(writeForm(codec, value)),
      headers: { "content-type": sendableType(mediaType, formMediaType) },
    }),
  };
}
