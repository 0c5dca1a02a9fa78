// Makes a DynamoDB codec from its steps.

import type { AnyCodec, Parts, Step } from "../core/codec.js";
import { DEFAULT_MAX_DEPTH, fail } from "../core/failure.js";
import { expected } from "../core/mismatch.js";
import { type Options, partsOf, type Recipe, type References } from "../core/recipe.js";
import { safe, throwing } from "../core/run.js";
import { textSteps } from "../core/text.js";
import { hasOwn, isObject } from "../core/values.js";
import type { AttributeValue } from "./attribute-value.js";
import { MAX_STORED_DEPTH } from "./limits.js";
import { addComputed, type ComputedOption, dropComputed, notAnItem } from "./steps/computed.js";
import { checkKey } from "./steps/key-check.js";

/** The run-time options of a derivation that concern items. */
export interface ItemOptions {
  readonly computed?: Readonly<Record<string, ComputedOption>>;
  readonly key?: readonly string[];
  readonly maxDepth?: number;
}

/** A line of an export has its item under the one key `Item`. */
const itemOfLine = (line: unknown): unknown =>
  isObject(line) && hasOwn(line, "Item") && Object.keys(line).length === 1 ? line.Item : line;

function decodingMembers(read: Step, parts: Parts, maxDepth: number) {
  const readItem: Step = (item, depth) => (isObject(item) ? read({ M: item }, depth) : fail(expected("an item", item)));
  const [readText, readBytes] = textSteps((line, depth) => readItem(itemOfLine(line), depth), parts);
  return {
    decode: throwing(read, maxDepth),
    safeDecode: safe(read, maxDepth),
    decodeItem: throwing(readItem, maxDepth),
    safeDecodeItem: safe(readItem, maxDepth),
    decodeItemText: throwing(readText, maxDepth),
    safeDecodeItemText: safe(readText, maxDepth),
    decodeItemBytes: throwing(readBytes, maxDepth),
    safeDecodeItemBytes: safe(readBytes, maxDepth),
  };
}

function encodingMembers(write: Step, maxDepth: number) {
  const writeItem: Step = (value, depth) => {
    const attribute: AttributeValue | undefined = write(value, depth);
    return attribute && (attribute.M ?? notAnItem());
  };
  return {
    encode: throwing(write, maxDepth),
    safeEncode: safe(write, maxDepth),
    encodeItem: throwing(writeItem, maxDepth),
    safeEncodeItem: safe(writeItem, maxDepth),
  };
}

export function assembleDynamo(parts: Parts): AnyCodec {
  const { read, write, maxDepth = DEFAULT_MAX_DEPTH } = parts;
  return {
    "~codec": { ...parts, format: "dynamodb", assemble: assembleDynamo },
    ...(read && decodingMembers(read, parts, maxDepth)),
    // DynamoDB refuses a deeper item, so it is refused before it is sent.
    ...(write && encodingMembers(write, Math.min(maxDepth, MAX_STORED_DEPTH))),
  };
}

interface DynamoRecipe extends Recipe {
  /** The computed attributes to write. With `like`, those whose fields remain. */
  readonly computes?: readonly string[];
  /** The computed attributes to drop first, where the reader would keep or refuse an unknown one. */
  readonly drops?: readonly string[];
}

/** What a DynamoDB derivation is compiled to. */
export function dynamoCodec(recipe: DynamoRecipe, references?: References, options?: Options): AnyCodec {
  const parts = partsOf(recipe, references, options);
  const { computes = [], drops } = recipe;
  // A projection's options keep the attributes that it cannot compute, so that `updateOf` does not leave them stale.
  const { computed = {}, key }: ItemOptions = parts.options ?? {};
  const computable = Object.entries(computed).filter(([name]) => computes.includes(name));

  let { read, parse, write } = parts;
  if (read && drops) [read, parse] = [dropComputed(read, drops), undefined];
  if (write && computable.length) write = addComputed(write, computable);
  if (write && key) write = checkKey(write, key, computes, parts.describe);
  return assembleDynamo({ ...parts, read, parse, write });
}
