import typia from "typia";
import type { Program } from "../../dist/types/estree.js";
import type { Event } from "../../dist/types/events.js";
import type { WebhookEvent } from "../../dist/types/webhooks.js";
import type { Flat, Order } from "../model.js";
import type { WireOrder } from "./order.js";

export const validateOrder = typia.createValidate<WireOrder>();
export const stringifyOrder = typia.json.createIsStringify<Order>();

export const decoders = {
  flat: typia.misc.createIsClone<Flat>(),
  dateless: typia.misc.createIsClone<Order<string>>(),
  events: typia.misc.createIsClone<Event>(),
  tree: typia.misc.createIsClone<Program>(),
  webhooks: typia.misc.createIsClone<WebhookEvent>(),
};

/** Straight-line copies without checks, for the libraries that only check. */
export const copies = {
  flat: typia.misc.createClone<Flat>(),
  dateless: typia.misc.createClone<Order<string>>(),
  events: typia.misc.createClone<Event>(),
  tree: typia.misc.createClone<Program>(),
  webhooks: typia.misc.createClone<WebhookEvent>(),
};
