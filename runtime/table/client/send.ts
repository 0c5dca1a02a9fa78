// The one way in which a table sends a command.
import type { ConsumedCapacity } from "@aws-sdk/client-dynamodb";
import type { TableModel } from "../schema/model.js";
import type { CallOptions } from "../types/options.js";

/** One call of a table's method, which may take several requests. */
export interface Call {
  readonly table: TableModel;
  readonly options: CallOptions;
}

/** The part of the SDK's commands that a table uses. */
export interface Command {
  readonly input: { ReturnConsumedCapacity?: string | undefined };
}

/** `Output` is the command's own, with items in our narrower type. */
export async function send<Output>({ table, options }: Call, command: Command): Promise<Output> {
  const { signal } = options;
  signal?.throwIfAborted();
  const listeners = [table.options.onCapacity, options.onCapacity].flatMap((listener) => listener ?? []);
  if (listeners.length > 0) command.input.ReturnConsumedCapacity = "INDEXES";

  // A client with `cacheMiddleware` would reuse another command's middleware, unless it is given options.
  const sent = table.options.client.send(command as never, { abortSignal: signal } as never);
  const output = (await sent) as Output & { ConsumedCapacity?: ConsumedCapacity | ConsumedCapacity[] };
  for (const consumed of [output.ConsumedCapacity ?? []].flat()) for (const listener of listeners) listener(consumed);
  return output;
}
