import type { Messages } from "./nodes.js";

type MessageKey = keyof Exclude<Messages, string>;

// biome-ignore format: one list
export const ISSUE_CODES: readonly MessageKey[] = [
  "type", "missing", "literal", "union", "conversion", "constraint", "unknownKey", "range", "depth", "syntax", "custom",
];

/** The rules and the issue codes that a user's message can be for. */
// biome-ignore format: one list
export const MESSAGE_KEYS: readonly MessageKey[] = [
  "integer", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "flags",
  "minLength", "maxLength", "minItems", "maxItems", "pattern", "format", ...ISSUE_CODES,
];
