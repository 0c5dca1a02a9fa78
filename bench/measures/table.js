// A table's query of one 1 MB page, end to end, and what thirty entities add to a type check.
import { execFileSync, fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { marshall } from "@aws-sdk/util-dynamodb";
import { inBench, resolve, tspc, writeFile } from "../harness/paths.js";
import { wireOrders } from "../workloads/order.js";
import { atLeast, atMost, duration, times } from "./format.js";

const ENTRANTS = ["derive-codec", "derive-codec, `directReads: false`", "document client", "ElectroDB"];
const PAGE_BYTES = 2 ** 20;

/** Items that every entrant takes for its own, up to 1 MB of response. */
function page() {
  const Items = [];
  let size = 0;
  for (const [at, order] of wireOrders(2000).entries()) {
    const keys = { PK: "$shop", SK: `$order_1#id_${order.id.toLowerCase()}`, __edb_e__: "order", __edb_v__: "1" };
    const item = marshall({ ...order, ...keys, tags: new Set(["gift", `batch ${at}`]) });
    size += JSON.stringify(item).length;
    if (size > PAGE_BYTES) break;
    Items.push(item);
  }
  return {
    count: Items.length,
    body: Buffer.from(JSON.stringify({ Count: Items.length, Items, ScannedCount: Items.length })),
  };
}

function compileCodec(folder) {
  const source = `import { deriveCodec } from "derive-codec/dynamodb";
import type { StoredOrder } from "./model.js";
export const codec = deriveCodec<StoredOrder>();`;
  const plugins = [{ transform: "derive-codec/transformer", transformProgram: true }];
  writeFile(join(folder, "codec.ts"), source);
  writeFile(join(folder, "model.ts"), readFileSync(inBench("typed/model.ts")));
  writeFile(
    join(folder, "tsconfig.json"),
    JSON.stringify({ extends: inBench("typed/tsconfig.base.json"), compilerOptions: { plugins }, files: ["codec.ts"] }),
  );
  execFileSync(process.execPath, [tspc, "-p", folder], { stdio: "inherit" });
  return join(folder, "codec.js");
}

/** Microseconds of each client's CPU for one query, in its best round. The server runs here, so it is not counted. */
async function queryTimes(codecFile, { count, body }, rounds) {
  const server = createServer((request, response) => {
    request
      .resume()
      .on("end", () => response.writeHead(200, { "content-type": "application/x-amz-json-1.0" }).end(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const clients = ENTRANTS.map((name) =>
    fork(inBench("measures/table-client.js"), [name, endpoint, codecFile, count], { execArgv: ["--no-warnings"] }),
  );
  const best = ENTRANTS.map(() => Infinity);
  try {
    for (let round = 0; round < rounds; round++) {
      for (const [at, client] of clients.entries()) best[at] = Math.min(best[at], await roundOf(client));
    }
    return best;
  } finally {
    for (const client of clients) client.kill();
    server.close().closeAllConnections();
  }
}

const roundOf = (client) =>
  new Promise((done, reject) => {
    client.removeAllListeners("exit").once("exit", () => reject(new Error("A client ended in its round.")));
    client.once("message", done).send("round");
  });

const typeOf = (
  n,
) => `interface Thing${n} { id: string; owner${n}: string; at: Date; status: "a" | "b"; total: number; note?: string;
  tags: Set<string>; address: { city: string; zip${n}: string }; lines: { sku: string; count${n}: number }[]; version: number }
declare const codec${n}: dynamo.Codec<Thing${n}>;
`;
const entityOf = (
  n,
) => `const things${n} = shop.entity("thing${n}", codec${n}, { key: ["T${n}#{id}", "T"], version: "version",
  indexes: { byOwner: { index: "GSI1", key: ["O#{owner${n}}", "{at}#{id}"], when: { status: "a" } } } });
things${n}.get({ id: "a" });
things${n}.update({ id: "a" }, { set: { status: "b" }, add: { total: 1 }, if: { total: { gt: 0 } } });
things${n}.query.byOwner({ owner${n}: "a", at: { gte: new Date() } }, { where: { "address.city": "Oslo" } }).all();
`;

/** The milliseconds that `tsc` takes more for thirty types once each is an entity that is read, updated and queried. */
function addedCheckTime(folder, rounds) {
  const thirty = (sourceOf) => Array.from({ length: 30 }, (_, n) => sourceOf(n)).join("");
  const types = `import type { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import type * as dynamo from "derive-codec/dynamodb";
declare const client: DynamoDBClient;
${thirty(typeOf)}`;
  writeFile(join(folder, "without.ts"), types);
  writeFile(
    join(folder, "with.ts"),
    `import { table } from "derive-codec/table";
${types}const shop = table({ client, name: "shop", key: ["PK", "SK"], indexes: { GSI1: ["GSI1PK", "GSI1SK"] } });
${thirty(entityOf)}`,
  );
  const flags = [
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "--types",
    "node",
  ];
  const millisOf = (file) => {
    const command = [
      "--require",
      inBench("measures/report-usage.cjs"),
      resolve("typescript/bin/tsc"),
      ...flags,
      join(folder, file),
    ];
    const { status, output } = spawnSync(process.execPath, command, {
      stdio: ["ignore", "inherit", "inherit", "pipe"],
    });
    if (status !== 0) throw new Error(`${file} did not compile.`);
    return JSON.parse(output[3]).nanos / 1e6;
  };
  const best = { with: Infinity, without: Infinity };
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(best)) best[name] = Math.min(best[name], millisOf(`${name}.ts`));
  }
  return best.with - best.without;
}

export async function measure({ quick }) {
  const folder = inBench("..", ".scratch", "bench-table");
  writeFile(join(folder, "package.json"), '{ "type": "module" }');
  const items = page();
  const micros = await queryTimes(compileCodec(folder), items, quick ? 4 : 9);
  const addedMillis = addedCheckTime(folder, quick ? 1 : 3);
  rmSync(folder, { recursive: true });

  const [ours, , documentClient, electroDb] = micros;
  return {
    title: "A table's query",
    note: `The client's CPU for one response of 1 MB, which holds ${items.count} orders, from a server on loopback. Only derive-codec checks the items and makes their dates.`,
    columns: ["Client", "CPU", "Against derive-codec"],
    rows: ENTRANTS.map((name, at) => [name, duration(micros[at] * 1e3), times(micros[at] / ours)]),
    targets: [
      atLeast("a table's query, against the document client", documentClient / ours, 3.5),
      atLeast("a table's query, against ElectroDB", electroDb / ours, 5),
      atMost("what a table of 30 entities adds to tsc", addedMillis, 1000, (millis) => duration(millis * 1e6)),
    ],
  };
}
