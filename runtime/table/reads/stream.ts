// A Lambda handler for the table's stream.
import { setupError } from "../../core/setup-error.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { normaliseItem } from "../../dynamodb/items/normalise.js";
import { decodeOwn, valueOfItem } from "../schema/items.js";
import { type EntityModel, subjectOf, type TableModel } from "../schema/model.js";
import { ownership } from "../schema/ownership.js";
import type { StreamHandler, StreamHandlers, StreamOptions, StreamRecord } from "../types/streams.js";

type Handlers = StreamHandlers<unknown>;

const EVENTS = ["insert", "modify", "remove", "expire"];

const logError = (error: unknown): void => console.error("derive-codec: a stream record failed.", error);

export function streamHandler(
  table: TableModel,
  handlers: Readonly<Record<string, Handlers>>,
  { onError = logError }: StreamOptions,
): StreamHandler {
  const listeners = Object.entries(handlers).map(([name, ofEntity]) => {
    const entity = table.entities.find((each) => each.name === name);
    if (!entity)
      throw setupError(`onStream has handlers for ${subjectOf(name)}, which ${table.name} does not declare.`);
    const stray = Object.keys(ofEntity).find((event) => !EVENTS.includes(event));
    if (stray !== undefined)
      throw setupError(`onStream has no event ${JSON.stringify(stray)}. It has ${EVENTS.join(", ")}.`);
    return { entity, handlers: ofEntity };
  });

  return async ({ Records }) => {
    for (const record of Records) {
      const itemIdentifier = expectUsable(record);
      try {
        for (const listener of listeners) await dispatch(listener.entity, listener.handlers, record);
      } catch (error) {
        // Lambda goes on from the first failed record, so any later one that was handled now would be handled twice.
        if ((await onError(error, record)) !== "skip") return { batchItemFailures: [{ itemIdentifier }] };
      }
    }
    return { batchItemFailures: [] };
  };
}

/** Gives the record's sequence number. A stream that is set up wrongly fails the whole call, which nothing can skip. */
function expectUsable({ eventName, dynamodb }: StreamRecord): string {
  if (dynamodb?.SequenceNumber === undefined) throw setupError("onStream takes the events of DynamoDB Streams.");
  const hasImages = (eventName === "REMOVE" || dynamodb.NewImage) && (eventName === "INSERT" || dynamodb.OldImage);
  if (!hasImages) throw setupError("onStream needs a stream whose view type is NEW_AND_OLD_IMAGES.");
  return dynamodb.SequenceNumber;
}

/** An image is decoded only if a handler takes it. An item that another entity's replaces counts as removed. */
async function dispatch(entity: EntityModel, handlers: Handlers, record: StreamRecord): Promise<unknown> {
  const [before, after] = [record.dynamodb?.OldImage, record.dynamodb?.NewImage].map((image) => {
    const item = image && normaliseItem(image);
    return item && ownership(entity, item) !== "foreign" ? item : undefined;
  });
  const value = (item: Item): unknown => valueOfItem(entity, item, decodeOwn(entity, item));

  if (before && after) return handlers.modify?.(value(after), value(before), record);
  if (after) return handlers.insert?.(value(after), record);
  if (!before) return undefined;
  if (handlers.expire && isExpiry(record)) return handlers.expire(value(before), record);
  return handlers.remove?.(value(before), record);
}

/** DynamoDB names itself as the one who deleted an item whose time to live ran out. */
function isExpiry({ userIdentity }: StreamRecord): boolean {
  const { type, principalId } = Object(userIdentity);
  return type === "Service" && principalId === "dynamodb.amazonaws.com";
}
