import fc from "fast-check";
import type { Description, Literal } from "../core/description.js";
import type { Data } from "./data.js";
import type { DataFormat } from "./formats.js";
import { bigints, instants, numbers } from "./numbers.js";
import { dateTimes, texts, urls } from "./texts.js";

/** Values of `unknown`, `object` or `{}`, up to two levels deep. */
function anything(only: "object" | "nonNull" | undefined, format: DataFormat): fc.Arbitrary<Data> {
  const text = texts([], undefined, "");
  const scalar = fc.oneof(fc.boolean(), numbers([], format, ""), text);
  const holding = (part: fc.Arbitrary<Data>): fc.Arbitrary<Data> =>
    fc.oneof(
      fc.array(part, { maxLength: 3 }),
      fc.array(fc.tuple(text, part), { maxLength: 3 }).map(Object.fromEntries),
    );
  const nested = holding(fc.option(fc.oneof(scalar, holding(scalar))));
  if (only === "object") return nested;
  return only ? fc.oneof(scalar, nested) : fc.option(fc.oneof(scalar, nested));
}

/** The other values that an open union of literals reads. */
const unlisted = (values: readonly Literal[], format: DataFormat): fc.Arbitrary<Data>[] => [
  ...(values.some((value) => typeof value === "string") ? [texts([], undefined, "")] : []),
  ...(values.some((value) => typeof value === "number") ? [numbers([], format, "")] : []),
];

/** The data of a type that has no parts. */
export function leaves(type: Description, format: DataFormat, path: string): fc.Arbitrary<Data> {
  switch (type.kind) {
    case "string":
      return texts(type.rules ?? [], type.template, path);
    case "number":
      return numbers(type.rules ?? [], format, path);
    case "bigint":
      return bigints(type.rules ?? [], path, type.asNumber);
    case "boolean":
      return fc.boolean();
    case "bytes":
      return fc.uint8Array();
    case "url":
      return urls();
    case "date":
      if (type.unit === "iso") return dateTimes();
      if (type.unit === "dateOnly") return dateTimes().map((text) => text.slice(0, 10));
      return instants().map((millis) => (type.unit === "epochMillis" ? millis : Math.floor(millis / 1000)));
    case "enum":
      return fc.oneof(fc.constantFrom(...type.values), ...(type.open ? unlisted(type.values, format) : []));
    case "unknown":
      return anything(type.only, format);
    case "attribute":
      return anything(undefined, format);
    default:
      return fc.constant(null);
  }
}
