import { mayDerive } from "../../planner.js";
import type { CachedProjects, Result } from "../cache/index.js";
import { showWarning } from "../process-warnings.js";
import { formatProblems, type Problem } from "../project/problems.js";
import type { Transformed } from "../project/project.js";
import { SetupError, withoutStack } from "../project/setup-error.js";
import { preludeOf } from "../splice.js";

export interface Derived extends Result {
  /** TypeScript. It is absent for a file without calls. */
  readonly code?: string | undefined;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

const nothing: Derived = { problems: [], warnings: [], watchFiles: [] };

/** The file with its codecs. It shows the warnings, and leaves the problems to the caller. */
export function derive(cache: CachedProjects, file: string, text: string): Derived {
  if (!mayDerive(text)) return nothing;
  const derived = cache.get("bun", file, (projects, current): Derived => {
    const transformed = projects.transform(file, current);
    if (!transformed) return nothing;
    const { problems, warnings, watchFiles } = transformed;
    return { code: onOriginalLines(transformed), problems, warnings, watchFiles };
  });
  for (const warning of derived.warnings) showWarning(warning);
  return derived;
}

export const errorFor = (problems: readonly Problem[]): Error => withoutStack(new SetupError(formatProblems(problems)));

/**
 * Bun reads no source map from a plugin. So the generated declarations go on one line, and stack traces, coverage and
 * inline snapshots find the user's code on the lines where it was written.
 */
function onOriginalLines({ code, plan }: Transformed): string | undefined {
  if (!plan?.calls.length) return undefined;
  const prelude = `${preludeOf(plan)}\n`;
  // Generated code ends its statements with semicolons, so a line break matters only to a comment or a template.
  if (/\/\/|`/.test(prelude.replace(/"(?:[^"\\\n]|\\.)*"/g, ""))) return code;
  return code.replace(prelude, () => prelude.replace(/\n\s*/g, " "));
}
