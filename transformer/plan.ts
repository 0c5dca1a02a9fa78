import type { Syntax, Type } from "./analyze/checker/checker.js";
import type { Diagnostic } from "./diagnostics.js";

/**
 * How an added import names another source file of the project: by the file that the compiler emits for it
 * (`./money.js`), by the source file itself (`./money.ts`), as bundlers need, or without an extension (`./money`).
 */
export type ImportStyle = "emitted" | "source" | "bare";

export interface PlanOptions {
  /** `false` leaves the descriptions of JSON codecs out. */
  readonly schema?: boolean | undefined;
  /** By default `"emitted"`. */
  readonly imports?: ImportStyle | undefined;
  /** `"size"` leaves the parser and the printer out, where a call does not ask for `"speed"`. */
  readonly optimize?: "speed" | "size" | undefined;
  /** `"error"` reports each warning as an error. */
  readonly warnings?: "warn" | "error" | undefined;
}

/** How a host must rewrite one file. All text is ES2020 that also parses as TypeScript and TSX. */
export interface FilePlan {
  /** Each becomes `import * as local from "specifier"`. They go before the statement `insertAt`. */
  readonly imports: readonly { readonly local: string; readonly specifier: string }[];
  /** Declarations that go right after the added imports. They refer to none of the file's own names. */
  readonly preamble: string;
  /** The index of the first statement that is neither a directive nor an import. */
  readonly insertAt: number;
  readonly calls: readonly CallPlan[];
  /** Calls of our combinators within derivations' arguments, to be marked pure. */
  readonly pure: readonly Syntax[];
  /** With an error among these the build must fail. A call that cannot be derived is planned to throw. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The call becomes the pure `callee(recipe, () => [...references], ...its own arguments)`. */
export interface CallPlan {
  readonly node: Syntax;
  readonly callee: string;
  readonly recipe: string;
  /**
   * The names in this file's declarations of the values that the codec needs. The compiler must see them as
   * references, since CommonJS output turns `Money` into `exports.Money`. With none, `undefined` replaces the function.
   */
  readonly references: readonly Syntax[];
}

/** The code for a file's calls of generated functions. It goes into a module beside that file, and refers to none of its names. */
export interface GeneratedPlan extends Pick<FilePlan, "imports" | "preamble" | "diagnostics"> {
  readonly calls: readonly GeneratedCall[];
}

export interface GeneratedCall extends CallPlan {
  /** The function's name, such as `UserCodec`. */
  readonly name: string;
  /** False for a call that has an error. */
  readonly isDerived: boolean;
  /** Whether the call leaves a type to its companion, or to a codec in `use`. */
  readonly hasOwnCodec: (type: Type) => boolean;
}
