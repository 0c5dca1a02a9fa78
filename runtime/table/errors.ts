import { CodecError, type Issue } from "../core/issue.js";
import type { Item } from "../dynamodb/attribute-value.js";
import { toBase64 } from "../fast/base64.js";

/** A key on one line, such as `PK "ORDER#7", SK "ORDER"`. */
export const formatKey = (key: Item): string =>
  Object.entries(key)
    .map(([name, { S, N, B }]) => `${name} ${N ?? JSON.stringify(B ? toBase64(B) : S)}`)
    .join(", ");

/** A stored item does not decode. */
export class ItemError extends CodecError {
  constructor(
    readonly key: Item,
    issues: readonly Issue[],
  ) {
    super(issues);
    this.message = `The item at ${formatKey(key)} cannot be read:\n${this.message}`;
  }
}

/** An argument that comes from a service's own caller, such as a cursor. The HTTP handler answers it with 400. */
export function badArgument(name: string, code: Issue["code"], message: string): CodecError {
  const error = new CodecError([{ code, message, path: [name], stack: [{ kind: "attr", name }] }]);
  return Object.assign(error, { badRequest: true });
}

/** A write got no answer, nothing shows whether it was applied, and to send it again could apply it twice. */
export class UncertainWriteError extends Error {
  constructor(
    readonly keys: readonly Item[],
    cause: unknown,
  ) {
    const items = keys.map(formatKey).join("; ");
    super(`The write to ${items} got no answer, and may have been applied. Read before you repeat it.`, { cause });
    this.name = "UncertainWriteError";
  }
}

/** `getMany` gave up on some keys. `values` has what it read, in the order of all the keys. */
export class UnprocessedKeysError extends Error {
  constructor(
    readonly keys: readonly unknown[],
    readonly values: readonly unknown[],
  ) {
    super(`DynamoDB left ${keys.length} of ${values.length} keys unprocessed, also after retries.`);
    this.name = "UnprocessedKeysError";
  }
}
