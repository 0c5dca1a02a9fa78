import { basename } from "node:path";
import { memo } from "../../transformer/memo.js";
import type { Node } from "../document/node.js";
import { resolved, sectionOf } from "../document/reference.js";
import { constraintsOf } from "../document/schema.js";
import { type Declaration, named, type Type } from "./model.js";
import { pascalCase, typeName } from "./names.js";
import { type ImportOptions, UsageError } from "./options.js";
import { definitionOf } from "./schemas/translate.js";
import { Scope } from "./scope.js";

export interface Warning {
  readonly at: Node;
  readonly message: string;
}

/** Where a type came from. */
export interface Origin {
  readonly at: Node;
  /** The words to make a name of, should the type need one, such as `Order items Item`. */
  readonly hint: string;
}

/** The keys on the way to a schema that belong to OpenAPI's structure, and so say nothing about that schema. */
const structuralKey = /^(components|schemas?|\$defs|definitions|properties|paths|content|responses|allOf|.*\/json)$/;

/** A name for a schema that is referred to but is no component: made of its path, or else of its file's name. */
function nameFromLocation(schema: Node): string {
  const words = schema.keys.filter((key) => !structuralKey.test(key));
  return typeName(words.map(pascalCase).join("") || basename(schema.source.name).replace(/\.\w+$/, ""));
}

/** The state of one import: the declarations, names and warnings so far. */
export class Context {
  readonly scope: Scope;
  declarations: Declaration[] = [];
  /** The aliases that many schemas share, such as `Int32`, by their preferred names. */
  readonly sharedAliases = new Map<string, Declaration>();
  readonly origins = new Map<Type, Origin>();
  /** The cache of `translate`. An entry is a function, because one that is still in progress gets a name when asked. */
  readonly translations = new Map<string, () => Type>();
  /** The types of responses' headers, so that equal sets of headers share one. */
  readonly headerTypes = new Map<string, Type | undefined>();
  /** Each `oneOf`, with its members as they were before `unionOf` merged them. */
  readonly oneOfs: { readonly at: Node; readonly members: readonly Type[] }[] = [];
  /** The entries of `content` that are read as JSON, each with its type, for their examples. */
  readonly jsonBodies: { readonly at: Node; readonly type: Type }[] = [];
  /** The `--format` options that have matched a schema. */
  readonly usedFormats = new Set<string>();
  private readonly warningsByKey = new Map<string, Warning>();
  /** The components, and the other schemas that a `$ref` has led to. */
  private readonly namedSchemas = new Map<Node, Type>();

  constructor(
    readonly root: Node,
    readonly options: ImportOptions,
  ) {
    this.scope = new Scope(options.renames);
    this.declareComponents(sectionOf(root, "components", "schemas")?.entries() ?? []);
  }

  get warnings(): Warning[] {
    return [...this.warningsByKey.values()];
  }

  /** A schema may be translated many times, so the same warning at the same node counts once. */
  warn(at: Node, message: string): void {
    this.warningsByKey.set(`${at.id} ${message}`, { at, message });
  }

  /** The schema that a type was translated from. */
  sourceOf(type: Type): Node {
    return this.origins.get(type)?.at ?? this.root;
  }

  /** Declares a type that no named schema stands for, under a name that is made of `hint`. */
  declareType(hint: string, type: () => Type): Declaration {
    return this.declare(this.scope.claim(typeName(hint)), [], type);
  }

  /** Removes all other declarations. Their names stay taken, so that each component has the name that it has in the whole. */
  keepDeclarations(needed: ReadonlySet<Declaration>): void {
    this.declarations = this.declarations.filter((declaration) => needed.has(declaration));
    for (const [name, alias] of this.sharedAliases) if (!needed.has(alias)) this.sharedAliases.delete(name);
  }

  /** Refers to an alias that many schemas share. The first use declares it. */
  sharedAlias(name: string, type: Type): Type {
    return named(memo(this.sharedAliases, name, () => this.declare(this.scope.claim(name), [], () => type)));
  }

  /** The name of the type that a schema, or the `allOf` that it is in, is declared as. */
  nameOf(schema: Node): string | undefined {
    const type = this.namedSchemas.get(schema);
    if (type?.kind === "named") return type.declaration.name;
    const owner = schema.parent?.key === "allOf" ? schema.parent.parent : undefined;
    return owner && this.nameOf(owner);
  }

  isNamed(schema: Node): boolean {
    return this.namedSchemas.has(schema);
  }

  /** The type that refers to a schema by its name. The first use declares it. */
  refer(schema: Node, claimedName?: string): Type {
    return memo(this.namedSchemas, schema, () => {
      const name = claimedName ?? this.scope.claim(nameFromLocation(schema));
      return named(this.declare(name, [schema], () => definitionOf(this, schema, name)));
    });
  }

  private declare(name: string, sources: readonly Node[], translate: () => Type): Declaration {
    let type: Type | undefined;
    const declaration = { name, sources, type: () => (type ??= translate()) };
    this.declarations.push(declaration);
    return declaration;
  }

  /** A key that needs no change goes first, so that `pet_tag` cannot take the name from `PetTag`. */
  private claimComponentNames(keys: readonly string[]): Map<string, string> {
    const unchanged = keys.filter((key) => typeName(key) === key);
    const changed = keys.filter((key) => typeName(key) !== key);
    return new Map([...unchanged, ...changed].map((key) => [key, this.scope.claim(typeName(key), key)]));
  }

  /** The schema that gets a component's name. A component that only points into another file passes it on to there. */
  private definitionOfComponent(component: Node): Node {
    const target = resolved(component);
    const onlyPointsElsewhere = target.root !== this.root && constraintsOf(component).length === 1;
    return onlyPointsElsewhere && !this.isNamed(target) ? target : component;
  }

  private declareComponents(components: readonly [string, Node][]): void {
    const ownTypes = this.options.schemas;
    const keys = components.map(([key]) => key);
    const unmatched = [...ownTypes.keys()].find((key) => !keys.includes(key));
    if (unmatched !== undefined) {
      throw new UsageError(`--schema ${unmatched}: the document has no such name in components.schemas`);
    }
    const names = this.claimComponentNames(keys.filter((key) => !ownTypes.has(key)));
    for (const [key, component] of components) {
      const schema = this.definitionOfComponent(component);
      const type = ownTypes.get(key) ?? this.refer(schema, names.get(key));
      this.namedSchemas.set(schema, type);
      this.namedSchemas.set(component, type);
    }
  }
}
