// Keeps what was compiled from one start of a program to the next. Nothing here imports the planner or a compiler.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { memo } from "../../memo.js";
import { readText } from "../project/files.js";
import type * as ProjectModule from "../project/index.js";
import { SetupError } from "../project/setup-error.js";
import { compilerPath } from "../project/tsconfig.js";
import { digestOf, isOwnSource } from "./facts.js";
import { Ledger } from "./ledger.js";
import { Observations } from "./observations.js";
import { cacheFolder, readJsonLines, writeAtomically } from "./storage.js";

/** It must survive `JSON.stringify`. */
export interface Result {
  /** The files that it was read from. */
  readonly watchFiles: readonly string[];
}

interface Entry<Value> {
  readonly generation: string;
  /** Of the file's own text, and of the source files among `watchFiles`. The ledger covers all else. */
  readonly digest: string;
  readonly value: Value;
}

interface Source {
  readonly path: string;
  readonly text: string;
}

type Settings = Pick<ProjectModule.ProjectSettings, "tsconfig" | "schema" | "optimize" | "warnings">;

/** It holds a hash of this package's build. The entries that use this module are built beside that folder's files. */
const ownManifest = fileURLToPath(new URL("../cjs/package.json", import.meta.url));

/** `Projects` behind a cache on disk. They are loaded at the first miss. */
export class CachedProjects {
  readonly #settings: Settings;
  readonly #cwd = process.cwd();
  readonly #store: { readonly folder: string; readonly ledger: Ledger } | undefined;
  readonly #observations = new Observations();
  readonly #digests = new Map<string, string>();
  #projects: ProjectModule.Projects | undefined;
  /** Until this time, the disk is taken to be as it was last seen. */
  #trustedUntil = 0;

  constructor(settings: Settings) {
    this.#settings = settings;
    const root = cacheFolder(this.#cwd);
    const folder = root && join(root, digestOf(JSON.stringify([ownManifest, this.#cwd, settings])));
    this.#store = folder ? { folder, ledger: new Ledger(folder) } : undefined;
  }

  /** What `compute` gives for the file, now or in an earlier process. `name` tells the results for one file apart. */
  get<Value extends Result>(
    name: string,
    file: string,
    compute: (projects: ProjectModule.Projects, text: string) => Value,
  ): Value {
    const text = readText(file);
    if (text === undefined) throw new SetupError(`derive-codec cannot read ${file}. Check that it exists.`);
    const source = { path: compilerPath(file), text };
    if (!this.#store) return compute(this.#open(file), text);

    const { folder, ledger } = this.#store;
    if (performance.now() >= this.#trustedUntil) this.#verify(ledger);
    const path = join(folder, `${digestOf(`${name} ${file}`)}.json`);
    const [entry] = (readJsonLines(path) ?? []) as Entry<Value>[];
    if (entry && this.#isCurrent(entry, ledger, source)) return entry.value;

    const value = compute(this.#open(file), text);
    const digest = digestOfInputs(source, value, (input) => digestOf(this.#observations.textOf(input) ?? ""));
    try {
      const generation = ledger.record(this.#observations.facts);
      writeAtomically(path, JSON.stringify({ generation, digest, value } satisfies Entry<Value>));
    } catch {
      // A disk that is full or read-only makes the next start slow, and is no reason to stop this one.
    }
    return value;
  }

  /** Files may have changed: the disk is looked at again before the next answer. */
  invalidate(): void {
    this.#trustedUntil = 0;
    this.#projects?.invalidate();
  }

  #isCurrent({ generation, digest, value }: Entry<Result>, ledger: Ledger, source: Source): boolean {
    if (ledger.generation === undefined || generation !== ledger.generation) return false;
    const onDisk = (input: string) => memo(this.#digests, input, () => digestOf(readText(input) ?? ""));
    return digest === digestOfInputs(source, value, onDisk);
  }

  /** A program may import a file long after it has started, so up to a twentieth of the time goes to looking again. */
  #verify(ledger: Ledger): void {
    const start = performance.now();
    ledger.verify();
    this.#digests.clear();
    const end = performance.now();
    this.#trustedUntil = end + Math.min(Math.max((end - start) * 20, 50), 1000);
  }

  #open(file: string): ProjectModule.Projects {
    if (this.#projects) return this.#projects;
    this.#observations.add("text", compilerPath(ownManifest));
    for (const folder of [dirname(file), this.#cwd]) this.#observations.add("compiler", folder);
    // Node's hooks cannot wait, which rules `import()` out.
    const { openProjects }: typeof ProjectModule = createRequire(ownManifest)("./project.js");
    this.#projects = openProjects({ ...this.#settings, cwd: this.#cwd, observer: this.#store && this.#observations });
    return this.#projects;
  }
}

function digestOfInputs(source: Source, { watchFiles }: Result, digestOfFile: (path: string) => string): string {
  const others = watchFiles.filter((path) => path !== source.path && isOwnSource(path));
  return digestOf(source.text + others.map(digestOfFile).join());
}
