import {
  type ArrayType,
  type Declaration,
  type Field,
  hasRestField,
  type ObjectType,
  type Tag,
  type Type,
  type UnionType,
  withoutNull,
} from "../model.js";
import type { Scope } from "../scope.js";
import { fitsOneLine, indented, propertyName, quoted } from "./code.js";
import { comment, docLinesOf } from "./comments.js";
import { replacementOf } from "./erasure.js";
import { type Hoisting, jsDocTagsOf } from "./hoisting.js";
import { inheritanceOf } from "./inheritance.js";

/** The name of the field that holds an object's additional keys. */
export function restFieldName({ fields }: ObjectType): string {
  let name = "additionalProperties";
  while (fields.some((field) => field.name === name)) name += "_";
  return name;
}

/** Members between braces, each on its own line. */
function block(members: readonly string[]): string {
  return members.length === 0 ? "{}" : `{\n${indented(members.map((member) => `${member};`).join("\n"))}\n}`;
}

/** Prints types and their declarations. */
export class TypePrinter {
  constructor(
    private readonly scope: Scope,
    private readonly hoisting: Hoisting,
    private readonly typesOnly: boolean,
  ) {}

  declaration(declaration: Declaration): string {
    const { name, sources, type: definition } = declaration;
    const original = this.hoisting.originalOf(declaration);
    if (original) return `export type ${name} = ${original.name};`;
    const type = definition();
    // The type of a hoisted declaration has that very name, so `inlineJsDocTags` would take its tags for another's.
    const tags = withoutNull(type) === type ? jsDocTagsOf(type) : this.inlineJsDocTags(type);
    const docs = comment([...docLinesOf(sources, name), ...tags]);
    const isMap = type.kind === "object" && type.fields.length === 0 && type.additional !== undefined;
    if (type.kind === "object" && !isMap) return docs + this.interface(name, type);

    // The checker forgets an alias of a bare `number`, and with it the rules in its JSDoc. `& {}` keeps the alias.
    const needsAnchor = type.kind === "number" && type.rules.length > 0 && type.tags.length === 0;
    return `${docs}export type ${name} =${this.rightHandSide(type)}${needsAnchor ? " & {}" : ""};`;
  }

  /** A type where it is used: its name if it has one, and otherwise its structure. */
  reference(type: Type): string {
    const written = this.withoutErasedName(type);
    return this.hoisting.declarationOf(written)?.name ?? this.structure(written);
  }

  private withoutErasedName(type: Type): Type {
    const declaration = this.hoisting.declarationOf(type);
    return (declaration && replacementOf(declaration)) ?? type;
  }

  private interface(name: string, object: ObjectType): string {
    const { bases, fields } = inheritanceOf(object, "interface");
    const heritage = bases.length > 0 ? ` extends ${bases.map((base) => base.name).join(", ")}` : "";
    return `export interface ${name}${heritage} ${block(this.members(object, fields))}`;
  }

  /** The JSDoc tags of a type, or of the `T` in `T | null`, unless it has a declaration that carries them. */
  private inlineJsDocTags(type: Type): readonly string[] {
    const core = withoutNull(type);
    return this.hoisting.declarationOf(core) ? [] : jsDocTagsOf(core);
  }

  /** A type's structure after `=` or `:`, with the space or the line break before it. A long union gets a line a member. */
  private rightHandSide(type: Type): string {
    if (type.kind !== "union" || withoutNull(type) !== type) return ` ${this.structure(type)}`;
    const members = this.unionMembers(type);
    const line = members.join(" | ");
    // After a leading bar, the checker would forget the name of a lone member.
    if (fitsOneLine(line) || members.length === 1) return ` ${line}`;
    return `\n${indented(members.map((member) => `| ${indented(member).trimStart()}`).join("\n"))}`;
  }

  private structure(type: Type): string {
    switch (type.kind) {
      case "literal":
        return quoted(type.value);
      case "named":
        return type.declaration.name;
      case "external":
        // A type without a codec is imported as a value too, which brings its companion along.
        return this.scope.import(type.type, type.codec || this.typesOnly ? "type" : "value");
      case "string":
      case "number":
        if (type.keepsLiterals) return `${type.kind} & {}`;
        return type.decodedAs ?? this.withTags(type.base ? this.reference(type.base) : type.kind, type.tags);
      case "array":
        return this.withTags(this.array(type), type.tags);
      case "union":
        return this.unionMembers(type).join(" | ");
      case "object":
        return this.objectLiteral(type);
      default:
        return type.kind;
    }
  }

  private withTags(base: string, tags: readonly Tag[]): string {
    const texts = tags.map(([name, argument]) => {
      const localName = this.scope.import({ name, from: "derive-codec" }, "type");
      return argument === undefined ? localName : `${localName}<${quoted(argument)}>`;
    });
    return [base, ...texts].join(" & ");
  }

  /** Whether a type's structure has `|` or `&` at its top level. */
  private isCompound(type: Type): boolean {
    switch (type.kind) {
      case "union":
        return true;
      case "array":
        return type.tags.length > 0;
      case "string":
      case "number":
        return type.keepsLiterals === true || (!type.decodedAs && type.tags.length > 0);
      case "object": {
        const { bases, fields } = inheritanceOf(type, "intersection");
        return bases.length > 1 || (bases.length === 1 && (fields.length > 0 || type.additional !== undefined));
      }
      default:
        return false;
    }
  }

  /** `reference`, in parentheses if it needs them before `[]` or `?`, or reads better with them beside `|`. */
  private operand(type: Type): string {
    const written = this.withoutErasedName(type);
    const text = this.reference(written);
    return !this.hoisting.declarationOf(written) && this.isCompound(written) ? `(${text})` : text;
  }

  private unionMembers(union: UnionType): string[] {
    return [...new Set(union.members.map((member) => this.operand(member)))];
  }

  private array({ prefix, requiredCount, rest }: ArrayType): string {
    const list = rest && `${this.operand(rest)}[]`;
    if (list && prefix.length === 0) return list;
    const elements = prefix.map((item, index) =>
      index < requiredCount ? this.reference(item) : `${this.operand(item)}?`,
    );
    if (list) elements.push(`...${list}`);
    return `[${elements.join(", ")}]`;
  }

  /** An object that is written in place, such as `Pet & { age: number }`. */
  private objectLiteral(object: ObjectType): string {
    const { bases, fields } = inheritanceOf(object, "intersection");
    const baseNames = bases.map((base) => base.name);
    const members = this.members(object, fields);
    if (members.length === 0) return baseNames.join(" & ") || "{}";
    const line = `{ ${members.join("; ")} }`;
    return [...baseNames, fitsOneLine(line) ? line : block(members)].join(" & ");
  }

  private field({ name, type, required, readOnly, sources }: Field): string {
    const docs = comment([...docLinesOf(sources, name), ...this.inlineJsDocTags(type)]);
    const key = `${readOnly ? "readonly " : ""}${propertyName(name)}${required ? "" : "?"}`;
    const declaration = this.hoisting.declarationOf(type);
    return `${docs}${key}:${declaration ? ` ${declaration.name}` : this.rightHandSide(type)}`;
  }

  /** The given fields of an object, and then what holds its additional keys. */
  private members(object: ObjectType, fields: readonly Field[]): string[] {
    const members = fields.map((field) => this.field(field));
    if (!object.additional) return members;
    const signature = `[key: string]: ${this.reference(object.additional)}`;
    if (!hasRestField(object)) return [...members, signature];
    return [...members, `/** The keys that have no field. */\n${restFieldName(object)}: { ${signature} }`];
  }
}
