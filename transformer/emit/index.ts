// From the layouts of one file's calls to its added code.
import { type Code, js } from "../code/code.js";
import type { Format } from "../formats/format.js";
import { memo } from "../memo.js";
import { type BackEnd, backEndOf } from "./back-end.js";
import { areWorthTables } from "./field-tables.js";
import { assemblerOf, type EmitOptions, type Job, recipeOf } from "./recipe.js";
import { type Root, Titles } from "./titles.js";
import type { Unit } from "./unit.js";

export type { Job } from "./recipe.js";
export { Unit } from "./unit.js";

/** What a call becomes: the runtime's function that makes its codec, and the recipe that this takes. */
export interface EmittedCall {
  readonly callee: Code;
  readonly recipe: Code;
}

const formatOf = ({ derivation }: Job): Format => derivation.settings.format;

function rootOf(job: Job): Root {
  const { derivation, root, variable } = job;
  const isName = /^[\w.]+$/.test(derivation.label);
  const label = isName ? derivation.label : (variable ?? "root");
  return {
    layout: root,
    label,
    qualifiers: [...(variable && variable !== label ? [variable] : []), formatOf(job).name],
  };
}

/** The format's own function, followed by the tests of `refine` where those come through `like`. */
function calleeOf(unit: Unit, job: Job): Code {
  const format = formatOf(job);
  if (job.derivation.direction === "guard") return assemblerOf(unit, { ...format, assemble: "guardOf" });
  const assemble = assemblerOf(unit, format);
  if (!job.derivation.inheritsRefinements) return assemble;
  return unit.constant([`refined ${format.assemble}`], js`/* @__PURE__ */ ${unit.use("refinedLike")}(${assemble})`);
}

export function emit(unit: Unit, jobs: readonly Job[], options: EmitOptions): EmittedCall[] {
  const { withSchema } = options;
  const titles = new Titles(jobs.map(rootOf));
  const backEnds = new Map<Format, BackEnd>();
  const isForSize = ({ derivation }: Job): boolean => (derivation.optimize ?? options.optimize) === "size";
  return jobs.map((job) => {
    const format = formatOf(job);
    const backEnd = memo(backEnds, format, () => {
      const ofFormat = jobs.filter((other) => formatOf(other) === format);
      const roots = ofFormat.map(({ root }) => root);
      // The calls of a file share their steps, so one call that is for speed keeps the statements of all.
      const usesTables = format.isJson && ofFormat.every(isForSize) && areWorthTables(roots);
      return backEndOf({ unit, format, roots, titles, withSchema, usesTables });
    });

    const { label, qualifiers } = rootOf(job);
    const recipeTitles = qualifiers.map((qualifier) => `${label} recipe for ${qualifier}`);
    const recipe = unit.constant([`${label} recipe`, ...recipeTitles], recipeOf(unit, job, backEnd, options));
    return { callee: calleeOf(unit, job), recipe };
  });
}

/** What stands in for a call that could not be derived, in a build that emits all the same. */
export const emitRefusal = (unit: Unit, message: string): EmittedCall => ({
  callee: unit.use("underivable"),
  recipe: js`${message}`,
});
