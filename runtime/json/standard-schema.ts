import { writeDocument } from "../schema/targets.js";
import type { SchemaWriter } from "./assemble.js";

/** Standard JSON Schema allows any target; `writeDocument` refuses those that it does not know. */
export const standardSchema: SchemaWriter = (codec, { target, libraryOptions }) =>
  writeDocument(codec, { ...libraryOptions, target: target as never });
