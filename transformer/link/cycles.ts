// An import that we add can close a cycle. That is harmless, unless a module then runs before a value that it reads has
// been initialised. To find out, loading is played through from each file of the cycle, with our imports and without.
import { posix } from "node:path";
import { type Call, generatedFunctionOf } from "../analyze/checker/calls.js";
import type { Checker, SourceFile } from "../analyze/checker/checker.js";
import { textOf } from "../analyze/checker/syntax.js";
import type { Context } from "../analyze/scope/context.js";
import type { Fault } from "../diagnostics.js";
import { faults } from "../messages.js";
import { isGeneratedText } from "../plan.js";
import { filesNamedBy, type Import } from "./imports.js";
import { loadsOf, type Read, readsOf } from "./loads.js";

/** The edges of a graph of modules: the files that one file imports. */
type Edges = (file: SourceFile) => readonly SourceFile[];

/** A file that is imported for the code of a call. */
export interface AddedImport {
  readonly target: SourceFile;
  readonly call: Call;
}

type AddedImports = (file: SourceFile) => readonly AddedImport[];

type Cycle = ReadonlySet<SourceFile>;

/** A read of a value whose module has not run yet. */
interface EarlyRead extends Read {
  readonly reader: SourceFile;
  /** The files that are being loaded at that moment, from the first to the reader. */
  readonly stack: readonly SourceFile[];
}

/** What would break if `file` gained an import for the value `title`. `addedTo` gives the imports that any file gains. */
export function cycleFault(
  context: Context,
  file: SourceFile,
  { target: added, call }: AddedImport,
  title: string,
  addedTo: AddedImports,
): Fault | undefined {
  // An added import leads to a file that the importer reaches through its types. So any real cycle lies within the
  // cycle of all imports, those of types included, which is cheap to find and spares most files the rest.
  const candidates = cycleOf(context, "cycle of all imports", added, (each) => filesNamedBy(context, each));
  if (!candidates.has(file) || !hasReadsWithin(context, candidates)) return undefined;

  const before: Edges = (each) => loadsOf(context, each).map(({ target }) => target);
  const after: Edges = (each) => (candidates.has(each) ? loadsWithAdded(context, each, addedTo) : before(each));
  const cycle = cycleOf(context, "cycle of loads", added, after);
  // A plugin's import follows the file's own, so it changes nothing if one of those loads the same file.
  const isLoadedAlready = !call.isGenerated && before(file).includes(added);
  if (!cycle.has(file) || isLoadedAlready) return undefined;

  const isThroughAdded = ({ stack }: EarlyRead) => stack.includes(file) && stack[stack.indexOf(file) + 1] === added;
  for (const entry of cycle) {
    // Only its owner imports a generated file, so loading never starts there.
    if (isGeneratedText(entry.text)) continue;
    const read = newEarlyReads(context, entry, cycle, before, after).find(isThroughAdded);
    if (!read) continue;
    const { name, reader } = read;
    const { checker } = context;
    return faults.importCycle(title, posix.basename(reader.fileName), textOf(checker, name), checker.spanOf(name));
  }
  return undefined;
}

/** Whether any of the files reads a value of one of them while it loads. If none does, their order cannot matter. */
function hasReadsWithin(context: Context, files: Cycle): boolean {
  const readsWithin = (file: SourceFile) => readsOf(context, file).some(({ source }) => files.has(source));
  return context.cached("has reads within", files, () => [...files].some(readsWithin));
}

/**
 * The files that `file` loads, in order. A plugin adds imports after the directives and imports at the top. Those of a
 * generated file are loaded where its owner imports it.
 */
function loadsWithAdded(context: Context, file: SourceFile, addedTo: AddedImports): SourceFile[] {
  const { checker } = context;
  return context.cached("loads with added imports", file, () => {
    const added = addedTo(file);
    const addedFor = (generatedFile: SourceFile | undefined) =>
      added.filter(({ call }) => generatedFileOf(checker, call) === generatedFile).map(({ target }) => target);
    const targetsOf = (loads: readonly Import[]) => loads.flatMap(({ target }) => [...addedFor(target), target]);

    const firstCode = file.statements.find(
      (statement) => !checker.is(statement, "ImportDeclaration") && statement.expression?.text === undefined,
    );
    const loads = loadsOf(context, file);
    const leading = loads.filter(({ statement }) => !firstCode || statement.pos < firstCode.pos).length;
    return [...targetsOf(loads.slice(0, leading)), ...addedFor(undefined), ...targetsOf(loads.slice(leading))];
  });
}

function generatedFileOf(checker: Checker, call: Call): SourceFile | undefined {
  const generated = generatedFunctionOf(checker, call);
  const [declaration] = generated ? checker.declarationsOf(generated) : [];
  return declaration && checker.fileOf(declaration);
}

/** The files that `file` leads to and that lead back to it. All of them are given the same set. */
function cycleOf(context: Context, graph: string, file: SourceFile, edgesOf: Edges): Cycle {
  return context.cached(graph, file, () => {
    const importers = importersFrom(file, edgesOf);
    const cycle = new Set([file]);
    for (const member of cycle) {
      for (const importer of importers.get(member) ?? []) cycle.add(importer);
    }
    for (const member of cycle) context.cached(graph, member, () => cycle);
    return cycle;
  });
}

/** The edges reversed, among the files that `start` leads to. */
function importersFrom(start: SourceFile, edgesOf: Edges): Map<SourceFile, SourceFile[]> {
  const importers = new Map<SourceFile, SourceFile[]>([[start, []]]);
  for (const file of importers.keys()) {
    for (const imported of edgesOf(file)) {
      const known = importers.get(imported);
      if (known) known.push(file);
      else importers.set(imported, [file]);
    }
  }
  return importers;
}

/** The early reads that the added imports cause. Those that the program has without them are not ours to report. */
function newEarlyReads(context: Context, entry: SourceFile, cycle: Cycle, before: Edges, after: Edges): EarlyRead[] {
  return context.cached("new early reads", entry, () => {
    const existing = new Set(earlyReads(context, entry, cycle, before).map(({ name }) => name));
    return earlyReads(context, entry, cycle, after).filter(({ name }) => !existing.has(name));
  });
}

/** Loads `entry` as an engine does, depth first, and gives what the cycle's files read too soon. */
function earlyReads(context: Context, entry: SourceFile, cycle: Cycle, edgesOf: Edges): EarlyRead[] {
  const found: EarlyRead[] = [];
  const started = new Set<SourceFile>();
  const finished = new Set<SourceFile>();
  const stack: SourceFile[] = [];
  function load(file: SourceFile): void {
    started.add(file);
    stack.push(file);
    for (const imported of edgesOf(file)) {
      if (!started.has(imported)) load(imported);
    }
    for (const read of cycle.has(file) ? readsOf(context, file) : []) {
      const isEarly = started.has(read.source) && !finished.has(read.home);
      if (isEarly) found.push({ ...read, reader: file, stack: [...stack] });
    }
    stack.pop();
    finished.add(file);
  }
  load(entry);
  return found;
}
