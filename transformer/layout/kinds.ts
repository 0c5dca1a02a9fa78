// Questions about a layout's kind: what it looks like at a glance, from either side.

import type { Steps } from "../formats/format.js";
import { type Kind, kindsOfLiterals } from "../kinds.js";
import { mergeKnown } from "../model/kinds.js";
import type { Literal, Slot } from "../model/nodes.js";
import type { Layout, Side } from "./layout.js";
import { rememberedBySide } from "./remembered.js";

/** Looks through the layouts that borrow their looks from another. */
export function seenFrom(layout: Layout, side: Side): Layout {
  if (layout.kind === "link") return seenFrom(layout[side], side);
  if (side === "wire") return layout;
  if (layout.kind === "variants") return layout.styles[0].union;
  return layout.kind === "wrapper" || layout.kind === "fallback" ? seenFrom(layout.shape, side) : layout;
}

/** The alternatives of a layout, with unions within unions spread out. */
export function alternativesOf(layout: Layout, side: Side): Layout[] {
  const seen = seenFrom(layout, side);
  return seen.kind === "union" ? seen.members.flatMap((member) => alternativesOf(member, side)) : [seen];
}

type Kinds = readonly Kind[] | undefined;

function valueKindsOf(layout: Layout): Kinds {
  switch (layout.kind) {
    case "opaque":
    case "fault":
    case "link":
    case "union":
      return undefined;
    case "unknown":
      return layout.only === "object" ? ["array", "object"] : undefined;
    case "enum":
      return kindsOfLiterals(layout.members.map(({ value }) => value));
    case "tuple":
      return ["array"];
    case "raw":
    case "instance":
    case "variants":
    case "wrapper":
    case "fallback":
      return ["object"];
    default:
      return [layout.kind];
  }
}

function writtenKindsOfOne(layout: Layout): Kinds {
  if ("form" in layout) return [layout.form.writes];
  switch (layout.kind) {
    case "raw":
      return undefined;
    case "enum":
      return kindsOfLiterals(layout.members.map(({ wire }) => wire));
    case "undefined":
      return ["null"];
    case "set":
      // An empty native set is written as a list.
      return layout.native ? ["array", "set"] : ["array"];
    case "map":
      return [layout.entries ? "object" : "array"];
    default:
      return valueKindsOf(layout);
  }
}

function readKindsOfOne(layout: Layout): Kinds {
  if ("form" in layout && layout.form.alsoReads) return [layout.form.writes, layout.form.alsoReads];
  if (layout.kind === "undefined") return ["null", "undefined"];
  return layout.kind === "set" && layout.nativeSteps ? ["array", "set"] : writtenKindsOfOne(layout);
}

/** The kinds that a layout accepts from one side. `undefined` stands for any. */
export const kindsOf = rememberedBySide(
  (layout: Layout, side): Kinds =>
    mergeKnown(alternativesOf(layout, side).map(side === "value" ? valueKindsOf : readKindsOfOne)),
);

/** The kinds that a layout puts on the wire, which may be fewer than it reads. */
export const writtenKindsOf = (layout: Layout): Kinds =>
  mergeKnown(alternativesOf(layout, "wire").map(writtenKindsOfOne));

const CONTAINERS: readonly Kind[] = ["object", "array", "set", "map"];

export const isContainerKind = (kind: Kind): boolean => CONTAINERS.includes(kind);

const LEAVES: ReadonlySet<Layout["kind"]> = new Set([
  "string",
  "number",
  "bigint",
  "boolean",
  "null",
  "undefined",
  "bytes",
  "url",
  "date",
  "enum",
  "function",
  "symbol",
  "instance",
]);

/** It holds nothing, so it needs no depth. */
export const isLeaf = ({ kind }: Layout): boolean => LEAVES.has(kind);

/** Its parts are handled by another codec or by the runtime. */
export const isForeign = ({ kind }: Layout): boolean => kind === "link" || kind === "unknown" || kind === "raw";

/** The format's steps that convert a layout whole, if it has any. */
export function stepsOf(layout: Layout): Steps | undefined {
  if ("form" in layout) return layout.form.steps;
  return "steps" in layout ? layout.steps : undefined;
}

/** Whether a layout is literals that are written as they are. */
export const isUnrenamedEnum = (layout: Layout): boolean =>
  layout.kind === "enum" && layout.members.every(({ by, wire, value }) => !by && wire === value);

/** All that a layout accepts from one side, if that is a few literals that are known at build time. */
export function literalsOf(layout: Layout, side: Side): readonly Literal[] | undefined {
  const literalsOfOne = (each: Layout): Literal[] | undefined => {
    if (each.kind === "null") return [null];
    if (each.kind !== "enum") return undefined;
    if (side === "wire" && each.members.some(({ by }) => by)) return undefined;
    return each.members.map((member) => member[side]);
  };
  return mergeKnown(alternativesOf(layout, side).map(literalsOfOne));
}

/** The codecs in a layout whose values are known only at run time, as a type parameter's are. They may have null. */
export const openCodecsIn = (layout: Layout): Slot[] =>
  (layout.kind === "union" ? layout.members : [layout]).flatMap((member) =>
    member.kind === "link" && !kindsOf(member, "value") ? [member.slot] : [],
  );

/** The other member of `T | null`. */
export function nullableOf(layout: Layout): Layout | undefined {
  if (layout.kind !== "union" || layout.members.length !== 2) return undefined;
  const others = layout.members.filter(({ kind }) => kind !== "null");
  return others.length === 1 ? others[0] : undefined;
}
