// The keywords that structured outputs know. A schema may lose a note, or become narrower, but never loses a check.
import { unsaidCheckOf } from "../also-checked.js";
import { anyOf, type Draft, isBareRef, literals } from "../keywords.js";
import { cannotBeStrict } from "./refusal.js";

const LOWER_BOUND = /^(min(imum|Length|Items)|exclusiveMinimum)$/;
const UPPER_BOUND = /^(max(imum|Length|Items)|exclusiveMaximum)$/;
const OTHER_KNOWN =
  /^(\$ref|type|title|description|enum|const|anyOf|properties|required|additionalProperties|items|pattern|format|multipleOf)$/;
/** These say nothing about what is valid. */
const NOTE = /^(\$comment|\$id|default|examples|deprecated|readOnly|writeOnly|content(Encoding|MediaType)|x-.*)$/;

const isKnown = (keyword: string): boolean => [LOWER_BOUND, UPPER_BOUND, OTHER_KNOWN].some((set) => set.test(keyword));

const KNOWN_FORMATS = ["date-time", "time", "date", "duration", "email", "hostname", "ipv4", "ipv6", "uuid"];

/** For the formats that a codec checks and structured outputs do not know. A constant would stay in every bundle. */
function patternOfFormat(format: string | undefined): string | undefined {
  const part = "(?:[\\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*";
  const host = "(?:[a-z0-9]+(?:-[a-z0-9]+)*\\.)+[a-z]{2,}(?::\\d{1,4})?";
  const webAddress = `https?://${host}(?:[/?]${part})?(?:#${part})?`;
  if (format === "uri") return `^${webAddress}$`;
  return format === "uri-reference" ? `^(?:/(?!/)${part}|${webAddress})$` : undefined;
}

/** Any other unknown format is only a note. */
function withKnownFormat({ format, ...schema }: Draft): Draft {
  if (KNOWN_FORMATS.includes(format)) return { ...schema, format };
  const pattern = patternOfFormat(format);
  return pattern ? { ...schema, allOf: [...(schema.allOf ?? []), { pattern }] } : schema;
}

/** Moves the keywords under `allOf` into the schema. Of two bounds the tighter one stays. */
function withoutAllOf({ allOf = [], ...schema }: Draft, path: string): Draft {
  for (const [keyword, limit] of (allOf as Draft[]).flatMap(Object.entries)) {
    if (schema[keyword] === undefined || schema[keyword] === limit) schema[keyword] = limit;
    else if (LOWER_BOUND.test(keyword)) schema[keyword] = Math.max(schema[keyword], limit);
    else if (UPPER_BOUND.test(keyword)) schema[keyword] = Math.min(schema[keyword], limit);
    else throw cannotBeStrict(path, `needs the keyword ${keyword} twice`, "Say both in one constraint");
  }
  return schema;
}

/** Members of a derived `oneOf` cannot overlap, so `anyOf` says the same. Literals of several types need one each. */
function withAnyOf({ oneOf, ...schema }: Draft): Draft {
  if (oneOf) return { ...schema, anyOf: oneOf };
  if (!schema.enum || schema.type) return schema;
  const { enum: values, ...others } = schema;
  const types = new Set(values.map((value: unknown) => typeof value));
  const groups = [...types].map((type) => literals(values.filter((value: unknown) => typeof value === type)));
  return { ...others, ...anyOf(groups) };
}

/** Only a schema that was written by hand can be an object that is open, or has optional properties. */
function closed(schema: Draft, path: string): Draft {
  if (![schema.type].flat().includes("object")) return schema;
  const required: string[] = schema.required ?? [];
  if (schema.properties && Object.keys(schema.properties).every((name) => required.includes(name))) {
    return { ...schema, required, additionalProperties: false };
  }
  throw cannotBeStrict(path, "has a schema with optional or unlisted properties", "List and require them all");
}

function expectEveryCheck(schema: Draft, path: string): void {
  const unsaid = unsaidCheckOf(schema);
  if (unsaid) throw cannotBeStrict(path, `has a check that no schema can hold (${unsaid})`, "Use a simpler type");
  const unknown = Object.keys(schema).find((keyword) => !isKnown(keyword) && !NOTE.test(keyword));
  if (unknown) throw cannotBeStrict(path, `needs the keyword ${unknown}`, "Describe it without that, with withSchema");
}

/** One schema, without those within it, in the keywords of structured outputs. It throws where a check would be lost. */
export function inKnownKeywords(draft: Draft, path: string): Draft {
  const schema = closed(withAnyOf(withoutAllOf(withKnownFormat(draft), path)), path);
  expectEveryCheck(schema, path);
  const known = Object.fromEntries(Object.entries(schema).filter(([keyword]) => isKnown(keyword)));
  // Nothing may stand beside a `$ref`, not even a description.
  const { $ref, ...others } = known;
  return $ref && !isBareRef(known) ? { ...others, anyOf: [{ $ref }] } : known;
}
