// The stages of an import. `endpoints/` reads the operations, and `schemas/` translates their schemas into the types of
// `model.ts`. `unions/` then mends what could not be derived, `examples/` tries the document's examples on the types,
// and `print/` writes the module. `verify.ts` has the compiler judge the result.
import type { Node } from "../document/node.js";
import { checkOpenApi } from "../document/openapi.js";
import { Context, type Warning } from "./context.js";
import { endpointsOf } from "./endpoints/endpoints.js";
import { SecuritySchemes } from "./endpoints/security.js";
import { typesIn } from "./endpoints/value.js";
import { warnOfRefusedExamples } from "./examples/warnings.js";
import { hasRestField, membersOf, named, reachableFrom, type Type, unknownType, wireKindOf } from "./model.js";
import { type ImportOptions, UsageError } from "./options.js";
import type { CodecSettings } from "./print/codecs.js";
import { keepLiteralsOfOpenEnums } from "./print/erasure.js";
import { Hoisting } from "./print/hoisting.js";
import { type PrintedModule, printModule } from "./print/module.js";
import { Selection } from "./selection.js";
import { warnOfLossyAnyOfs } from "./unions/any-of.js";
import { resolveAmbiguousUnions } from "./unions/conversions.js";
import { warnOfOverlappingOneOfs } from "./unions/one-of.js";

export interface Imported extends PrintedModule {
  readonly warnings: readonly Warning[];
  readonly typeCount: number;
  readonly endpointCount: number;
}

/** Translates every declaration that is not translated yet, which may add more to the end of the list. */
function translateDeclarations(context: Context): void {
  for (const declaration of context.declarations) {
    const reached = new Set<Type>();
    membersOf(declaration.type(), reached);
    // TypeScript lets a type refer to itself only from inside an object or an array.
    const isCircular = [...reached].some((type) => type.kind === "named" && type.declaration === declaration);
    const at = declaration.sources[0] ?? context.root;
    if (isCircular) at.fail("the schema is defined by itself, with no object or array in between");
  }
}

/** An option that matches nothing is most likely misspelt. */
function checkOptionsWereUsed({ options, usedFormats, scope }: Context): void {
  const searched = options.only.length > 0 ? "what --only keeps" : "the document";
  for (const [format, type] of options.formats) {
    if (usedFormats.has(format)) continue;
    const isForBoth = type.kind === "external" || (type.kind === "bigint" && !type.isJsonNumber);
    const what = isForBoth ? "string or number" : wireKindOf(type);
    throw new UsageError(`--format ${format}: no ${what} in ${searched} has this format`);
  }
  const [unused] = scope.unusedRenames.keys();
  if (unused !== undefined) throw new UsageError(`--rename ${unused}: nothing in the document has this name`);
}

/** Past this many fields, codecs that are made for speed come to tens of megabytes. */
const maxFieldsForSpeed = 20_000;

function optimizesForSize({ options, origins }: Context): boolean {
  if (options.optimize) return options.optimize === "size";
  let fields = 0;
  for (const type of origins.keys()) fields += type.kind === "object" ? type.fields.length : 0;
  return fields > maxFieldsForSpeed;
}

/** Only a codec's options can fill the field of an object's additional keys, so a module without codecs has none. */
function dropRestFields(context: Context, ofEndpoints: readonly Type[]): void {
  for (const type of reachableFrom([...ofEndpoints, ...context.declarations.map(named)])) {
    if (type.kind !== "object" || !hasRestField(type)) continue;
    context.warn(context.sourceOf(type), "with --types-only, the keys beside its fields are of the type unknown");
    type.additional = unknownType;
  }
}

/** Turns an OpenAPI document into the text of a TypeScript module. */
export function importDocument(root: Node, options: ImportOptions): Imported {
  checkOpenApi(root);
  const context = new Context(root, options);
  const { scope } = context;
  // These two are claimed before the endpoints' names, so that an operation called `info` is the one to give way.
  const exportNames = { endpoints: scope.claim("endpoints"), info: scope.claim("info") };
  const schemes = new SecuritySchemes(context);
  const selection = new Selection(context);
  const endpoints = endpointsOf(context, schemes, selection);
  const ofEndpoints = endpoints.flatMap(({ value }) => typesIn(value));
  selection.prune(ofEndpoints);
  translateDeclarations(context);

  warnOfOverlappingOneOfs(context);
  if (options.typesOnly) dropRestFields(context, ofEndpoints);
  resolveAmbiguousUnions(context);
  warnOfLossyAnyOfs(context);
  if (!options.typesOnly) warnOfRefusedExamples(context);
  keepLiteralsOfOpenEnums(context);

  const isForSize = optimizesForSize(context);
  const hoisting = new Hoisting(context);
  hoisting.visitAll(ofEndpoints);
  if (isForSize) hoisting.shareCopies();
  checkOptionsWereUsed(context);

  const settings: CodecSettings = {
    optimize: isForSize ? "size" : undefined,
    generated: options.generatedFile === undefined ? undefined : scope.claim("gen"),
  };
  return {
    ...printModule(context, hoisting, { schemes: schemes.declared, endpoints, exportNames }, settings),
    warnings: context.warnings,
    typeCount: context.declarations.length,
    endpointCount: options.typesOnly ? 0 : endpoints.length,
  };
}
