import type * as Ast from "typescript-7/ast";
import type * as Native from "typescript-7/sync";
import type { Checker, SourceFile, Sym, Syntax, Type } from "../../analyze/checker/checker.js";
import { memo } from "../../memo.js";
import { hasFlag, presenceOf, withoutImportTypes } from "../adapters.js";
import type { NativeCompiler } from "../project/compiler.js";
import { type ReferencedProject, strippedSourcesOf, stripsComments } from "../stripped-comments.js";

// The analysis holds the API's own objects, and hands them back as they are.
const asNode = (node: Syntax) => node as Ast.Node;
const asSyntax = (node: Ast.Node) => node as Syntax;
const asFile = (file: SourceFile) => file as unknown as Ast.SourceFile;
const asSymbol = (symbol: Sym) => symbol as Native.Symbol;
const asType = (type: Type) => type as Native.Type;

/** Most questions are a round trip to the compiler's process, so each is asked once. */
function once<Key, Value>(ask: (key: Key) => Value, answers = new Map<Key, Value>()): (key: Key) => Value {
  return (key) => memo(answers, key, () => ask(key));
}

/** The checker of TypeScript 7. `references` are the projects that this one refers to, and `textOf` reads their files. */
export function nativeChecker(
  { sync, ast }: NativeCompiler,
  project: Native.Project,
  references: readonly ReferencedProject[],
  textOf: (fileName: string) => string,
): Checker {
  const { checker, program } = project;
  const { TypeFlags, SymbolFlags, TypeFormatFlags } = sync;
  const options = program.getCompilerOptions();
  const referenced = new Set(references.flatMap(({ fileNames }) => fileNames));
  const strippedSources = strippedSourcesOf(references);

  // `"a"` in an expression is a "fresh" type, another object than the same literal in an annotation.
  const regular = (type: Native.Type): Type =>
    type.flags & TypeFlags.Freshable && !type.isUnionType()
      ? ((type as Native.LiteralType).getRegularType() ?? type)
      : type;
  const genericOf = (type: Native.Type) => (type.isTypeReference() ? type.getTarget() : type);
  const isNominal = (type: Type) => genericOf(asType(type)).isClassOrInterface();
  const argumentsOf = once((type: Type) => checker.getTypeArguments(type as Native.TypeReference).map(regular));
  const isArrayGeneric = once((generic: Native.Type) => checker.isArrayType(generic));
  const valueTypes = new Map<Sym, Type>();
  const typeOfValue = once((symbol: Sym) => regular(checker.getTypeOfSymbol(asSymbol(symbol))), valueTypes);
  const assignableFrom = once((source: Type) =>
    once((target: Type) => checker.isTypeAssignableTo(asType(source), asType(target))),
  );

  const symbols = new Map<Syntax, Sym | undefined>();
  function fetchSymbols(nodes: readonly Syntax[]): void {
    const found = checker.getSymbolAtLocation(nodes.map(asNode));
    for (const [index, node] of nodes.entries()) symbols.set(node, found[index]);
  }

  // The modules and the types that a file names are asked for one after another, so the first question brings them all.
  const searchedFiles = new Set<Ast.SourceFile>();
  function likelyNamesOf(file: Ast.SourceFile): Syntax[] {
    if (searchedFiles.has(file) || file.isDeclarationFile) return [];
    searchedFiles.add(file);
    const names = file.imports.map(asSyntax);
    const visit = (node: Ast.Node): undefined => {
      if (ast.isTypeReferenceNode(node) && ast.isIdentifier(node.typeName)) names.push(asSyntax(node.typeName));
      node.forEachChild(visit);
    };
    visit(file);
    return names;
  }

  return {
    strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
    keepsImports: options.verbatimModuleSyntax === true,
    stripsComments: stripsComments(options),

    is: (node, kind) => asNode(node).kind === ast.SyntaxKind[kind as keyof typeof ast.SyntaxKind],
    childrenOf(node) {
      const children: Syntax[] = [];
      asNode(node).forEachChild((child) => void children.push(asSyntax(child)));
      return children;
    },
    fileOf: (node) => asSyntax(asNode(node).getSourceFile()) as SourceFile,
    spanOf: (node) => ({ file: asNode(node).getSourceFile().fileName, start: asNode(node).getStart(), end: node.end }),
    isDefaultLibrary: once((file) => program.isSourceFileDefaultLibrary(asFile(file))),
    isExternal: once((file) => referenced.has(file.fileName) || program.isSourceFileFromExternalLibrary(asFile(file))),
    strippedSourceOf({ fileName }) {
      const source = strippedSources.get(fileName);
      return source && textOf(source);
    },

    typeAt: once((node) => regular(checker.getTypeAtLocation(asNode(node)))),
    symbolAt(node) {
      if (!symbols.has(node)) fetchSymbols([node, ...likelyNamesOf(asNode(node).getSourceFile())]);
      return symbols.get(node);
    },
    resolveValue: (name, location) => checker.resolveName(name, SymbolFlags.Value, asNode(location)),

    nameOf: (symbol) => asSymbol(symbol).name,
    symbolHas: (symbol, flag) => hasFlag(asSymbol(symbol).flags, SymbolFlags, flag),
    declarationsOf: once((symbol) =>
      asSymbol(symbol)
        .declarations.flatMap((handle) => handle.resolve(project) ?? [])
        .map(asSyntax),
    ),
    targetOf: once((symbol) => {
      const local = asSymbol(symbol);
      return checker.getExportSymbolOfSymbol(local.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local);
    }),
    exportsOf: once((module) => checker.getExportsOfModule(asSymbol(module))),
    typeOfValue,
    declaredTypeOf: once((symbol) => regular(checker.getDeclaredTypeOfSymbol(asSymbol(symbol)))),

    typeHas: (type, flag) => hasFlag(asType(type).flags, TypeFlags, flag),
    isUnresolved: (type) => ["error", "unresolved"].includes((type as Native.IntrinsicType).intrinsicName),
    isNominal,
    symbolOf: (type) => asType(type).getSymbol(),
    aliasOf: once((type) => {
      const symbol = asType(type).getAliasSymbol();
      return symbol && { symbol, typeArguments: asType(type).getAliasTypeArguments().map(regular) };
    }),
    membersOf: once((type) =>
      asType(type).flags & TypeFlags.UnionOrIntersection ? (type as Native.UnionType).getTypes().map(regular) : [],
    ),
    writtenMembersOf: once((type) => {
      const origin = asType(type).isUnionType() ? (type as Native.UnionType).getOrigin() : undefined;
      return origin?.isUnionType() ? origin.getTypes().map(regular) : undefined;
    }),
    literalOf: (type) => (type as Partial<Native.LiteralType>).value,
    templateOf(type) {
      const template = type as Native.TemplateLiteralType;
      return { texts: template.texts, types: template.getTypes().map(regular) };
    },
    mappedStringOf: (type) => regular((type as Native.StringMappingType).getTarget()),
    typeArgumentsOf(type) {
      const generic = genericOf(asType(type));
      if (!generic.isClassOrInterface() || !asType(type).isTypeReference()) return [];
      const outer = generic.getOuterTypeParameters().length;
      const local = generic.getLocalTypeParameters().length;
      return local === 0 ? [] : argumentsOf(type).slice(outer, outer + local);
    },
    isArray: (type) => asType(type).isTypeReference() && isArrayGeneric(genericOf(asType(type))),
    tupleOf(type) {
      const tuple = asType(type);
      if (!tuple.isTupleType()) return undefined;
      return tuple.getTarget().elementFlags.map((flags, index) => ({
        type: argumentsOf(type)[index],
        presence: presenceOf(flags, sync.ElementFlags),
      }));
    },
    propertiesOf: once((type) => {
      const properties = asType(type).getProperties();
      // Their types are wanted next, and come in one round trip.
      const unknown = properties.filter((property) => !valueTypes.has(property));
      const types = unknown.length > 0 ? checker.getTypeOfSymbol(unknown) : [];
      for (const [index, property] of unknown.entries()) valueTypes.set(property, regular(types[index]));
      return properties;
    }),
    indexesOf: once((type) =>
      asType(type)
        .getIndexInfos()
        .map((index) => ({ key: index.keyType, value: regular(index.valueType) })),
    ),
    baseTypesOf: (type) => (isNominal(type) ? (genericOf(asType(type)).getBaseTypes() ?? []) : []),
    returnTypesOf: once((type) =>
      [...asType(type).getCallSignatures(), ...asType(type).getConstructSignatures()].map((signature) =>
        regular(signature.getReturnType()),
      ),
    ),
    parameterTypeOf(type) {
      const parameter = asType(type).getCallSignatures()[0]?.getParameters()[0];
      return parameter && typeOfValue(parameter);
    },
    isAssignable: (source, target) => assignableFrom(source)(target),
    print: once((type) => {
      const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
      return withoutImportTypes(checker.typeToString(asType(type), undefined, flags));
    }),
  };
}
