import { type Warning, warnings } from "../../../warnings.js";
import type { SourceFile, Syntax } from "../../checker/checker.js";
import { propertyOf } from "../../checker/properties.js";
import { descendantsOf, isAny, textOf } from "../../checker/syntax.js";
import type { Context } from "../../scope/context.js";

/** A derive function that is renamed, or whose type argument is anything but a name with a call after it. */
const MAY_BE_UNCALLED = /derive(Codec|Encoder|Decoder|Validator|Guard)\s*(as\s|:|<(?![\w$.[\]]+>\())/;

/** `const f = deriveCodec<P>` is valid TypeScript, but only a call is replaced, so `f()` would throw at run time. */
export function uncalled({ checker }: Context, file: SourceFile): Warning[] {
  if (!MAY_BE_UNCALLED.test(file.text)) return [];
  const holdsCode = (node: Syntax) =>
    !isAny(checker, node, "InterfaceDeclaration", "TypeAliasDeclaration", "HeritageClause");
  const isUncalled = (node: Syntax) =>
    node.typeArguments !== undefined &&
    node.expression !== undefined &&
    checker.is(node, "ExpressionWithTypeArguments") &&
    propertyOf(checker, checker.typeAt(node.expression), "~derives") !== undefined;
  return descendantsOf(checker, file, holdsCode)
    .filter(isUncalled)
    .map((node) => warnings.uncalled(textOf(checker, node).replace(/\s+/g, " "), checker.spanOf(node)));
}
