// `derive-codec generate`: from a tsconfig to the files that should be on the disk. It writes nothing.
import { dirname } from "node:path";
import { memo } from "../../memo.js";
import type { Compiler } from "../project/compiler.js";
import { readable, withReferences } from "../project/owner.js";
import { isError, isWarning, type Problem } from "../project/problems.js";
import { Workspace } from "../project/workspace.js";
import { type GeneratedFile, ProjectGenerator } from "./project.js";
import { StubbedDisk } from "./stubs.js";

/** A difference between the disk and what should be on it. */
export type Change =
  | { readonly kind: "create" | "update"; readonly path: string; readonly text: string }
  | { readonly kind: "remove"; readonly path: string };

export interface Generation {
  /** With an error among these, no change may be made. */
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Every generated file, changed or not. */
  readonly files: readonly GeneratedFile[];
  readonly changes: readonly Change[];
}

/** The generated files of a project, and of all that it refers to. It keeps its programs from one run to the next. */
export class Generator {
  readonly #disk = new StubbedDisk();
  readonly #projects = new Map<string, ProjectGenerator>();
  readonly #workspace: Workspace;
  readonly #tsconfig: string;
  #directories: readonly string[] = [];

  /** Throws a `SetupError` if there is no compiler. By default that is the project's own. */
  constructor(tsconfig: string, cwd: string, compiler?: Compiler) {
    this.#tsconfig = tsconfig;
    this.#workspace = new Workspace(cwd, compiler, this.#disk);
    this.#workspace.engineFor(tsconfig);
  }

  generate(): Generation {
    const sources = new Set<string>();
    const files: GeneratedFile[] = [];
    const problems: Problem[] = [];
    // A referenced project comes first, so that a file that two projects reach is read with its own project's options.
    for (const config of [...withReferences(this.#workspace, this.#tsconfig)].map(readable).reverse()) {
      const project = memo(this.#projects, config.path, () => new ProjectGenerator(this.#workspace, this.#disk));
      const result = project.generate(config, sources);
      for (const source of result.sources) sources.add(source);
      files.push(...result.files);
      problems.push(...result.problems);
    }
    this.#directories = [...new Set([...sources].map(dirname))];
    const changes = [...files.flatMap((file) => this.#changeTo(file) ?? []), ...this.#removals(files, sources)];
    return { errors: problems.filter(isError), warnings: problems.filter(isWarning), files, changes };
  }

  /** Looks at the disk again, and tells whether a source, a setting or a generated file has changed. */
  refresh(): boolean {
    const outputsChanged = this.refreshOutputs();
    return this.#workspace.refresh() || outputsChanged;
  }

  /** The same for the generated files alone. After the changes are made, this keeps them from counting as edits. */
  refreshOutputs(): boolean {
    return this.#disk.outputs.refresh().edited.length > 0;
  }

  /** The folders of the projects' own sources, as the last run found them. */
  directories(): readonly string[] {
    return this.#directories;
  }

  close(): void {
    this.#workspace.close();
  }

  #changeTo({ path, text }: GeneratedFile): Change | undefined {
    const written = this.#disk.outputs.read(path);
    if (written === undefined) return { kind: "create", path, text };
    // Git may have checked the file out with other line endings.
    return written.replaceAll("\r\n", "\n") === text ? undefined : { kind: "update", path, text };
  }

  /** A file whose owner is outside these projects, such as a test that they exclude, is another run's to judge. */
  #removals(files: readonly GeneratedFile[], sources: ReadonlySet<string>): Change[] {
    const current = new Set(files.map(({ path }) => path));
    const isOrphan = (path: string) => {
      const owner = this.#disk.ownerOf(path);
      return owner === undefined || sources.has(owner);
    };
    return this.#disk
      .generatedFilesIn(this.#directories)
      .filter((path) => !current.has(path) && isOrphan(path))
      .sort()
      .map((path) => ({ kind: "remove", path }));
  }
}
