import { existsSync, readFileSync } from "node:fs";
import { inBench, resolve, writeFile } from "../harness/paths.js";
import { asText, faulty } from "./samples.js";

const TREES = 64;
const NODES = 10_000;
const FILE = inBench("dist/inputs/trees.json");

function smallStatements(node) {
  if (typeof node !== "object" || node === null || node.directive) return [];
  if (/Statement|Declaration/.test(node.type) && node.end - node.start < 5000) return [node];
  return Object.values(node).flatMap(smallStatements);
}

/** Cuts the TypeScript compiler's source into programs of about 10,000 nodes. */
export async function writeTrees() {
  if (existsSync(FILE)) return;
  const { parse } = await import("acorn");
  const program = parse(readFileSync(resolve("typescript"), "utf8"), { ecmaVersion: 2022 });
  // JSON cannot carry the value of a regular expression or of a bigint. ESTree allows null for both.
  const plain = (_, value) => (value instanceof RegExp || typeof value === "bigint" ? null : value);
  const trees = [];
  let texts = [];
  let nodes = 0;
  for (const statement of smallStatements(program)) {
    const text = JSON.stringify(statement, plain);
    texts.push(text);
    nodes += text.split('{"type":').length - 1;
    if (nodes < NODES) continue;
    trees.push(`{"type":"Program","sourceType":"script","body":[${texts}]}`);
    [texts, nodes] = [[], 0];
  }
  if (trees.length < TREES) throw new Error(`The source gave only ${trees.length} trees.`);
  writeFile(FILE, `[${trees.slice(0, TREES)}]`);
}

/** A copy without the keys that acorn writes and ESTree does not declare. */
function declaredPart(value) {
  if (Array.isArray(value)) return value.map(declaredPart);
  if (typeof value !== "object" || value === null) return value;
  const copy = {};
  for (const key in value) {
    const undeclared =
      key === "start" ||
      key === "end" ||
      key === "directive" ||
      (key === "id" && value.type === "ArrowFunctionExpression") ||
      (key === "expression" && value.type.startsWith("Function"));
    if (!undeclared) copy[key] = declaredPart(value[key]);
  }
  return copy;
}

export function treeDecode() {
  const inputs = JSON.parse(readFileSync(FILE, "utf8"));
  const returning = (argument) => ({ type: "ReturnStatement", argument });
  return {
    inputs,
    expected: inputs.map(declaredPart),
    bad: faulty(inputs[0], [
      ["sourceType", "text"],
      ["body.9", { type: "GotoStatement" }],
      ["body.9", returning({ type: "Identifier", name: 1 })],
      ["body.9", returning({ type: "Literal", value: [] })],
      ["body.9", returning({ type: "EmptyStatement" })],
    ]),
  };
}

export const treeDecodeText = () => asText(treeDecode());
