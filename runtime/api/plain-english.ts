// The default messages are for developers and logs. These are for the person who fills a form in.
import type { Issue } from "../core/issue.js";

const FORMAT_NOUNS: Partial<Record<string, string>> = {
  email: "email address",
  uri: "URL",
  "uri-reference": "URL",
  date: "date",
  "date-time": "date and time",
  time: "time",
  duration: "duration",
  hostname: "host name",
  ipv4: "IPv4 address",
  ipv6: "IPv6 address",
  uuid: "UUID",
  ulid: "ULID",
};

const NOT_VALID = "This is not valid";
const REQUIRED = "This is required";

const counted = (limit: Issue["limit"], noun: string): string => `${limit} ${noun}${limit === 1 ? "" : "s"}`;

function messageOfRule({ rule, limit }: Issue): string {
  switch (rule) {
    case "integer":
      return "Enter a whole number";
    case "minimum":
      return `Enter ${limit} or more`;
    case "maximum":
      return `Enter ${limit} or less`;
    case "exclusiveMinimum":
      return `Enter more than ${limit}`;
    case "exclusiveMaximum":
      return `Enter less than ${limit}`;
    case "multipleOf":
      return `Enter a multiple of ${limit}`;
    case "minLength":
      // A text box that is left alone holds the empty string.
      return limit === 1 ? REQUIRED : `Use at least ${counted(limit, "character")}`;
    case "maxLength":
      return `Use at most ${counted(limit, "character")}`;
    case "minItems":
      return `Choose at least ${counted(limit, "item")}`;
    case "maxItems":
      return `Choose at most ${counted(limit, "item")}`;
    case "format":
      return `Enter a valid ${FORMAT_NOUNS[`${limit}`] ?? "value"}`;
    default:
      return NOT_VALID;
  }
}

/** For a value of another kind, or text that does not spell one. */
function messageOfKind(expected: string): string {
  if (/\b(number|integer|bigint)\b/.test(expected)) return "Enter a number";
  if (/\bdate\b/i.test(expected)) return "Enter a valid date";
  if (/\bURL\b/.test(expected)) return "Enter a valid URL";
  if (/\bFile\b/.test(expected)) return "Choose a file";
  return NOT_VALID;
}

/** For `withMessages`: words the default messages for a form, as "Use at least 8 characters". Your own messages stay. */
export function plainEnglish(issue: Issue): string | undefined {
  const { code, expected, found, wordedBy } = issue;
  if (wordedBy || code === "custom") return undefined;
  if (code === "constraint") return messageOfRule(issue);
  // A checkbox that must be ticked has the type `true`.
  if (code === "missing" || found === "null" || expected === "true") return REQUIRED;
  if (expected && (code === "literal" || code === "union")) return "Choose one of the options";
  if (code === "unknownKey") return "This is not allowed";
  if (expected) return messageOfKind(expected);
  // A `conversion` issue that expects nothing holds what one of the user's functions threw.
  return code === "conversion" ? undefined : NOT_VALID;
}
