// What generated printers call.

import type { Link } from "../core/linking.js";
import { printNumber } from "../fast/number.js";
import { escapeText } from "../fast/quote.js";
import { writeBigInt } from "./leaves.js";

/** Ends a printer at a bad value. Nobody reads what is thrown, so it is spared the cost of an `Error`. */
export function giveUp(): never {
  throw 0;
}

export const stringText = (value: unknown): string => (typeof value === "string" ? escapeText(value) : giveUp());

export const numberText = (value: unknown): string =>
  Number.isFinite(value) ? printNumber(value as number) : giveUp();

export const integerText = (value: unknown): string => written(writeBigInt(value));

/** The result of a step that must not have failed. */
export const written = <T>(output: T | undefined): T => (output === undefined ? giveUp() : output);

/** Generated code calls this, since the user's file may have a `JSON` of its own. */
export const stringify = (wire: unknown): string => JSON.stringify(wire);

/** Prints with another codec. */
export function printWith({ codec, write }: Link, value: unknown, depth: number): string {
  const { print } = codec["~codec"];
  return print ? print(written(value), depth) : JSON.stringify(written(write(written(value), depth)));
}
