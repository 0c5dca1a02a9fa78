// The options that shape the wire. The analysis reads them from the call, and lowering applies them.
import type { Format } from "../formats/format.js";
import type { Casing } from "./casing.js";
import type { DateUnit, UnionStyle } from "./nodes.js";

/** A function is known only at run time. */
export type Renaming = Casing | "function";

/** Whether a codec gets a parser and a printer. It changes no result. */
export type Optimize = "speed" | "size";

export interface UnionSettings {
  readonly style?: UnionStyle | undefined;
  readonly tag?: string | undefined;
  readonly content?: string | undefined;
  readonly cases?: Renaming | readonly (readonly [name: string, wire: string])[] | undefined;
  readonly alsoRead?: readonly UnionStyle[] | undefined;
  readonly fallback?: string | undefined;
  readonly emptyCase?: "object" | "name" | undefined;
}

/** The options that reach every type which is derived in place. */
export interface WireSettings {
  readonly format: Format;
  readonly rename?: Renaming | undefined;
  readonly unknownKeys?: "strip" | "reject" | undefined;
  readonly unknownEnum?: string | number | undefined;
  readonly nearMiss?: "report" | "drop" | undefined;
  readonly absent?: "omit" | "either" | "null" | undefined;
  readonly dropNull?: boolean | undefined;
  /** `dropNull` comes from `like`, so a field that was made optional keeps its null: a PATCH clears with it. */
  readonly inheritsDropNull?: boolean | undefined;
  readonly missing?: "error" | "null" | "empty" | undefined;
  readonly dates?: DateUnit | undefined;
  readonly bigints?: "string" | "number" | undefined;
  readonly sets?: "native" | "list" | undefined;
  readonly numbers?: "exact" | "round" | undefined;
  readonly unions?: UnionSettings | undefined;
}

export const readsNullAsAbsent = ({ absent, format }: WireSettings): boolean => (absent ?? format.absent) !== "omit";
