import { buffer } from "node:stream/consumers";
import * as currentSdk from "@aws-sdk/client-dynamodb";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { useDynamo } from "../dynamodb/support.js";
import { compile, root } from "../support/compile.js";
import { aLine, clientSettings, failure, HANG_UP, modelSource, shopBehindStub } from "./support.js";

const dynamo = useDynamo();
const compiled = await compile(modelSource("shop"));
const values = Array.from({ length: 5 }, (_, at) => aLine("7", at, { sku: `té "${at}" 🫖` }));

/** The shop with the SDK of December 2025 in place of today's, for its commands as well as for its client. */
async function withOldSdk() {
  const swap = ({ onResolve }) =>
    onResolve({ filter: /^@aws-sdk\/client-dynamodb$/ }, () => ({ path: "client-dynamodb-2025", external: true }));
  await build({
    entryPoints: [`${compiled.directory}/out/main.js`],
    outfile: `${compiled.directory}/out/old.js`,
    absWorkingDir: root,
    bundle: true,
    format: "esm",
    plugins: [{ name: "old-sdk", setup: swap }],
  });
  return { sdk: await import("client-dynamodb-2025"), ...(await compiled.load("old.js")) };
}

describe.for([
  ["today's SDK", async () => ({ sdk: currentSdk, ...(await compiled.load()) })],
  ["an SDK that is a year old", withOldSdk],
])("with %s", ([, loadSetup]) => {
  let setup;
  beforeAll(async () => {
    setup = await loadSetup();
  });

  /** `itemsParsedBySdk` has the number of items in each body that reached the SDK's own parser. */
  async function filledShop(settings, options) {
    const { shop, stub, direct } = await shopBehindStub(dynamo, (await compiled.load()).openShop, options);
    await direct.lines.putMany(values);
    const client = new setup.sdk.DynamoDBClient({ ...clientSettings(stub.endpoint), ...settings });
    const itemsParsedBySdk = [];
    const { protocol } = client.config;
    const deserialize = protocol.deserializeResponse.bind(protocol);
    protocol.deserializeResponse = async (...args) => {
      const output = await deserialize(...args);
      if (output.Items) itemsParsedBySdk.push(output.Items.length);
      return output;
    };
    const { lines } = setup.openShop(client, shop.name, options);
    return { client, stub, lines, itemsParsedBySdk, query: lines.query.primary({ orderId: "7" }) };
  }

  test.for([
    [{}, 0],
    [{ entityAttribute: false }, 0],
    [{ directReads: false }, 5],
  ])("%j leaves the SDK %i items to parse", async ([options, count]) => {
    const { query, itemsParsedBySdk } = await filledShop({}, options);
    expect(await query.all()).toEqual(values);
    expect(itemsParsedBySdk).toEqual([count]);
    const { cursor } = await query.page({ limit: 2 });
    expect((await query.page({ cursor })).values).toEqual(values.slice(2));
  });

  test("the client is not changed, also if it caches its middleware", async () => {
    const { client, query, itemsParsedBySdk } = await filledShop({ cacheMiddleware: true });
    const before = client.middlewareStack.identify();
    const ownQuery = () => client.send(new setup.sdk.QueryCommand(query.requests()[0]));
    expect((await ownQuery()).Items[0].orderId).toEqual({ S: "7" });
    expect(await query.all()).toEqual(values);
    expect((await ownQuery()).Items).toHaveLength(5);
    expect(itemsParsedBySdk).toEqual([5, 0, 5]);
    expect(client.middlewareStack.identify()).toEqual(before);
  });

  test("the SDK still retries and raises errors", async () => {
    const { stub, query } = await filledShop();
    stub.once("Query", () => failure("ThrottlingException"));
    stub.once("Query", () => HANG_UP);
    expect(await query.all()).toEqual(values);
    stub.once("Query", () => failure("ResourceNotFoundException"));
    await expect(query.all()).rejects.toBeInstanceOf(setup.sdk.ResourceNotFoundException);
    stub.once("Query", () => ({ body: '{"Items":[{"sku":' }));
    await expect(query.all()).rejects.toThrow(/JSON/);
  });

  test("a write whose answer is lost is not sent twice", async () => {
    const { stub, lines } = await filledShop();
    stub.once("UpdateItem", async (_, forward) => (await forward()) && HANG_UP);
    expect((await lines.update(values[0], { add: { quantity: 1 } })).value.quantity).toBe(2);
  });

  describe("and other middleware", () => {
    const onResult = (change) => (next) => async (args) => {
      const result = await next(args);
      return (await change(result)) ?? result;
    };

    test("that only copies the output keeps the direct read", async () => {
      const { client, query, itemsParsedBySdk } = await filledShop();
      const counts = [];
      const trace = onResult(
        (result) => counts.push(result.output.Count) && { ...result, output: { ...result.output } },
      );
      client.middlewareStack.add(trace, { step: "initialize" });
      expect(await query.all()).toEqual(values);
      expect([counts, itemsParsedBySdk]).toEqual([[5], [0]]);
    });

    test.for([
      ["changes the items", { step: "deserialize", priority: "high" }, ({ output }) => void output.Items.reverse()],
      [
        "replaces them",
        { step: "initialize" },
        ({ output }) => void Object.assign(output, { Items: JSON.parse(JSON.stringify(output.Items)).reverse() }),
      ],
    ])("that %s is obeyed", async ([, position, change]) => {
      const { client, query } = await filledShop();
      client.middlewareStack.add(onResult(change), position);
      expect(await query.all()).toEqual([...values].reverse());
    });

    test("on the wire's side gets the whole body, and a logger all the items", async () => {
      const logged = [];
      const logger = { debug() {}, warn() {}, error() {}, info: ({ output }) => logged.push(JSON.stringify(output)) };
      const { client, query } = await filledShop({ logger });
      const record = onResult(async ({ response }) => {
        response.body = await buffer(response.body);
        logged.push(response.body.toString());
      });
      client.middlewareStack.addRelativeTo(record, { relation: "after", toMiddleware: "deserializerMiddleware" });
      expect(await query.all()).toEqual(values);
      expect(logged.map((text) => JSON.parse(text).Items.length)).toEqual([5, 5]);
    });
  });
});
