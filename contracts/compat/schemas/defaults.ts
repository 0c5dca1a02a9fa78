import type { Node } from "../../document/node.js";
import { canonicalJson, collect, withIncluded } from "../../document/schema.js";
import { type Fault, warning } from "../fault.js";

/** Where several schemas have a default, the outermost counts. */
function defaultOf(schemas: readonly Node[]): string | undefined {
  const outermost = collect(withIncluded(schemas), "default").at(-1);
  return outermost && canonicalJson(outermost.value);
}

/** For a field or a parameter that may be left out. A default that is new takes the place of none, so it is no change. */
export function compareDefaults(at: Node, oldSchemas: readonly Node[], newSchemas: readonly Node[]): Fault[] {
  const before = defaultOf(oldSchemas);
  const after = defaultOf(newSchemas);
  if (before === undefined || before === after) return [];
  const change =
    after === undefined ? `the default ${before} was removed` : `the default changed from ${before} to ${after}`;
  return [warning(at, `${change}. Nothing fails, but leaving it out means something else`)];
}
