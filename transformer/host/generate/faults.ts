// The errors that only generated files have. Each says why, and what to do. A code keeps its meaning for good.
import type { Diagnostic, Span } from "../../diagnostics.js";
import { listed } from "../../messages.js";
import { ENDINGS } from "./names.js";

const error = (code: number, message: string, at: Span): Diagnostic => ({ severity: "error", code, message, at });

// biome-ignore format: a message reads best on one line
export const faults = {
  noEnding: (name: string, at: Span) => error(90090, `The name ${name} does not say what to derive. End it with ${listed([...ENDINGS].sort())}.`, at),
  calledTwice: (name: string, at: Span, first: Span): Diagnostic => ({ ...error(90091, `${name} is called twice, and a generated function is made for one call. Give this one another name, or share the first one's result.`, at), related: { message: "It is first called here.", at: first } }),
  notCalled: (name: string, at: Span) => error(90092, `${name} is not called here, so there is no type to generate it for. Call it directly, as in ${name}<User>().`, at),
  usedAsWhole: (module: string, at: Span) => error(90092, `${module} is used as a whole here, so its functions cannot be found. Call each by its name, as in ${module}.UserCodec<User>().`, at),
  notOwner: (specifier: string, own: string, at: Span) => error(90093, `${JSON.stringify(specifier)} is not this file's generated module, and no file may import another's. Import ${JSON.stringify(own)} to derive here, or import the codec from the file that derives it.`, at),
  foreignFile: (file: string, at: Span) => error(90094, `${file} was not written by derive-codec generate, so it will not be replaced. Rename it or delete it.`, at),
};
