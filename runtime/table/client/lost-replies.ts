// After a timeout, a broken connection or a server's error, a write may or may not have been applied. The SDK would send
// it again: an `add` would count twice, and a `create` would find its own item and fail.
import type { PutItemCommand } from "@aws-sdk/client-dynamodb";
import { nameOf } from "./retries.js";

/** It has none of the members by which the SDK knows an error to retry. That is why its own error is not its `cause`. */
export class LostReply extends Error {
  constructor(readonly error: unknown) {
    super("The write got no answer.");
    this.name = "LostReply";
  }
}

/** The request never left this machine. */
const NOT_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN"];

/** For an error from between the sending of a request and the reading of its response. */
function mayHaveBeenApplied(error: unknown): boolean {
  const { $metadata, code } = Object(error);
  const status: number = $metadata?.httpStatusCode ?? 0;
  const wasRefused = status >= 400 && status < 500;
  return !wasRefused && !NOT_CONNECTED.includes(code) && nameOf(error) !== "AbortError";
}

interface Command {
  readonly middlewareStack: unknown;
}

/** Throws what `replace` gives in place of each error after which the request may have been applied. */
function onLostReply(command: Command, replace: (error: unknown) => unknown): void {
  (command.middlewareStack as PutItemCommand["middlewareStack"]).add(
    (next) => (args) => next(args).catch((error) => Promise.reject(mayHaveBeenApplied(error) ? replace(error) : error)),
    // This step lies inside the loop of retries, and this priority outside the parsing of errors.
    { step: "deserialize", priority: "high", name: "deriveCodecLostReply" },
  );
}

/** Makes a command throw `LostReply` in place of being sent again. The client still retries what DynamoDB refused. */
export function stopAtLostReply<Write extends Command>(command: Write): Write {
  onLostReply(command, (error) => new LostReply(error));
  return command;
}

/** For a command that is safe to send again. The list gets the error of each attempt that may have been applied. */
export function watchForLostReply(command: Command): readonly unknown[] {
  const errors: unknown[] = [];
  onLostReply(command, (error) => {
    errors.push(error);
    return error;
  });
  return errors;
}
