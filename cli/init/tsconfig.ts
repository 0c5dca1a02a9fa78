// Reads tsconfigs without a compiler, which may not be installed yet.
import { dirname, join, relative } from "node:path";
import { resolveFrom } from "../../transformer/host/project/compiler.js";
import { tsconfigAt } from "../../transformer/host/project/tsconfig.js";
import { readJson } from "./json.js";
import type { Project } from "./project.js";

export interface CompilerOptions {
  readonly strict?: boolean;
  readonly strictNullChecks?: boolean;
  readonly noEmit?: boolean;
  readonly emitDeclarationOnly?: boolean;
  readonly plugins?: readonly { readonly transform?: string; readonly name?: string }[];
}

export interface Tsconfig {
  readonly extends: string | readonly string[];
  readonly compilerOptions: CompilerOptions;
  readonly files: readonly string[];
  readonly include: readonly string[];
  readonly references: readonly { readonly path: string }[];
}

/** With those of the tsconfigs that it extends. */
export function optionsOf(project: Project, file: string, extenders: readonly string[] = []): CompilerOptions {
  if (extenders.includes(file)) return {};
  const config = readJson<Tsconfig>(project, file);
  const inherited = [config.extends ?? []].flat().map((specifier) => {
    const base = resolveBase(project, file, specifier);
    return base === undefined ? {} : optionsOf(project, base, [...extenders, file]);
  });
  return Object.assign({}, ...inherited, config.compilerOptions);
}

function resolveBase(project: Project, file: string, specifier: string): string | undefined {
  const path = [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]
    .map((candidate) => resolveFrom(dirname(join(project.folder, file)), candidate))
    .find((found) => found?.endsWith(".json"));
  return path && relative(project.folder, path);
}

/** The tsconfigs that compile files: the one at `path`, unless it only lists references, and those that it refers to. */
export function projectsAt(project: Project, path: string): string[] {
  const fileAt = (name: string) => relative(project.folder, tsconfigAt(join(project.folder, name)));
  const reached = new Set([fileAt(path)]);
  const compiling: string[] = [];
  for (const file of reached) {
    const { files, include, references = [] } = readJson<Tsconfig>(project, file);
    if (project.has(file) && (files?.length !== 0 || include?.length)) compiling.push(file);
    for (const reference of references) reached.add(fileAt(join(dirname(file), reference.path)));
  }
  return compiling;
}

export function emitsJavaScript(project: Project, path: string): boolean {
  return projectsAt(project, path)
    .map((file) => optionsOf(project, file))
    .some(({ noEmit, emitDeclarationOnly }) => !noEmit && !emitDeclarationOnly);
}
