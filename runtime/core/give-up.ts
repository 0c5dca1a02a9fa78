// Parsers and printers serve good input only. At anything else they throw, and the steps that can say what is wrong
// take over.

/** Nobody reads what is thrown, so it is spared the cost of an `Error`. */
export function giveUp(): never {
  throw 0;
}

/** The result of a step that must not have failed. */
export const written = <T>(output: T | undefined): T => (output === undefined ? giveUp() : output);
