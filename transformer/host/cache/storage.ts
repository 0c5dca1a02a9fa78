import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { kindOf } from "../project/files.js";
import { ancestorsOf } from "../project/tsconfig.js";

/** Where the cache is kept: `DERIVE_CODEC_CACHE`, or else the nearest node_modules, as other tools do. */
export function cacheFolder(cwd: string): string | undefined {
  const chosen = process.env.DERIVE_CODEC_CACHE;
  if (chosen) return /^(?:false|off|0)$/i.test(chosen) ? undefined : resolve(cwd, chosen);
  const packages = ancestorsOf(cwd)
    .map((ancestor) => join(ancestor, "node_modules"))
    .find((path) => kindOf(path) === "directory");
  return packages && join(packages, ".cache", "derive-codec");
}

/** A file that is missing or damaged is a miss. */
export function readJsonLines(path: string): unknown[] | undefined {
  try {
    const lines = readFileSync(path, "utf8").trimEnd().split("\n");
    return lines.map((line) => JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** Another process sees the old file or the new one, and never a part. */
export function writeAtomically(path: string, text: string): void {
  const temporary = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text);
  renameSync(temporary, path);
}
