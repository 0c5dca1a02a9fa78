// What batched reads and writes share: chunks, and retries of whatever DynamoDB leaves unprocessed.
import type { Item } from "../../dynamodb/attribute-value.js";
import { catchRefusal, refusalWithin } from "../../dynamodb/refusal.js";
import { identityOf } from "../../dynamodb/steps/sets.js";
import { attributesOf, type TableModel } from "../schema/model.js";
import { attempts, isThrottling } from "./retries.js";
import type { Call } from "./send.js";

const REQUESTS_AT_ONCE = 8;

/** The same text for the same primary key, however its numbers are spelt. */
export const keyId = ({ primary }: TableModel, item: Item): string =>
  JSON.stringify(attributesOf(primary).map((name) => identityOf(item[name])));

/** Converts every input before any is sent. The path of an issue starts at its input's position. */
export function mapInputs<Input, Output>(inputs: readonly Input[], convert: (input: Input) => Output): Output[] {
  return inputs.map((input, index) => {
    const result = catchRefusal(() => convert(input));
    if (result.ok) return result.value;
    throw refusalWithin([{ kind: "index", index }], result.issues);
  });
}

/** Runs an action for each input, a few at a time. After a failure it starts no more, and waits for those under way. */
export async function inParallel<Input>(
  inputs: readonly Input[],
  action: (input: Input) => Promise<void>,
): Promise<void> {
  const queue = inputs.values();
  const errors: unknown[] = [];
  const work = async (): Promise<void> => {
    for (const input of queue) {
      if (errors.length > 0) return;
      await action(input).catch((error) => errors.push(error));
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  if (errors.length > 0) throw errors[0];
}

/** `sendChunk` gives back the entries that were not processed. The result is those that never were. */
export async function inBatches<Entry>(
  call: Call,
  entries: readonly Entry[],
  size: number,
  sendChunk: (chunk: Entry[]) => Promise<Entry[]>,
): Promise<Entry[]> {
  const chunks = Array.from({ length: Math.ceil(entries.length / size) }, (_, at) =>
    entries.slice(at * size, (at + 1) * size),
  );
  const left: Entry[] = [];
  await inParallel(chunks, async (chunk) => {
    left.push(...(await untilProcessed(call, chunk, sendChunk)));
  });
  return left;
}

/** It gives up only after a whole round of attempts in which nothing was processed. */
async function untilProcessed<Entry>(
  call: Call,
  chunk: Entry[],
  sendChunk: (chunk: Entry[]) => Promise<Entry[]>,
): Promise<Entry[]> {
  let pending = chunk;
  for await (const _ of attempts(call)) {
    // Where it can process nothing, DynamoDB answers with an error and not with a list.
    pending = await sendChunk(pending).catch((error) => (isThrottling(error) ? pending : Promise.reject(error)));
    if (pending.length === 0) return [];
  }
  return pending.length < chunk.length ? untilProcessed(call, pending, sendChunk) : pending;
}
