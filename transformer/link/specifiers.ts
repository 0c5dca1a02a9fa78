// How an added import names a file of the project, or a module of a package.
import { posix } from "node:path";
import type { SourceFile, Sym } from "../analyze/checker/checker.js";
import type { Context } from "../analyze/scope/context.js";
import type { ImportStyle } from "../plan.js";
import { modulesNamedBy } from "./imports.js";

/** `./money.js` for money.ts or money.d.ts. In the style `"source"` the first is `./money.ts`, and in `"bare"` both are `./money`. */
export function relativeSpecifier(from: SourceFile, to: SourceFile, style: ImportStyle): string {
  const isDeclaration = /\.d\.[cm]?ts$/.test(to.fileName);
  if (style === "source" && !isDeclaration) return relativePath(from, to.fileName);
  const emitted = to.fileName.replace(/(\.d)?\.([cm]?)tsx?$/, ".$2js");
  // No tool finds an .mjs or a .cjs file without its extension.
  return relativePath(from, style === "bare" ? emitted.replace(/\.js$/, "") : emitted);
}

export interface PackageModule {
  readonly specifier: string;
  readonly module: Sym;
}

/** The modules of packages that a file imports, itself or through the project's other files, nearest first. */
export function packagesOf(context: Context, file: SourceFile): PackageModule[] {
  const { checker } = context;
  return context.cached("packages", file, () => {
    const packages: PackageModule[] = [];
    const importers = new Set([file]);
    for (const importer of importers) {
      for (const { specifier, module, ownFile } of modulesNamedBy(checker, importer)) {
        if (ownFile) importers.add(ownFile);
        else packages.push({ specifier: rebased(specifier, importer, file), module });
      }
    }
    return packages;
  });
}

/** A specifier of `importer`'s, as `file` would write it. One into a referenced project may be relative. */
function rebased(specifier: string, importer: SourceFile, file: SourceFile): string {
  if (!specifier.startsWith(".")) return specifier;
  return relativePath(file, posix.join(posix.dirname(importer.fileName), specifier));
}

function relativePath(from: SourceFile, to: string): string {
  const path = posix.relative(posix.dirname(from.fileName), to);
  return path.startsWith("../") ? path : `./${path}`;
}
