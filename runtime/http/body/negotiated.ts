import { preferredChoice } from "./accept.js";
import type { AnyBody, Body, Content, Received, Sent } from "./body.js";
import { readByMediaType } from "./combinators.js";
import { essenceOf } from "./media.js";

/** A value that each of the bodies can write. */
type SentByAll<C> = (C extends unknown ? (value: Sent<C>) => void : never) extends (value: infer All) => void
  ? All
  : never;

/** What a route gives: one value that fits every choice, or a function from the chosen media type to a value of that choice. */
type Negotiable<C> = SentByAll<C> | ((mediaType: string) => Sent<C>);

/** A response in several media types. It is written as the request's Accept asks, and as the first where that is open. */
export function negotiated<First extends Content, Others extends Content[]>(
  first: First,
  ...others: Others
): Body<Received<First | Others[number]>, Negotiable<First | Others[number]>>;
export function negotiated(...contents: Content[]): AnyBody {
  const body = readByMediaType(contents);
  const { choices } = body;
  const mediaTypes = new Set(choices.map(({ mediaType = "" }) => essenceOf(mediaType)));
  if (mediaTypes.size < choices.length || mediaTypes.has("")) {
    throw new TypeError("Each body of negotiated() needs a media type of its own.");
  }
  return {
    ...body,
    kind: "negotiated",
    write(value: unknown, context) {
      // The route has run by now, so an answer that the caller did not ask for is better than none.
      const choice = preferredChoice(choices, context.request) ?? choices[0];
      const chosenValue = typeof value === "function" ? value(choice.mediaType) : value;
      const { content, headers } = choice.write(chosenValue as never, context);
      return { content, headers: { ...headers, vary: "Accept" } };
    },
  };
}
