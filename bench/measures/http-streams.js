import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { inBench } from "../harness/paths.js";
import { forkServer } from "../servers/fork.js";
import { atMost, bytes } from "./format.js";

const GIGABYTE = 2 ** 30;
const ALLOWED_GROWTH = 100e6;

/** Both ends are new processes, since a peak never falls. */
async function transfer(direction, size) {
  const server = await forkServer("files");
  try {
    const before = await server.ask("peak");
    const command = [inBench("servers/files-client.js"), server.origin, direction, String(size)];
    const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 180_000 });
    return { direction, serverGrowth: (await server.ask("peak")) - before, clientGrowth: Number(stdout) };
  } finally {
    server.stop();
  }
}

export async function measure({ quick }) {
  const size = quick ? GIGABYTE / 4 : GIGABYTE;
  const results = [await transfer("upload", size), await transfer("download", size)];
  return {
    title: "HTTP streams",
    note: `${bytes(size)} through \`byteStream()\`, between our client and our handler on @hono/node-server, over loopback. Growth is that of each process's peak resident memory.`,
    columns: ["Direction", "Server's growth", "Client's growth"],
    rows: results.map(({ direction, serverGrowth, clientGrowth }) => [
      direction,
      bytes(serverGrowth),
      bytes(clientGrowth),
    ]),
    targets: results.map(({ direction, serverGrowth, clientGrowth }) =>
      atMost(
        `growth of either end in a streamed ${direction}, over 100 MB`,
        Math.max(serverGrowth, clientGrowth) / ALLOWED_GROWTH,
        1,
      ),
    ),
  };
}
