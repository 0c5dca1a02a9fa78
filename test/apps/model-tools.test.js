// The AI SDK with its mock model, and the MCP SDK over its in-memory transport, by their types and by running.
import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport } from "@modelcontextprotocol/server";
import { asSchema } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { beforeAll, describe, expect, test } from "vitest";
import { compileSchema } from "../schema/support.js";
import { load } from "../support/compile.js";
import { EXACTLY } from "./support.js";

let tools;

beforeAll(async () => {
  const source = `
    import { McpServer } from "@modelcontextprotocol/server";
    import { generateText, jsonSchema, type LanguageModel, Output, tool } from "ai";
    import { CodecError, deriveCodec, refineAsync, toJsonSchema, type Wire } from "derive-codec";
    ${EXACTLY}

    interface Card { method: "card"; last4: string }
    interface Cash { method: "cash" }
    interface Order {
      /** When to deliver */
      at: Date;
      pay: Card | Cash;
      note?: string;
    }
    export const order = deriveCodec<Order>({ absent: "either" });
    const awaited = refineAsync(order, async ({ note }) => note !== "free", { message: "Nothing is free", path: ["note"] });
    const receipt = deriveCodec<{ due: Date }, { due: string }>();

    export const shapes = {
      nested: deriveCodec<{ pay: Card | Cash }>(),
      nullable: deriveCodec<{ pay: Card | Cash | null }>(),
      listed: deriveCodec<{ pay: (Card | Cash)[] }>(),
      flattened: deriveCodec<{ id: string; pay: Card | Cash }>({ fields: { pay: { flatten: true } } }),
      adjacent: deriveCodec<Card | Cash>({ union: { style: "adjacent" } }),
      external: deriveCodec<Card | Cash>({ union: { style: "external" } }),
    };

    export function callTool(model: LanguageModel) {
      const place = tool({ inputSchema: awaited, execute: (input) => (exactly<typeof input, Order>(true), input.at.getUTCFullYear()) });
      return generateText({ model, prompt: "Order", tools: { place } });
    }

    export async function generateOrder(model: LanguageModel, isStrict: boolean): Promise<Order> {
      const strict = jsonSchema<Order>(toJsonSchema(order, { target: "openai-strict" }), {
        validate(input) {
          const result = order.safeDecode(input);
          return result.ok ? { success: true, value: result.value } : { success: false, error: new CodecError(result.issues) };
        },
      });
      const { output } = await generateText({ model, prompt: "Order", output: Output.object({ schema: isStrict ? strict : order }) });
      return output;
    }

    export const server = new McpServer({ name: "shop", version: "1.0.0" });
    server.registerTool("place", { inputSchema: awaited, outputSchema: receipt }, (input) => {
      exactly<typeof input, Order>(true);
      return { content: [], structuredContent: receipt.encode({ due: input.at }) };
    });
    server.registerTool("pay", { inputSchema: deriveCodec<Card | Cash, Wire<Card | Cash>>() }, ({ method }) => ({
      content: [{ type: "text", text: method }],
    }));
  `;
  tools = await load(source, { compilerOptions: { types: ["node"] } });
});

const card = { method: "card", last4: "4242" };
const wire = { at: "2030-01-31T00:00:00.000Z", pay: card };
const value = { ...wire, at: new Date(wire.at) };

const modelThatGives = (part) =>
  new MockLanguageModelV3({
    doGenerate: {
      content: [part],
      finishReason: { unified: "stop" },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });

describe("the AI SDK", () => {
  test.for([
    ["nested", { pay: card }],
    ["nullable", { pay: card }],
    ["listed", { pay: [card, { method: "cash" }] }],
    ["flattened", { id: "1", pay: card }],
    ["adjacent", card],
    ["external", card],
  ])("closes every object, and the schema of a %s union still takes what the codec writes", async ([name, good]) => {
    const codec = tools.shapes[name];
    const accepts = compileSchema(await asSchema(codec).jsonSchema, "draft-07");
    const written = codec.encode(good);
    expect([accepts(written), accepts(JSON.parse(JSON.stringify(written).replace("last4", "last5")))]).toEqual([
      true,
      false,
    ]);
  });

  const calling = (input) =>
    modelThatGives({ type: "tool-call", toolCallId: "1", toolName: "place", input: JSON.stringify(input) });

  test("a tool is described to the model, and gets the decoded input", async () => {
    const model = calling(wire);
    expect((await tools.callTool(model)).toolResults).toMatchObject([{ output: 2030 }]);
    const [{ inputSchema }] = model.doGenerateCalls[0].tools;
    expect(inputSchema.properties.at).toEqual({ type: "string", format: "date-time", description: "When to deliver" });
  });

  test("a tool does not run for input that an awaited test refuses", async () => {
    const { toolResults, content } = await tools.callTool(calling({ ...wire, note: "free" }));
    expect(toolResults).toEqual([]);
    expect(content.find(({ type }) => type === "tool-error").error).toContain("Nothing is free");
  });

  test.for([false, true])("structured output is decoded (strict: %s)", async (isStrict) => {
    const model = modelThatGives({ type: "text", text: JSON.stringify({ ...wire, note: null }) });
    expect(await tools.generateOrder(model, isStrict)).toEqual(value);
    expect(model.doGenerateCalls[0].responseFormat.schema.required.includes("note")).toBe(isStrict);
    await expect(tools.generateOrder(modelThatGives({ type: "text", text: "{}" }), isStrict)).rejects.toThrow("schema");
  });
});

describe("the MCP SDK", () => {
  const client = new Client({ name: "test", version: "1.0.0" });

  beforeAll(async () => {
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([tools.server.connect(far), client.connect(near)]);
    return () => client.close();
  });

  test("lists the schemas, and calls a tool with the decoded input", async () => {
    const [place, pay] = (await client.listTools()).tools;
    expect(place).toMatchObject({
      inputSchema: { type: "object", required: ["at", "pay"] },
      outputSchema: { required: ["due"] },
    });
    expect(pay.inputSchema).toMatchObject({ type: "object", oneOf: [{}, {}] });
    expect((await client.callTool({ name: "place", arguments: wire })).structuredContent).toEqual({ due: wire.at });
    expect((await client.callTool({ name: "pay", arguments: card })).content).toEqual([{ type: "text", text: "card" }]);
  });

  test.for([
    [{ ...wire, at: "soon" }, "RFC 3339"],
    [{ ...wire, note: "free" }, "Nothing is free"],
  ])("tells the model what is wrong with %j", async ([input, message]) => {
    expect(await client.callTool({ name: "place", arguments: input })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining(message) }],
    });
  });
});
