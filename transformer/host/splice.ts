import { MagicString } from "magic-string";
import type { Checker, SourceFile } from "../analyze/checker/checker.js";
import { textOf } from "../analyze/checker/syntax.js";
import type { CallPlan, FilePlan } from "../plan.js";
import { canBeMarkedPure, pureComment } from "./purity.js";

/** Applies a plan to a file's text, which stays TypeScript. */
export function splice(checker: Checker, file: SourceFile, plan: FilePlan): MagicString {
  const text = new MagicString(file.text);
  if (plan.calls.length === 0) return text;

  for (const call of plan.calls) {
    const { node, references } = call;
    const comment = canBeMarkedPure(node, checker.is) ? pureComment : "";
    const head =
      comment +
      headOfCall(
        call,
        references.map((name) => textOf(checker, name)),
      );
    const first = node.arguments?.[0];
    const [start, end] = [checker.spanOf(node).start, first?.pos ?? node.end];
    // A type argument may span lines. They stay, for a host that reads no source map.
    const lineBreaks = file.text.slice(start, end).replace(/[^\n]/g, "");
    text.update(start, end, first ? `${head}, ${lineBreaks}` : `${head}${lineBreaks})`);
  }
  for (const node of plan.pure) {
    if (canBeMarkedPure(node, checker.is)) text.appendRight(checker.spanOf(node).start, pureComment);
  }

  // The prelude goes after the statement's comments, since a file's first ones may be a shebang or the compiler's pragmas.
  const { start } = checker.spanOf(file.statements[plan.insertAt]);
  return text.appendLeft(start, `${preludeOf(plan)}\n`);
}

/** The new call up to the arguments that the user wrote. `names` are its references, as the file at hand spells them. */
export function headOfCall({ callee, recipe }: CallPlan, names: readonly string[]): string {
  const values = names.length === 0 ? "void 0" : `() => [${names.join(", ")}]`;
  return `${callee}(${recipe}, ${values}`;
}

/** The imports and declarations that a file gains. */
export function preludeOf({ imports, preamble }: Pick<FilePlan, "imports" | "preamble">): string {
  const lines = imports.map(({ local, specifier }) => `import * as ${local} from ${JSON.stringify(specifier)};\n`);
  return lines.join("") + preamble.trimEnd();
}
