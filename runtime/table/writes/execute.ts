// Carries out one write by itself.
import { DeleteItemCommand, PutItemCommand, UpdateItemCommand } from "@aws-sdk/client-dynamodb";
import type { Item } from "../../dynamodb/attribute-value.js";
import { holds } from "../../dynamodb/expressions/evaluate.js";
import { allOf, equals, not } from "../../dynamodb/expressions/predicate.js";
import { toBase64 } from "../../fast/base64.js";
import { LostReply, stopAtLostReply } from "../client/lost-replies.js";
import { attempts, nameOf } from "../client/retries.js";
import { type Call, send } from "../client/send.js";
import { UncertainWriteError } from "../errors.js";
import { currentItem } from "../reads/get.js";
import type { WriteResult } from "../types/writes.js";
import { storeActions } from "./index-keys.js";
import { type Operation, requestOf, type Write } from "./write.js";

/** The value of a success is the item as it was written, or as it was before it was deleted. */
type Outcome = WriteResult<Item | undefined>;

type Reply =
  | { readonly kind: "applied"; readonly item: Item | undefined }
  /** The condition failed. DynamoDB sends the item if there is one, but not every emulator does. */
  | { readonly kind: "refused"; readonly stored: Item | undefined }
  /** A transaction, or another region, was writing the item. */
  | { readonly kind: "conflict" }
  | { readonly kind: "lost"; readonly error: unknown };

const WRITE_ID_BYTES = 12;

export async function execute(call: Call, write: Write): Promise<Outcome> {
  const id = toBase64(crypto.getRandomValues(new Uint8Array(WRITE_ID_BYTES)));
  let next = write.blind ?? write.plan(await currentItem(call, write.key));
  if (typeof next === "string") return { ok: false, reason: next };

  for await (const _ of attempts(call)) {
    const reply = await sendOnce(call, write, next, id);
    if (reply.kind === "applied") return { ok: true, value: reply.item };
    if (reply.kind === "lost") return settleLostWrite(call, write, next, id, reply.error);
    if (reply.kind === "conflict") continue;
    if (write.soleReason) return { ok: false, reason: write.soleReason };
    next = write.plan(reply.stored ?? (await currentItem(call, write.key)));
    if (typeof next === "string") return { ok: false, reason: next };
  }
  return { ok: false, reason: "stale" };
}

/**
 * After a write got no answer: it succeeded if the item shows its id. It is sent again only if that cannot apply it twice
 * and its condition still holds. Anything else would be a guess, since a later write may have replaced the id.
 */
async function settleLostWrite(
  call: Call,
  write: Write,
  operation: Operation,
  id: string,
  error: unknown,
): Promise<Outcome> {
  const { writeAttribute } = call.table;
  const uncertain = (): Error => new UncertainWriteError([write.key], error);
  const showsWrite = (stored: Item | undefined): boolean =>
    operation.kind === "Delete" ? !stored : writeAttribute !== undefined && stored?.[writeAttribute]?.S === id;

  for await (const _ of attempts(call)) {
    const stored = await currentItem(call, write.key).catch(() => Promise.reject(uncertain()));
    if (showsWrite(stored)) return { ok: true, value: stored };
    if (operation.accumulates || !holds(operation.condition, stored ?? {})) break;
    const reply = await sendOnce(call, write, operation, id).catch(() => Promise.reject(uncertain()));
    if (reply.kind === "applied") return { ok: true, value: reply.item };
  }
  throw uncertain();
}

async function sendOnce(call: Call, write: Write, planned: Operation, id: string): Promise<Reply> {
  const operation = withWriteId(planned, call.table.writeAttribute, id);
  const command = stopAtLostReply(commandOf(write, operation));
  try {
    const { Attributes } = await send<{ Attributes?: Item }>(call, command);
    // Some emulators send empty `Attributes` for none.
    const returned = Object.keys(Attributes ?? {}).length > 0 ? Attributes : undefined;
    return { kind: "applied", item: operation.kind === "Put" ? operation.item : returned };
  } catch (error) {
    if (error instanceof LostReply) return { kind: "lost", error: error.error };
    if (nameOf(error) === "ConditionalCheckFailedException") return { kind: "refused", stored: Object(error).Item };
    if (["TransactionConflictException", "ReplicatedWriteConflictException"].includes(nameOf(error)))
      return { kind: "conflict" };
    throw error;
  }
}

/** An update also asks that the item not have its id yet, in case a request that was given up for lost arrives late. */
function withWriteId(operation: Operation, attribute: string | undefined, S: string): Operation {
  if (attribute === undefined) return operation;
  const id = { [attribute]: { S } };
  if (operation.kind === "Put") return { ...operation, item: { ...operation.item, ...id } };
  if (operation.kind !== "Update") return operation;
  const condition = allOf([operation.condition, not(equals([attribute], { S }))]);
  return { ...operation, actions: [...operation.actions, ...storeActions([attribute], id)], condition };
}

function commandOf(write: Write, operation: Operation): PutItemCommand | UpdateItemCommand | DeleteItemCommand {
  const { Put, Update, Delete } = requestOf(write, operation);
  const onFailure = { ReturnValuesOnConditionCheckFailure: write.soleReason ? "NONE" : "ALL_OLD" } as const;
  if (Put) return new PutItemCommand({ ...Put, ...onFailure });
  if (Update) return new UpdateItemCommand({ ...Update, ...onFailure, ReturnValues: "ALL_NEW" });
  return new DeleteItemCommand({
    TableName: write.entity.table.name,
    Key: write.key,
    ...Delete,
    ...onFailure,
    ReturnValues: "ALL_OLD",
  });
}
