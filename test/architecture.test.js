// Imports point one way.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));

const sourcesOf = (folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => ({ file: posix.join(folder, name), text: readFileSync(join(root, folder, name), "utf8") }));

/** Each import of the sources in `folder`, with relative ones resolved from the root. */
const importsOf = (folder) =>
  sourcesOf(folder).flatMap(({ file, text }) =>
    ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => ({
      file,
      target: fileName.startsWith(".") ? posix.join(file, "..", fileName).replace(/\.js$/, ".ts") : fileName,
    })),
  );

const show = ({ file, target }) => `${file} imports ${target}`;

/** From the bottom up. A file belongs to the longest entry that its path starts with, and imports from no later line. */
// biome-ignore format: a line for each layer
const LAYERS = [
  ["runtime/fast/", "runtime/presets/"],
  ["runtime/core/"],
  ["runtime/parse/"],
  ["runtime/recipe-1/description.ts"],
  ["runtime/layout/"],
  ["runtime/unions/"],
  // What each format is, and the registry that names them.
  ["runtime/json/format.ts", ...["format.ts", "attribute-value.ts", "members.ts", "mismatch.ts", "steps/leaves.ts"].map((name) => `runtime/dynamodb/${name}`)],
  ["runtime/formats.ts"],
  ["runtime/api/"],
  ["runtime/schema/"],
  ["runtime/strings/"],
  ["runtime/validator/", "runtime/json/", "runtime/dynamodb/"],
  ["runtime/http/", "runtime/table/", "runtime/testing/", "runtime/index.ts"],
  ["runtime/recipe-2.ts"],
  ["runtime/recipe-1/", "runtime/generated-file/"],
  ["runtime/generated.ts"],

  ["transformer/code/", "transformer/diagnostics.ts", "transformer/kinds.ts", "transformer/memo.ts"],
  ["transformer/graph.ts", "transformer/messages.ts", "transformer/warnings.ts", "transformer/formats/"],
  ["transformer/model/"],
  ["transformer/analyze/checker/"],
  ["transformer/analyze/options/"],
  ["transformer/analyze/scope/"],
  ["transformer/analyze/constraints/"],
  ["transformer/analyze/companions/"],
  ["transformer/analyze/types/"],
  ["transformer/analyze/hazards/"],
  ["transformer/analyze/", "transformer/plan.ts"],
  ["transformer/layout/"],
  ["transformer/lower/"],
  ["transformer/check/"],
  ["transformer/link/"],
  ["transformer/emit/"],
  ["transformer/planner.ts"],
  ["transformer/host/"],
  ["transformer/index.ts"],
  ["contracts/"],
  ["cli/"],
];

function layerOf(file) {
  const matches = LAYERS.flatMap((starts, layer) =>
    starts.filter((start) => file.startsWith(start)).map((start) => ({ start, layer })),
  );
  return matches.sort((one, other) => other.start.length - one.start.length)[0]?.layer;
}

const FOLDERS = ["runtime", "transformer", "contracts", "cli"];
const ownImports = FOLDERS.flatMap(importsOf).filter(({ target }) =>
  FOLDERS.some((folder) => target.startsWith(`${folder}/`)),
);

test("every file has a layer, and no import points back", () => {
  expect(FOLDERS.flatMap(sourcesOf).filter(({ file }) => layerOf(file) === undefined)).toEqual([]);
  expect(ownImports.filter(({ file, target }) => layerOf(target) > layerOf(file)).map(show)).toEqual([]);
});

/** The stages meet only in the model and the layout, and hosts reach them only through the planner. */
test.for([
  ["layout|lower|check|emit", "analyze|link"],
  ["emit", "lower|check"],
  ["link", "layout|lower|check"],
  ["host", "layout|lower|check|code|emit|link"],
])("%s does not import %s", ([importers, hidden]) => {
  const [from, to] = [importers, hidden].map((names) => new RegExp(`^transformer/(${names})/`));
  expect(ownImports.filter(({ file, target }) => from.test(file) && to.test(target)).map(show)).toEqual([]);
});

test("only a registry names the formats, and shared code does not compare their names", () => {
  const isOfFormat = (file) => /^(transformer\/formats|runtime)\/(json|dynamodb|value)\//.test(file);
  const namesFormat = ({ file, target }) =>
    target.startsWith("transformer/") && isOfFormat(target) && file !== "transformer/formats/index.ts";
  expect(ownImports.filter(namesFormat).map(show)).toEqual([]);
  const comparison = /[=!]== "(json|dynamodb)"|case "(json|dynamodb)"/;
  const shared = [
    "transformer",
    "runtime/core",
    "runtime/layout",
    "runtime/unions",
    "runtime/api",
    "runtime/schema",
  ].flatMap(sourcesOf);
  expect(shared.filter(({ file, text }) => !isOfFormat(file) && comparison.test(text)).map(({ file }) => file)).toEqual(
    [],
  );
});

test("only lowering knows what a union's style means, and the upgrade of the first release's descriptions", () => {
  const decides = /[=!]== "(internal|adjacent|external|untagged)"|case "(internal|adjacent|external|untagged)"/;
  const files = ["runtime", "transformer"].flatMap(sourcesOf).filter(({ text }) => decides.test(text));
  expect(files.map(({ file }) => file)).toEqual(["runtime/recipe-1/description.ts", "transformer/lower/styles.ts"]);
});

test("the runtime needs no compiler, no SDK outside table and, outside testing, nothing from Node", () => {
  const outward = importsOf("runtime").filter(({ target }) => !target.startsWith("runtime/"));
  const isTesting = ({ file, target }) => file.startsWith("runtime/testing/") && /^(node:|fast-check$)/.test(target);
  expect(outward.some(isTesting)).toBe(true);
  // An entry of its own, which no other part of the runtime imports.
  const isHeaderLibrary = ({ file, target }) =>
    file.startsWith("runtime/http/headers/") && /^(cookie|content-disposition)$/.test(target);
  const isSdkOfTable = ({ file, target }) => file.startsWith("runtime/table/") && target === "@aws-sdk/client-dynamodb";
  expect(outward.filter((each) => !isTesting(each) && !isHeaderLibrary(each) && !isSdkOfTable(each)).map(show)).toEqual(
    [],
  );
});

test("the built transformer never loads a compiler of its own", () => {
  const files = readdirSync(join(root, "dist/esm"), { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(files).toContain("transformer.js");
  const loads = (name) => /^import .*["']typescript["']/m.test(readFileSync(join(root, "dist/esm", name), "utf8"));
  expect(files.filter(loads)).toEqual([]);
});
