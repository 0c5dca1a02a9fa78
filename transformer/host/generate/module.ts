// The text of a generated file.
import { posix } from "node:path";
import type { Checker } from "../../analyze/checker/checker.js";
import { type GeneratedCall, type GeneratedPlan, SIGNATURE } from "../../plan.js";
import { headOfCall, preludeOf } from "../splice.js";
import { endingOf } from "./names.js";
import { pinsOf } from "./pins.js";
import { Snapshots } from "./snapshots.js";

export const RUNTIME = "derive-codec/runtime";

/** The code is the JavaScript that the plugin emits, so checkers pass over it. The exports still have their types. */
const headerFor = (
  owner: string,
): string => `${SIGNATURE} from ${quoted(posix.basename(owner))}. Do not edit: run derive-codec generate.
/* eslint-disable */
// biome-ignore-all lint: generated
// biome-ignore-all format: generated
// biome-ignore-all assist: generated
// deno-lint-ignore-file
// deno-fmt-ignore-file
// @ts-nocheck`;

/** JSON leaves two characters as they are that would end a comment's line. */
const quoted = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, " ");

export function moduleText(checker: Checker, owner: string, path: string, plan: GeneratedPlan): string {
  if (plan.calls.length === 0) return `${headerFor(owner)}\nexport {};\n`;
  const snapshots = new Snapshots(checker);
  const functions = plan.calls.map((call) => functionText(call, typeOf(checker, snapshots, call)));
  const message = `${posix.basename(path)} is out of date: run derive-codec generate`;
  const sections = [
    `${headerFor(owner)}\nimport type * as $types from "${RUNTIME}";\n${preludeOf(plan)}`,
    ...functions,
    [`type $Stale = ${quoted(message)};`, ...snapshots.declarations()].join("\n"),
  ];
  return `${sections.join("\n\n")}\n`;
}

function typeOf(checker: Checker, snapshots: Snapshots, call: GeneratedCall): string {
  // Such a file is never written, and the type may be too large to walk.
  if (!call.isDerived) return `$types.Stub<"${endingOf(call.name)}">`;
  const common = `"${endingOf(call.name)}", ${snapshots.of(call)}, $Stale`;
  const [options] = call.node.arguments ?? [];
  return options ? `$types.GeneratedWith<${common}, ${pinsOf(checker, options)}>` : `$types.Generated<${common}>`;
}

/** The comment lets a bundler drop a call whose result is not used, and with it the codec. */
function functionText(call: GeneratedCall, type: string): string {
  return `/* @__NO_SIDE_EFFECTS__ */
export const ${call.name}: ${type} = (options) =>
  ${headOfCall(call, [])}, options);`;
}
