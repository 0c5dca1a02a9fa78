import type { Direction } from "../../runtime/api/options.js";
import type { Diagnostic, Fault, Span } from "../diagnostics.js";
import type { Node } from "./nodes.js";
import type { Optimize, WireSettings } from "./settings.js";
import type { Shape } from "./shape.js";

export type { Direction };

/** Whether a derivation reads a wire. An encoder does not, and a validator and a guard have none. */
export const decodes = (direction: Direction): boolean => direction === "codec" || direction === "decoder";

/** One call of `deriveCodec` or of another derive function. */
export interface Derivation {
  readonly direction: Direction;
  /** The type argument as it is written. */
  readonly label: string;
  readonly root: Node;
  /** Calls that share nodes have the very same object here. */
  readonly settings: WireSettings;
  /** The second type argument, which states the wire type. */
  readonly statedWire?: Shape | undefined;
  /** Mistakes in the call itself. Those in the type are nodes. */
  readonly faults: readonly Fault[];
  /** What the call would pass over in silence. Asked for only where the call has no faults. */
  readonly warnings?: () => readonly Diagnostic[];
  /** The call's own options by their names. `direct` ones are written in the call, so they were meant for this type. */
  readonly ownOptions: ReadonlyMap<string, { readonly at: Span; readonly direct: boolean }>;
  readonly optimize?: Optimize | undefined;
  /** It takes options through `like`. */
  readonly inherits?: boolean;
  /** It also takes the tests of `refine` through `like`. */
  readonly inheritsRefinements?: boolean;
  /** The names of all computed attributes, and of those that this type has the fields for. */
  readonly computed?: { readonly all: readonly string[]; readonly written: readonly string[] } | undefined;
  readonly key?: readonly string[] | undefined;
}
