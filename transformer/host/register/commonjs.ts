import Module from "node:module";
import { typeScriptFile } from "../project/files.js";
import { SetupError } from "../project/setup-error.js";
import { compile } from "./compile.js";
import { formatOf, needsModule } from "./format.js";
import { resolveSource, sourceBehind } from "./resolve.js";

interface Loading {
  readonly filename?: string | null;
  _compile(code: string, file: string, format: string): void;
}

/** The parts of Node's CommonJS loader that every tool of this kind hooks, though Node does not declare them. */
interface Loader {
  _extensions: Record<string, (module: Loading, file: string) => void>;
  _resolveFilename(specifier: string, parent: Loading | undefined, ...rest: unknown[]): string;
}

/** Where the imports of a required ES module would miss our hooks, that module is compiled to CommonJS instead. */
export function hookRequire({ canRequireModules }: { canRequireModules: boolean }): void {
  const loader = Module as unknown as Loader;
  for (const extension of [".ts", ".tsx", ".mts", ".cts"]) {
    loader._extensions[extension] = (module, file) => {
      const format = canRequireModules ? formatOf(file) : "commonjs";
      if (!canRequireModules && formatOf(file) === "module" && needsModule(file)) throw cannotRequire(file);
      module._compile(compile(file, format), file, format);
    };
  }
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    const importer = parent?.filename ?? "";
    const source = typeScriptFile.test(importer) ? resolveSource(specifier, importer) : undefined;
    try {
      return resolveFilename.call(this, source ?? specifier, parent, ...rest);
    } catch (error) {
      return resolveFilename.call(this, sourceBehind(error), parent, ...rest);
    }
  };
}

const cannotRequire = (file: string): SetupError =>
  new SetupError(
    `${file} uses import.meta or a top-level await, so Node ${process.versions.node} cannot load it for a CommonJS file. ` +
      'Set "type": "module" in package.json.',
  );
