import type { Description } from "../core/description.js";
import { END_OF_YEARS, START_OF_YEARS } from "../fast/date.js";
import { descriptionOf } from "../layout/fields.js";
import { anyOf, type Draft, literals, nameOf, type Renderer } from "./keywords.js";
import { objectSchema } from "./objects.js";
import { unionSchema } from "./unions.js";

/**
 * The JSON Schema 2020-12 of what a form's decoder reads. These are the forms that codecs made by hand have too: any
 * other, and any constraint, comes with a `toSchema`. A form that cannot be described has no schema.
 */
export function formSchema(type: Description, renderer: Renderer): Draft | undefined {
  const { render } = renderer;
  switch (type.kind) {
    case "string":
      return { type: "string", pattern: type.template };
    case "bigint":
      if (type.asNumber) return { type: "integer" };
      return {
        anyOf: [
          { type: "string", pattern: "^-?\\d{1,1000}$" },
          { type: "integer", minimum: 1 - 2 ** 53, maximum: 2 ** 53 - 1 },
        ],
      };
    case "number":
    case "boolean":
      return { type: type.kind };
    case "null":
    case "undefined":
      return { type: "null" };
    case "bytes":
      return {
        type: "string",
        contentEncoding: "base64",
        // The four characters are spelt out: with `{4}`, a validator overflows its stack on a few megabytes.
        pattern: "^(?:[A-Za-z0-9+/][A-Za-z0-9+/][A-Za-z0-9+/][A-Za-z0-9+/])*(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?$",
      };
    case "url":
      return { type: "string", format: "uri" };
    case "date": {
      if (type.unit === "iso" || type.unit === "dateOnly")
        return { type: "string", format: type.unit === "iso" ? "date-time" : "date" };
      const unit = type.unit === "epochMillis" ? 1 : 1000;
      return { type: "integer", minimum: START_OF_YEARS / unit, maximum: END_OF_YEARS / unit - 1 };
    }
    case "enum":
      return literals(type.values);
    case "unknown":
      return {};
    case "array":
    case "set":
      return { type: "array", items: render(type.item, "[]") };
    case "tuple":
      // A derived tuple has its own renderer. This is the one of `at`, which lets anything follow its index.
      return { type: "array", prefixItems: type.head.map((item) => render(item, "[]")), minItems: type.required };
    case "object":
      return objectSchema(type, renderer);
    case "union":
      return unionSchema(type.members, renderer, nameOf(type));
    case "alternatives":
      return anyOf(type.codecs.map((codec) => render(descriptionOf(codec))));
  }
}
