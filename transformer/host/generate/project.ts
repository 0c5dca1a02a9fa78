import type { Checker } from "../../analyze/checker/checker.js";
import { createPlanner, type Planner } from "../../planner.js";
import { configuredOptions } from "../plugin/options.js";
import type { Compilation } from "../project/engine.js";
import { closureOf, syntaxErrorsIn } from "../project/inputs.js";
import { type Problem, problemOf } from "../project/problems.js";
import { ResultCache } from "../project/result-cache.js";
import type { LoadedConfig, Workspace } from "../project/workspace.js";
import { moduleText } from "./module.js";
import { generatedSpecifiersIn } from "./names.js";
import type { StubbedDisk } from "./stubs.js";
import { usageIn } from "./usage.js";

export interface GeneratedFile {
  readonly path: string;
  readonly text: string;
}

/** What comes of one source file. */
interface FileResult {
  readonly generated?: GeneratedFile | undefined;
  readonly problems: readonly Problem[];
}

export interface ProjectResult {
  /** The project's own source files. */
  readonly sources: readonly string[];
  readonly files: readonly GeneratedFile[];
  /** Errors and warnings. */
  readonly problems: readonly Problem[];
}

interface Analysis {
  readonly checker: Checker;
  readonly planner: Planner;
}

/** One tsconfig's generated files. After an edit, only those whose owners import the edited file are made again. */
export class ProjectGenerator {
  readonly #results = new ResultCache<FileResult>();

  constructor(
    private readonly workspace: Workspace,
    private readonly disk: StubbedDisk,
  ) {}

  /** `done` are the files of projects that came before, which this one may import or include too. */
  generate(config: LoadedConfig, done: ReadonlySet<string>): ProjectResult {
    const { workspace, disk } = this;
    const options = configuredOptions(config.plugins);
    const compilation = workspace.engineFor(config.path).open(config, []);
    this.#results.advance(compilation, String(workspace.settingsRevision));
    const checker = compilation.checker();
    const analysis = { checker, planner: createPlanner(checker, options) };

    const roots = new Set(config.fileNames);
    const isOwn = (name: string) => roots.has(name) || !checker.isExternal(compilation.sourceOf(name));
    const sources = [...compilation.fileNames]
      .filter((name) => isSourceName(name) && !done.has(name) && disk.stubAt(name) === undefined && isOwn(name))
      .sort();
    const importers = sources.filter((name) => generatedSpecifiersIn(compilation.textOf(name)).length > 0);
    const results = importers.map((name) =>
      this.#results.resultFor(compilation, name, () => this.#resultFor(compilation, analysis, name)),
    );

    // After a syntax error the compiler drops part of a type, and other errors would only follow from that.
    const syntaxErrors = syntaxErrorsIn(compilation, closureOf(compilation, [...importers, ...this.#results.globals]));
    return {
      sources,
      files: results.flatMap(({ generated }) => generated ?? []),
      problems: syntaxErrors.length > 0 ? syntaxErrors : results.flatMap(({ problems }) => problems),
    };
  }

  #resultFor(compilation: Compilation, { checker, planner }: Analysis, name: string): FileResult {
    const source = compilation.sourceOf(name);
    const { own, errors } = usageIn(checker, this.disk, source);
    const plan = own && planner.planGenerated(source, own.style);
    const diagnostics = [...errors, ...(plan?.diagnostics ?? [])];
    return {
      generated: own && plan && { path: own.path, text: moduleText(checker, name, own.path, plan) },
      problems: diagnostics.map((each) => problemOf(each, (file) => this.disk.read(file) ?? "")),
    };
  }
}

const isSourceName = (name: string): boolean => /(?<!\.d)\.[cm]?tsx?$/.test(name);
