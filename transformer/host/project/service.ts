import { dirname, resolve } from "node:path";
import { memo } from "../../memo.js";
import type { PlanOptions } from "../../plan.js";
import { mayDerive } from "../../planner.js";
import type { Compiler } from "./compiler.js";
import { Disk, type DiskObserver } from "./disk.js";
import type { ModuleFormat } from "./engine.js";
import { type SourceMap, throughSplice, withoutMapComment } from "./maps.js";
import { ownerOf } from "./owner.js";
import type { Problem } from "./problems.js";
import { Project, type Transformed, untransformed } from "./project.js";
import { SetupError } from "./setup-error.js";
import { transpileOptions } from "./transpile-options.js";
import { compilerPath, locateTsconfig, missingTsconfig } from "./tsconfig.js";
import { type LoadedConfig, Workspace } from "./workspace.js";

export interface ProjectSettings extends PlanOptions {
  readonly cwd?: string | undefined;
  /** A file or a folder. By default each file's own is found. */
  readonly tsconfig?: string | undefined;
  /** By default, the `typescript` that the project has installed. */
  readonly compiler?: Compiler | undefined;
  readonly observer?: DiskObserver | undefined;
}

/** Warm programs for a host that compiles one file at a time. A host passes a text where it has its own, not the disk's. */
export class Projects {
  readonly #settings: ProjectSettings;
  readonly #cwd: string;
  readonly #projects = new Map<string, Project>();
  #workspace: Workspace;
  /** Until this time, the disk is taken to be as it was last seen. */
  #trustedUntil = 0;

  constructor(settings: ProjectSettings) {
    this.#settings = settings;
    this.#cwd = compilerPath(settings.cwd ?? ".");
    this.#workspace = new Workspace(this.#cwd, settings.compiler, new Disk(settings.observer));
  }

  /** The file with its codecs, still as TypeScript. Gives nothing for a file that cannot have calls. */
  transform(name: string, hostText?: string): Transformed | undefined {
    const file = this.#pathOf(name);
    const text = this.#textOf(file, hostText);
    if (!mayDerive(text)) return undefined;
    const workspace = this.#workspace;
    if (workspace.disk.read(file) !== text) this.invalidate();
    const config = this.#ownerOf(file);
    // `mayDerive` errs on the safe side, which must not fail a stray file that has nothing to do with us.
    const isStray = !config || !/\.[cm]?tsx?$/.test(file);
    if (isStray && !/\bderive(Codec|Encoder|Decoder|Validator|Guard)\b/.test(text)) return undefined;
    if (!config) throw missingTsconfig(dirname(file), "name yours with the plugin's option tsconfig");
    if (workspace.disk.read(file) !== text) workspace.assume(file, text);
    return this.#projectOf(config).transform(config, file);
  }

  /** What `globals` would be if the file were transformed now. No type is looked at. */
  globalsFor(name: string): string | undefined {
    const file = this.#pathOf(name);
    const config = this.#ownerOf(file);
    return config && this.#projectOf(config).globalsFor(config, file);
  }

  /** The tsconfig that the file is read with. */
  configOf(name: string): LoadedConfig | undefined {
    return this.#ownerOf(this.#pathOf(name));
  }

  /** Any TypeScript file as JavaScript that Node runs, with its codecs. Types are not checked. */
  transpile(name: string, format: ModuleFormat, hostText?: string): Transformed {
    const file = this.#pathOf(name);
    const text = this.#textOf(file, hostText);
    const spliced = this.transform(file, text) ?? untransformed(file, text);
    const options = transpileOptions(this.#ownerOf(file)?.options ?? {}, format);
    // The extensions .mts and .cts would overrule the format.
    const plainName = file.replace(/\.[cm](ts)$/, ".$1");
    const transpile = (code: string) => this.#workspace.engineFor(file).transpile(plainName, code, options);

    const { code, map = "{}", reports } = transpile(spliced.code);
    const emitted: SourceMap = { ...JSON.parse(map), sources: [file], sourcesContent: [text] };
    const isSpliced = spliced.code !== text;
    // A syntax error must be located in the user's own text.
    const located = isSpliced && reports.length > 0 ? transpile(text).reports : reports;
    const syntaxErrors = located.flatMap(({ at, ...rest }): Problem[] =>
      at ? [{ ...rest, at: { ...at, file } }] : [],
    );
    const { plan, warnings, watchFiles, missingFiles, globals } = spliced;
    return {
      code: withoutMapComment(code),
      map: isSpliced ? throughSplice(emitted, spliced.map) : emitted,
      problems: [...syntaxErrors, ...spliced.problems],
      warnings,
      plan,
      watchFiles,
      missingFiles,
      globals,
    };
  }

  /** The `paths` of the file's tsconfig, with absolute targets. A `baseUrl` is the pattern that fits all else. */
  aliasesOf(name: string): Record<string, string[]> {
    const config = this.#ownerOf(this.#pathOf(name));
    if (!config) return {};
    const { paths = {}, baseUrl, pathsBasePath } = config.options;
    const absolute = (target: string) => resolve(baseUrl ?? pathsBasePath ?? dirname(config.path), target);
    const aliases = Object.entries({ ...(baseUrl ? { "*": ["*"] } : {}), ...paths });
    return Object.fromEntries(aliases.map(([alias, targets]) => [alias, targets.map(absolute)]));
  }

  /** Files may have changed: the disk is looked at again before the next answer. */
  invalidate(): void {
    this.#trustedUntil = 0;
  }

  /** Frees the programs. A later call starts anew. */
  close(): void {
    this.#workspace.close();
    this.#workspace = new Workspace(this.#cwd, this.#settings.compiler, new Disk(this.#settings.observer));
    this.#projects.clear();
  }

  #projectOf(config: LoadedConfig): Project {
    const { schema, optimize, warnings, imports = "source" } = this.#settings;
    const options = { schema, optimize, warnings, imports };
    return memo(this.#projects, config.path, () => new Project(this.#workspace, options));
  }

  #pathOf(name: string): string {
    return compilerPath(resolve(this.#cwd, name));
  }

  #textOf(file: string, hostText: string | undefined): string {
    if (hostText !== undefined) return hostText.replace(/^\uFEFF/, "");
    const { disk } = this.#workspace;
    if (disk.isOutdated(file)) this.#refresh();
    const text = disk.stored(file);
    if (text === undefined) throw new SetupError(`derive-codec cannot read ${file}. Check that it exists.`);
    return text;
  }

  #ownerOf(file: string): LoadedConfig | undefined {
    if (performance.now() >= this.#trustedUntil) this.#refresh();
    const { tsconfig } = this.#settings;
    const named = () => (tsconfig === undefined ? undefined : locateTsconfig(tsconfig, this.#cwd));
    return memo(this.#workspace.owners, file, () => ownerOf(this.#workspace, file, named()));
  }

  /** Some hosts never say that files have changed, so up to a twentieth of the time goes to finding out. */
  #refresh(): void {
    const start = performance.now();
    this.#workspace.refresh();
    const end = performance.now();
    this.#trustedUntil = end + Math.min(Math.max((end - start) * 20, 50), 1000);
  }
}
