// The types as JSON Schema, from which the schemas of the other libraries are made.
import typia from "typia";
import type { Program } from "../../dist/types/estree.js";
import type { Event } from "../../dist/types/events.js";
import type { WebhookEvent } from "../../dist/types/webhooks.js";
import type { Flat, Order } from "../model.js";

export const flat = typia.json.schema<Flat>();
export const dateless = typia.json.schema<Order<string>>();
export const events = typia.json.schema<Event>();
export const tree = typia.json.schema<Program>();
export const webhooks = typia.json.schema<WebhookEvent>();
