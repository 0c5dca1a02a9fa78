import { createHash } from "node:crypto";
import { MagicString } from "magic-string";
import type { Checker } from "../../analyze/checker/checker.js";
import { memo } from "../../memo.js";
import type { FilePlan, PlanOptions } from "../../plan.js";
import { createPlanner, type Planner } from "../../planner.js";
import { configuredOptions } from "../plugin/options.js";
import { splice } from "../splice.js";
import type { Compilation } from "./engine.js";
import { closureOf, syntaxErrorsIn, worthWatching } from "./inputs.js";
import { mapOf, type SourceMap } from "./maps.js";
import { formatProblems, isError, isWarning, type Problem, problemOf } from "./problems.js";
import { ResultCache } from "./result-cache.js";
import { SetupError } from "./setup-error.js";
import type { LoadedConfig, Workspace } from "./workspace.js";

export interface Transformed {
  readonly code: string;
  readonly map: SourceMap;
  /** For a host that applies it to the compiler's tree instead. */
  readonly plan: FilePlan | undefined;
  /** The errors. With any of these the build must fail. */
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** The files that the result was read from. */
  readonly watchFiles: readonly string[];
  /** When there are problems: paths that do not exist, and whose creation may cure them. */
  readonly missingFiles: readonly string[];
  /** A hash of the names of the files that reach types without being imported. See `globalsFor`. */
  readonly globals: string;
}

interface Planning {
  readonly checker: Checker;
  readonly planner: Planner;
}

/** What belongs to one compilation, and goes with it. */
interface Snapshot {
  readonly revision: number;
  readonly compilation: Compilation;
  readonly globals: string;
  planning?: Planning;
}

/** One tsconfig's transformed files. */
export class Project {
  readonly #workspace: Workspace;
  readonly #options: PlanOptions;
  readonly #extraRoots = new Set<string>();
  readonly #results = new ResultCache<Transformed>();
  #snapshot: Snapshot | undefined;

  constructor(workspace: Workspace, options: PlanOptions) {
    this.#workspace = workspace;
    this.#options = options;
  }

  transform(config: LoadedConfig, file: string): Transformed {
    const snapshot = this.#snapshotWith(config, file);
    return this.#results.resultFor(snapshot.compilation, file, () => this.#derive(config, snapshot, file));
  }

  /** Changes when a file joins those that reach a type without being imported, which no list of files to watch can show. */
  globalsFor(config: LoadedConfig, file: string): string {
    return this.#snapshotWith(config, file).globals;
  }

  /** The current program. A file that the tsconfig does not include is added to it, as an editor would. */
  #snapshotWith(config: LoadedConfig, file: string): Snapshot {
    const current = this.#snapshot?.revision === this.#workspace.revision ? this.#snapshot : this.#open(config);
    if (current.compilation.fileNames.has(file)) return current;
    this.#extraRoots.add(file);
    const widened = this.#open(config);
    if (widened.compilation.fileNames.has(file)) return widened;
    this.#extraRoots.delete(file);
    throw new SetupError(
      `TypeScript does not read ${file} with the options of ${config.path}. Derive codecs in a .ts, .tsx, .mts or .cts file.`,
    );
  }

  #open(config: LoadedConfig): Snapshot {
    const { disk, revision, settingsRevision } = this.#workspace;
    const extraRoots = [...this.#extraRoots].filter((file) => disk.kindOf(file) === "file");
    const compilation = this.#workspace.engineFor(config.path).open(config, extraRoots);
    this.#results.advance(compilation, String(settingsRevision));
    const globals = createHash("sha256").update(this.#results.globals.join("\n")).digest("base64");
    this.#snapshot = { revision, compilation, globals };
    return this.#snapshot;
  }

  #planningFor(config: LoadedConfig, compilation: Compilation): Planning {
    const configured = configuredOptions(config.plugins);
    const {
      imports,
      schema = configured.schema,
      optimize = configured.optimize,
      warnings = configured.warnings,
    } = this.#options;
    const checker = compilation.checker();
    return { checker, planner: createPlanner(checker, { imports, schema, optimize, warnings }) };
  }

  #derive(config: LoadedConfig, snapshot: Snapshot, file: string): Transformed {
    const { compilation, globals } = snapshot;
    const { disk } = this.#workspace;
    snapshot.planning ??= this.#planningFor(config, compilation);
    const { checker, planner } = snapshot.planning;
    const source = compilation.sourceOf(file);
    const plan = planner.plan(source);

    const inputs = closureOf(compilation, [file, ...this.#results.globals]);
    // The host parses the file itself, and reports its syntax errors.
    const otherInputs = inputs.filter((input) => input !== file);
    const syntaxErrors = plan.calls.length > 0 ? syntaxErrorsIn(compilation, otherInputs) : [];
    const diagnostics = plan.diagnostics.map((each) => problemOf(each, (name) => disk.read(name) ?? ""));
    const problems = [...syntaxErrors, ...diagnostics.filter(isError)];
    const watched = new Set([...worthWatching(compilation, inputs), ...config.files]);
    return resultOf(source.fileName, splice(checker, source, plan), {
      plan,
      problems,
      warnings: diagnostics.filter(isWarning),
      globals,
      watchFiles: [...watched].filter((name) => disk.kindOf(name) === "file"),
      missingFiles: problems.length === 0 ? [] : disk.missing().filter(mayBeOwnSource),
    });
  }
}

/** The compiler also looks for packages and manifests in many places that are not worth watching. */
const mayBeOwnSource = (path: string): boolean => !/\/node_modules\b|\.json$/.test(path);

const fingerprints = new WeakMap<Transformed, string>();

/** Changes whenever the code or the diagnostics do. A type can gain a warning and keep its codec. */
export function fingerprintOf(transformed: Transformed): string {
  return memo(fingerprints, transformed, () => {
    const diagnostics = formatProblems([...transformed.problems, ...transformed.warnings]);
    return createHash("sha256").update(transformed.code).update(diagnostics).digest("hex");
  });
}

export function untransformed(file: string, text: string): Transformed {
  return resultOf(file, new MagicString(text), {
    plan: undefined,
    problems: [],
    warnings: [],
    watchFiles: [file],
    missingFiles: [],
    globals: "",
  });
}

/** The map is made on first use. This is a function of its own so that the closure holds on to no program. */
function resultOf(file: string, text: MagicString, rest: Omit<Transformed, "code" | "map">): Transformed {
  let map: SourceMap | undefined;
  return {
    ...rest,
    code: text.toString(),
    get map() {
      map ??= mapOf(file, text);
      return map;
    },
  };
}
