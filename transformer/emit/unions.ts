// A union without a style, and the writing of one with a style: both go by the union's choice.
import { array, type Code, js, type Part } from "../code/code.js";
import { unknownCodecsBefore } from "../layout/choices.js";
import { seenFrom } from "../layout/kinds.js";
import type { Layout, LayoutOf } from "../layout/layout.js";
import { checkedTagOf, chooseMember, type Found, tagValueOf } from "./choices.js";
import { fail } from "./failures.js";
import { inlineOf } from "./leaves.js";
import { DEPTH, INPUT } from "./locals.js";
import { type Entrant, trialOf } from "./trials.js";
import { hasOwnChecks, type Walk } from "./walk.js";

/** A union within a union puts the name of its own case into an issue. */
function namesItsCases({ side }: Walk, member: Layout): boolean {
  const { kind } = seenFrom(member, side);
  return kind === "union" || kind === "variants";
}

/** What an issue calls a member: its tag, or else its type's name. */
function caseNameOf(walk: Walk, member: Layout, found: Found): string | undefined {
  if (namesItsCases(walk, member)) return undefined;
  const fixed = member.kind === "object" ? member.fields.find((field) => field.fixed)?.fixed : undefined;
  const typeName = member.kind === "wrapper" ? member.shape.name : member.name;
  return tagValueOf(walk, member, found) ?? (fixed ? `${fixed.value}` : typeName);
}

/** Returns what `call` gives, and names the case if it fails. */
export function returnInCase({ unit }: Walk, member: Layout, name: Part, call: Code): Code {
  // An object is never null, so its valid path makes no call for the frame.
  if (member.kind === "object") return js`return ${call} ?? ${unit.use("inCase")}(${name});`;
  return js`return ${unit.use("inCase")}(${name}, ${call});`;
}

/** Writes a member and asks the hand-written codecs of the union whether they would read it, where there are any. */
function writeAndReadBack(walk: Walk, union: LayoutOf<"union">, member: Layout): Code | undefined {
  const { unit } = walk;
  const codecs = walk.reads || walk.parts.format.inMemory ? [] : unknownCodecsBefore(union, member);
  if (codecs.length === 0) return undefined;
  const links = array(codecs.map(({ slot }) => unit.slot(slot)));
  return js`${unit.use("ifReadBack")}(input, ${walk.call(member, INPUT, DEPTH)}, depth, ${links})`;
}

const PROVEN_BY_KIND: ReadonlySet<Layout["kind"]> = new Set(["string", "boolean", "null", "undefined"]);

/** Whether the switch on the kind has left nothing to check. */
export const isProvenByKind = (member: Layout, { kind }: Found): boolean =>
  kind !== undefined && PROVEN_BY_KIND.has(member.kind) && !hasOwnChecks(member);

function returnMember(walk: Walk, union: LayoutOf<"union">, member: Layout, found: Found): Code {
  const readBack = writeAndReadBack(walk, union, member);
  if (readBack) return js`return ${readBack};`;
  const proven = isProvenByKind(member, found) ? inlineOf(walk, member) : undefined;
  if (proven) return js`return ${proven.result(INPUT)};`;

  const call = walk.call(member, INPUT, DEPTH, checkedTagOf(walk, member, found));
  const name = found.isCase ? caseNameOf(walk, member, found) : undefined;
  const hasSeveralTags = found.tag && !namesItsCases(walk, member) && tagValueOf(walk, member, found) === undefined;
  if (hasSeveralTags) return returnInCase(walk, member, js`tag ?? ${name ?? js`undefined`}`, call);
  return name === undefined ? js`return ${call};` : returnInCase(walk, member, name, call);
}

function entrantOf(walk: Walk, union: LayoutOf<"union">, member: Layout, found: Found): Entrant {
  const readBack = writeAndReadBack(walk, union, member);
  const step = readBack ? js`(input, depth, env) => ${readBack}` : walk.stepOf(member);
  if (found.kind !== "object") return { step, name: undefined };
  return { step, name: (member.kind === "object" && member.name) || caseNameOf(walk, member, found) };
}

export function unionBody(walk: Walk, union: LayoutOf<"union">): Code {
  const { unit } = walk;
  const environment = walk.environment(union);
  return chooseMember(walk, union, {
    member: (member, found) => returnMember(walk, union, member, found),
    trial(trial, found) {
      const contest = trialOf(walk, union, trial, found, (member, known) => entrantOf(walk, union, member, known));
      return js`return ${unit.use("bestOf")}(${contest}, input, depth${environment});`;
    },
    noMember: (failure) => fail(walk, failure),
    table: {
      stepOf: (member, found) => walk.stepOf(member, checkedTagOf(walk, member, found)),
      call: js`return step(input, depth${environment}) ?? ${unit.use("inCase")}(tag);`,
    },
  });
}
