// The options of a call, as far as they shape the code.

import type { Fault, Span } from "../../diagnostics.js";
import type { Format } from "../../formats/format.js";
import type { Skip } from "../../model/nodes.js";
import type { Optimize, UnionSettings, WireSettings } from "../../model/settings.js";
import type { Type } from "../checker/checker.js";
import type { KnownCodec } from "../checker/codecs.js";
import type { Wrapper } from "../checker/combinators.js";

export type Report = (fault: Fault) => void;

/** The options that reach every type which is derived in place. Calls that agree on these share code. */
export interface Settings extends WireSettings {
  readonly companions?: "use" | "ignore" | undefined;
  readonly use: readonly UsedCodec[];
  /** The call is a guard, which has no use for messages. */
  readonly isGuard?: boolean | undefined;
}

export interface UsedCodec extends KnownCodec {
  /** Where it stands in a list, if that is in source. */
  readonly at: Span | undefined;
}

export interface DefaultSetting {
  /** The type of the value, or of what the function returns. */
  readonly type: Type;
  /** An empty set is the one default that an omitted empty set can stand beside. */
  readonly isEmptySet: boolean;
}

/** One entry of the option `fields`. */
export interface FieldSettings {
  readonly name?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly default?: DefaultSetting | undefined;
  readonly codec?: KnownCodec | undefined;
  readonly skip?: Skip | undefined;
  /** It has messages. Their text is read at run time, so it may be translated there. */
  readonly messages?: true | undefined;
  readonly flatten?: boolean | undefined;
  readonly rest?: boolean | undefined;
  readonly at: Span;
}

/** All of a call's options. Those outside `settings` are for the call's type alone. */
export interface Options {
  readonly settings: Settings;
  readonly fields: ReadonlyMap<string, FieldSettings>;
  readonly union?: UnionSettings | undefined;
  readonly flags?: boolean | undefined;
  readonly maxDepth?: number | undefined;
  readonly optimize?: Optimize | undefined;
  /** Each computed attribute with the fields that it is made from. */
  readonly computed?: ReadonlyMap<string, readonly string[]> | undefined;
  /** The computed attributes whose fields this type has. A projection may lack some. */
  readonly writtenAttributes: readonly string[];
  readonly key?: readonly string[] | undefined;
  /** Where each option stands that the call has itself, and not through `like`. */
  readonly ownOptions: ReadonlyMap<string, { readonly at: Span; readonly direct: boolean }>;

  readonly like?: KnownCodec | undefined;
  /** For some cases of a union whose style comes through `like`: the codec of the whole union, which names the cases. */
  readonly wholeUnion?: KnownCodec | undefined;
  /** Where the tests of `refine` come through `like`: the type that they take. */
  readonly refinedType?: Type | undefined;
  /** What the codec in `like` does and this one will not, unless the call is itself wrapped in that combinator. */
  readonly notInherited?: readonly Wrapper[] | undefined;
}

export const noOptions = (format: Format): Options => ({
  settings: { format, use: [] },
  fields: new Map(),
  writtenAttributes: [],
  ownOptions: new Map(),
});

/** `over` where it says something, else `under`. */
export const overlay = <T extends object>(under: T, over: T): T => ({
  ...under,
  ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
});
