import { CreateTableCommand, waitUntilTableExists } from "@aws-sdk/client-dynamodb";
import { serve } from "@hono/node-server";
import { createHandler } from "derive-codec/http";
import { openShop } from "./data.js";
import { startLocalDynamo } from "./local/dynamodb.js";
import { storeEarlierOrders } from "./local/earlier-orders.js";
import { routesOver } from "./routes.js";

// On AWS the client is `new DynamoDBClient()`, the secret is a setting, and `shop.onStream` is a Lambda's handler.
const { client, subscribe } = await startLocalDynamo();
const shop = openShop(client, crypto.randomUUID());
await client.send(new CreateTableCommand(shop.definition));
await waitUntilTableExists({ client, minDelay: 0.05, maxDelay: 1, maxWaitTime: 30 }, { TableName: "shop" });
subscribe(shop.onStream);

await storeEarlierOrders(client);
await shop.backfill({
  onProgress: ({ scanned, rewritten }) => console.log(`Backfill: ${rewritten} of ${scanned} orders rewritten.`),
});

const handler = createHandler(routesOver(shop), { docs: { path: "/docs", title: "Orders", version: "1.0" } });
serve({ fetch: handler, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 3000) }, ({ port }) => {
  console.log(`The service is up. Its documentation is at http://127.0.0.1:${port}/docs`);
});
