import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type fc from "fast-check";
import { formatIssues } from "../core/issue.js";
import { type Data, toJson } from "./data.js";
import { difference } from "./difference.js";
import { type DataFormat, dataFormatOf } from "./formats.js";
import { expectTwoWay, type TwoWay } from "./laws.js";
import { drawSamples } from "./samples.js";

export interface GoldenOptions<T> {
  /** Replaces the file with new samples. Setting the environment variable `UPDATE_GOLDEN` to `1` does the same. */
  readonly update?: boolean | undefined;
  /** Throws if the file is missing, and does not write it, unless `update` is set. */
  readonly required?: boolean | undefined;
  /** The least number of samples in a new file. The default is 10. */
  readonly samples?: number | undefined;
  readonly seed?: number | undefined;
  /** The values to write, in place of `arbitrary(codec)`. */
  readonly values?: fc.Arbitrary<T> | undefined;
}

const VERSION = 1;
const MAX_REPORTED = 5;
const HOW_TO_REPLACE = "To replace the file, run once with UPDATE_GOLDEN=1.";

function parseSamples(text: string, path: string, format: DataFormat): unknown[] {
  let file: { version?: unknown; format?: unknown; samples?: unknown } | undefined;
  try {
    file = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new Error(`${path} is not a golden file: ${(error as Error).message}. ${HOW_TO_REPLACE}`);
  }
  if (typeof file?.version === "number" && file.version > VERSION) {
    throw new Error(`${path} is a golden file of version ${file.version}. Upgrade derive-codec to read it.`);
  }
  if (file?.version !== VERSION || !Array.isArray(file.samples) || !file.samples.length) {
    throw new Error(`${path} is not a golden file: it needs a version and samples. ${HOW_TO_REPLACE}`);
  }
  if (file.format !== format.name) {
    throw new Error(
      `${path} holds ${file.format} samples, and this is a ${format.name} codec. Give each codec its own file.`,
    );
  }
  return file.samples.map(format.fromSample);
}

function faultOf<T>(codec: TwoWay<T>, sample: unknown): string | undefined {
  const read = codec.safeDecode(sample);
  if (!read.ok) return `does not decode:\n${formatIssues(read.issues)}`;
  const written = codec.safeEncode(read.value);
  if (!written.ok) return `does not encode:\n${formatIssues(written.issues)}`;
  const changed = difference(sample, written.value);
  return changed && `encodes differently:\n${changed}`;
}

/** What is wrong with the samples, as lines of a message. */
function report<T>(codec: TwoWay<T>, samples: readonly unknown[]): string {
  const faults = samples.flatMap((sample, at) => {
    const fault = faultOf(codec, sample);
    return fault ? `samples[${at}] ${fault.replace(/\n/g, "\n  ")}\n` : [];
  });
  return (
    faults.slice(0, MAX_REPORTED).join("") +
    (faults.length > MAX_REPORTED ? `and ${faults.length - MAX_REPORTED} more.\n` : "")
  );
}

/** An interrupted run must not leave half a file. */
function writeAtomically(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${crypto.randomUUID()}`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

/** A file that was never committed is written anew by every run in CI, so it guards nothing. */
function reportMissing(path: string, isRequired: boolean): void {
  const advice = "Run once with UPDATE_GOLDEN=1, and commit the file.";
  if (isRequired) throw new Error(`The golden file ${path} is missing. ${advice}`);
  const isInCi = !["", "0", "false"].includes(process.env.CI ?? "");
  if (isInCi) console.warn(`derive-codec: the golden file ${path} is missing, so nothing was checked. ${advice}`);
}

/** Writes samples of the codec's wire form if `file` is not there. If it is, throws unless each decodes and encodes as it was. */
export function checkGolden<T>(codec: TwoWay<T>, file: string | URL, options: GoldenOptions<T> = {}): void {
  expectTwoWay(codec, "checkGolden");
  const {
    update = process.env.UPDATE_GOLDEN === "1",
    samples: count = 10,
    seed = 1,
    required = false,
    values,
  } = options;
  if (!(Number.isInteger(count) && count > 0)) throw new RangeError("samples must be a positive integer.");
  // `import.meta.resolve` gives a URL as text.
  const path = typeof file === "string" && !file.startsWith("file://") ? file : fileURLToPath(file);
  const format = dataFormatOf(codec);

  if (!update && existsSync(path)) {
    const faults = report(codec, parseSamples(readFileSync(path, "utf8"), path, format));
    if (faults) throw new Error(`The codec no longer agrees with ${path}.\n${faults}${HOW_TO_REPLACE}`);
    return;
  }
  if (!update) reportMissing(path, required);

  const samples = toJson(drawSamples(codec, count, seed, values) as Data);
  const text = `${JSON.stringify({ version: VERSION, format: format.name, samples }, null, 2)}\n`;
  const faults = report(codec, parseSamples(text, path, format));
  if (faults) throw new Error(`${path} was not written, since the codec does not keep its own samples.\n${faults}`);
  writeAtomically(path, text);
}
