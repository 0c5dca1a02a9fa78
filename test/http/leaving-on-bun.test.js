import { createClient, endpoint, events, ok } from "derive-codec/http";
import { expect, onTestFinished, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { serveOne } from "./support.js";

const { Tick } = await load(`
  import { deriveCodec } from "derive-codec";
  export const Tick = deriveCodec<{ n: number }>();
`);

test.runIf(globalThis.Bun)("a client on Bun that leaves its loop closes the server's source", async () => {
  const watch = endpoint({ method: "GET", path: "/", output: events(Tick) });
  const source = { start: (controller) => controller.enqueue({ n: 1 }), cancel: vi.fn() };
  const { handler } = serveOne(watch, () => ok(new ReadableStream(source)));
  // Without an idle timeout, only the client can end the connection.
  const server = globalThis.Bun.serve({ fetch: handler, hostname: "127.0.0.1", port: 0, idleTimeout: 0 });
  onTestFinished(() => server.stop(true));
  const { value } = await createClient({ watch }, { baseUrl: server.url }).watch();
  for await (const tick of value) if (tick.n === 1) break;
  await vi.waitFor(() => expect(source.cancel).toHaveBeenCalled(), 10_000);
});
