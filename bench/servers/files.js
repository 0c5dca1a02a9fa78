// An application that takes and gives as many bytes as it is asked to, and keeps none.
import { codecs } from "derive-codec";
import { byteStream, createHandler, endpoint, ok, route } from "derive-codec/http";

export const files = {
  upload: endpoint({ method: "PUT", path: "/", body: byteStream(), bodyLimit: 2 ** 31, output: codecs.number }),
  download: endpoint({ method: "POST", path: "/", body: codecs.number, output: byteStream() }),
};

const CHUNK_SIZE = 65_536;

/** Each chunk is new, as those of a file are, so that one which is kept shows as growth. */
export function* chunksOf(size) {
  for (let left = size; left > 0; left -= CHUNK_SIZE) yield Buffer.alloc(Math.min(left, CHUNK_SIZE), 1);
}

export async function sizeOf(chunks) {
  let size = 0;
  for await (const chunk of chunks) size += chunk.length;
  return size;
}

export const filesHandler = () =>
  createHandler([
    route(files.upload, async ({ body }) => ok(await sizeOf(body))),
    route(files.download, ({ body }) => ok(chunksOf(body))),
  ]);
