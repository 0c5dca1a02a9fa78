// Has the user's compiler and the transformer check a module before it is written. Both see it only in memory.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type Compiler, findCompiler } from "../../transformer/host/project/compiler.js";
import type { Report } from "../../transformer/host/project/problems.js";
import { SetupError } from "../../transformer/host/project/setup-error.js";
import { ancestorsOf, compilerPath } from "../../transformer/host/project/tsconfig.js";
import { Workspace } from "../../transformer/host/project/workspace.js";
import type { Node } from "../document/node.js";
import type { PrintedModule } from "./print/module.js";

/** The codes of the compiler for an import that it cannot find, and of the transformer for a type from one. */
const unresolvedCodes = [2307, 90016];

/** This package's declarations. The command may run through npx, before the project has installed the package. */
function ownDeclarations(): string {
  const folders = ancestorsOf(compilerPath(dirname(fileURLToPath(import.meta.url))));
  const candidates = folders.map((folder) => `${folder}/types/runtime`);
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0];
}

/** The user's own settings are left aside, so that only the module is judged. These resolve the most kinds of import. */
function tsconfigFor(file: string, { version }: Compiler): string {
  const declarations = ownDeclarations();
  const paths = {
    "derive-codec": [`${declarations}/index.d.ts`],
    "derive-codec/http": [`${declarations}/http/index.d.ts`],
  };
  const resolution = version.startsWith("4.")
    ? { moduleResolution: "node" }
    : { moduleResolution: "bundler", allowImportingTsExtensions: true };
  const strict = { strict: true, target: "es2022", module: "esnext", types: [], skipLibCheck: true, noEmit: true };
  return JSON.stringify({ compilerOptions: { ...strict, ...resolution, paths }, files: [file] });
}

function errorsIn(file: string, code: string, compiler: Compiler): Report[] {
  const workspace = new Workspace(compilerPath("."), compiler);
  const tsconfig = `${dirname(file)}/derive-codec.import.json`;
  try {
    workspace.assume(file, code);
    workspace.assume(tsconfig, tsconfigFor(file, compiler));
    const { errors } = workspace.engineFor(tsconfig).build(workspace.configAt(tsconfig), "check");
    return errors.filter(({ at }) => at?.file === file);
  } finally {
    workspace.close();
  }
}

function compilerFor(file: string): Compiler | undefined {
  try {
    return findCompiler(dirname(file), process.cwd());
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** Throws, with the place in the document, if the module does not compile. If that cannot be told, it gives the reason. */
export function verifyModule(module: PrintedModule, root: Node, output: string): string | undefined {
  const file = compilerPath(output);
  const compiler = compilerFor(file);
  if (!compiler) return "no TypeScript that derive-codec works with is installed";
  const errors = errorsIn(file, module.code, compiler);
  if (errors.length === 0) return undefined;
  // The user's module may be unwritten yet, or lie behind one of their tsconfig's `paths`.
  if (errors.some(({ code }) => unresolvedCodes.includes(code))) return "a type of your own could not be found";
  const [{ at, code, message }] = errors;
  const source = (at && module.sourceOfLine(at.line)) ?? root;
  const others = errors.length > 1 ? ` There are ${errors.length - 1} more errors.` : "";
  return source.fail(
    `the module would not compile, so it is not written. TS${code}: ${message}${others} ` +
      "Give the schema a type of your own with --schema, leave it out with --only, or pass --no-verify",
  );
}
