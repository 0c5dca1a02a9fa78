// Carries out several writes as one transaction.
import { type TransactWriteItem, TransactWriteItemsCommand } from "@aws-sdk/client-dynamodb";
import { isObject } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { MAX_TRANSACTION_ACTIONS } from "../../dynamodb/limits.js";
import { atAttr, refusal } from "../../dynamodb/refusal.js";
import { keyId } from "../client/batches.js";
import { watchForLostReply } from "../client/lost-replies.js";
import { attempts, nameOf } from "../client/retries.js";
import { type Call, send } from "../client/send.js";
import { UncertainWriteError } from "../errors.js";
import { currentItem } from "../reads/get.js";
import type { Reason, TransactionResult } from "../types/writes.js";
import { writeBehind } from "./requests.js";
import { requestOf, type Write } from "./write.js";

/** One of the named requests, with what to send for it next, or why it fails. */
interface Part {
  readonly name: string;
  readonly write: Write | undefined;
  readonly next: TransactWriteItem | Reason;
}

/** What DynamoDB says of each part of a transaction that it cancelled. */
interface Cancellation {
  readonly Code?: string;
  readonly Item?: Item;
}

/** The cancellations that say nothing against the request. The SDK retries none of them. */
const PASSING = ["None", "TransactionConflict", "ThrottlingError", "ProvisionedThroughputExceeded"];

export async function transact(call: Call, requests: object): Promise<TransactionResult<string>> {
  const named = Object.entries(requests).map(([name, request]) => ({ name, request, write: writeBehind(request) }));
  checkTransaction(named);
  if (named.length === 0) return { ok: true };
  let parts = await Promise.all(
    named.map(async ({ name, request, write }): Promise<Part> => {
      const mustRead = write && !write.blind;
      return { name, write, next: mustRead ? await replan(call, write) : request };
    }),
  );

  let error: unknown;
  for await (const _ of attempts(call)) {
    const failed = parts.flatMap(({ name, next }) => (typeof next === "string" ? [[name, next] as const] : []));
    if (failed.length > 0) return { ok: false, failed: Object.fromEntries(failed) };
    error = await sendParts(call, parts);
    if (!error) return { ok: true };
    const cancellations = cancellationsOf(error);
    parts = await Promise.all(parts.map((part, at) => afterCancellation(call, part, cancellations[at])));
  }
  return lastResort(parts, error);
}

function checkTransaction(named: readonly { name: string; request: unknown; write: Write | undefined }[]): void {
  if (named.length > MAX_TRANSACTION_ACTIONS) {
    throw refusal(
      "range",
      `expected at most ${MAX_TRANSACTION_ACTIONS} requests in a transaction, found ${named.length}`,
    );
  }
  const items = new Set<string>();
  for (const { name, request, write } of named) {
    // The usual mistake is `orders.create(order)`, which is a promise of a write that is under way by itself.
    if (!isObject(request) || !["Put", "Update", "Delete", "ConditionCheck"].some((kind) => kind in request)) {
      throw refusal("type", "expected the request of a write, such as orders.request.create(order)", atAttr(name));
    }
    if (!write) continue;
    const item = write.entity.table.name + keyId(write.entity.table, write.key);
    if (items.has(item))
      throw refusal("constraint", "is about the same item as an earlier request, which DynamoDB refuses", atAttr(name));
    items.add(item);
  }
}

/** A write may be of another table than the one whose `transact` was called. */
async function replan({ options }: Call, write: Write, stored?: Item): Promise<Part["next"]> {
  const next = write.plan(stored ?? (await currentItem({ table: write.entity.table, options }, write.key)));
  return typeof next === "string" ? next : requestOf(write, next);
}

/** Gives the error of a cancelled transaction, or `undefined` for one that was applied. */
async function sendParts(call: Call, parts: readonly Part[]): Promise<unknown> {
  const TransactItems = parts.map(({ next }) => {
    const [[kind, input]] = Object.entries(next).filter(([, member]) => member);
    return { [kind]: { ...input, ReturnValuesOnConditionCheckFailure: "ALL_OLD" } };
  });
  // The client's retries carry the same token, by which DynamoDB applies the transaction once.
  const command = new TransactWriteItemsCommand({ TransactItems, ClientRequestToken: crypto.randomUUID() });
  const lostReplies = watchForLostReply(command);
  try {
    await send(call, command);
    return undefined;
  } catch (error) {
    if (nameOf(error) === "TransactionCanceledException") return error;
    if (lostReplies.length === 0) throw error;
    throw new UncertainWriteError(
      parts.flatMap(({ write }) => (write ? [write.key] : [])),
      error,
    );
  }
}

/** Throws the error unless each part's cancellation is a failed condition, or one that passes. */
function cancellationsOf(error: unknown): readonly Cancellation[] {
  const cancellations: readonly Cancellation[] = Object(error).CancellationReasons ?? [];
  const isExpected = ({ Code = "None" }: Cancellation) => Code === "ConditionalCheckFailed" || PASSING.includes(Code);
  if (cancellations.length > 0 && cancellations.every(isExpected)) return cancellations;
  throw error;
}

async function afterCancellation(call: Call, part: Part, cancellation: Cancellation | undefined): Promise<Part> {
  if (cancellation?.Code !== "ConditionalCheckFailed") return part;
  const { write } = part;
  return { ...part, next: write ? (write.soleReason ?? (await replan(call, write, cancellation.Item))) : "condition" };
}

/** Out of attempts. The parts that kept losing races are stale. If none did, it was throttling, which is no result. */
function lastResort(parts: readonly Part[], error: unknown): TransactionResult<string> {
  const cancellations = cancellationsOf(error);
  const failed = parts.flatMap(({ name, next }, at) => {
    if (typeof next === "string") return [[name, next] as const];
    const lostRace = ["ConditionalCheckFailed", "TransactionConflict"].includes(cancellations[at]?.Code ?? "None");
    return lostRace ? [[name, "stale"] as const] : [];
  });
  if (failed.length === 0) throw error;
  return { ok: false, failed: Object.fromEntries(failed) };
}
