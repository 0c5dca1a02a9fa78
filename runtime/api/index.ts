// What the entries of both formats export.

export type { AsyncDecoder, AsyncValidator, DecodesAsync } from "../core/async.js";
export type { AnyCodec, Decodes, DecodesText, Encodes, EncodesText, Json } from "../core/codec.js";
export { CodecError, type Frame, formatIssues, type Issue, type IssueCode, type Result } from "../core/issue.js";
export type { Messages } from "../core/wording.js";
export type { AttributeValue, DecodesItem, EncodesItem, Item } from "../formats.js";
export { at } from "./at.js";
export type { Codecs } from "./by-hand.js";
export { contramap, imap, labelled, map, orElse } from "./combinators.js";
export { withFallback } from "./fallback.js";
export { issuesByField, withMessages } from "./messages.js";
export { migrate } from "./migrate.js";
export type { DefaultCodec, UnionOptions } from "./options.js";
export { plainEnglish } from "./plain-english.js";
export { refine } from "./refine.js";
export { type Async, refineAsync } from "./refine-async.js";
export type {
  DateOnly,
  EpochMillis,
  EpochSeconds,
  Format,
  Int,
  Max,
  MaxLength,
  Min,
  MinLength,
  Pattern,
  TimeToLive,
} from "./tags.js";
