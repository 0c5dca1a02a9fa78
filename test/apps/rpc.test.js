// tRPC and Hono themselves, by their types and by running. Their clients reach the servers in memory.
import { beforeAll, describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { EXACTLY } from "./support.js";

let rpc;

beforeAll(async () => {
  rpc = await load(`
    import { sValidator } from "@hono/standard-validator";
    import { createTRPCClient, httpLink } from "@trpc/client";
    import { initTRPC } from "@trpc/server";
    import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
    import { deriveCodec, deriveValidator, fromStrings, refineAsync, type Wire, withFallback } from "derive-codec";
    import { Hono } from "hono";
    import { hc } from "hono/client";
    ${EXACTLY}

    interface Booking { guest: string; at: Date }
    const codec = deriveCodec<Booking, Wire<Booking>>();
    const validator = deriveValidator<Booking>();
    const isWelcome = async ({ guest }: Booking) => guest !== "root";
    const banned = { message: "Banned", path: ["guest"] };

    const { router, procedure } = initTRPC.create();
    const trpc = router({
      book: procedure.input(codec).output(validator).mutation(({ input }) => {
        exactly<typeof input, Booking>(true);
        const row = { ...input, passwordHash: "secret" };
        return row;
      }),
      broken: procedure.output(validator).query(() => ({ guest: "Al", at: new Date(Number.NaN) })),
      inMemory: procedure.input(validator).query(({ input }) => input),
      awaitedCodec: procedure.input(refineAsync(codec, isWelcome, banned)).query(({ input }) => input.guest),
      awaitedValidator: procedure.input(refineAsync(validator, isWelcome, banned)).query(({ input }) => input.guest),
      theme: procedure.input(withFallback(deriveValidator<"light" | "dark">(), "light")).query(({ input }) => input),
    });
    // @ts-expect-error: the output lacks a field
    procedure.output(validator).query(() => ({ guest: "Al" }));

    export const caller = trpc.createCaller({});
    const fetch = (url: unknown, init: unknown) =>
      fetchRequestHandler({ endpoint: "/trpc", req: new Request(url as string, init as RequestInit), router: trpc });
    export const client = createTRPCClient<typeof trpc>({ links: [httpLink({ url: "http://localhost/trpc", fetch })] });

    const app = new Hono()
      .post("/book", sValidator("json", refineAsync(codec, isWelcome, banned)), (c) => c.json(codec.encode(c.req.valid("json")), 201))
      .get("/search", sValidator("query", fromStrings(deriveCodec<{ page: number }, { page: number }>())), (c) => c.json(c.req.valid("query").page + 1));
    export const hono = hc<typeof app>("http://localhost", { fetch: app.request });

    export async function neverRun() {
      const sent = await client.book.mutate({ guest: "Al", at: "2030-01-31T00:00:00Z" });
      exactly<typeof sent.at, string>(true);
      const called = await caller.book({ guest: "Al", at: "2030-01-31T00:00:00Z" });
      exactly<typeof called.at, Date>(true);
      // @ts-expect-error
      client.book.mutate({ gest: "Al", at: "" });
      // @ts-expect-error
      client.awaitedCodec.query({ guest: "Al", at: new Date() });
      // @ts-expect-error
      caller.inMemory({ guest: "Al", at: "" });

      const response = await hono.book.$post({ json: { guest: "Al", at: "" } });
      if (response.status === 201) codec.decode((await response.json()) satisfies Wire<Booking>);
      // @ts-expect-error
      hono.book.$post({ json: { gest: "Al", at: "" } });
      hono.search.$get({ query: { page: "2" } });
      // @ts-expect-error
      hono.search.$get({ query: { pgae: "2" } });
    }
  `);
});

const wire = { guest: "Al", at: "2030-01-31T00:00:00.000Z" };
const value = { guest: "Al", at: new Date(wire.at) };

describe("tRPC", () => {
  test("input is decoded, and output takes a Date and loses undeclared fields", async () => {
    expect(await rpc.client.book.mutate(wire)).toEqual(wire);
    expect(await rpc.caller.book(wire)).toEqual(value);
    await expect(rpc.client.book.mutate({ ...wire, at: "soon" })).rejects.toMatchObject({
      data: { code: "BAD_REQUEST" },
    });
    await expect(rpc.caller.broken()).rejects.toMatchObject({ code: "INTERNAL_SERVER_ERROR" });
  });

  test("a server-side caller passes values to a validator, whose result the procedure gets", async () => {
    expect(await rpc.caller.inMemory({ ...value, isAdmin: true })).toEqual(value);
    expect(await rpc.caller.theme("pink")).toBe("light");
    await expect(rpc.caller.inMemory(wire)).rejects.toMatchObject({
      code: "BAD_REQUEST",
      cause: { issues: [{ path: ["at"] }] },
    });
  });

  test.for([
    ["awaitedCodec", wire],
    ["awaitedValidator", value],
  ])("%s is awaited", async ([name, input]) => {
    expect(await rpc.caller[name](input)).toBe("Al");
    await expect(rpc.caller[name]({ ...input, guest: "root" })).rejects.toMatchObject({
      code: "BAD_REQUEST",
      cause: { issues: [{ message: "Banned" }] },
    });
  });
});

describe("Hono's client", () => {
  test("sends the wire form, and a test is awaited", async () => {
    const booked = await rpc.hono.book.$post({ json: wire });
    expect([booked.status, await booked.json()]).toEqual([201, wire]);
    const refused = await rpc.hono.book.$post({ json: { ...wire, guest: "root" } });
    expect([refused.status, await refused.json()]).toMatchObject([400, { error: [{ message: "Banned" }] }]);
  });

  test("sends a query as text", async () => {
    expect(await (await rpc.hono.search.$get({ query: { page: "2" } })).json()).toBe(3);
  });
});
