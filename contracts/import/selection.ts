// `--only` keeps some operations and schemas, and the types that those need.
import type { Operation } from "../document/openapi.js";
import { annotationOf, sectionOf } from "../document/reference.js";
import type { Context } from "./context.js";
import { textsOf } from "./endpoints/info.js";
import { type Declaration, reachableFrom, type Type } from "./model.js";
import { UsageError } from "./options.js";

export class Selection {
  private readonly words: readonly string[];
  private readonly unmatched: Set<string>;
  /** The types that are kept for their own sake, and not because an endpoint has them. */
  private readonly kept: Type[] = [];

  constructor(private readonly context: Context) {
    this.words = context.options.only;
    this.unmatched = new Set(this.words);
  }

  get keepsAll(): boolean {
    return this.words.length === 0;
  }

  /** An operation goes by its tags, its id, its endpoint's name, and its method and path, as in `GET /pets`. */
  keepsOperation({ at, method, path }: Operation, name?: string): boolean {
    if (this.keepsAll) return true;
    return this.matches([
      ...(textsOf(at.get("tags")) ?? []),
      annotationOf(at, "operationId"),
      name,
      `${method} ${path}`,
    ]);
  }

  keepTypes(types: readonly Type[]): void {
    this.kept.push(...types);
  }

  /** Removes the declarations that neither the endpoints' types nor the selected schemas need. */
  prune(ofEndpoints: readonly Type[]): void {
    if (this.keepsAll) return;
    const roots = [...ofEndpoints, ...this.kept, ...this.selectedSchemas()];
    const [unmatched] = this.unmatched;
    if (unmatched !== undefined) {
      throw new UsageError(`--only ${unmatched}: the document has no tag, operation or schema of this name`);
    }
    const needed = new Set<Declaration>();
    for (const type of reachableFrom(roots)) if (type.kind === "named") needed.add(type.declaration);
    this.context.keepDeclarations(needed);
  }

  private selectedSchemas(): Type[] {
    const components = sectionOf(this.context.root, "components", "schemas")?.entries() ?? [];
    return components
      .filter(([key, schema]) => this.matches([key, this.context.nameOf(schema)]))
      .map(([, schema]) => this.context.refer(schema));
  }

  private matches(names: readonly (string | undefined)[]): boolean {
    const matching = this.words.filter((word) => names.includes(word));
    for (const word of matching) this.unmatched.delete(word);
    return matching.length > 0;
  }
}
