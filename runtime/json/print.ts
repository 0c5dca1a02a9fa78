// What generated printers call.

import { giveUp, written } from "../core/give-up.js";
import type { Link } from "../core/linking.js";
import { printNumber } from "../fast/number.js";
import { escapeText } from "../fast/quote.js";
import { writeBigInt } from "./leaves.js";

export const stringText = (value: unknown): string => (typeof value === "string" ? escapeText(value) : giveUp());

export const numberText = (value: unknown): string =>
  Number.isFinite(value) ? printNumber(value as number) : giveUp();

export const integerText = (value: unknown): string => written(writeBigInt(value));

/** Generated code calls this, since the user's file may have a `JSON` of its own. */
export const stringify = (wire: unknown): string => JSON.stringify(wire);

/** Prints with another codec. */
export function printWith({ codec, write }: Link, value: unknown, depth: number): string {
  const { print } = codec["~codec"];
  return print ? print(written(value), depth) : JSON.stringify(written(write(written(value), depth)));
}
