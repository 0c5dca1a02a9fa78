// Chooses the type of a string or a number by its format, for which `--format` may name the user's own.
import { rangeOf } from "../../document/bounds.js";
import { collect } from "../../document/schema.js";
import type { Type } from "../model.js";
import { bigIntType, integerType, numberType } from "./numbers.js";
import { stringType, textType } from "./strings.js";
import type { Task } from "./translate.js";

/** What the type in a `--format` option makes of a string schema. `number` and `exact` do not apply to one. */
function customString(task: Task, custom: Type): Type | undefined {
  if (custom.kind === "external") return custom;
  if (custom.kind === "bigint" && !custom.isJsonNumber)
    return { kind: "string", tags: [], rules: [], decodedAs: "bigint" };
  return custom.kind === "string" ? textType(task) : undefined;
}

/** What the type in a `--format` option makes of a number schema. `string` does not apply to one. */
function customNumber(task: Task, custom: Type): Type | undefined {
  if (custom.kind === "external") return custom;
  if (custom.kind === "bigint") return bigIntType(task.allOf, custom);
  return custom.kind === "number" ? numberType(task.allOf) : undefined;
}

/** The user's type for the first of the formats that has one which applies. */
function customType(task: Task, formats: readonly string[], apply: typeof customString): Type | undefined {
  const { options, usedFormats } = task.context;
  for (const format of formats) {
    const custom = options.formats.get(format);
    const type = custom && apply(task, custom);
    if (!type) continue;
    usedFormats.add(format);
    return type;
  }
  return undefined;
}

export function scalarType(task: Task, kind: "string" | "number"): Type {
  const { allOf } = task;
  const formats = [...new Set(collect(allOf, "format").map((format) => format.text()))];
  if (kind === "string") return customType(task, formats, customString) ?? stringType(task, formats);
  if (!rangeOf(allOf).integer) {
    return customType(task, formats, customNumber) ?? { ...numberType(allOf), format: formats[0] };
  }
  // In `--format`, `integer` stands for the integers that have no format.
  return customType(task, formats.length > 0 ? formats : ["integer"], customNumber) ?? integerType(task, formats);
}
