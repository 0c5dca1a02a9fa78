// Reads a page's values from the bytes of its response. The SDK would first build a tree of JSON, and then a second one
// of attributes. It still signs, retries and raises errors, and it parses all of the response but its items.
import type { QueryCommand } from "@aws-sdk/client-dynamodb";
import { isBytes } from "../../core/values.js";
import type { Item } from "../../dynamodb/attribute-value.js";
import { normaliseItem } from "../../dynamodb/items/normalise.js";
import type { Client } from "../types/options.js";

export interface ParsedItems {
  readonly values: unknown[];
  /** The key attributes of the item at a position. */
  keyAt(position: number): Item;
  /** Where the array of items starts and ends in the response's body. */
  readonly start: number;
  readonly end: number;
}

/** `undefined` leaves the body to the SDK. */
export type ParseValues = (body: Uint8Array) => ParsedItems | undefined;

interface HttpResponse {
  readonly statusCode: number;
  body: unknown;
}

type Handler = (args: unknown) => Promise<{ response: HttpResponse; output?: object }>;
type Middleware = (next: Handler) => Handler;

/** Turns the body that the client's request handler gives, such as a Node stream, into bytes. */
type Collector = (body: unknown) => Promise<Uint8Array>;

/** The SDK's own name for the middleware that parses responses. */
const DESERIALIZER = "deserializerMiddleware";

/**
 * Adds middleware to the command alone. The result takes the output's `Items`, and gives what was parsed if they were
 * read directly and no other middleware has looked at them: what that changes or replaces must count.
 */
export function readDirectly(
  client: Client,
  command: { readonly middlewareStack: unknown },
  parse: ParseValues,
): (items: readonly Item[]) => ParsedItems | undefined {
  const collect: Collector | undefined = Object(client).config?.streamCollector;
  if (!collect) return () => undefined;
  let direct: { page: ParsedItems; items: LazyItems } | undefined;
  const stack = command.middlewareStack as QueryCommand["middlewareStack"];

  const takeItems: Middleware = (next) => async (args) => {
    direct = undefined;
    const result = await next(args);
    const { response } = result;
    if (response.statusCode !== 200 || !response.body) return result;
    const body = isBytes(response.body) ? response.body : await collect(response.body);
    const page = parse(body);
    direct = page && { page, items: lazyItems(body.subarray(page.start, page.end)) };
    response.body = page ? withEmptyArray(body, page.start, page.end) : body;
    return result;
  };
  const restoreItems: Middleware = (next) => async (args) => {
    const result = await next(args);
    if (direct && result.output) Object.assign(result.output, { Items: direct.items.array });
    return result;
  };
  // Right around the SDK's parser, so that middleware on the wire's side gets the whole body, and the rest all items.
  stack.addRelativeTo(takeItems as never, {
    relation: "after",
    toMiddleware: DESERIALIZER,
    name: "deriveCodecTakeItems",
  });
  stack.addRelativeTo(restoreItems as never, {
    relation: "before",
    toMiddleware: DESERIALIZER,
    name: "deriveCodecRestoreItems",
  });

  return (items) => (direct && items === direct.items.array && !direct.items.wasRead() ? direct.page : undefined);
}

function withEmptyArray(body: Uint8Array, start: number, end: number): Uint8Array {
  const empty = new TextEncoder().encode("[]");
  const rest = new Uint8Array(start + empty.length + body.length - end);
  rest.set(body.subarray(0, start));
  rest.set(empty, start);
  rest.set(body.subarray(end), start + empty.length);
  return rest;
}

interface LazyItems {
  readonly array: Item[];
  wasRead(): boolean;
}

/** An array that parses its items on first use. A getter would not do: the SDK's logger copies every output's members. */
function lazyItems(json: Uint8Array): LazyItems {
  const items: Item[] = [];
  let wasRead = false;
  function fill(): void {
    if (wasRead) return;
    wasRead = true;
    for (const item of JSON.parse(new TextDecoder().decode(json))) items.push(normaliseItem(item));
  }
  const traps = [
    "get",
    "set",
    "has",
    "ownKeys",
    "getOwnPropertyDescriptor",
    "defineProperty",
    "deleteProperty",
  ] as const;
  const handler = traps.map((trap) => {
    const forward = (...args: unknown[]): unknown => {
      fill();
      return Reflect.apply(Reflect[trap], undefined, args);
    };
    return [trap, forward];
  });
  return { array: new Proxy(items, Object.fromEntries(handler)), wasRead: () => wasRead };
}
