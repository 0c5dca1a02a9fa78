// Finds the calls of `deriveCodec`, `deriveValidator` and the other derive functions.

import type { Format } from "../../formats/format.js";
import { formatNamed } from "../../formats/index.js";
import type { Direction } from "../../model/derivation.js";
import type { Checker, SourceFile, Sym, Syntax } from "./checker.js";
import { propertyOf, propertyType } from "./properties.js";
import { nonNullishMembers } from "./queries.js";
import { descendantsOf, isAny } from "./syntax.js";

export interface Call {
  readonly node: Syntax;
  readonly format: Format;
  readonly direction: Direction;
  /** It calls a function of a generated file, as `gen.UserCodec<User>()` does. Its code goes there, and it stays as it is. */
  readonly isGenerated: boolean;
}

const GENERATED_SPECIFIER = /\.gen(\.[cm]?[jt]s)?["']/;

/** A quick test of a file's text. A call has a type argument, or else, by mistake, only the function's name to show. */
export const mayDerive = (text: string): boolean => /derive|>\s*\(/.test(text) || GENERATED_SPECIFIER.test(text);

/** The derive functions are known by a mark in their type, such as "json codec", so any way of importing them works. */
export function asCall(checker: Checker, node: Syntax): Call | undefined {
  if (!node.expression || !checker.is(node, "CallExpression")) return undefined;
  const callee = checker.typeAt(node.expression);
  const markType = checker.typeHas(callee, "Object") ? propertyType(checker, callee, "~derives") : undefined;
  const [member] = markType ? nonNullishMembers(checker, markType) : [];
  const mark = member && checker.literalOf(member);
  if (typeof mark !== "string") return undefined;
  const [name, direction] = mark.split(" ") as [string, Direction];
  const format = formatNamed(name);
  return format && { node, format, direction, isGenerated: propertyOf(checker, callee, "~generated") !== undefined };
}

/** The export of a generated file that a call calls. */
export function generatedFunctionOf(
  checker: Checker,
  { node: { expression: callee }, isGenerated }: Call,
): Sym | undefined {
  const symbol = isGenerated && callee ? checker.symbolAt(callee.name ?? callee) : undefined;
  return symbol && checker.targetOf(symbol);
}

const isDeriveName = (name: Syntax | undefined): boolean =>
  /^derive(Codec|Encoder|Decoder|Validator|Guard)$/.test(name?.text ?? "");

const GENERATED_NAME = /(Codec|Decoder|Encoder|Validator|Guard)$/;

export function findCalls(checker: Checker, file: SourceFile): Call[] {
  const holdsCode = (node: Syntax) => !isAny(checker, node, "InterfaceDeclaration", "TypeAliasDeclaration");
  const nodes = descendantsOf(checker, file, holdsCode);
  const localNames = nodes
    .filter((node) => checker.is(node, "ImportSpecifier") && isDeriveName(node.propertyName))
    .map(({ name }) => name?.text);
  const importsGenerated = GENERATED_SPECIFIER.test(file.text);
  const mayBeGenerated = (name: Syntax | undefined) => importsGenerated && GENERATED_NAME.test(name?.text ?? "");
  // Asking for a callee's type is slow, so only likely calls are asked about.
  const isLikely = ({ typeArguments, expression: callee }: Syntax) =>
    [1, 2].includes(typeArguments?.length ?? 0) ||
    isDeriveName(callee?.name ?? callee) ||
    mayBeGenerated(callee?.name ?? callee) ||
    localNames.includes(callee?.text);
  return nodes
    .filter((node) => checker.is(node, "CallExpression") && isLikely(node))
    .flatMap((node) => asCall(checker, node) ?? []);
}
