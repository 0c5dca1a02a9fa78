// Bodies that are made of other bodies.
import { type AnyBody, type Body, type Content, choicesOf, type JsonCodec, type Received, type Sent } from "./body.js";
import { essenceOf, mediaTypeOf } from "./media.js";
import { json } from "./whole.js";

export function toBody(content: Content): AnyBody {
  return "~codec" in content ? json(content) : content;
}

/** A body that is read as whichever of its choices has the message's Content-Type. */
export function readByMediaType(
  contents: readonly Content[],
): Omit<AnyBody, "kind" | "write"> & { choices: AnyBody[] } {
  const choices = contents.map(toBody).flatMap(choicesOf);
  // The exact media type wins over an earlier choice that accepts it too, as `bytes()` accepts any.
  const choiceFor = (found: string): AnyBody | undefined =>
    choices.find(({ mediaType = "" }) => essenceOf(mediaType) === found && found !== "") ??
    choices.find(({ accepts }) => accepts(found));
  return {
    choices,
    description: choices.find(({ description }) => description)?.description,
    extensions: Object.assign({}, ...choices.map(({ extensions }) => extensions)),
    accepts: (found) => choiceFor(found) !== undefined,
    // Callers ask `accepts` first, so there is a choice.
    read: (message, context) => (choiceFor(mediaTypeOf(message)) ?? choices[0]).read(message, context),
  };
}

/** A body in several media types. It is read by its Content-Type, and written as the first. */
export function either<First extends Content, Others extends Content[]>(
  first: First,
  ...others: Others
): Body<Received<First | Others[number]>, Sent<First>>;
export function either(...contents: Content[]): AnyBody {
  const body = readByMediaType(contents);
  return { ...body, kind: "either", write: body.choices[0].write };
}

/** One response with headers of its own, in `outputs` or `errors`. */
export function withHeaders<C extends Content, H extends JsonCodec>(
  content: C,
  headers: H,
): Body<Received<C>, Sent<C>> & { readonly headers: H };
export function withHeaders(content: Content, headers: JsonCodec): AnyBody {
  return { ...toBody(content), headers };
}
