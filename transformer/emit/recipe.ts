// A call's recipe: the object that the runtime makes a codec from. See `runtime/core/recipe.ts`.

import { RECIPE_VERSION } from "../../runtime/core/recipe.js";
import { array, type Code, entry, identifier, js, type Part } from "../code/code.js";
import type { Format } from "../formats/format.js";
import { ignoresOtherKeys, keysOfField } from "../layout/fields.js";
import { alternativesOf } from "../layout/kinds.js";
import type { Layout } from "../layout/layout.js";
import type { Derivation } from "../model/derivation.js";
import type { Optimize } from "../model/settings.js";
import type { BackEnd } from "./back-end.js";
import { type EnvironmentParts, environmentOf } from "./environment.js";
import { inheritanceTest } from "./inherited.js";
import { rootStepOf } from "./messages.js";
import { isSmallEnough } from "./parse/index.js";
import { isPrintable } from "./print/printable.js";
import type { Unit } from "./unit.js";

/** A derivation without faults, and what the earlier stages have made of it. `layouts` are all that `root` holds. */
export interface Job extends EnvironmentParts {
  readonly derivation: Derivation;
  readonly root: Layout;
  /** What the codec is assigned to. */
  readonly variable: string | undefined;
}

/** What the plugin's options say about the code. */
export interface EmitOptions {
  readonly withSchema: boolean;
  readonly optimize: Optimize;
}

type Entries = Record<string, Part>;

/** A call that itself asks for speed gets a parser whatever its size. */
function parserOf({ derivation, root, layouts }: Job, backEnd: BackEnd, optimize: Optimize): Entries {
  const isWanted = derivation.optimize
    ? derivation.optimize === "speed"
    : optimize === "speed" && isSmallEnough(layouts);
  const parser = isWanted && derivation.direction !== "encoder" ? backEnd.parser() : undefined;
  const parse = parser?.rootOf(root);
  return { parse, parser: parse && parser?.use("parser") };
}

function stepsOf({ derivation, root }: Job, backEnd: BackEnd, optimize: Optimize): Entries {
  const { reader, writer, printer } = backEnd;
  const { direction, settings } = derivation;
  const isFast = (derivation.optimize ?? optimize) === "speed";
  const writes = direction !== "decoder";
  return {
    read: direction === "encoder" ? undefined : rootStepOf(reader(), root),
    write: writes ? rootStepOf(writer(), root) : undefined,
    print: isFast && writes && settings.format.isJson && isPrintable(root) ? printer().stepOf(root) : undefined,
  };
}

/** The keys at the top of the wire form, where all are known at build time. */
function topKeysOf(root: Layout): Code | undefined {
  const forms = alternativesOf(root, "wire");
  const fields = forms.flatMap((form) => (form.kind === "object" ? form.fields : []));
  const keys = fields.flatMap(keysOfField).map(({ wire }) => wire);
  const areAll = forms.every(
    (form) => form.kind === "null" || (form.kind === "object" && form.indexes.length === 0 && !form.partial),
  );
  return areAll && keys.length > 0 && !keys.some(({ by }) => by)
    ? array([...new Set(keys.map(({ text }) => text))])
    : undefined;
}

/** Update expressions need the description, so only a format without them can do without it. */
function descriptionOf(unit: Unit, { derivation, root }: Job, { describer }: BackEnd, withSchema: boolean): Entries {
  const { direction, settings } = derivation;
  const { storesItems, isJson } = settings.format;
  if (!withSchema && !storesItems) return { keys: direction === "encoder" ? undefined : topKeysOf(root) };
  return {
    describe: js`(env) => ${unit.use("describeFrom")}(${describer(direction !== "decoder").functionOf(root)}, env)`,
    schema: isJson ? unit.use("standardSchema") : undefined,
  };
}

function runTimeValuesOf(unit: Unit, job: Job): Entries {
  const { derivation, slots } = job;
  const hasOptions = [...derivation.ownOptions.keys()].some((name) => name !== "optimize");
  return {
    link: slots.length > 0 ? environmentOf(unit, derivation.settings.format, job) : undefined,
    inherit: derivation.inherits ? unit.use("inheritOptions") : undefined,
    bind: hasOptions || slots.length > 0 ? unit.use("bindRecipe") : undefined,
  };
}

/** Whether reading passes over computed attributes by itself. Otherwise it might keep them or refuse them. */
function ignoresComputed(layout: Layout): boolean {
  if (layout.kind === "union") return layout.members.every(ignoresComputed);
  return layout.kind === "object" && ignoresOtherKeys(layout) && !layout.fields.some(({ flatten }) => flatten);
}

function computedOf({ derivation: { computed }, root }: Job): Entries {
  if (!computed) return {};
  return { computes: array(computed.written), drops: ignoresComputed(root) ? undefined : array(computed.all) };
}

export function recipeOf(unit: Unit, job: Job, backEnd: BackEnd, options: EmitOptions): Code {
  const { format } = job.derivation.settings;
  const entries = format.inMemory ? inMemoryEntries(unit, job, backEnd) : codecEntries(unit, job, backEnd, options);
  const lines = Object.entries({ version: RECIPE_VERSION, ...entries }).map(([key, value]) =>
    value === undefined ? undefined : js`${entry(key, value)},`,
  );
  return js`{\n${lines}\n}`;
}

/** See `runtime/validator/recipe.ts`. */
function inMemoryEntries(unit: Unit, job: Job, { writer, guards }: BackEnd): Entries {
  const { derivation, root } = job;
  const { link, inherit } = runTimeValuesOf(unit, job);
  if (derivation.direction === "validator") return { validate: rootStepOf(writer(), root), link, inherit };
  const hasOwnLimit = derivation.ownOptions.has("maxDepth");
  const tests = guards(hasOwnLimit || writer().facts.unbounded.has(root));
  return link || hasOwnLimit ? { test: tests.withRunTimeValues(root), link } : { guard: tests.standalone(root) };
}

/** The test only saves time. In a format with boxes, the keys of those would have to be asked for too. */
const hasOwnInheritanceTest = ({ derivation }: Job, optimize: Optimize): boolean =>
  !derivation.settings.format.boxing && (derivation.optimize ?? optimize) === "speed";

function codecEntries(unit: Unit, job: Job, backEnd: BackEnd, { withSchema, optimize }: EmitOptions): Entries {
  return {
    ...stepsOf(job, backEnd, optimize),
    ...parserOf(job, backEnd, optimize),
    ...descriptionOf(unit, job, backEnd, withSchema),
    isClean: hasOwnInheritanceTest(job, optimize) ? inheritanceTest(unit, job.layouts) : undefined,
    ...runTimeValuesOf(unit, job),
    ...computedOf(job),
  };
}

/** The function that makes a codec from a recipe. The first runtime does not look at a recipe's version, so this does. */
export function assemblerOf(unit: Unit, { module, assemble }: Format): Code {
  const runtime = unit.module();
  const tooOld = js`() => ${runtime}.underivable(${`this code needs recipe ${RECIPE_VERSION}. Update derive-codec.`})`;
  return unit.constant(
    [assemble],
    js`${runtime}.knowsRecipeVersions ? ${unit.module(module)}.${identifier(assemble)} : ${tooOld}`,
  );
}
