import type { Step } from "./codec.js";
import type { Failure } from "./failure.js";

/** What the trials of unions remember. It lives as long as the outermost trial. */
export interface Trials {
  /** By input. Only `unions/trial.ts` looks inside. */
  readonly outcomes: Map<unknown, readonly unknown[]>;
  /** For each type, the number of keys that it declares in an input. */
  counts?: Map<unknown, Map<unknown, number>>;
  /** While another codec runs as a member: the number of keys that its own trials have kept of each input. */
  keptByTrials?: Map<unknown, number> | undefined;
  /** Only for copies of the first release, which share this record. */
  readonly sizes: Map<unknown, number>;
}

/** How a call that comes from text, or goes to text, converts integers beyond 2^53. See `long-integers.ts`. */
export interface Digits {
  /** What `state.depth` is during that call. It is lower within a user's function. */
  readonly depth: number;
  readonly read?: (rounded: number) => string | undefined;
  readonly write?: (value: bigint) => unknown;
}

/** What such a call does to start again. The step that needs it brings it, so other codecs do not bundle it. */
export interface Exactly {
  readonly read: (read: Step, input: unknown, text: string, depth: number) => unknown;
  readonly print: (encode: () => unknown) => string;
}

interface State {
  /** The failure of the step that has just returned `undefined`. Its caller takes it at once. */
  pending: Failure | undefined;
  /** Inside a user's function, the levels that are left, so that a codec which it calls shares the limit. */
  depth: number;
  /** The keys kept so far by the union member that is being tried. */
  kept: number;
  trials: Trials | undefined;
  digits?: Digits | undefined;
  exactly?: Exactly;
}

/**
 * Codecs run synchronously, so one record serves them all and the valid path passes nothing around. It is global so
 * that codecs from the ESM build, the CommonJS build and other copies of the package can be nested in each other.
 */
export const state: State = /* @__PURE__ */ (() =>
  ((globalThis as Record<symbol, State>)[Symbol.for("derive-codec.state")] ??= {
    pending: undefined,
    depth: 1e9,
    kept: 0,
    trials: undefined,
  }))();
