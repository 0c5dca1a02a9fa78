import { bigIntOf, type Declaration, hasRestField, membersOf, partsOf, type Type, withoutNull } from "../model.js";
import { pascalCase, typeName } from "../names.js";
import { Scope } from "../scope.js";
import { Code, call } from "./code.js";
import type { Hoisting } from "./hoisting.js";
import { restFieldName, type TypePrinter } from "./types.js";

/**
 * Whether a declaration can have a codec of the same name. The checker forgets an alias of a primitive, of `[]` or of another
 * name, so the transformer could not find a companion from such a one.
 */
function keepsItsName(declaration: Declaration): boolean {
  const type = withoutNull(declaration.type());
  if (type.kind === "array") return partsOf(type).length > 0;
  return type.kind === "object" || (type.kind === "union" && membersOf(type).length > 1);
}

/** What holds for every derivation of the module. */
export interface CodecSettings {
  readonly optimize: "size" | undefined;
  /** For `derive-codec generate`: the local name of the generated file, whose exports take the place of `deriveCodec`. */
  readonly generated: string | undefined;
}

/** Prints the codecs of types. */
export class CodecPrinter {
  /** The names of the generated file's exports. Each may be called in one place only. */
  private readonly generatedNames = new Scope(new Map());
  /** Whether any derivation has been printed. */
  hasDerived = false;

  constructor(
    private readonly scope: Scope,
    private readonly hoisting: Hoisting,
    private readonly types: TypePrinter,
    private readonly settings: CodecSettings,
  ) {}

  /** The statement that declares a type's companion, if it has one. */
  companion(declaration: Declaration): string | undefined {
    if (!this.hasCompanion(declaration)) return undefined;
    const { name } = declaration;
    const original = this.hoisting.originalOf(declaration);
    return `export const ${name} = ${original?.name ?? this.derivation(name, declaration.type(), name).text};`;
  }

  /** An expression for a type's codec: its companion, the user's codec, or a derivation, which `hint` names. */
  reference(type: Type, hint: string): Code {
    const declaration = this.hoisting.declarationOf(type);
    if (declaration && this.hasCompanion(declaration)) return new Code(declaration.name);
    if (type.kind === "external") return new Code(this.scope.import(type.codec ?? type.type, "value"));
    // An alias of another name shares that one's codec.
    if (declaration?.type().kind === "named") return this.reference(declaration.type(), hint);
    return this.derivation(this.types.reference(type), type, hint);
  }

  private hasCompanion(declaration: Declaration): boolean {
    return keepsItsName(declaration) && !this.hoisting.isOnlyShared(declaration);
  }

  private callee(hint: string): string {
    const { generated } = this.settings;
    if (generated === undefined) return this.scope.import({ name: "deriveCodec", from: "derive-codec" }, "value");
    // An export whose name ends in `DynamoCodec` would be a codec for DynamoDB.
    const words = pascalCase(hint).replace(/Dynamo$/, "DynamoJson");
    // A bundler drops an unused call of another file's function only if the call itself is marked.
    return `/* @__PURE__ */ ${generated}.${this.generatedNames.claim(typeName(words))}Codec`;
  }

  private derivation(typeText: string, type: Type, hint: string): Code {
    this.hasDerived = true;
    const leaves = this.leavesDerivedIn(type);
    const codecs = leaves.flatMap((leaf) => (leaf.kind === "external" && leaf.codec ? leaf.codec : []));
    const use = [...new Set(codecs.map((codec) => this.scope.import(codec, "value")))].map((name) => new Code(name));
    return call(`${this.callee(hint)}<${typeText}>`, {
      unknownKeys: type.kind === "object" && type.closed ? "reject" : undefined,
      fields: type.kind === "object" && hasRestField(type) ? { [restFieldName(type)]: { rest: true } } : undefined,
      use: use.length > 0 ? use : undefined,
      bigints: leaves.some((leaf) => bigIntOf(leaf)?.isJsonNumber) ? "number" : undefined,
      optimize: this.settings.optimize,
    });
  }

  /** The types without parts that a derivation's options must serve. A part that has a companion is derived there. */
  private leavesDerivedIn(root: Type): Type[] {
    const inPart = (part: Type): Type[] => {
      const declaration = part === root && part.kind !== "named" ? undefined : this.hoisting.declarationOf(part);
      if (declaration && this.hasCompanion(declaration)) return [];
      if (part.kind === "named") return inPart(part.declaration.type());
      const parts = partsOf(part);
      return parts.length > 0 ? parts.flatMap(inPart) : [part];
    };
    return inPart(root);
  }
}
