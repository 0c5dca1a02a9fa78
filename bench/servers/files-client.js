// Sends or fetches bytes with our client, in a process of its own, and prints its peak memory before and after.
import { strictEqual } from "node:assert";
import { createClient } from "derive-codec/http";
import { chunksOf, files, sizeOf } from "./files.js";

const [baseUrl, direction, size] = process.argv.slice(2);
const client = createClient(files, { baseUrl });

const TRANSFERS = {
  upload: async (bytes) => (await client.upload({ body: chunksOf(bytes) })).value,
  download: async (bytes) => sizeOf((await client.download({ body: bytes })).value),
};

const peak = () => process.resourceUsage().maxRSS * 1024;

// The first call loads Node's fetch, which is no part of a transfer.
await TRANSFERS[direction](1);
const before = peak();
strictEqual(await TRANSFERS[direction](Number(size)), Number(size));
console.log(peak() - before);
