import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { CreateTableCommand, DynamoDBClient, paginateScan, waitUntilTableExists } from "@aws-sdk/client-dynamodb";
import { formatIssues } from "derive-codec/dynamodb";
import { onTestFinished } from "vitest";
import { load } from "../support/compile.js";

export const modelSource = (name) => readFileSync(new URL(`models/${name}.ts`, import.meta.url), "utf8");

/** The exports of a file in models/, compiled. */
export const loadModel = (name) => load(modelSource(name));

export const clientSettings = (endpoint) => ({
  endpoint,
  region: "us-east-1",
  credentials: { accessKeyId: "local", secretAccessKey: "local" },
  defaultsMode: "standard",
});

export const tableName = () => `test-${randomUUID()}`;

export async function createTable(client, table) {
  await client.send(new CreateTableCommand(table.definition()));
  await waitUntilTableExists({ client, minDelay: 0.02, maxDelay: 1, maxWaitTime: 60 }, { TableName: table.name });
}

/** Every item, as it is stored. */
export async function storedItems(client, TableName, IndexName) {
  const items = [];
  for await (const page of paginateScan({ client }, { TableName, IndexName })) items.push(...page.Items);
  return items;
}

export const anOrder = (id, fields) => ({
  id,
  customerId: "ada",
  status: "open",
  placedAt: new Date("2024-03-09T10:00:00Z"),
  total: 100,
  tags: new Set(),
  log: [],
  version: 1,
  ...fields,
});

export const aLine = (orderId, position, fields) => ({ orderId, position, sku: "tea", quantity: 1, ...fields });

/** The issues with which an action fails, each as "code path: message". */
export async function issuesOf(action) {
  try {
    await action();
  } catch (error) {
    if (!error.issues) throw error;
    return error.issues.map((issue) => `${issue.code} ${formatIssues([issue])}`).join("\n");
  }
  return "no issue";
}

/** A reply of DynamoDB that is an error. */
export const failure = (name, members, status = 400) => ({
  status,
  body: { __type: `com.amazonaws.dynamodb.v20120810#${name}`, message: name, ...members },
});

/** In place of a reply: closes the connection, or leaves it open until the client gives up. */
export const HANG_UP = Symbol("hang up");
export const SILENCE = Symbol("silence");

/**
 * A server on loopback that stands before another, for one test. `once(operation, handle)` lets `handle` answer the next
 * such request. It gets the input and `forward`, which passes an input on, and gives `{ status, body }`.
 */
export async function startStub(upstream) {
  const requests = [];
  const faults = [];
  const server = createServer(async (request, response) => {
    const operation = request.headers["x-amz-target"].split(".")[1];
    const input = JSON.parse(await buffer(request));
    requests.push({ operation, input });
    const forward = async (forwarded = input) => {
      const names = ["x-amz-target", "x-amz-date", "authorization", "content-type"];
      const headers = names.map((name) => [name, request.headers[name]]);
      const reply = await fetch(upstream, { method: "POST", headers, body: JSON.stringify(forwarded) });
      return { status: reply.status, body: await reply.json() };
    };
    const fault = faults.find((each) => each.operation === operation && each.times > 0);
    if (fault) fault.times--;
    const reply = await (fault ? fault.handle(input, forward) : forward());
    if (reply === HANG_UP) request.socket.destroy();
    else if (reply !== SILENCE) {
      response.writeHead(reply.status ?? 200, { "content-type": "application/x-amz-json-1.0" });
      response.end(typeof reply.body === "string" ? reply.body : JSON.stringify(reply.body));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const client = new DynamoDBClient(clientSettings(endpoint));
  onTestFinished(() => {
    client.destroy();
    server.close().closeAllConnections();
  });
  return {
    client,
    endpoint,
    requests,
    once: (operation, handle) => faults.push({ operation, handle, times: 1 }),
    always: (operation, handle) => faults.push({ operation, handle, times: Infinity }),
    /** The operations since the last call. */
    takeOperations: () => requests.splice(0).map(({ operation }) => operation),
  };
}

/** The shop of models/shop.ts in a new table, behind a stub. `direct` is the same shop without the stub. */
export async function shopBehindStub(dynamo, openShop, options) {
  const stub = await startStub(dynamo.endpoint);
  const name = tableName();
  const direct = openShop(dynamo.client, name, options);
  await createTable(dynamo.client, direct.shop);
  return { ...openShop(stub.client, name, options), stub, direct, stored: () => storedItems(dynamo.client, name) };
}
