import { typeScriptFile } from "../project/files.js";
import { compile } from "./compile.js";
import { resolveSource } from "./resolve.js";

/** Node gives CommonJS from a hook a lesser `require`, which has no cache and loads packages its own way. */
const wholeRequire = 'require = require("node:module").createRequire(__filename);';

/** A file as CommonJS, for an ES module to import. */
export function importable(file: string): string {
  const code = compile(file, "commonjs");
  const names = [...new Set(starExportsOf(file, code, new Set([file])))];
  // Node finds the names of exports by reading the text, and does not follow `export *` into TypeScript.
  const declared = names.map((name) => `0 && (exports.${name} = 0);\n`).join("");
  return code.replace(/^(?:#!.*\r?\n)?(?:"use strict";)?/, (start) => start + wholeRequire) + declared;
}

/** An ES module with the exports of a CommonJS file, where `default` is the file's own default export. */
export function asModule(file: string): string {
  const code = compile(file, "commonjs");
  const names = [...new Set([...ownExportsOf(code), ...starExportsOf(file, code, new Set([file]))])];
  const named = names.filter((name) => name !== "default" && name !== "__esModule");
  return [
    'import { createRequire } from "node:module";',
    `const all = createRequire(import.meta.url)(${JSON.stringify(file)});`,
    "export default all?.__esModule ? all.default : all;",
    ...named.map((name, index) => `const _${index} = all.${name};\nexport { _${index} as ${name} };`),
  ].join("\n");
}

const ownExportsOf = (code: string): string[] =>
  [...code.matchAll(/\bexports(?:\.|, ")([\p{ID_Start}_$][\p{ID_Continue}$]*)/gu)].map(([, name]) => name);

/** The names that `export * from` brings in from TypeScript files, however indirectly. */
function starExportsOf(file: string, code: string, seen: Set<string>): string[] {
  return [...code.matchAll(/__exportStar\(require\((["'])(.+?)\1\)/g)].flatMap(([, , specifier]) => {
    const source = resolveSource(specifier, file);
    if (source === undefined || !typeScriptFile.test(source) || seen.has(source)) return [];
    const sourceCode = compile(source, "commonjs");
    return [...ownExportsOf(sourceCode), ...starExportsOf(source, sourceCode, seen.add(source))];
  });
}
