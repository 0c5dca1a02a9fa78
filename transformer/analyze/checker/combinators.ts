// Finds the calls of the runtime's combinators, such as `refine`. A user's own function of such a name is none of them.
import type { Checker, Sym, Syntax } from "./checker.js";
import { asCodec, type KnownCodec } from "./codecs.js";
import { propertyOf } from "./properties.js";
import { descendantsOf } from "./syntax.js";

/** The folder of the runtime, for a symbol that one of its sub-folders declares. */
function runtimeFolderOf(checker: Checker, symbol: Sym | undefined): string | undefined {
  const declaration = symbol && checker.declarationsOf(symbol)[0];
  return declaration && checker.fileOf(declaration).fileName.replace(/[^/]+\/[^/]+$/, "");
}

/** The function that a call calls, if it is the runtime's and makes a codec. */
function combinatorCalledBy(checker: Checker, call: Syntax): Sym | undefined {
  if (!call.expression || !checker.is(call, "CallExpression")) return undefined;
  const callee = checker.symbolOf(checker.typeAt(call.expression));
  const runtime = runtimeFolderOf(checker, propertyOf(checker, checker.typeAt(call), "~codec"));
  return runtime && runtimeFolderOf(checker, callee) === runtime ? callee : undefined;
}

const COMBINATOR_NAME =
  /^(imap|map|contramap|refine|refineAsync|withMessages|withFallback|extendSchema|orElse|at|labelled|migrate|codec|withSchema|fromJsonCodec|fromStrings|array|set|record|nullable|lazy)$/;

/** The combinators among a call's arguments. Unless they are marked as pure too, they keep an unused codec in a bundle. */
export function combinatorsIn(checker: Checker, call: Syntax): Syntax[] {
  // Asking for types is slow, so the name is tested first.
  const hasName = ({ expression: callee }: Syntax) => COMBINATOR_NAME.test((callee?.name ?? callee)?.text ?? "");
  return (call.arguments ?? [])
    .flatMap((argument) => descendantsOf(checker, argument))
    .filter((node) => hasName(node) && combinatorCalledBy(checker, node));
}

/** The combinators whose result writes what their argument writes, each with the position of that argument. */
const WRAPPERS = {
  refine: 0,
  migrate: 0,
  withSchema: 0,
  labelled: 1,
  refineAsync: 0,
  withMessages: 0,
  withFallback: 0,
  extendSchema: 0,
};

export type Wrapper = keyof typeof WRAPPERS;

/** Which of those an expression calls, under whatever name. */
function wrapperCalledBy(checker: Checker, expression: Syntax): Wrapper | undefined {
  const combinator = combinatorCalledBy(checker, expression);
  const name = combinator && checker.nameOf(combinator);
  return name !== undefined && Object.hasOwn(WRAPPERS, name) ? (name as Wrapper) : undefined;
}

/** For `labelled("stay", refine(Base, ...))`, the codec `Base` and the wrappers `labelled` and `refine`. */
export function unwrapCodec(checker: Checker, codec: KnownCodec): { inner: KnownCodec; wrappers: Set<Wrapper> } {
  const wrappers = new Set<Wrapper>();
  const seen = new Set<Syntax>();
  let inner = codec;
  while (inner.source && !seen.has(inner.source)) {
    seen.add(inner.source);
    const wrapper = wrapperCalledBy(checker, inner.source);
    const argument = wrapper && inner.source.arguments?.[WRAPPERS[wrapper]];
    const wrapped = argument && asCodec(checker, checker.typeAt(argument), argument);
    if (!wrapper || !wrapped) break;
    wrappers.add(wrapper);
    inner = wrapped;
  }
  return { inner, wrappers };
}

/** The wrappers that are called around an expression, right where it stands. */
export function wrappersAround(checker: Checker, expression: Syntax): Wrapper[] {
  const { parent } = expression;
  const wrapper = parent && wrapperCalledBy(checker, parent);
  return wrapper ? [wrapper, ...wrappersAround(checker, parent)] : [];
}

/** The combinators that give their first argument's wire form to values of another type. */
const CONVERTERS = ["imap", "map", "contramap"];

/** Whether an expression is one of the ready-made codecs that write their type in its default form, as `codecs.string` does. */
function isDefaultLeaf(checker: Checker, { name }: Syntax): boolean {
  const symbol = name && /^(string|number|boolean|bigint|date|bytes)$/.test(name.text ?? "") && checker.symbolAt(name);
  return Boolean(symbol && checker.declarationsOf(symbol).some(({ parent }) => parent?.name?.text === "Codecs"));
}

/** The codec that makes another's wire form. For `refine(imap(codecs.string, ...), ...)` that is `codecs.string`. */
export function wireCodecOf(checker: Checker, codec: KnownCodec, seen: readonly Syntax[] = []): KnownCodec {
  const { inner } = unwrapCodec(checker, codec);
  const { source } = inner;
  if (!source || seen.includes(source)) return inner;
  if (isDefaultLeaf(checker, source)) return { ...inner, isDefault: true };
  const combinator = combinatorCalledBy(checker, source);
  const argument = combinator && CONVERTERS.includes(checker.nameOf(combinator)) ? source.arguments?.[0] : undefined;
  const converted = argument && asCodec(checker, checker.typeAt(argument), argument);
  return converted ? wireCodecOf(checker, converted, [...seen, source]) : inner;
}
