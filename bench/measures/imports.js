// Imports public OpenAPI documents, builds each module, and decodes the document's own examples with it.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import YAML from "yaml";
import { inBench, writeFile } from "../harness/paths.js";
import { atMost, bytes, duration } from "./format.js";

const GITHUB = inBench("node_modules/@octokit/openapi/generated/api.github.com.json");

const DOCUMENTS = [
  { name: "Figma", path: inBench("../node_modules/@figma/rest-api-spec/openapi/openapi.yaml") },
  { name: "Blockfrost", path: inBench("../node_modules/@blockfrost/openapi/openapi.yaml") },
  { name: "GitHub, `--only issues`", path: GITHUB, flags: ["--only", "issues"] },
  { name: "GitHub", path: GITHUB, isSlow: true },
];

/** Runs the command, and gives its time. */
function run(...args) {
  const command = ["--require", inBench("measures/report-usage.cjs"), inBench("../dist/esm/command.js"), ...args];
  const { status, output } = spawnSync(process.execPath, command, {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`derive-codec ${args.join(" ")} failed:\n${output[1]}${output[2]}`);
  return JSON.parse(output[3]).nanos;
}

/** The codec of an endpoint's body for a media type, if that is read as JSON. */
function jsonCodecOf(body, mediaType) {
  if (body?.["~codec"]) return mediaType === "application/json" ? body : undefined;
  return (body?.choices ?? [body]).find((each) => each?.kind === "json" && each.mediaType === mediaType)?.codec;
}

const files = new Map();

/** A part of a document, with its file. `partAt(part, ...keys)` goes into it, and follows references to local files. */
function partAt({ file, value }, ...keys) {
  if (typeof value?.$ref === "string") {
    const [path, pointer = ""] = value.$ref.split("#");
    const steps = pointer.split("/").slice(1);
    const unescaped = steps.map((step) => decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"));
    return partAt(rootOf(path ? resolve(dirname(file), path) : file), ...unescaped, ...keys);
  }
  return keys.length === 0 ? { file, value } : partAt({ file, value: value?.[keys[0]] }, ...keys.slice(1));
}

function rootOf(file) {
  if (!files.has(file)) files.set(file, (file.endsWith(".json") ? JSON : YAML).parse(readFileSync(file, "utf8")));
  return { file, value: files.get(file) };
}

const entriesOf = (part) => Object.keys(part.value ?? {}).map((key) => [key, partAt(part, key)]);

function examplesIn(message, body) {
  return entriesOf(partAt(message, "content")).flatMap(([mediaType, content]) => {
    const codec = jsonCodecOf(body, mediaType);
    const named = entriesOf(partAt(content, "examples")).map(([, example]) => example.value.value);
    const values = [content.value.example, ...named].filter((value) => value !== undefined);
    return codec ? values.map((value) => ({ codec, value })) : [];
  });
}

/** The examples of an endpoint's request and responses, each with its codec. */
function examplesOf(endpoint, root) {
  const operation = partAt(root, "paths", endpoint.path, endpoint.method.toLowerCase());
  const bodies = { [endpoint.status ?? 200]: endpoint.output, ...endpoint.outputs, ...endpoint.errors };
  return [
    ...examplesIn(partAt(operation, "requestBody"), endpoint.body),
    ...entriesOf(partAt(operation, "responses")).flatMap(([status, response]) => examplesIn(response, bodies[status])),
  ];
}

export async function measureDocument({ name, path, flags = [] }) {
  const folder = inBench(`dist/imports/${name.replace(/\W+/g, "-")}`);
  writeFile(
    `${folder}/tsconfig.json`,
    JSON.stringify({ extends: inBench("typed/tsconfig.base.json"), files: ["api.ts"] }),
  );
  const importing = run("import", path, "-o", `${folder}/api.ts`, "--no-verify", ...flags);
  const building = run("build", "-p", folder);

  const { endpoints } = await import(pathToFileURL(`${folder}/api.js`).href);
  const examples = Object.values(endpoints).flatMap((endpoint) => examplesOf(endpoint, rootOf(path)));
  return {
    name,
    endpoints: Object.keys(endpoints).length,
    importing,
    building,
    output: statSync(`${folder}/api.js`).size,
    examples: examples.length,
    decoded: examples.filter(({ codec, value }) => codec.safeDecode(value).ok).length,
  };
}

export async function measure({ quick }) {
  const results = [];
  for (const each of DOCUMENTS) if (!quick || !each.isSlow) results.push(await measureDocument(each));
  const github = results.find(({ name }) => name === "GitHub");
  return {
    title: "Importing public documents",
    note: "`derive-codec import --no-verify`, then `derive-codec build`. The examples are those of JSON requests and responses.",
    columns: ["Document", "Endpoints", "Import", "Build", "Output", "Examples that decode"],
    rows: results.map(({ name, endpoints, importing, building, output, examples, decoded }) => [
      name,
      endpoints.toLocaleString("en"),
      duration(importing),
      duration(building),
      bytes(output),
      examples === 0 ? "it has none" : `${decoded} of ${examples}`,
    ]),
    targets: github ? [atMost("the output for GitHub's whole document", github.output, 10e6, bytes)] : [],
  };
}
