// Nodes that hand a type to another codec.

import { faulty, type Node, type NodeOf, type Slot } from "../../model/nodes.js";
import type { Type } from "../checker/checker.js";
import type { KnownCodec } from "../checker/codecs.js";
import { wireCodecOf } from "../checker/combinators.js";
import { unmapped } from "../checker/kinds.js";
import { nameOfType, namingSymbol } from "../checker/names.js";
import { propertyOf } from "../checker/properties.js";
import { unionMembers } from "../checker/queries.js";
import { isUsedFor } from "../options/use.js";
import type { Scope } from "../scope/scope.js";
import { optionSlot } from "../scope/slots.js";
import { type Companion, companionOf } from "./lookup.js";
import { readsFlags, sketchOfCodec } from "./sketches.js";

export function linkTo(
  scope: Scope,
  slot: Slot,
  codec: KnownCodec,
  name = nameOfType(scope.checker, codec.value),
): NodeOf<"link"> {
  return {
    kind: "link",
    name,
    slot,
    reads: codec.reads,
    writes: codec.writes,
    isAsync: codec.isAsync,
    value: sketchOfCodec(scope.context, codec),
    source: () => scope.findSource(scope, codec),
    writtenBy: () => scope.findSource(scope, wireCodecOf(scope.checker, codec)),
  };
}

export function companionNode(scope: Scope, companion: Companion, name?: string): Node {
  if (companion.fault) return faulty(companion.fault);
  const { slot, codec, lendsChecks } = companion;
  // A codec with the option `flags` has more values than its type shows, so in place it is any number.
  const structure = lendsChecks && readsFlags(scope.checker, codec) ? ({ kind: "number" } as const) : undefined;
  return { ...linkTo(scope, slot, codec, name), lendsChecks, structure };
}

/** A codec that only lends its checks needs the type itself beside it, which `inPlace` makes. */
export function withStructure(node: Node, inPlace: () => Node): Node {
  return node.kind === "link" && node.lendsChecks && !node.structure ? { ...node, structure: inPlace() } : node;
}

/** The link to the first codec in `use` that is for `type`. */
export function usedLink(scope: Scope, type: Type): Node | undefined {
  const { checker, context, settings } = scope;
  const position = settings.use.findIndex(({ value }) => isUsedFor(checker, value, type));
  if (position < 0) return undefined;
  const codec = settings.use[position];
  return linkTo(
    scope,
    optionSlot(context, "codec", `the codec of ${checker.print(codec.value)}`, "use", position),
    codec,
  );
}

/** Whether a type is the format's own wire type, such as `AttributeValue`, which is stored as it is. */
function isRawType({ checker, settings }: Scope, type: Type): boolean {
  const { rawType } = settings.format;
  const symbol = rawType && namingSymbol(checker, type);
  if (!symbol || checker.nameOf(symbol) !== rawType.name) return false;
  const members = unionMembers(checker, type);
  return rawType.properties.every((name) => members.every((member) => propertyOf(checker, member, name)));
}

/** What stands for a type in place of its derivation: a codec from `use`, or its companion. */
export function linkFor(scope: Scope, type: Type): Node | undefined {
  const used = usedLink(scope, type);
  if (used) return used;
  if (isRawType(scope, type)) return { kind: "raw" };
  const companion = companionOf(scope, type);
  if (companion) return companionNode(scope, companion);
  const source = unmapped(scope.checker, type);
  return source && linkFor(scope, source);
}
