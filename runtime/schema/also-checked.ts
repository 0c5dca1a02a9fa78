import { rewrite } from "./dialects.js";
import { type FormWriter, ownSchema } from "./document.js";
import type { Draft } from "./keywords.js";

/** The check that a schema's `$comment` names, because JSON Schema has no word for it. See `alsoChecked`. */
export const unsaidCheckOf = ({ $comment }: Draft): string | undefined => /^Also checked: (.*)/.exec($comment)?.[1];

/**
 * For a whole document in OpenAPI 3.0, which has no `$comment`: names such a check in the extension `x-also-checked`. A
 * schema on its own goes without, since strict validators refuse an extension.
 */
export const withChecksAsExtension: FormWriter = (type, renderer, path) => {
  const schema = ownSchema(type, renderer, path);
  if (!schema || renderer.dialect !== "openapi-3.0") return schema;
  return rewrite(schema, (each) => ({ ...each, "x-also-checked": each["x-also-checked"] ?? unsaidCheckOf(each) }));
};
