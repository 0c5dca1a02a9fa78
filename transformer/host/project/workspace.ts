import { dirname } from "node:path";
import { memo } from "../../memo.js";
import { classicEngine } from "../classic/engine.js";
import { nativeEngine } from "../native/engine.js";
import { type Compiler, findCompiler } from "./compiler.js";
import { Disk } from "./disk.js";
import type { Config, Engine } from "./engine.js";

export interface LoadedConfig extends Config {
  /** The tsconfig itself and what it extends. */
  readonly files: readonly string[];
}

/** A compiler, the tsconfigs that it has read, and the disk beneath them, kept in step. */
export class Workspace {
  readonly disk: Disk;
  /** Grows with every change that a program could notice. */
  revision = 0;
  /** Grows when a tsconfig or a package.json may have changed, and with it the meaning of unchanged text. */
  settingsRevision = 0;
  /** The tsconfig that was found for each file. It is emptied with the tsconfigs. */
  readonly owners = new Map<string, LoadedConfig | undefined>();
  readonly #cwd: string;
  readonly #compiler: Compiler | undefined;
  readonly #configs = new Map<string, LoadedConfig>();
  #engine: Engine | undefined;

  constructor(cwd: string, compiler?: Compiler, disk = new Disk()) {
    this.disk = disk;
    this.#cwd = cwd;
    this.#compiler = compiler;
  }

  /** The first file to need a compiler chooses it. */
  engineFor(file: string): Engine {
    if (!this.#engine) {
      const compiler = this.#compiler ?? findCompiler(dirname(file), this.#cwd);
      this.#engine =
        compiler.kind === "classic"
          ? classicEngine(compiler.ts, this.disk, this.#cwd)
          : nativeEngine(compiler, this.disk, this.#cwd);
    }
    return this.#engine;
  }

  configAt(path: string): LoadedConfig {
    return memo(this.#configs, path, () => this.#readConfig(path));
  }

  /** Looks at the disk again, and tells whether anything that matters has changed, other than `expected`. */
  refresh(expected: readonly string[] = []): boolean {
    const { edited, moved, relisted } = this.disk.refresh();
    const settingsChanged = edited.some((path) => path.endsWith(".json"));
    if (settingsChanged) this.settingsRevision++;
    const typesInstalled = relisted.some((path) => path.includes("/node_modules/"));
    if (settingsChanged || moved || typesInstalled || (relisted.length > 0 && this.#rootsChanged())) {
      this.#configs.clear();
      this.owners.clear();
      this.#forget("all");
      return true;
    }
    if (edited.length > 0) this.#forget(edited);
    return edited.some((path) => !expected.includes(path));
  }

  /** Takes `text` for the file's content, as when another plugin has changed it on its way from the disk. */
  assume(path: string, text: string): void {
    const isNew = this.disk.read(path) === undefined;
    this.disk.assume(path, text);
    this.#forget(isNew ? "all" : [path]);
  }

  close(): void {
    this.#engine?.close();
  }

  #forget(edited: readonly string[] | "all"): void {
    this.revision++;
    this.#engine?.forget(edited);
  }

  #readConfig(path: string): LoadedConfig {
    const engine = this.engineFor(path);
    const [config, files] = this.disk.recording(() => engine.readConfig(path));
    return { ...config, files: files.filter((file) => this.disk.read(file) !== undefined) };
  }

  /** Whether `include` finds other files than it did. */
  #rootsChanged(): boolean {
    return [...this.#configs.values()].some(
      ({ path, fileNames }) => this.#readConfig(path).fileNames.join("\n") !== fileNames.join("\n"),
    );
  }
}
