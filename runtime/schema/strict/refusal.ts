import { setupError } from "../../core/setup-error.js";

/** `path` is where the type lies, such as `.items[].price`. */
export const cannotBeStrict = (path: string, reason: string, fix: string): Error =>
  setupError(`for the target "openai-strict", ${path.replace(/^\./, "") || "the type"} ${reason}. ${fix}.`);
