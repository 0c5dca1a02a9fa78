// Bytes that pass through in pieces, heartbeats, and callers who stall.
import { Readable } from "node:stream";
import { setImmediate, setTimeout } from "node:timers/promises";
import { byteStream, createClient, endpoint, events, ndjson, ok, optional, toOpenApi } from "derive-codec/http";
import { describe, expect, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { baseUrl, collect, forever, post, serveOne, streamOf } from "./support.js";

const { Tick, Typed } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Tick = deriveCodec<{ n: number }>();
  export const Typed = deriveCodec<{ "content-type": string }>();
`);

const giving = (output, more) => endpoint({ method: "GET", path: "/", output, ...more });
const taking = (body, more) => endpoint({ method: "POST", path: "/", body, ...more });
const textOf = async (chunks) => Buffer.concat(await collect(chunks)).toString();
const drain = async ({ body }) => (await collect(body)) && ok();
const never = () => new Promise(() => {});

describe("byteStream", () => {
  const echo = taking(byteStream(), { output: byteStream() });

  test.each([
    ["a web stream", () => streamOf(["ab", "c"]).stream],
    ["a stream of Node's", () => Readable.from([Buffer.from("ab"), Buffer.from("c")])],
    ["chunks", () => [Buffer.from("ab"), Buffer.from("c")]],
    ["a Blob", () => new Blob(["abc"])],
    ["bytes", () => Buffer.from("abc")],
  ])("%s travels both ways", async (_, make) => {
    expect(await textOf((await serveOne(echo, ({ body }) => ok(body)).call({ body: make() })).value)).toBe("abc");
    expect(await textOf((await serveOne(giving(byteStream()), () => ok(make())).call()).value)).toBe("abc");
  });

  test("a chunk is read only when the far end asks for it, and leaving closes the source", async () => {
    const source = streamOf(forever("a"));
    const { value } = await serveOne(echo, ({ body }) => ok(body)).call({ body: source.stream });
    let count = 0;
    for await (const _ of value) {
      await setImmediate();
      expect(source.pulled).toBeLessThanOrEqual(++count + 2);
      if (count === 10) break;
    }
    await vi.waitFor(() => expect(source.cancelled).toBe(true));
  });

  test("the limit counts all the bytes, and a stated length past it is refused unread", async () => {
    const { send, errors, seen } = serveOne(taking(byteStream(), { bodyLimit: 10 }), drain);
    const endless = streamOf(forever("abcd"));
    expect((await send("/", post(endless.stream))).status).toBe(413);
    expect(endless).toMatchObject({ pulled: 3, cancelled: true });
    expect((await send("/", { ...post("a"), headers: { "content-length": "11" } })).status).toBe(413);
    expect([(await send("/", post("0123456789"))).status, seen.length, errors]).toEqual([200, 2, []]);
  });

  test("a stream that breaks off is never taken for a whole one", async () => {
    const broken = () => new ReadableStream({ pull: (controller) => controller.error(new Error("reset")) });
    const upload = serveOne(taking(byteStream()), drain);
    expect([(await upload.send("/", post(broken()))).status, upload.errors]).toEqual([400, []]);
    await expect(upload.call({ body: ["text"] })).rejects.toThrow("must be a Uint8Array");
    const download = serveOne(giving(byteStream()), () => ok(broken()));
    await expect(collect((await download.call()).value)).rejects.toThrow("broke off");
    expect(download.errors).toMatchObject([{ message: "reset" }]);
  });

  test("an optional one is absent without bytes, and is not read ahead with them", async () => {
    const { send, seen } = serveOne(taking(optional(byteStream())));
    const endless = streamOf(forever("a"));
    await send("/", { method: "POST", body: streamOf([]).stream });
    await send("/", { method: "POST", body: endless.stream });
    expect([seen[0].body, seen[1].body instanceof ReadableStream]).toEqual([undefined, true]);
    expect(endless.pulled).toBeLessThan(4);
  });

  test.each([
    ["HEAD", {}, "HEAD"],
    ["headers that fail their codec", { outputHeaders: Tick }, "GET"],
  ])("a file that is never read, as for %s, is closed", async (_, more, method) => {
    const file = Readable.from(forever(Buffer.from("a")));
    await serveOne(giving(byteStream(), more), () => ok(file)).send("/", { method });
    await vi.waitFor(() => expect(file.destroyed).toBe(true));
  });

  test("an upload that the client cannot send is closed", async () => {
    const source = streamOf(forever("a"));
    const fetch = () => Promise.reject(new Error("offline"));
    await expect(createClient({ echo }, { baseUrl, fetch }).echo({ body: source.stream })).rejects.toThrow("offline");
    await vi.waitFor(() => expect(source.cancelled).toBe(true));
  });

  test("a range of media types takes its type from a header or a Blob", async () => {
    const image = byteStream({ mediaType: "image/*" });
    const { call, seen } = serveOne(taking(image, { output: image, outputHeaders: Typed }), ({ body }) =>
      ok(body, { headers: { "content-type": "image/gif" } }),
    );
    expect((await call({ body: new Blob(["a"], { type: "image/png" }) })).headers).toEqual({
      "content-type": "image/gif",
    });
    await call({ body: [] }, { headers: { "content-type": "image/webp" } });
    expect(seen.map(({ request }) => request.headers.get("content-type"))).toEqual(["image/png", "image/webp"]);
    await expect(call({ body: [] })).rejects.toThrow("needs a content-type header");
  });

  test("is binary in the document", () => {
    expect(toOpenApi([echo], { title: "", version: "" }).paths["/"].post.requestBody.content).toEqual({
      "application/octet-stream": { schema: { type: "string", format: "binary" } },
    });
  });
});

describe("events", () => {
  /** One value, which comes when `release` is called. */
  function held() {
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    async function* values() {
      yield await gate;
    }
    return { release, values: values() };
  }

  test("a quiet stream sends comments, after any retry, which the client passes over", async () => {
    const { release, values } = held();
    const response = await serveOne(giving(events(Tick, { heartbeat: 1, retry: 3000 })), () => ok(values)).send("/");
    const chunks = [];
    // The heartbeat's timer does not keep the process alive.
    const keepAlive = setInterval(() => {}, 1000);
    for await (const chunk of response.body) if (chunks.push(Buffer.from(chunk).toString()) === 3) release({ n: 1 });
    clearInterval(keepAlive);
    expect(chunks.join("")).toMatch(/^retry: 3000\n\n(:\n\n){2,}data: \{"n":1\}\n\n$/);
    expect(response.headers.get("x-accel-buffering")).toBe("no");
    expect(await readFrom(events(Tick), chunks.join(""))).toEqual([{ n: 1 }]);
  });

  test.each([
    [undefined, [5000]],
    [{ heartbeat: false }, []],
  ])("with the options %j, a heartbeat is due after %j ms", async (options, delays) => {
    const { send } = serveOne(giving(events(Tick, options)), () => ok(held().values), { stallTimeout: Infinity });
    const reader = (await send("/")).body.getReader();
    const timers = vi.spyOn(globalThis, "setTimeout");
    reader.read();
    await setImmediate();
    expect(timers.mock.calls.map(([, delay]) => delay).filter((delay) => delay >= 1000)).toEqual(delays);
    timers.mockRestore();
    await reader.cancel();
  });

  async function readFrom(output, text) {
    const fetch = () => new Response(text, { headers: { "content-type": "text/event-stream" } });
    return collect((await createClient({ get: giving(output) }, { baseUrl, fetch }).get()).value);
  }

  test("those that are to be ignored are passed over, by their name or their data", async () => {
    const text =
      'event: ping\ndata: 12:00\n\ndata: {"n":1}\n\ndata: {"n":0}\nevent:ping\n\nevent: tick\ndata: {"n":2}\n\ndata: [DONE]\n\n';
    expect(await readFrom(events(Tick, { ignore: ["ping", "[DONE]"] }), text)).toEqual([{ n: 1 }, { n: 2 }]);
    await expect(readFrom(events(Tick), text)).rejects.toThrow("does not fit its type");
  });

  test.each([{ heartbeat: "5s" }, { retry: 1.5 }, { ignore: "ping" }])("%j is refused", (options) => {
    expect(() => events(Tick, options)).toThrow(TypeError);
  });
});

describe("a caller who stalls", () => {
  const options = { stallTimeout: 20 };

  test.each([
    ["JSON", Tick, "application/json"],
    ["optional JSON", optional(Tick), "application/json"],
    ["lines", ndjson(Tick), "application/x-ndjson"],
    ["bytes", byteStream(), "application/octet-stream"],
  ])("while sending %s gets a 408, and the body is let go", async (_, body, type) => {
    const cancel = vi.fn();
    const stream = new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from("{")),
      pull: never,
      cancel,
    });
    const { send, errors } = serveOne(taking(body), drain, options);
    const answer = send("/", post(stream, type));
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), 10_000);
    expect([(await answer).status, errors]).toEqual([408, []]);
  });

  test("while reading has the source closed, and does not take the part for the whole", async () => {
    const source = streamOf(forever("a"));
    const { call, errors } = serveOne(giving(byteStream()), () => ok(source.stream), options);
    const { value } = await call();
    await vi.waitFor(() => expect(source.cancelled).toBe(true), 10_000);
    await expect(collect(value)).rejects.toThrow("stalled");
    expect(errors).toEqual([]);
  });

  test("is not blamed for a slow route or a slow source", async () => {
    async function* slowly(values) {
      await setTimeout(60);
      for await (const value of values) yield await setTimeout(60, value);
    }
    const { call } = serveOne(taking(ndjson(Tick), { output: ndjson(Tick) }), ({ body }) => ok(slowly(body)), options);
    expect(await collect((await call({ body: [{ n: 1 }, { n: 2 }] })).value)).toEqual([{ n: 1 }, { n: 2 }]);
  });
});
