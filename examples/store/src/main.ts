import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "@hono/node-server";
import { deriveDecoder, fromStrings, type Int, type Max, type Min } from "derive-codec";
import { createHandler } from "derive-codec/http";
import { existingTable, temporaryTable } from "./database.js";
import { logError, refusals, withRequestId } from "./errors.js";
import { manualsIn } from "./manuals.js";
import { metricsRoute, recordResponse } from "./metrics.js";
import { routesOver } from "./routes.js";
import { storageIn } from "./storage.js";

interface Settings {
  port: number & Int & Min<0> & Max<65535>;
  storeTable?: string;
  storeManuals?: string;
}
const Settings = deriveDecoder<Settings>({ rename: "SCREAMING_SNAKE_CASE", fields: { port: { default: 3000 } } });

const { port, storeTable, storeManuals } = fromStrings(Settings).decode(process.env);
const storage = storageIn(storeTable ? existingTable(storeTable) : await temporaryTable());
if (!storeTable) {
  await storage.saveProduct({ sku: "teapot", name: "Teapot", price: 2400, available: true });
  await storage.saveProduct({ sku: "samovar", name: "Samovar", price: 18900, available: false });
}

const manuals = manualsIn(storeManuals || (await mkdtemp(join(tmpdir(), "store-"))));

const handler = createHandler([...routesOver(storage, manuals), metricsRoute], {
  intercept: [withRequestId],
  refusals,
  onError: logError,
  docs: { path: "/docs", title: "Store", version: "1.0", description: "Products and orders, kept in DynamoDB." },
  onResponse: recordResponse,
});

serve({ fetch: handler, hostname: "127.0.0.1", port }, (address) => {
  console.log(`The store is open. Its documentation is at http://127.0.0.1:${address.port}/docs`);
});
