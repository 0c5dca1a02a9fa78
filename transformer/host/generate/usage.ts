// The rules for how a file uses generated modules. It imports only its own, and calls each function directly and once.
import { posix } from "node:path";
import type { Checker, SourceFile, Syntax } from "../../analyze/checker/checker.js";
import { descendantsOf, isAny } from "../../analyze/checker/syntax.js";
import type { Diagnostic } from "../../diagnostics.js";
import { faults } from "./faults.js";
import { asOwnImport, endingOf, generatedSpecifiersIn, type OwnImport, stemOf } from "./names.js";
import type { StubbedDisk } from "./stubs.js";

export interface Usage {
  /** The file's import of its generated module, if it has one. */
  readonly own: OwnImport | undefined;
  readonly errors: readonly Diagnostic[];
}

/** A place where a file names an export of a module: `gen.UserCodec`, or `UserCodec` where it is imported by name. */
interface Mention {
  /** There is none where the module is used as a whole, as in `const { UserCodec } = gen`. */
  readonly name?: string | undefined;
  readonly node: Syntax;
}

export function usageIn(checker: Checker, disk: StubbedDisk, file: SourceFile): Usage {
  const specifiers = generatedSpecifiersIn(file.text);
  const errors: Diagnostic[] = [];
  const ownMentions: Mention[] = [];
  let own: OwnImport | undefined;
  for (const statement of file.statements) {
    const specifier = statement.moduleSpecifier;
    if (specifier?.text === undefined || !specifiers.includes(specifier.text)) continue;
    const target = fileImportedBy(checker, specifier);
    const at = checker.spanOf(specifier);
    const isStub = target !== undefined && disk.stubAt(target) !== undefined;
    const mentions = mentionsOf(checker, file, statement);
    // Other tools write files of such names too, so an import that is no stub is ours only by how it is used.
    const looksLikeOurs = mentions.some(
      (mention) => endingOf(mention.name ?? "") && isCalledWithType(checker, mention),
    );
    const asOwn = asOwnImport(file.fileName, specifier.text);

    if (isStub && asOwn?.path === target && disk.ownerOf(target) === file.fileName) {
      own = asOwn;
      ownMentions.push(...mentions);
    } else if (looksLikeOurs && asOwn && disk.isForeign(asOwn.path)) {
      errors.push(faults.foreignFile(posix.basename(asOwn.path), at));
    } else if (isStub || (looksLikeOurs && (target === undefined || disk.isGenerated(target)))) {
      errors.push(faults.notOwner(specifier.text, ownSpecifierLike(file, specifier.text), at));
    }
  }
  return { own, errors: [...errors, ...mentionFaults(checker, ownMentions)] };
}

/** `./order.gen.js` in order.ts, for `../user.gen.js`. */
const ownSpecifierLike = ({ fileName }: SourceFile, specifier: string): string =>
  `./${stemOf(fileName)}${specifier.slice(specifier.lastIndexOf(".gen"))}`;

function fileImportedBy(checker: Checker, specifier: Syntax): string | undefined {
  const module = checker.symbolAt(specifier);
  const [declaration] = module ? checker.declarationsOf(module) : [];
  return declaration && checker.fileOf(declaration).fileName;
}

function mentionFaults(checker: Checker, mentions: readonly Mention[]): Diagnostic[] {
  const firstCalls = new Map<string, Syntax>();
  return mentions.flatMap((mention) => {
    const { name, node } = mention;
    const at = checker.spanOf(node);
    if (name === undefined) return [faults.usedAsWhole(node.text ?? "", at)];
    if (!endingOf(name)) return [faults.noEnding(name, at)];
    if (!isCalled(checker, mention)) return [faults.notCalled(name, at)];
    const first = firstCalls.get(name);
    if (first) return [faults.calledTwice(name, at, checker.spanOf(first))];
    firstCalls.set(name, node);
    return [];
  });
}

const isCalled = (checker: Checker, { node }: Mention): boolean =>
  node.parent?.expression === node && checker.is(node.parent, "CallExpression");

const isCalledWithType = (checker: Checker, mention: Mention): boolean =>
  isCalled(checker, mention) && mention.node.parent?.typeArguments !== undefined;

/** The places where `file` uses what one of its imports binds. */
function mentionsOf(checker: Checker, file: SourceFile, statement: Syntax): Mention[] {
  const bindings = statement.importClause?.namedBindings;
  if (!bindings) return [];
  const isNamespace = checker.is(bindings, "NamespaceImport");
  const declarations = new Map(
    (isNamespace ? [bindings] : [...(bindings.elements ?? [])]).map((each) => [each.name?.text, each]),
  );
  const holdsCode = (node: Syntax) =>
    !isAny(checker, node, "ImportDeclaration", "InterfaceDeclaration", "TypeAliasDeclaration", "TypeQuery");

  return descendantsOf(checker, file, holdsCode).flatMap((node): Mention[] => {
    const declaration = checker.is(node, "Identifier") ? declarations.get(node.text) : undefined;
    if (!declaration || !refersTo(checker, node, declaration)) return [];
    if (!isNamespace) return [{ name: (declaration.propertyName ?? node).text ?? "", node }];
    const { parent } = node;
    const member = parent && checker.is(parent, "PropertyAccessExpression") ? parent.name?.text : undefined;
    return parent && member !== undefined ? [{ name: member, node: parent }] : [{ node }];
  });
}

/** The name may also be a property's, or that of a variable that hides the import. */
function refersTo(checker: Checker, identifier: Syntax, declaration: Syntax): boolean {
  const symbol = checker.symbolAt(identifier);
  return symbol !== undefined && checker.declarationsOf(symbol).includes(declaration);
}
