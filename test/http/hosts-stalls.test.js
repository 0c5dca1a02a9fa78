// On real connections: what a caller who stalls or leaves makes the server hold.
import { once } from "node:events";
import { connect } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { byteStream, createClient, endpoint, events, fail, ok, problem, route } from "derive-codec/http";
import { expect, onTestFinished, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { collect, forever, listen, serve, streamOf } from "./support.js";

const { Tick } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Tick = deriveCodec<{ n: number }>();
`);

const api = {
  save: endpoint({ method: "POST", path: "/save", body: Tick }),
  upload: endpoint({ method: "POST", path: "/upload", body: byteStream() }),
  decline: endpoint({ method: "POST", path: "/decline", body: byteStream(), errors: { 403: problem() } }),
  download: endpoint({ method: "GET", path: "/download", output: byteStream() }),
  quiet: endpoint({ method: "GET", path: "/quiet", output: events(Tick) }),
};

async function start(stallTimeout) {
  const source = streamOf(forever(Buffer.alloc(65_536)));
  const quiet = { cancel: vi.fn(), pull: () => new Promise(() => {}) };
  const routes = [
    route(api.save, () => ok()),
    route(api.upload, async ({ body }) => (await collect(body)) && ok()),
    route(api.decline, () => fail(403)),
    route(api.download, () => ok(source.stream)),
    route(api.quiet, () => ok(new ReadableStream(quiet))),
  ];
  const { handler, errors } = serve(routes, { stallTimeout });
  const { server, url } = await listen(getRequestListener(handler));
  return { server, url, errors, source, quiet };
}

/** Sends the text and then nothing, and gives both ends of the connection. */
async function open(server, text) {
  const socket = connect(server.address().port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => socket.destroy());
  socket.write(text);
  const [serverSide] = await once(server, "connection");
  return { socket, serverSide };
}

const eventually = (check) => vi.waitFor(check, 15_000);

test.each([
  ["/save", "content-length: 9", "{"],
  ["/save", "transfer-encoding: chunked", "1\r\n{\r\n"],
  ["/upload", "content-length: 9", "{"],
])("one who stalls in the body of %s, with %s, gets a 408 and loses the connection", async (path, framing, sent) => {
  const { server, errors } = await start(50);
  const { socket, serverSide } = await open(
    server,
    `POST ${path} HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\n${framing}\r\n\r\n${sent}`,
  );
  expect(`${await once(socket, "data")}`).toMatch(/^HTTP\/1.1 408/);
  await eventually(() => expect(serverSide.destroyed).toBe(true));
  expect(errors).toEqual([]);
});

test("one who stops reading loses the connection, and the source is closed", async () => {
  // The adapter logs each response that breaks off.
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const { server, errors, source } = await start(200);
  const { serverSide } = await open(server, "GET /download HTTP/1.1\r\nhost: a\r\n\r\n");
  await eventually(() => expect([source.cancelled, serverSide.destroyed]).toEqual([true, true]));
  expect(errors).toEqual([]);
});

test("one who leaves a quiet stream closes its source", async () => {
  const { server, quiet } = await start();
  const { socket } = await open(server, "GET /quiet HTTP/1.1\r\nhost: a\r\n\r\n");
  await once(socket, "data");
  socket.destroy();
  await eventually(() => expect(quiet.cancel).toHaveBeenCalled());
});

test.each(["upload", "decline"])("the client's source is closed when %s is answered before its end", async (name) => {
  const { url } = await start();
  const source = streamOf(forever(Buffer.alloc(65_536)));
  // The server may close the connection before the client has read the answer, so the call may also fail.
  await createClient(api, { baseUrl: url })
    [name]({ body: source.stream })
    .catch(() => {});
  await eventually(() => expect(source.cancelled).toBe(true));
});

test("HEAD of a stream states no length", async () => {
  const { url, source } = await start();
  expect((await fetch(`${url}/download`, { method: "HEAD" })).headers.get("content-length")).toBe(null);
  await eventually(() => expect(source.cancelled).toBe(true));
});
