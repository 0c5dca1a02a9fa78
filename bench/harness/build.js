// Fills bench/dist: the types that are made or adapted, the compiled entrants, and the large inputs.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import standaloneCode from "ajv/dist/standalone/index.js";
import { buildSync } from "esbuild";
import { DATE_TEXT, orderSchema } from "../entrants/ajv/schemas.js";
import { eventsDecoderSource } from "../entrants/hand-written/events.js";
import { MEMBERS } from "../workloads/events.js";
import { writeTrees } from "../workloads/tree.js";
import { writeWebhooks } from "../workloads/webhooks.js";
import { inBench, resolve, tspc, writeFile } from "./paths.js";

const read = (path) => readFileSync(path, "utf8");
const compile = (project) => execFileSync(process.execPath, [tspc, "-p", inBench(project)], { stdio: "inherit" });

function writeTypes() {
  const members = MEMBERS.map(
    ({ tag, fields }) => `\n  | { type: "${tag}"; ${fields.map(([name, kind]) => `${name}: ${kind}`).join("; ")} }`,
  );
  writeFile(inBench("dist/types/events.d.ts"), `export type Event =${members.join("")};\n`);
  // JSON carries neither kind of value, and the inputs have null in their place.
  const estree = read(resolve("@types/estree/package.json").replace("package.json", "index.d.ts"));
  writeFile(inBench("dist/types/estree.d.ts"), estree.replace(/(value\?: )(RegExp|bigint) \| /g, "$1"));
  // For typia alone, which refuses `@maxItems` on an empty tuple.
  const webhooks = read(resolve("@octokit/webhooks-types/schema.d.ts"));
  writeFile(inBench("dist/types/webhooks.d.ts"), webhooks.replace(/@(max|min)Items \d+/g, ""));
}

/** The peers' build takes a while and seldom changes, so it is kept while its sources are the same. */
async function buildPeers() {
  const sources = ["typed/typia", "dist/types"]
    .flatMap((folder) => readdirSync(inBench(folder)).map((file) => `${folder}/${file}`))
    .concat("typed/model.ts", "package-lock.json");
  const hash = sources.reduce((sum, file) => sum.update(read(inBench(file))), createHash("sha256")).digest("hex");
  const stamp = inBench("dist/typia/sources.sha256");
  if (existsSync(stamp) && read(stamp) === hash) return;
  compile("typed/typia");
  writeWebhooks((await import("../dist/typia/rest.js")).decoders.webhooks);
  for (const [name, schema] of Object.entries(await import("../dist/typia/schemas.js"))) {
    writeFile(inBench(`dist/schemas/${name}.json`), JSON.stringify(schema));
  }
  writeFile(stamp, hash);
}

function buildHandWritten() {
  const contents = ["date", "number", "quote"].map((file) => `export * from "./${file}.ts";`).join("\n");
  const stdin = { contents, resolveDir: inBench("../runtime/fast") };
  buildSync({ stdin, bundle: true, format: "esm", outfile: inBench("dist/hand-written/fast.js") });
  const page = {
    entryPoints: [inBench("../runtime/dynamodb/text/page.ts")],
    outfile: inBench("dist/internal/page.js"),
  };
  buildSync({ ...page, bundle: true, format: "esm" });
  writeFile(inBench("dist/hand-written/events.js"), eventsDecoderSource(MEMBERS));
}

/** ajv's checks as source, so that a bundle needs no compiler of schemas. */
async function buildStandaloneAjv() {
  const { createAjv } = await import("../entrants/ajv/order.js");
  const ajv = createAjv({
    code: { source: true },
    schemas: { isWire: orderSchema(DATE_TEXT), isOrder: orderSchema({}) },
  });
  writeFile(inBench("dist/ajv/order.cjs"), standaloneCode(ajv, { isWire: "isWire", isOrder: "isOrder" }));
}

export async function build({ ours }) {
  writeTypes();
  await writeTrees();
  await buildPeers();
  buildHandWritten();
  await buildStandaloneAjv();
  if (!ours) return;
  compile("typed/derive");
  compile("typed/derive/tsconfig.lean.json");
}
