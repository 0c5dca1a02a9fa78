// Prints a call's options as the type that `Pinned` takes (see runtime/generated-file/pinned.ts).
//
// The options must fit their own pins, or the file would seem stale for good. So a pin says only what the compiler
// knows of a value: in `const shared = { tag: "kind" }` that is `string`. The list of options is not needed here.
import type { Checker, Sym, Syntax, Type } from "../../analyze/checker/checker.js";
import { asCodec, type KnownCodec } from "../../analyze/checker/codecs.js";
import { ownKind } from "../../analyze/checker/kinds.js";
import { builtInName } from "../../analyze/checker/names.js";
import { hasSymbolKey } from "../../analyze/checker/properties.js";
import {
  intersectionParts,
  isFunction,
  isObjectOrIntersection,
  isUndefined,
  unionMembers,
} from "../../analyze/checker/queries.js";
import { hasModifier } from "../../analyze/checker/syntax.js";
import { objectText, type PropertyText, primitiveText, unionText } from "./type-text.js";

/** An option, or a part of one. */
interface OptionValue {
  readonly type: Type;
  /** Where it is written out in the call. Only there does a literal keep its type. */
  readonly expression?: Syntax | undefined;
  /** The keys that lead to it. */
  readonly path: readonly string[];
}

/** No option lies deeper, and the type of a wrong one might not end. */
const MAX_DEPTH = 6;

const whole = (type: string): string => `$types.Whole<${type}>`;

const UNPINNED = whole("unknown");

export function pinsOf(checker: Checker, options: Syntax): string {
  return pinOf(checker, valueAt(checker, options, []));
}

function valueAt(checker: Checker, expression: Syntax, path: readonly string[]): OptionValue {
  if (expression.expression && checker.is(expression, "ParenthesizedExpression")) {
    return valueAt(checker, expression.expression, path);
  }
  return { type: checker.typeAt(expression), expression, path };
}

function pinOf(checker: Checker, value: OptionValue): string {
  const { type, path } = value;
  if (path.length > MAX_DEPTH || checker.typeHas(type, "Union")) return UNPINNED;
  if (isDefault(path)) return isUndefined(checker, type) ? "undefined" : whole("{} | null");
  if (!isObjectOrIntersection(checker, type) || isPrimitive(checker, type)) return primitivePin(checker, type);
  const codec = asCodec(checker, type);
  if (codec) return whole(codecPin(checker, codec));
  if (isFunction(checker, type)) return whole("Function");
  return ownKind(checker, type) === "array" ? listPin(checker, value) : objectPin(checker, value);
}

/** A field's default is read at run time, so the code depends only on its being there. */
const isDefault = (path: readonly string[]): boolean =>
  path.length === 3 && path[0] === "fields" && path[2] === "default";

const isPrimitive = (checker: Checker, type: Type): boolean =>
  intersectionParts(checker, type).some((part) => !checker.typeHas(part, "Object"));

function primitivePin(checker: Checker, type: Type): string {
  const text = supertypeText(checker, type, 0);
  return text === "unknown" ? UNPINNED : text;
}

function listPin(checker: Checker, { type, expression, path }: OptionValue): string {
  const items = itemsOf(checker, type, expression, [...path, "[]"]);
  if (!items) return UNPINNED;
  // Older compilers do not take `[]` for a tuple.
  if (items.length === 0) return whole("readonly never[]");
  return `[${items.map((item) => pinOf(checker, item)).join(", ")}]`;
}

/** The items of a list whose length is known. */
function itemsOf(
  checker: Checker,
  type: Type,
  expression: Syntax | undefined,
  path: readonly string[],
): OptionValue[] | undefined {
  const written = expression && checker.is(expression, "ArrayLiteralExpression") ? expression.elements : undefined;
  if (written?.every((element) => !checker.is(element, "SpreadElement"))) {
    return [...written].map((element) => valueAt(checker, element, path));
  }
  const elements = checker.tupleOf(type);
  if (!elements?.every(({ presence }) => presence === "required")) return undefined;
  return elements.map((element) => ({ type: element.type, path }));
}

function objectPin(checker: Checker, { type, expression, path }: OptionValue): string {
  if (checker.indexesOf(type).length > 0) return UNPINNED;
  const pins = publicPropertiesOf(checker, type).map((property): PropertyText => {
    const key = checker.nameOf(property);
    if (checker.symbolHas(property, "Optional")) return { key, type: UNPINNED, isOptional: true };
    const initializer = initializerIn(checker, expression, property);
    const entry = initializer
      ? valueAt(checker, initializer, [...path, key])
      : { type: checker.typeOfValue(property), path: [...path, key] };
    return { key, type: pinOf(checker, entry) };
  });
  return objectText(pins);
}

/** The expression that an object literal gives a property, unless a spread may give it another. */
function initializerIn(checker: Checker, literal: Syntax | undefined, property: Sym): Syntax | undefined {
  const [declaration, ...others] = checker.declarationsOf(property);
  if (!literal || declaration?.parent !== literal || others.length > 0) return undefined;
  return checker.is(declaration, "PropertyAssignment") ? declaration.initializer : undefined;
}

/** The code finds a codec in `use` by its position. So its pin outlines its type, which tells when two change places. */
function codecPin(checker: Checker, { format, value, reads, writes }: KnownCodec): string {
  const reader = `(input: never) => ${supertypeText(checker, value, 1)}`;
  if (format.inMemory) return objectText([{ key: "assert", type: reader }]);
  const decode = { key: "decode", type: reader };
  return objectText([...(reads ? [decode] : []), ...(writes ? [{ key: "encode", type: "Function" }] : [])]);
}

/** A type that `type` is assignable to, and that names nothing of the user's. It spells out `levels` of fields. */
function supertypeText(checker: Checker, type: Type, levels: number): string {
  const members = unionMembers(checker, type).map((member) => {
    const parts = intersectionParts(checker, member).map((part) => partSupertypeText(checker, part, levels));
    return [...new Set(parts.filter((part) => part !== "unknown"))].sort().join(" & ") || "unknown";
  });
  return members.includes("unknown") ? "unknown" : unionText(members);
}

function partSupertypeText(checker: Checker, type: Type, levels: number): string {
  if (!checker.typeHas(type, "Object")) {
    const enumValue = checker.typeHas(type, "EnumLike") ? checker.literalOf(type) : undefined;
    const text = enumValue === undefined ? primitiveText(checker, type) : JSON.stringify(enumValue);
    return text === "any" ? "unknown" : text;
  }
  if (levels === 0) return "unknown";
  const builtIn = builtInName(checker, type);
  if (builtIn === "Date" || builtIn === "RegExp") return builtIn;
  if (builtIn !== undefined || ownKind(checker, type)) return "object";
  const fields = publicPropertiesOf(checker, type)
    .filter((property) => !checker.symbolHas(property, "Optional") && !checker.symbolHas(property, "Method"))
    .map((property) => ({
      key: checker.nameOf(property),
      type: supertypeText(checker, checker.typeOfValue(property), levels - 1),
    }));
  return fields.length === 0 ? "unknown" : objectText(fields);
}

/** The properties that an object type can name. */
function publicPropertiesOf(checker: Checker, type: Type): Sym[] {
  const isHidden = (declaration: Syntax) =>
    hasModifier(checker, declaration, "PrivateKeyword", "ProtectedKeyword") ||
    (declaration.name !== undefined && checker.is(declaration.name, "PrivateIdentifier"));
  return checker
    .propertiesOf(type)
    .filter((property) => !hasSymbolKey(checker, property) && !checker.declarationsOf(property).some(isHidden));
}
