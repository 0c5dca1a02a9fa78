// The products' manuals, as files in one folder. They pass through in pieces, so their size costs no memory.
import { createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";

export type Manuals = ReturnType<typeof manualsIn>;

export function manualsIn(folder: string) {
  // The pattern of `Product["sku"]` allows no slash or dot, so the file is always in the folder.
  const fileOf = (sku: string) => join(folder, `${sku}.pdf`);

  return {
    /** An upload that breaks off, or passes the limit, leaves the earlier manual as it was. */
    async save(sku: string, content: AsyncIterable<Uint8Array>): Promise<void> {
      const partial = join(folder, `${crypto.randomUUID()}.partial`);
      try {
        await pipeline(content, createWriteStream(partial));
        await rename(partial, fileOf(sku));
      } finally {
        await rm(partial, { force: true });
      }
    },

    async read(sku: string): Promise<AsyncIterable<Uint8Array> | undefined> {
      try {
        return (await open(fileOf(sku))).createReadStream();
      } catch (error) {
        if ((error as { code?: string }).code === "ENOENT") return undefined;
        throw error;
      }
    },
  };
}
