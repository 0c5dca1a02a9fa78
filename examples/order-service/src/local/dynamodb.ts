// DynamoDB for this example: dynalite, in memory, behind a front that adds the two things that it lacks. The front takes
// one request at a time, so it can undo a failed transaction, and tell what each write changed.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { text } from "node:stream/consumers";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import type { Item } from "derive-codec/dynamodb";
import type { StreamHandler, StreamRecord } from "derive-codec/table";
import dynalite from "dynalite";

/** The input of a put, an update, a delete or a check. */
interface Write {
  TableName: string;
  Key?: Item;
  Item?: Item;
}

interface Reply {
  status: number;
  body: { Item?: Item; __type?: string; CancellationReasons?: { Code: string }[] };
}

type Send = (operation: string, input: object) => Promise<Reply>;

async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${Object(server.address()).port}`;
}

export async function startLocalDynamo() {
  const database = dynalite({ createTableMs: 0 });
  const upstream = await listen(database);
  const subscribers: StreamHandler[] = [];
  let requests = Promise.resolve();
  let deliveries: Promise<unknown> = Promise.resolve();

  function publish(record: StreamRecord): void {
    for (const subscriber of subscribers) deliveries = deliveries.then(() => subscriber({ Records: [record] }));
  }

  const front = createServer((request, response) => {
    requests = requests.then(async () => {
      const { status, body } = await answer(request, senderTo(upstream, request), publish).catch(serverError);
      response.writeHead(status, { "content-type": "application/x-amz-json-1.0" }).end(JSON.stringify(body));
    });
  });
  const client = new DynamoDBClient({
    endpoint: await listen(front),
    region: "local",
    credentials: { accessKeyId: "local", secretAccessKey: "local" },
    defaultsMode: "standard",
  });
  function stop(): void {
    client.destroy();
    for (const server of [front, database]) server.close();
  }
  return { client, stop, subscribe: (handler: StreamHandler) => subscribers.push(handler) };
}

function serverError(error: unknown): Reply {
  console.error(error);
  return { status: 500, body: { __type: "InternalServerError" } };
}

const senderTo =
  (upstream: string, { headers }: IncomingMessage): Send =>
  async (operation, input) => {
    const copied = ["authorization", "x-amz-date", "content-type"].map((name) => [name, `${headers[name]}`]);
    const response = await fetch(upstream, {
      method: "POST",
      headers: { ...Object.fromEntries(copied), "x-amz-target": `DynamoDB_20120810.${operation}` },
      body: JSON.stringify(input),
    });
    return { status: response.status, body: await response.json() };
  };

async function answer(request: IncomingMessage, send: Send, publish: (record: StreamRecord) => void): Promise<Reply> {
  const [, operation] = `${request.headers["x-amz-target"]}`.split(".");
  const input = JSON.parse(await text(request));
  const isTransaction = operation === "TransactWriteItems";
  if (!isTransaction && !/^(Put|Update|Delete)Item$/.test(operation)) return send(operation, input);

  const parts: Record<string, Write>[] = isTransaction
    ? input.TransactItems
    : [{ [operation.replace("Item", "")]: input }];
  const changes = [];
  for (const [kind, write] of parts.flatMap((part) => Object.entries(part)))
    changes.push(await apply(send, kind, write));

  if (changes.every(({ reply }) => reply.status === 200)) {
    for (const { OldImage, NewImage } of changes) if (OldImage || NewImage) publish(recordOf(OldImage, NewImage));
    return isTransaction ? { status: 200, body: {} } : changes[0].reply;
  }
  if (!isTransaction) return changes[0].reply;
  for (const { undo } of changes) await undo();
  const CancellationReasons = changes.map(({ reply }) => ({ Code: cancellationCode(reply) }));
  return { status: 400, body: { __type: "TransactionCanceledException", CancellationReasons } };
}

async function apply(send: Send, kind: string, write: Write) {
  const { TableName, Item } = write;
  const Key = write.Key ?? { PK: Item?.PK, SK: Item?.SK };
  const read = async () => (await send("GetItem", { TableName, Key })).body.Item;
  const OldImage = await read();
  // An update without actions tests its condition and changes nothing.
  const reply = await send(kind === "ConditionCheck" ? "UpdateItem" : `${kind}Item`, write);
  const undo = () =>
    OldImage ? send("PutItem", { TableName, Item: OldImage }) : send("DeleteItem", { TableName, Key });
  return { reply, undo, OldImage, NewImage: await read() };
}

function cancellationCode({ status, body }: Reply): string {
  if (status === 200) return "None";
  return body.__type?.endsWith("ConditionalCheckFailedException") ? "ConditionalCheckFailed" : "ValidationError";
}

let sequenceNumber = 0;

function recordOf(OldImage: Item | undefined, NewImage: Item | undefined): StreamRecord {
  const dynamodb = { SequenceNumber: `${++sequenceNumber}`, OldImage, NewImage };
  if (!OldImage) return { eventName: "INSERT", dynamodb };
  return { eventName: NewImage ? "MODIFY" : "REMOVE", dynamodb };
}
