import { basename, dirname } from "node:path";
import type * as Native from "typescript-7/sync";
import type { Checker } from "../../analyze/checker/checker.js";
import { memo } from "../../memo.js";
import type { NativeCompiler } from "../project/compiler.js";
import type { Disk } from "../project/disk.js";
import { type Config, type Engine, notInProgram } from "../project/engine.js";
import { tsconfigAt } from "../project/tsconfig.js";
import { buildProject } from "./build.js";
import { nativeChecker } from "./checker.js";
import { compilationOf, isLibrary, type KnownFiles } from "./compilation.js";
import { pluginsOf, referencedConfigs } from "./config.js";
import { withPipes } from "./pipes.js";
import { skippingUnchanged } from "./receipts.js";
import { reportsOf } from "./reports.js";

/** Each project has snapshots of its own, so that bringing one up to date leaves the checkers of the others alive. */
interface ProjectState {
  snapshot: Native.Snapshot;
  /** The files that were edited since the snapshot was taken. */
  readonly changed: Set<string>;
  readonly known: KnownFiles;
}

/** TypeScript 7, which runs in a process of its own and reads the project through `disk`. */
export function nativeEngine(compiler: NativeCompiler, disk: Disk, cwd: string): Engine {
  const { serverFS } = compiler.files;
  const virtualFiles = new Map<string, string>();
  const api = withPipes(
    () =>
      new compiler.sync.API({
        cwd,
        fs: {
          readFile: (path) => (isLibrary(path) ? serverFS.useOS : (virtualFiles.get(path) ?? disk.read(path))),
          fileExists: (path) => virtualFiles.has(path) || disk.kindOf(path) === "file",
          directoryExists: (path) => disk.kindOf(path) === "directory",
          getAccessibleEntries: (path) => ({ ...disk.list(path), symlinks: undefined }),
          realpath: serverFS.useOS,
          stat: serverFS.useOS,
          writeFile: serverFS.useOS,
          removeFile: serverFS.useOS,
        },
      }),
  );
  const configs = new Map<string, Config>();
  const projects = new Map<string, ProjectState>();

  const unlessCurrent = skippingUnchanged(disk);
  const textOf = (file: string) => disk.read(file) ?? "";

  function readConfig(path: string): Config {
    const { fileNames, options, projectReferences = [], errors } = api.parseConfigFile(path);
    const references = projectReferences.map((reference) => tsconfigAt(reference.path));
    // Only this way of reading reports bad syntax.
    const { error } = api.readConfigFile(path);
    const reports = reportsOf(compiler, error ? [error, ...errors] : errors, textOf);
    const config = {
      path,
      fileNames,
      references,
      options: options as Config["options"],
      plugins: pluginsOf(api, path),
      reports,
    };
    configs.set(path, config);
    return config;
  }

  /** The project as the disk has it now. */
  function projectAt(path: string): ProjectState & { project: Native.Project } {
    const state = memo(projects, path, (): ProjectState => {
      const snapshot = api.createSnapshot({ openProjects: [path], fileNotifications: { invalidateAll: true } });
      return { snapshot, changed: new Set(), known: new Map() };
    });
    if (state.changed.size > 0) {
      const outdated = state.snapshot;
      state.snapshot = outdated.update({ fileNotifications: { changed: [...state.changed] }, ensurePrograms: true });
      outdated.dispose();
      state.changed.clear();
    }
    return { ...state, project: state.snapshot.getConfiguredProject(path) ?? notInProgram(path) };
  }

  /** The API cannot add a file to a project, so a virtual tsconfig that has it extends the real one. */
  function tsconfigWith({ path, fileNames, references }: Config, extraRoots: readonly string[]): string {
    if (extraRoots.length === 0) return path;
    const name = `${dirname(path)}/derive-codec.${basename(path)}`;
    const files = [...fileNames, ...extraRoots];
    const text = JSON.stringify({
      extends: path,
      files,
      include: [],
      references: references.map((path) => ({ path })),
    });
    if (virtualFiles.get(name) !== text) projects.get(name)?.changed.add(name);
    virtualFiles.set(name, text);
    return name;
  }

  const referencesOf = (config: Config) =>
    referencedConfigs(config, (path) => configs.get(path) ?? (disk.kindOf(path) ? readConfig(path) : undefined));

  function checkerOf(config: Config, project: Native.Project): Checker {
    return nativeChecker(compiler, project, referencesOf(config), textOf);
  }

  return {
    readConfig,
    open(config, extraRoots) {
      const { project, known } = projectAt(tsconfigWith(config, extraRoots));
      // One round trip gives those of every file, and there are seldom any.
      let syntaxErrors: readonly Native.Diagnostic[] | undefined;
      return compilationOf(project, known, {
        textOf,
        syntaxErrorsOf(name) {
          syntaxErrors ??= project.program.getSyntacticDiagnostics();
          return reportsOf(
            compiler,
            syntaxErrors.filter(({ fileName }) => fileName === name),
            textOf,
          );
        },
        checker: () => checkerOf(config, project),
      });
    },
    build(config, mode) {
      const { snapshot, project } = projectAt(config.path);
      const { program } = project;
      const options = program.getCompilerOptions();
      const job = {
        name: `${mode} ${config.path}`,
        settings: [compiler.version, config, referencesOf(config)],
        files: program.getSourceFileNames().filter((name) => !isLibrary(name)),
        buildInfo: (mode === "emit" && api.getTsBuildInfoEmitOutputFilePath(options)) || undefined,
      };
      return unlessCurrent(job, () =>
        buildProject({ compiler, snapshot, project, config, textOf, checker: checkerOf(config, project) }, mode),
      );
    },
    transpile(fileName, text, compilerOptions) {
      const output = api.transpileModule(text, { fileName, compilerOptions, reportDiagnostics: true });
      const reports = reportsOf(compiler, output.diagnostics ?? [], () => text);
      return { code: output.outputText, map: output.sourceMapText, reports };
    },
    forget(edited) {
      if (edited === "all") {
        for (const { snapshot } of projects.values()) snapshot.dispose();
        projects.clear();
        configs.clear();
        return;
      }
      for (const { changed, known } of projects.values()) {
        for (const file of edited) {
          changed.add(file);
          known.delete(file);
        }
      }
    },
    close: () => api.close(),
  };
}
