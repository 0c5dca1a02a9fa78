// Which companions matter to a validator or a guard. A codec's wire form does not, but its checks do.

import type { Lender } from "../../model/nodes.js";
import type { Checker } from "../checker/checker.js";
import type { KnownCodec } from "../checker/codecs.js";
import { unwrapCodec } from "../checker/combinators.js";
import { optionsOf } from "../options/like.js";
import type { Options, Settings } from "../options/settings.js";
import type { Scope } from "../scope/scope.js";

/** The options of the derivation at a codec's core. `undefined` where it has none, or they cannot be read. */
function coreOptionsOf(checker: Checker, { call }: KnownCodec): Options | undefined {
  let isReadable = true;
  const refuse = () => {
    isReadable = false;
  };
  const options = call?.node.typeArguments && optionsOf(checker, call, refuse);
  return isReadable ? options : undefined;
}

/** Whether a call has options that reach every type which it derives in place, and never enter a companion. */
const hasReachingOptions = ({ unknownKeys, nearMiss, companions, use }: Settings): boolean =>
  use.length > 0 || (unknownKeys ?? nearMiss ?? companions) !== undefined;

/** Whether options accept other values than the type alone would. */
function changesValues({ fields, settings, flags, refinedType, maxDepth }: Options): boolean {
  const hasOtherCodecs = settings.use.length > 0 || [...fields.values()].some(({ codec }) => codec);
  const differsInMemory = settings.format.inMemory && (hasReachingOptions(settings) || maxDepth);
  return Boolean(hasOtherCodecs || flags || refinedType || differsInMemory);
}

/** Whether a companion does anything to a value that checking its type in place would not. */
export function addsChecks({ checker, settings }: Scope, codec: KnownCodec): boolean {
  const { inner, wrappers } = unwrapCodec(checker, codec);
  if (codec.isAsync || wrappers.has("refine")) return true;
  // A guard gives neither a message nor a value. But the call's own options must not reach further than a validator's.
  const onlyTests = settings.isGuard && !(codec.format.inMemory && hasReachingOptions(settings));
  if (!onlyTests && (wrappers.has("withMessages") || (codec.format.inMemory && wrappers.size > 0))) return true;
  if (inner.isDefault) return false;
  const options = coreOptionsOf(checker, inner);
  if (!options || changesValues(options)) return true;
  return (
    !onlyTests && (codec.format.inMemory === true || [...options.fields.values()].some(({ messages }) => messages))
  );
}

/** How a codec lends its checks. `undefined` where they run only on a wire, as those of `map(codecs.string, parse)` do. */
export function lenderOf({ checker }: Scope, codec: KnownCodec): Lender | undefined {
  const { inner } = unwrapCodec(checker, codec);
  if (inner.call || inner.isDefault) return "derived";
  return codec.writes || codec.isAsync ? "handWritten" : undefined;
}
